import { counted, listed } from '../../shared/format.ts'
import type { Case, Outputs } from '../../shared/model/case.ts'
import { range } from '../../shared/numbers.ts'
import { isFigure } from '../../shared/tables/figures.ts'
import { textOf, unguardText, type Cell } from '../../shared/tables/table.ts'
import { bodyRows } from './read/body.ts'
import { isRowOfMeasures } from './read/headers.ts'
import type { TableReader } from './read/table-reader.ts'

const ROWS_TO_SEARCH = 50

function nameIn(cell: Cell | undefined): string {
  return unguardText(textOf(cell))
}

/** Where each unit's name stands among these cells; -1 where it does not. */
function positionsOf(names: string[], cells: Cell[]): number[] {
  const texts = cells.map(nameIn)
  // A unit may be called "Cost", so the whole fleet in order counts before any single name.
  const run = texts.findLastIndex((_, start) => names.every((name, unit) => texts[start + unit] === name.trim()))
  if (run >= 0 && names.length > 1) return names.map((_, unit) => run + unit)
  const loose = (text: string): string =>
    text
      .toLowerCase()
      .replace(/\s*[([]mw[)\]]$|[\s_]mw$/, '')
      .replace(/\s+/g, ' ')
  const [exact, relaxed] = [new Map<string, number>(), new Map<string, number>()]
  texts.forEach((text, position) => {
    exact.set(text, position)
    relaxed.set(loose(text), position)
  })
  return names.map((name) => exact.get(name.trim()) ?? relaxed.get(loose(name.trim())) ?? -1)
}

/** Reads a schedule with a column for each unit and a row for each period, or the other way round. */
export function readScheduleTable(reader: TableReader, { units, demand }: Case): Outputs {
  const { rows } = reader.table
  const names = units.map(({ name }) => name)
  const found = (positions: number[]): number => positions.filter((position) => position >= 0).length
  const across = rows.slice(0, ROWS_TO_SEARCH).map((row) => positionsOf(names, row))
  const headerRow = across.reduce((best, positions, row) => (found(positions) > found(across[best]) ? row : best), 0)
  const down = positionsOf(
    names,
    rows.map((row) => row[0]),
  )
  const isTransposed = found(down) > found(across[headerRow] ?? [])
  const positions = isTransposed ? down : (across[headerRow] ?? [-1])
  const absent = names.filter((_, unit) => !(positions[unit] >= 0))
  if (absent.length > 0)
    reader.refuse(`The schedule has no column for ${listed(absent)}. Head each column with its unit's name.`)

  let cells: [row: number, column: number][][]
  if (isTransposed) {
    const header = rows[Math.min(...positions) - 1] ?? []
    const columns = range(1, rows[positions[0]].length).filter(
      (column) => isFigure(rows[positions[0]][column]) && !/total|sum/i.test(textOf(header[column])),
    )
    cells = columns.map((column) => positions.map((row) => [row, column]))
  } else {
    reader.headerRow = headerRow
    reader.headers = rows[headerRow].map(nameIn)
    const body = bodyRows(reader, headerRow + (isRowOfMeasures(rows[headerRow + 1]) ? 2 : 1), positions)
    const numbered = reader.headers.findIndex(
      (header, column) => /^(?:period|hour)$/i.test(header) && !positions.includes(column),
    )
    const numbers = body.map((row) => Number(reader.text(row, numbered)))
    const stray = numbers.findIndex((number, index) => index > 0 && number !== numbers[index - 1] + 1)
    if (numbered >= 0 && stray > 0 && numbers.every(Number.isInteger))
      reader.fault(
        body[stray],
        numbered,
        `should be ${numbers[stray - 1] + 1}. Put the periods in order, with none missing.`,
      )
    cells = body.map((row) => positions.map((column) => [row, column]))
  }
  if (cells.length !== demand.length)
    reader.refuse(`The schedule has ${counted(cells.length, 'period')}, but the case has ${demand.length}.`)
  // A misread mark breaks the balance a thousandfold, so the check itself would show it.
  reader.settleDecimalMark(
    cells.flat().map(([row, column]) => reader.cell(row, column)),
    reader.headers[0] === 'period',
  )
  const outputs = cells.map((period) => period.map(([row, column]) => reader.requiredFigure(row, column)))
  reader.stopIfFaulty()
  return outputs
}
