import { listed } from '../../../shared/format.ts'
import { COLUMN_FIELDS, type ColumnField } from '../../../shared/model/fields.ts'
import { range } from '../../../shared/numbers.ts'
import { isFigure } from '../../../shared/tables/figures.ts'
import { filledCount, textOf } from '../../../shared/tables/table.ts'
import { headerNames, keyOf, parseHeader } from '../read/headers.ts'
import type { TableReader } from '../read/table-reader.ts'

/** Numbered columns that give a curve point by point. */
const POINT_COLUMNS = {
  share: /^output(?:pct|share)(\d+)$/,
  mw: /^(?:mw|output|load|point)(\d+)$/,
  cost: /^cost(\d+)$/,
  heat: /^(?:heat|heatinput|fuelinput)(\d+)$/,
  averageRate: /^(?:hr|hravg|heatrate|avgheatrate|averageheatrate)(\d+)$/,
  incrementalRate: /^(?:hrincr|ihr|incrementalheatrate|incheatrate)(\d+)$/,
}

export type PointKind = keyof typeof POINT_COLUMNS

export interface FleetColumns {
  fields: Map<ColumnField, number>
  /** For each numbered point, in order, its columns. */
  points: Partial<Record<PointKind, number>>[]
  /** Columns named by a letter, whose meaning depends on the author. */
  letters: Map<string, number>
  firstDataRow: number
}

const ROWS_TO_SEARCH = 200
const LETTER = /^(?:cost|coeff?|coefficient)?(a|b|c|d|alpha|beta|gamma)(?:i|coeff?|coefficient|cost)?$/

/** Each header key's field, and its rank there: where two columns claim a field, the plainer name wins. */
const FIELD_BY_KEY = new Map<string, { field: ColumnField; rank: number }>()
for (const [field, { title, aliases }] of Object.entries(COLUMN_FIELDS)) {
  ;[keyOf(field), parseHeader(title).key, ...aliases].forEach((key, rank) => {
    if (!FIELD_BY_KEY.has(key)) FIELD_BY_KEY.set(key, { field: field as ColumnField, rank })
  })
}

function knownField(header: string): { field: ColumnField; rank: number } | undefined {
  const { key, measure } = parseHeader(header)
  const known = FIELD_BY_KEY.get(key) ?? FIELD_BY_KEY.get(key.replace(/mw$/, ''))
  // A fuel cost per MWh is the cost itself, not a price of heat.
  return known?.field === 'fuelPrice' && /\/[km]wh$/.test(measure) ? { field: 'c1', rank: 99 } : known
}

/** How much a row looks like the header of a fleet. */
export function fleetHeaderScore(row: (string | number)[], mapped: string[] = []): number {
  const names = row
    .slice(0, 500)
    .map(textOf)
    .filter((name) => name !== '' && !isFigure(name))
  const recognised = names.filter(
    (name) => knownField(name) || LETTER.test(parseHeader(name).key) || mapped.includes(keyOf(name)),
  )
  return names.length > 1 ? recognised.length + (names.some((name) => knownField(name)?.field === 'pmax') ? 2 : 0) : 0
}

function findHeader(reader: TableReader): number {
  const { rows } = reader.table
  const mapped = (reader.options.map ?? []).map(([, header]) => keyOf(header))
  const scores = rows.slice(0, ROWS_TO_SEARCH).map((row) => fleetHeaderScore(row, mapped))
  const best = Math.max(0, ...scores)
  const isData = (row: (string | number)[]): boolean => row.filter(isFigure).length > 1
  const firstData = rows.findIndex(isData)
  if (best >= 2) {
    // Of two tables with such a header, the first is the one meant.
    const first = scores.findIndex((score) => score >= Math.min(best, 5))
    reader.headerRow = first
  } else reader.headerRow = rows.slice(0, Math.max(0, firstData)).findLastIndex((row) => filledCount(row) > 1)
  if (reader.headerRow < 0) {
    reader.headers = range(0, rows[firstData]?.length ?? 0).map(() => '')
    return Math.max(0, firstData)
  }
  const { names, firstDataRow } = headerNames(rows, reader.headerRow)
  reader.headers = names
  return firstDataRow
}

function columnNamed(reader: TableReader, wanted: string): number {
  const { headers } = reader
  const numbered = /^#?(\d+)$/.exec(wanted)
  const tests = [
    (header: string): boolean => header === wanted,
    (header: string): boolean => header !== '' && [keyOf(header), parseHeader(header).key].includes(keyOf(wanted)),
  ]
  const named =
    wanted.startsWith('#') && numbered
      ? -1
      : (tests.map((test) => headers.findIndex(test)).find((index) => index >= 0) ?? -1)
  const column = named >= 0 ? named : Number(numbered?.[1] ?? 0) - 1
  if (column >= 0 && column < headers.length) return column
  return reader.refuse(
    `There is no column "${wanted}". The columns are ${listed(
      headers.map((header, index) => header || `${index + 1}`),
      30,
    )}.`,
  )
}

/** Finds the header and what each column holds: first by the user's mapping, then by the table of fields. */
export function mapFleetColumns(reader: TableReader): FleetColumns {
  const columns: FleetColumns = { fields: new Map(), points: [], letters: new Map(), firstDataRow: findHeader(reader) }
  const taken = new Set<number>()
  for (const [name, header] of reader.options.map ?? []) {
    const field = FIELD_BY_KEY.get(keyOf(name))?.field
    if (!field && name !== 'none')
      reader.refuse(`"${name}" is not a field. The fields are ${listed(Object.keys(COLUMN_FIELDS), 99)}.`)
    const column = columnNamed(reader, header)
    taken.add(column)
    if (field) columns.fields.set(field, column)
  }

  const chosen = new Set(columns.fields.keys())
  const ranks = new Map<ColumnField, number>()
  const numbered = new Map<number, FleetColumns['points'][number]>()
  reader.headers.forEach((header, column) => {
    if (taken.has(column)) return
    const { key } = parseHeader(header)
    const known = knownField(header)
    const letter = LETTER.exec(key)?.[1]
    if (letter && !columns.letters.has(letter)) columns.letters.set(letter, column)
    for (const [kind, pattern] of Object.entries(POINT_COLUMNS)) {
      const number = Number(pattern.exec(key)?.[1] ?? NaN)
      if (number >= 0) numbered.set(number, { ...numbered.get(number), [kind]: column })
    }
    if (!known || chosen.has(known.field)) return
    const rival = columns.fields.get(known.field)
    if (
      rival !== undefined &&
      (COLUMN_FIELDS[known.field].quantity !== 'text' || ranks.get(known.field) === known.rank)
    ) {
      reader.fault(
        undefined,
        column,
        `${reader.columnName(rival)} gives ${known.field} too. Remove one, or map the right one (--map ${known.field}=HEADER).`,
      )
    } else if (known.rank < (ranks.get(known.field) ?? Infinity)) {
      columns.fields.set(known.field, column)
      ranks.set(known.field, known.rank)
    }
  })
  const points = [...numbered].sort(([a], [b]) => a - b).map(([, point]) => point)
  columns.points = points.filter((point) => (point.mw ?? point.share) !== undefined && Object.keys(point).length > 1)
  return columns
}
