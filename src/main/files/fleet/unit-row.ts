import { COLUMN_FIELDS, type ColumnField } from '../../../shared/model/fields.ts'
import { isNoValue } from '../../../shared/tables/figures.ts'
import { parseHeader, powerScale, rampScale, scaled } from '../read/headers.ts'
import type { TableReader } from '../read/table-reader.ts'
import type { FleetColumns, PointKind } from './columns.ts'
import { parseFormula } from './formula.ts'

/** A unit as read, before validation. */
export type DraftUnit = Record<string, unknown>

const NO_LIMIT = /^(?:[+-]?inf(?:inity)?|∞|unlimited|no limit)$/i
const COEFFICIENTS = ['c0', 'c1', 'c2', 'c3', 'e', 'f', 'variableCost'] as const
const EMISSION = {
  c0: 'emissionC0',
  c1: 'emissionC1',
  c2: 'emissionC2',
  eta: 'emissionEta',
  delta: 'emissionDelta',
} as const
/** Heat rates are about 10 in MMBtu/MWh or GJ/MWh, and about 10,000 in Btu/kWh or kJ/kWh. */
const SMALLEST_RATE_PER_KWH = 1000
/** Shares of the maximum are printed to a few digits, so the points they give miss the limits slightly. */
const ROUNDED_SHARE = 1e-5

function withoutBlanks(draft: DraftUnit): DraftUnit {
  return Object.fromEntries(Object.entries(draft).filter(([, value]) => value !== undefined))
}

/** Reads one row of a fleet table. */
export class UnitRow {
  /** Whether the curve was given as heat, and so needs a fuel price. */
  isHeat = false
  private readonly reader: TableReader
  private readonly columns: FleetColumns
  private readonly row: number

  constructor(reader: TableReader, columns: FleetColumns, row: number) {
    this.reader = reader
    this.columns = columns
    this.row = row
  }

  text(field: ColumnField): string {
    return this.reader.text(this.row, this.columns.fields.get(field) ?? -1)
  }

  figure(field: ColumnField): number | undefined {
    const column = this.columns.fields.get(field)
    if (column === undefined) return undefined
    const value =
      field === 'pmin' || field === 'pmax'
        ? this.reader.requiredFigure(this.row, column)
        : this.reader.figure(this.row, column)
    const measure = this.measure(column)
    const perKwh = /\/kwh$/.test(measure) && (field === 'c1' || field === 'variableCost')
    const scale = COLUMN_FIELDS[field].quantity === 'power' ? (powerScale(measure) ?? 1) : perKwh ? 1000 : 1
    return value === undefined ? undefined : scaled(value, scale)
  }

  read(): DraftUnit {
    const rated = this.figure('pmax') ?? NaN
    const pmax = scaled(rated, this.figure('pmaxShare') ?? 1)
    const pmin = this.figure('pmin') ?? scaled(rated, this.figure('pminShare') ?? 0)
    const both = this.ramp('ramp', rated)
    const share = (field: ColumnField): number | undefined => {
      const value = this.figure(field)
      return value === undefined ? undefined : scaled(rated, value)
    }
    const spacing = this.figure('valveSpacing')
    const emission = withoutBlanks(
      Object.fromEntries(Object.entries(EMISSION).map(([term, field]) => [term, this.figure(field)])),
    )
    return withoutBlanks({
      pmin,
      pmax,
      ...Object.fromEntries(COEFFICIENTS.map((field) => [field, this.figure(field)])),
      ...(spacing && { f: Math.PI / spacing }),
      rampUp: this.ramp('rampUp', rated) ?? share('rampUpShare') ?? both,
      rampDown: this.ramp('rampDown', rated) ?? share('rampDownShare') ?? both,
      initial: this.figure('initial'),
      reserve: this.flag('reserve'),
      zones: this.zones(),
      ...Object.fromEntries(
        (['points', 'bands', 'limits', 'forecast'] as const).map((field) => [field, this.json(field)]),
      ),
      emission: Object.keys(emission).length > 0 ? emission : this.json('emission'),
      ...this.writtenCurve(pmin, pmax),
    })
  }

  private measure(column: number): string {
    return parseHeader(this.reader.headers[column] ?? '').measure
  }

  private fault(field: ColumnField, message: string): undefined {
    this.reader.fault(this.row, this.columns.fields.get(field), `"${this.text(field).slice(0, 60)}" ${message}`)
    return undefined
  }

  private ramp(field: ColumnField, pmax: number): number | undefined {
    const column = this.columns.fields.get(field)
    if (column === undefined || NO_LIMIT.test(this.text(field))) return undefined
    const value = this.reader.figure(this.row, column)
    const { scale = 1, ofMaximum = false } = rampScale(this.measure(column)) ?? {}
    if (value === undefined) return undefined
    // Many files write the downward rate with a minus sign.
    return scaled(field === 'rampDown' ? Math.abs(value) : value, scale * (ofMaximum ? pmax : 1))
  }

  private flag(field: ColumnField): boolean | undefined {
    const text = this.text(field)
    if (text === '') return undefined
    if (/^(?:true|yes|y|1)$/i.test(text)) return true
    return /^(?:false|no|n|0)$/i.test(text) ? false : this.fault(field, 'is neither yes nor no.')
  }

  private json(field: ColumnField): unknown {
    if (isNoValue(this.text(field))) return undefined
    try {
      return JSON.parse(this.text(field))
    } catch {
      return this.fault(field, `is not valid JSON. Write ${field} as in a case file.`)
    }
  }

  private zones(): unknown {
    const text = this.text('zones')
    if (isNoValue(text) || /^\[\s*[[\]]/.test(text)) return this.json('zones')
    const ends = (text.match(/\d+(?:\.\d+|,\d{1,2}(?![\d-]))?/g) ?? []).map((end) => Number(end.replace(',', '.')))
    if (ends.length === 0 || ends.length % 2 === 1 || /[^\d\s.,;:()[\]–\-/&]/.test(text.replace(/to|and|mw/gi, ''))) {
      return this.fault('zones', 'is not a list of zones. Write them as 210-240; 350-380.')
    }
    return ends.flatMap((end, index) => (index % 2 === 0 ? [[end, ends[index + 1]]] : []))
  }

  /** A curve given as a formula, a heat rate or numbered points. */
  private writtenCurve(pmin: number, pmax: number): DraftUnit {
    for (const field of ['costFormula', 'heatFormula'] as const) {
      if (isNoValue(this.text(field))) continue
      this.isHeat = field === 'heatFormula'
      return (
        parseFormula(this.text(field), pmin) ??
        this.fault(field, 'is not understood. Write it as 561 + 7.92P + 0.00156P^2.') ??
        {}
      )
    }
    const points = this.numberedPoints(pmin, pmax)
    if (points.length > 0) return { points }
    const heatRate = this.figure('heatRate')
    if (heatRate === undefined || !this.columns.fields.has('fuelPrice') || this.figure('c1') !== undefined) return {}
    this.isHeat = true
    return { c1: heatRate >= SMALLEST_RATE_PER_KWH ? scaled(heatRate, 1e-3) : heatRate }
  }

  private numberedPoints(pmin: number, pmax: number): [number, number][] {
    const read = this.columns.points.map((point) => {
      const entries = Object.entries(point).map(([kind, column]) => [kind, this.reader.figure(this.row, column)])
      return Object.fromEntries(entries) as Partial<Record<PointKind, number>>
    })
    const rates = read.flatMap(({ averageRate = 0, incrementalRate = 0 }) => [averageRate, incrementalRate])
    const perMwh = Math.max(...rates) >= SMALLEST_RATE_PER_KWH ? 1e-3 : 1
    const shareScale = read.some(({ share = 0 }) => share > 1.5) ? 0.01 : 1
    const points: [number, number][] = []
    for (const { share, cost, heat, averageRate, incrementalRate, ...point } of read) {
      const given = point.mw ?? (share ?? NaN) * shareScale * pmax
      const mw = [pmin, pmax].find((limit) => Math.abs(limit - given) <= ROUNDED_SHARE * pmax) ?? given
      const [lastMw, lastValue] = points.at(-1) ?? [0, 0]
      // Unused points are left blank, or at zero.
      if (Number.isNaN(mw) || (points.length > 0 && mw === 0)) continue
      const byRate =
        averageRate === undefined
          ? lastValue + (incrementalRate ?? NaN) * perMwh * (mw - lastMw)
          : averageRate * perMwh * mw
      this.isHeat = cost === undefined
      points.push([mw, cost ?? heat ?? byRate])
    }
    if (points.some(([, value]) => Number.isNaN(value)))
      this.reader.fault(this.row, undefined, 'a point of the curve has an output but no value. Fill it in.')
    const usesNoFuel = points.length === 1 && pmin < pmax && (points[0][1] === 0 || this.figure('fuelPrice') === 0)
    if (usesNoFuel) this.isHeat = false
    return usesNoFuel ? [] : points
  }
}
