import { range } from '../../shared/numbers.ts'
import { parseDelimited, writeDelimited } from '../../shared/tables/delimited.ts'
import { unguardText } from '../../shared/tables/table.ts'
import type { CellEdit, GridRange } from './types.ts'

export function positionsIn({ top, left, bottom, right }: GridRange): { row: number; column: number }[] {
  return range(top, bottom + 1).flatMap((row) => range(left, right + 1).map((column) => ({ row, column })))
}

/** Tab-separated, as spreadsheets copy. A negative figure stays a figure; other text is guarded against being run. */
export function copiedText(
  { top, left, bottom, right }: GridRange,
  textAt: (row: number, column: number) => string,
): string {
  const cellOf = (text: string): string | number => (text !== '' && String(Number(text)) === text ? Number(text) : text)
  return writeDelimited(
    range(top, bottom + 1).map((row) => range(left, right + 1).map((column) => cellOf(textAt(row, column)))),
    { separator: '\t' },
  )
}

/** Where pasted text lands. One value fills the whole selection; a block starts at its corner. */
export function pastedEdits(text: string, selection: GridRange, rowLength?: number): CellEdit[] {
  const copied = parseDelimited(text.replace(/\r?\n$/, ''), '\t').rows
  const rows = copied.length === rowLength && copied.every((cells) => cells.length === 1) ? [copied.flat()] : copied
  const textOf = (cell: unknown): string => unguardText(String(cell ?? ''))
  if (rows.length <= 1 && (rows[0]?.length ?? 0) <= 1)
    return positionsIn(selection).map((position) => ({ ...position, text: textOf(rows[0]?.[0]) }))
  return rows.flatMap((cells, row) =>
    cells.map((cell, column) => ({ row: selection.top + row, column: selection.left + column, text: textOf(cell) })),
  )
}
