import { isFigure } from '../../../shared/tables/figures.ts'
import { filledCount, textOf, type Cell } from '../../../shared/tables/table.ts'

export interface Header {
  /** The name in lower case, with only its letters and digits. */
  key: string
  /** The unit of measure in lower case, without spaces; empty if none is given. */
  measure: string
}

const GREEK: Record<string, string> = { α: 'alpha', β: 'beta', γ: 'gamma', η: 'eta', δ: 'delta' }
const TRAILING_MEASURE =
  /[\s_,](?:in[\s_])?((?:[kmg]wh?|%|pu)(?:(?:\s*\/\s*|[\s_]per[\s_]|_)\d*\s*(?:min\w*|h|hr|hour|s|sec))?|(?:\p{Sc}|usd|eur|btu|mmbtu|gj|kj|rad)\s*\/.*|\p{Sc})$/u
const MEASURE_CELL =
  /^[([]?\s*(?:[kmg]wh?|%|-|pu|p\.u\.|h|hr|hours?|min|\p{Sc}|usd|eur|rad|hh:mm|\S*\s*\/\s*\S.*)\s*[)\]]?$/iu

export function keyOf(text: string): string {
  const plain = text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[αβγηδ]/g, (letter) => GREEK[letter])
  return plain.replace(/[^\p{L}\p{N}]/gu, '')
}

/** "Ramp Rate MW/Min" and "ramp_rate (MW/min)" both give the key `ramprate` and the measure `mw/min`. */
export function parseHeader(text: string): Header {
  const lower = text.slice(0, 200).normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').trim()
  const match = /[([]([^[\]]*)[)\]]/.exec(lower) ?? TRAILING_MEASURE.exec(lower)
  if (!match) return { key: keyOf(lower), measure: '' }
  const measure = match[1].replace(/[\s_]per[\s_]|_/g, '/').replace(/\s/g, '')
  return { key: keyOf(lower.replace(match[0], ' ')), measure }
}

export function isRowOfMeasures(row: Cell[] | undefined): boolean {
  if (!row || row.some((cell) => isFigure(cell) || /^(?:#|n\/a|\d+[-/.:]\d)/i.test(textOf(cell)))) return false
  const measures = row.filter((cell) => MEASURE_CELL.test(textOf(cell))).length
  return measures > 0 && 2 * measures >= filledCount(row)
}

/** A header's names, with the row of units below it folded in. */
export function headerNames(rows: Cell[][], headerRow: number): { names: string[]; firstDataRow: number } {
  const below = isRowOfMeasures(rows[headerRow + 1]) ? rows[headerRow + 1] : undefined
  const names = rows[headerRow].map((cell, column) => {
    const measure = textOf(below?.[column]).replace(/^[([]|[)\]]$/g, '')
    const name = textOf(cell).replace(/\s+/g, ' ')
    return name && MEASURE_CELL.test(measure) && measure !== '-' ? `${name} (${measure})` : name
  })
  return { names, firstDataRow: headerRow + (below ? 2 : 1) }
}

const POWER_SCALES: Record<string, number> = { k: 1e-3, m: 1, g: 1e3 }

/** What turns this measure into MW; `undefined` if it is not one of power. */
export function powerScale(measure: string): number | undefined {
  return measure === '' ? 1 : POWER_SCALES[/^([kmg])w(?:e|h|net)?$/.exec(measure)?.[1] ?? '']
}

/** What turns this measure into MW per hour, or into a share of the unit's maximum per hour. */
export function rampScale(measure: string): { scale: number; ofMaximum: boolean } | undefined {
  const match = /^([kmg]w|%|pu|p\.u\.)?(?:\/(\d*)(min\w*|h|hr|hour|s|sec))?$/.exec(measure)
  if (!match) return undefined
  const [, amount = 'mw', count, time = 'h'] = match
  const perHour = (time.startsWith('min') ? 60 : time.startsWith('s') ? 3600 : 1) / Number(count || 1)
  const ofMaximum = !amount.endsWith('w')
  return { scale: perHour * (amount === '%' ? 0.01 : ofMaximum ? 1 : POWER_SCALES[amount[0]]), ofMaximum }
}

/** Scaling in binary leaves tails such as 179.99999999999997. */
export function scaled(value: number, scale: number): number {
  return scale === 1 ? value : Number((value * scale).toPrecision(15))
}
