import { counted, listed } from '../../../shared/format.ts'
import { isNamedForWeather } from '../../../shared/model/suspicions.ts'
import { keyOf } from '../read/headers.ts'
import type { TableReader } from '../read/table-reader.ts'
import type { FleetColumns } from './columns.ts'
import type { DraftUnit, UnitRow } from './unit-row.ts'

export const CURVE_FIELDS = [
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
  'efficiency',
] as const
export const STORAGE = /^(?!.*hydro).*storage|batter|pumped/i
const WEATHER_DRIVEN = /wind|solar|pv|csp|hydro(?!gen)|^ror$|run.of.river/i

export interface ReadUnit {
  unit: DraftUnit
  cells: UnitRow
  row: number
}

function isRangeOfNumbers(name: string): boolean {
  const [, first, last] = /^(\d{1,3}) ?[-–] ?(\d{1,3})$/.exec(name) ?? []
  return Number(first) < Number(last)
}

/** Says what the reading of a fleet took for granted, and marks the columns that it used. */
export function noteWhatWasAssumed(reader: TableReader, { fields, points }: FleetColumns, read: ReadUnit[]): void {
  const namesWhere = (holds: (unit: DraftUnit, row: UnitRow) => boolean): string[] =>
    read.filter(({ unit, cells }) => holds(unit, cells)).map(({ unit }) => String(unit.name))
  const say = (names: string[], message: string): void => {
    if (names.length > 0) reader.note(`${counted(names.length, 'unit')} (${listed(names)}): ${message}`)
  }
  const isKind = (pattern: RegExp, row: UnitRow): boolean =>
    pattern.test(row.text('kind')) || pattern.test(row.text('fuel'))
  say(
    namesWhere((_, row) => STORAGE.test(row.text('kind'))),
    'storage is not supported, so these are held at 0 MW.',
  )
  say(
    namesWhere((unit, row) => unit.pmax !== 0 && (STORAGE.test(row.text('name')) || STORAGE.test(row.text('fuel')))),
    'storage is not supported, so these count as generators that never run empty.',
  )
  say(
    namesWhere(
      (unit, row) =>
        (isKind(WEATHER_DRIVEN, row) || isNamedForWeather(String(unit.name))) &&
        !isKind(STORAGE, row) &&
        !unit.forecast,
    ),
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
  if (fields.has('heatRate') && keyOf(reader.headers[fields.get('variableCost') ?? -1] ?? '') === 'variablecost')
    reader.note(
      'The variable cost is added to that of the fuel. If it includes the fuel already, leave the heat rate out.',
    )
  if (!fields.has('pmin') && !fields.has('pminShare')) reader.note('No column gives the minimum output, so it is 0 MW.')
  if (!fields.has('name')) reader.note('No column names the units, so they are G1, G2 and so on.')
  say(
    namesWhere((_, row) => !fields.has('count') && isRangeOfNumbers(row.text('name'))),
    'each is one unit. If a row stands for several, give their number in a column "Count".',
  )
  const [linear, variable] = (['c1', 'variableCost'] as const).map((field) => reader.headers[fields.get(field) ?? -1])
  if (variable && /marginal|srmc|total/i.test(linear ?? ''))
    reader.note(`"${variable}" is added to "${linear}". If that includes it already, leave the column out.`)

  for (const [field, column] of fields) reader.uses[column] = field
  for (const column of points.flatMap((point) => Object.values(point))) reader.uses[column] = 'curve point'
  if (!read.some(({ unit }) => unit.fuel !== undefined)) {
    const unread = (['fuel', 'fuelPrice', 'heatRate', 'efficiency'] as const).filter(
      (field) => !read.some(({ cells }) => cells.fieldsRead.has(field)),
    )
    for (const field of unread) if (fields.has(field)) reader.uses[fields.get(field) ?? 0] = undefined
    if (fields.has('fuel') && !fields.has('fuelPrice'))
      reader.note(
        'The curves were read as money, so the fuels are not needed. For heat input, add a column "Fuel price".',
      )
  }
  const unused = reader.headers.filter((header, column) => header !== '' && !reader.uses[column])
  if (unused.length > 0) reader.note(`Columns not used: ${unused.map((header) => `"${header}"`).join(', ')}.`)
}
