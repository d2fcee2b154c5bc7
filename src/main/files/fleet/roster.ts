import { counted, listed } from '../../../shared/format.ts'
import { range, sum } from '../../../shared/numbers.ts'
import { isFigure } from '../../../shared/tables/figures.ts'
import { keyOf } from '../read/headers.ts'
import type { TableReader } from '../read/table-reader.ts'
import type { FleetColumns } from './columns.ts'

const IN_SERVICE =
  /^(?:|1|true|yes|y|on|online|active|available|operating|operational|existing|running|in[ -]?service|op|sb|standby|must[ -]?run)$/i
const OUT_OF_SERVICE =
  /^(?:0|false|no|n|off|offline|inactive|unavailable|out|outage|out[ -]of[ -]service|retired|mothballed|decommissioned|closed|os|re)$/i
const WHOLE_FLEET =
  /^(?:all(?: units| plants| generators)?|(?:whole |entire )?(?:fleet|system|station|plant)|combined|overall|[Σ∑]|.+ total|total .+)$/i

/** A last row whose name and capacity both say that it is the whole fleet. */
function withoutTotal(reader: TableReader, { fields }: FleetColumns, rows: number[]): number[] {
  const capacities = rows.map((row) => reader.peek(row, fields.get('pmax') ?? -1))
  const last = rows[rows.length - 1]
  const name = reader.text(last, fields.get('name') ?? -1)
  const isSum = rows.length > 2 && Math.abs(2 * capacities[rows.length - 1] - sum(capacities)) < 1e-6
  if (!isSum || !WHOLE_FLEET.test(name)) return rows
  reader.notes.push(reader.at(last, undefined, `"${name}" is the sum of the units above, and was left out.`))
  return rows.slice(0, -1)
}

function inService(reader: TableReader, { fields }: FleetColumns, rows: number[]): number[] {
  const column = fields.get('status')
  if (column === undefined) return rows
  const out = new Set(rows.filter((row) => OUT_OF_SERVICE.test(reader.text(row, column))))
  const unknown = rows.filter((row) => !out.has(row) && !IN_SERVICE.test(reader.text(row, column)))
  // Unit commitment files use "status" for the hours that a unit has been on or off.
  if (unknown.some((row) => Number.isFinite(reader.peek(row, column)))) {
    fields.delete('status')
    reader.uses[column] = undefined
    return rows
  }
  const cure = 'Write yes or no, or leave the column out (--map none=HEADER).'
  for (const row of unknown)
    reader.fault(row, column, `"${reader.text(row, column)}" does not say whether the unit runs. ${cure}`)
  const names = [...out].map((row) => reader.text(row, fields.get('name') ?? -1) || reader.rowName(row))
  if (out.size === rows.length) reader.fault(undefined, column, `puts every unit out of service. ${cure}`)
  if (out.size > 0) reader.note(`Left out, being out of service: ${counted(out.size, 'unit')} (${listed(names)}).`)
  return rows.filter((row) => !out.has(row))
}

/** A first column of distinct words names the units, and a spare column "Units" of whole numbers counts them. */
function adoptPlainColumns(reader: TableReader, { fields }: FleetColumns, rows: number[]): void {
  const textsIn = (column: number): string[] => rows.map((row) => reader.text(row, column))
  const spare = range(0, reader.headers.length).filter(
    (column) => ![...fields.values()].includes(column) && !reader.options.map?.some(([field]) => field === 'none'),
  )
  const names = textsIn(0)
  const areNames = new Set(names).size === rows.length && names.every((name) => /\p{L}/u.test(name) && !isFigure(name))
  if (!fields.has('name') && spare.includes(0) && areNames) fields.set('name', 0)
  const count = spare.find((column) => keyOf(reader.headers[column]) === 'units')
  if (!fields.has('count') && count !== undefined && textsIn(count).every((text) => /^\d+$/.test(text)))
    fields.set('count', count)
}

/** Of the rows of a table's body, those that are units to schedule. */
export function unitRowsAmong(reader: TableReader, columns: FleetColumns, rows: number[]): number[] {
  adoptPlainColumns(reader, columns, rows)
  return inService(reader, columns, withoutTotal(reader, columns, rows))
}
