import { counted, figure } from '../../../shared/format.ts'
import type { Losses, Unit } from '../../../shared/model/case.ts'
import { lossMw } from '../../../shared/model/losses.ts'
import { range, sum } from '../../../shared/numbers.ts'
import { isFigure } from '../../../shared/tables/figures.ts'
import { textOf } from '../../../shared/tables/table.ts'
import { scaled } from '../read/measures.ts'
import { question, type TableReader } from '../read/table-reader.ts'

/** Real networks lose a few percent; per-unit values taken as 1/MW lose a hundred times that. */
const LARGEST_LIKELY_LOSS_SHARE = 0.25

/**
 * Reads a loss matrix: a row of B for each unit, in the fleet's order, then optionally a row of B0 and a single B00.
 * Rows and columns may be labelled. Per-unit values are converted from their MVA base.
 */
export function readLossTable(reader: TableReader, units: Pick<Unit, 'name' | 'pmax'>[]): Losses {
  const size = units.length
  const { rows } = reader.table
  const names = units.map(({ name }) => name)
  const isHeader = (cells: string[]): boolean =>
    size > 1 && [names, range(1, size + 1).map(String)].some((labels) => cells.slice(-size).join() === labels.join())
  const lines = rows.flatMap((cells, row) => {
    const filled = range(0, cells.length).filter((column) => textOf(cells[column]) !== '')
    if (!cells.some(isFigure) || isHeader(filled.map((column) => textOf(cells[column])))) return []
    const labelled = filled.length === size + 1 || !isFigure(cells[filled[0]])
    return [{ row, label: labelled ? textOf(cells[filled[0]]) : '', columns: labelled ? filled.slice(1) : filled }]
  })
  reader.settleDecimalMark(lines.flatMap(({ row, columns }) => columns.map((column) => reader.cell(row, column))))
  if (lines.length < size)
    reader.refuse(`The matrix has ${counted(lines.length, 'row')}, but the fleet has ${counted(size, 'unit')}.`)

  const values = lines.map(({ row, label, columns }, index) => {
    const wanted = index < size || (index === size && columns.length > 1) ? size : 1
    if (columns.length !== wanted || index > size + 1)
      reader.fault(
        row,
        undefined,
        `has ${counted(columns.length, 'value')}, but needs ${index > size + 1 ? 'none' : wanted}.`,
      )
    if (index < size && names.includes(label) && label !== names[index]) {
      reader.fault(
        row,
        undefined,
        `is labelled ${label}, but unit ${index + 1} of the fleet is ${names[index]}. Put them in the same order.`,
      )
    }
    return columns.map((column) => reader.requiredFigure(row, column))
  })
  reader.stopIfFaulty()

  const rest = values.slice(size)
  const B0 = rest.find((row) => row.length === size && (size > 1 || rest.length === 2))
  const B00 = rest.find((row) => row !== B0)?.[0]
  const base = reader.options.baseMva ?? 1
  const B = values.slice(0, size).map((row) => row.map((value) => scaled(value, 1 / base)))
  const losses = { B, ...(B0 && { B0 }), ...(B00 !== undefined && { B00: scaled(B00, base) }) }
  const full = units.map(({ pmax }) => pmax)
  const share = lossMw(losses, full) / sum(full)
  const asked = question('baseMva', { 100: 'Per unit on 100 MVA', 1000: 'Per unit on 1,000 MVA', 1: 'In 1/MW' })
  if (share > LARGEST_LIKELY_LOSS_SHARE && reader.options.baseMva === undefined) {
    reader.refuse(
      `In 1/MW these values would lose ${figure(100 * share)}% of full output, so they may be per unit. Give their MVA base; 1 means 1/MW.`,
      asked,
    )
  }
  reader.choices.push(asked)
  return losses
}
