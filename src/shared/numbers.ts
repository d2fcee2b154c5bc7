export function sum(values: Iterable<number>): number {
  let total = 0
  for (const value of values) total += value
  return total
}

export function clamp(value: number, low: number, high: number): number {
  return value < low ? low : value > high ? high : value
}

/** Unlike a spread into `Math.max`, safe for any length. */
export function largest(values: Iterable<number>): number {
  let most = -Infinity
  for (const value of values) if (value > most) most = value
  return most
}

export function smallest(values: Iterable<number>): number {
  let least = Infinity
  for (const value of values) if (value < least) least = value
  return least
}

/** `from`, `from + 1`, … up to but not including `to`. */
export function range(from: number, to: number): number[] {
  return Array.from({ length: Math.max(0, to - from) }, (_, offset) => from + offset)
}

/** At most `most` of the items, evenly spread, with the first and the last among them. */
export function thinned<T>(items: T[], most: number): T[] {
  return items.length <= most
    ? items
    : range(0, most).map((index) => items[Math.round((index * (items.length - 1)) / (most - 1))])
}

/** `count` values from `from` to `to`, both included. */
export function evenlySpaced(from: number, to: number, count: number): number[] {
  return range(0, count).map((index) => (index === count - 1 ? to : from + ((to - from) * index) / (count - 1)))
}

export function rounded(value: number, decimals: number): number {
  return Number(value.toFixed(decimals)) || 0
}
