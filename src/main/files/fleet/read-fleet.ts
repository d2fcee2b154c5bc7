import { counted, figure, listed } from '../../../shared/format.ts'
import { SIZE_LIMITS, type Fleet } from '../../../shared/model/case.ts'
import { COLUMN_FIELDS, type ColumnField } from '../../../shared/model/fields.ts'
import { validateFleet } from '../../../shared/model/validate.ts'
import { InputError, type Problem } from '../../../shared/problems.ts'
import { unguardText } from '../../../shared/tables/table.ts'
import { bodyRows } from '../read/body.ts'
import { parseHeader, powerScale, rampScale } from '../read/headers.ts'
import type { TableReader } from '../read/table-reader.ts'
import { readSettings } from '../settings-table.ts'
import { mapFleetColumns, type FleetColumns } from './columns.ts'
import { assignLetters } from './letters.ts'
import { UnitRow, type DraftUnit } from './unit-row.ts'

const CURVE_FIELDS = [
  'c0',
  'c1',
  'c2',
  'c3',
  'points',
  'bands',
  'variableCost',
  'costFormula',
  'heatFormula',
  'heatRate',
] as const
const STORAGE = /storage|batter|pumped/i
const WEATHER_DRIVEN = /wind|solar|pv|csp|hydro|^ror$|run.of.river/i

function requireUsableColumns(reader: TableReader, { fields }: FleetColumns): void {
  if (!fields.has('pmax')) {
    reader.refuse(
      reader.headerRow < 0
        ? 'The table has no header, so its columns cannot be told apart. Add one, or map each column by its number (--map pmin=1 --map pmax=2 …).'
        : `No column gives the maximum output. Name one "pmax", or map it (--map pmax=HEADER). The columns are ${listed(reader.headers.filter(Boolean), 30)}.`,
    )
  }
  for (const [field, column] of fields) {
    const { measure } = parseHeader(reader.headers[column])
    const { quantity } = COLUMN_FIELDS[field]
    if ((quantity === 'power' && !powerScale(measure)) || (quantity === 'ramp' && !rampScale(measure))) {
      reader.fault(
        undefined,
        column,
        `"${measure}" is not a known unit for ${field}. Use ${quantity === 'power' ? 'MW, kW or GW' : 'MW/h, MW/min or %/min'}.`,
      )
    }
  }
}

/** Prices a heat curve through the fleet's fuels. One fuel bought at several prices becomes several. */
function priceFuel(
  reader: TableReader,
  columns: FleetColumns,
  row: number,
  unitRow: UnitRow,
  unit: DraftUnit,
  prices: Map<string, number>,
): void {
  const price = unitRow.figure('fuelPrice')
  const isMoney =
    unitRow.text('costFormula') !== '' ||
    (['c0', 'c1'] as const).some((field) =>
      /\p{Sc}|usd|eur|cost|price/iu.test(reader.headers[columns.fields.get(field) ?? -1] ?? ''),
    )
  const hasCoefficients = ['c0', 'c1', 'c2'].some((field) => field in unit)
  if (!unitRow.isHeat && (isMoney || !hasCoefficients || !columns.fields.has('fuelPrice'))) return
  if (price === undefined) {
    return reader.fault(
      row,
      columns.fields.get('fuelPrice'),
      'the curve is heat input, which needs a fuel price. Add one in a column "Fuel price".',
    )
  }
  const name = unitRow.text('fuel') || 'fuel'
  const fuel = (prices.get(name) ?? price) === price && name !== 'fuel' ? name : `${name} at ${price}`
  prices.set(fuel, price)
  unit.fuel = fuel
}

function noteWhatWasAssumed(
  reader: TableReader,
  { fields, points }: FleetColumns,
  units: DraftUnit[],
  unitRows: UnitRow[],
): void {
  const namesWhere = (holds: (unit: DraftUnit, row: UnitRow) => boolean): string[] =>
    units.filter((unit, index) => holds(unit, unitRows[index])).map(({ name }) => String(name))
  const say = (names: string[], message: string): void => {
    if (names.length > 0) reader.note(`${counted(names.length, 'unit')} (${listed(names)}): ${message}`)
  }
  const isKind = (pattern: RegExp, row: UnitRow): boolean =>
    pattern.test(row.text('kind')) || pattern.test(row.text('fuel'))
  say(
    namesWhere((_, row) => isKind(STORAGE, row)),
    'storage is not supported, so these are held at 0 MW.',
  )
  say(
    namesWhere((unit, row) => isKind(WEATHER_DRIVEN, row) && !isKind(STORAGE, row) && !unit.forecast),
    'these need a forecast. Without one they count as fully available in every period.',
  )
  say(
    namesWhere((unit) => unit.pmax !== 0 && !CURVE_FIELDS.some((field) => field in unit)),
    'no cost is given, so these run for free.',
  )
  say(
    namesWhere((unit) => fields.has('c1') && !('c1' in unit) && ('c0' in unit || 'c2' in unit)),
    'c1 is blank, so the curve has no linear term.',
  )
  if (!fields.has('pmin') && !fields.has('pminShare')) reader.note('No column gives the minimum output, so it is 0 MW.')
  if (!fields.has('name')) reader.note('No column names the units, so they are G1, G2 and so on.')
  if (units.some((unit, index) => unit.fuel !== undefined && !unitRows[index].isHeat) && fields.has('fuelPrice')) {
    reader.note('The coefficients were read as heat input, and are multiplied by the fuel price.')
  }

  for (const [field, column] of fields) reader.uses[column] = field
  for (const column of points.flatMap((point) => Object.values(point))) reader.uses[column] = 'curve point'
  if (!units.some((unit) => unit.fuel !== undefined)) {
    for (const field of ['fuel', 'fuelPrice', 'heatRate'] as const)
      if (fields.has(field)) reader.uses[fields.get(field) ?? 0] = undefined
  }
  const unused = reader.headers.filter((header, column) => header !== '' && !reader.uses[column])
  if (unused.length > 0) reader.note(`Columns not used: ${unused.map((header) => `"${header}"`).join(', ')}.`)
}

/** Moves a problem from its place in the case to its cell in the table. */
function atItsCell(reader: TableReader, { fields }: FleetColumns, rows: number[], problem: Problem): Problem {
  const [list, index, key] = problem.path ?? []
  if (list !== 'units' || typeof index !== 'number') return problem
  const column = fields.get(key as ColumnField) ?? (String(key).startsWith('ramp') ? fields.get('ramp') : undefined)
  const { place, cell } = reader.at(rows[index], column, '')
  return { ...problem, cell, place: `${place} (${problem.place})` }
}

export function readFleetTable(reader: TableReader): Fleet {
  const settings = readSettings(reader.table)
  const columns = mapFleetColumns(reader)
  const { fields, letters, points } = columns
  for (const [field, column] of fields) reader.uses[column] = field
  requireUsableColumns(reader, columns)
  const figureColumns = [...fields]
    .filter(([field]) => ['power', 'ramp', 'number'].includes(COLUMN_FIELDS[field].quantity))
    .map(([, column]) => column)
  const rows = bodyRows(reader, columns.firstDataRow, figureColumns, settings !== undefined)
  if (rows.length === 0) reader.refuse('The table has a header but no units below it.')
  if (rows.length > SIZE_LIMITS.units)
    reader.refuse(`There are ${figure(rows.length)} units; the limit is ${figure(SIZE_LIMITS.units)}.`)
  figureColumns.push(...letters.values(), ...points.flatMap((point) => Object.values(point)))
  reader.settleDecimalMark(
    rows.flatMap((row) => figureColumns.map((column) => reader.cell(row, column))),
    settings !== undefined,
  )
  assignLetters(reader, columns, rows)
  for (const [field, column] of fields) reader.uses[column] = field
  reader.stopIfFaulty()
  if (points.length === 0 && !CURVE_FIELDS.some((field) => fields.has(field)) && !settings) {
    reader.refuse('No column gives a cost. Name the coefficients c0, c1 and c2, or map them (--map c1=HEADER).')
  }

  const prices = new Map<string, number>()
  const rowByName = new Map<string, number>()
  const unitRows = rows.map((row) => new UnitRow(reader, columns, row))
  const units = unitRows.map((unitRow, index): DraftUnit => {
    const row = rows[index]
    // Our own exports are read to the letter; in other files, spaces round a name are an accident.
    const textAt = (field: ColumnField): string =>
      settings ? unguardText(String(reader.cell(row, fields.get(field) ?? -1) ?? '')) : unitRow.text(field)
    const name = fields.has('name') ? textAt('name') : `G${index + 1}`
    const twin = rowByName.get(name)
    if (name === '')
      reader.fault(row, fields.get('name'), 'the unit has no name. Give it one, or remove the row if it holds totals.')
    else if (twin !== undefined)
      reader.fault(row, fields.get('name'), `rows ${twin + 1} and ${row + 1} both name "${name}". Rename one.`)
    rowByName.set(name, row)
    if (STORAGE.test(unitRow.text('kind'))) return { name, pmin: 0, pmax: 0 }
    const unit: DraftUnit = { name, ...unitRow.read() }
    if (settings && textAt('fuel') !== '') unit.fuel = textAt('fuel')
    else priceFuel(reader, columns, row, unitRow, unit, prices)
    return unit
  })
  reader.stopIfFaulty()
  noteWhatWasAssumed(reader, columns, units, unitRows)

  try {
    const { value, warnings } = validateFleet({
      ...settings,
      units,
      ...(prices.size > 0 && { fuelPrices: Object.fromEntries(prices) }),
    })
    reader.notes.push(...warnings)
    return value
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    throw new InputError(error.problems.map((problem) => atItsCell(reader, columns, rows, problem)))
  }
}
