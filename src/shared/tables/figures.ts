import { textOf, type Cell } from './table.ts'

export type DecimalMark = 'point' | 'comma'

const NO_VALUE = /^(?:|n\/?a|#n\/a|nan|null|none|-|–|—)$/i
const CURRENCY =
  /^(?:[A-Z]{0,2}\p{Sc}|USD|EUR|GBP|INR|CHF|Rs\.?|kr\.?)\s*|\s*(?:\p{Sc}|USD|EUR|GBP|INR|CHF|kr\.?|zł|MW)$/gu
const PATTERNS: Record<DecimalMark, RegExp> = {
  point: /^(?:\d*|[1-9]\d{0,2}(?:,\d{2,3})*,\d{3}|[1-9]\d{0,2}(?:[ '’]\d{3})+)(?:\.\d*)?(?:e[+-]?\d+)?$/i,
  comma: /^(?:\d*|[1-9]\d{0,2}(?:\.\d{3})+|[1-9]\d{0,2}(?:[ '’]\d{3})+)(?:,\d*)?(?:e[+-]?\d+)?$/i,
}

/** Blank, or one of the usual ways of writing that there is no value. */
export function isNoValue(cell: Cell | undefined): boolean {
  return NO_VALUE.test(textOf(cell))
}

/** Reads a figure with its sign, currency and thousands marks. NaN if it is none under this decimal mark. */
export function readFigure(cell: Cell | undefined, mark: DecimalMark): number {
  if (typeof cell === 'number') return cell
  const text = textOf(cell)
    .normalize('NFKC')
    .replace(/[−–]/g, '-')
    .replace(/^'(?=[-+\d])/, '')
    .replace(/ ?[×x*·] ?10(?:\^\(?([+-]?\d+)\)?|(-\d+))$/, 'e$1$2')
  const [, bracketed] = /^\((.*)\)$/.exec(text) ?? []
  const [, outerSign, rest] = /^([+-]?)\s*(.*)$/s.exec(bracketed ?? text) ?? []
  const [, innerSign, digits] = /^([+-]?)(.*)$/s.exec(rest.replace(CURRENCY, '')) ?? []
  if (!/^[.,]?\d/.test(digits) || !PATTERNS[mark].test(digits) || (outerSign && innerSign)) return NaN
  const plain = mark === 'point' ? digits.replace(/[, '’]/g, '') : digits.replace(/[. '’]/g, '').replace(',', '.')
  const value = Number(plain)
  return bracketed !== undefined || `${outerSign}${innerSign}` === '-' ? -value : value
}

export function isFigure(cell: Cell | undefined): boolean {
  return !Number.isNaN(readFigure(cell, 'point')) || !Number.isNaN(readFigure(cell, 'comma'))
}

/** The mark that most of these cells call for. With no such cell, `doubt` is one that reads both ways, if any does. */
export function detectDecimalMark(cells: Iterable<Cell | undefined>): { mark?: DecimalMark; doubt?: string } {
  let votesForPoint = 0
  let decided = false
  let doubt: string | undefined
  for (const cell of cells) {
    if (typeof cell !== 'string' || !/[.,]/.test(cell)) continue
    const [asPoint, asComma] = [readFigure(cell, 'point'), readFigure(cell, 'comma')].map(
      (value) => !Number.isNaN(value),
    )
    if (asPoint && asComma) doubt ??= cell.trim()
    if (asPoint === asComma) continue
    decided = true
    votesForPoint += asPoint ? 1 : -1
  }
  return decided ? { mark: votesForPoint >= 0 ? 'point' : 'comma' } : { doubt }
}
