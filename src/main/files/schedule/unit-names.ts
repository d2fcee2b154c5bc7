import { textOf, unguardText, type Cell } from '../../../shared/tables/table.ts'
import { parseHeader } from '../read/headers.ts'

const NUMBERED = /^(?:p|pg|g|gen|generator|u|unit)(\d+)$/

export function nameIn(cell: Cell | undefined): string {
  return unguardText(textOf(cell))
}

export function foundCount(positions: number[]): number {
  return positions.filter((position) => position >= 0).length
}

/** Where each unit's name stands among these cells; -1 where it does not. */
export function positionsOf(names: string[], cells: Cell[]): number[] {
  const texts = cells.map(nameIn)
  // A unit may be called "Cost", so the whole fleet in order counts before any single name.
  const run = texts.findLastIndex((_, start) => names.every((name, unit) => texts[start + unit] === name.trim()))
  if (run >= 0 && names.length > 1) return names.map((_, unit) => run + unit)
  const loose = (text: string): string =>
    text
      .toLowerCase()
      .replace(/\s*[([][kmg]w[)\]]$|[\s_][kmg]w$/, '')
      .replace(/\s+/g, ' ')
  const [exact, relaxed] = [new Map<string, number>(), new Map<string, number>()]
  texts.forEach((text, position) => {
    exact.set(text, position)
    relaxed.set(loose(text), position)
  })
  return names.map((name) => exact.get(name.trim()) ?? relaxed.get(loose(name.trim())) ?? -1)
}

/** Papers head their columns P1, P2 and so on. That is taken for G1 and G2 only where the units are numbered too. */
export function positionsByNumber(names: string[], cells: Cell[]): number[] {
  const numbers = cells.map((cell) => NUMBERED.exec(parseHeader(nameIn(cell)).key)?.[1])
  const own = names.map((name) => /^\D*(\d+)$/.exec(name)?.[1])
  const isPlain = new Set(own).size === names.length
  return own.map((number) => (isPlain && number !== undefined ? numbers.indexOf(number) : -1))
}
