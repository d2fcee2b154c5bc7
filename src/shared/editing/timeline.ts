import type { Conditions } from '../model/conditions.ts'
import { range } from '../numbers.ts'

type Limits = NonNullable<Conditions[number]['limits']>

/** What holds for one unit in one period. */
export type Restriction = Omit<Limits[number], 'from' | 'to'>

export function restrictionAt(limits: Limits = [], period: number): Restriction {
  const holding = limits.filter(({ from, to }) => from <= period + 1 && period + 1 <= to)
  if (holding.some(({ off }) => off)) return { off: true }
  const [floors, ceilings] = [holding.flatMap(({ pmin }) => pmin ?? []), holding.flatMap(({ pmax }) => pmax ?? [])]
  return {
    ...(floors.length > 0 && { pmin: Math.max(...floors) }),
    ...(ceilings.length > 0 && { pmax: Math.min(...ceilings) }),
  }
}

/** Replaces what holds in zero-based periods `first` to `last`, and joins equal neighbours into one entry. */
export function withRestriction(
  limits: Limits | undefined,
  periods: number,
  first: number,
  last: number,
  restriction: Restriction,
): Limits {
  const joined: Limits = []
  for (const period of range(0, periods)) {
    const own = period >= first && period <= last ? restriction : restrictionAt(limits, period)
    const previous = joined.at(-1)
    if (previous?.to === period && previous.off === own.off && previous.pmin === own.pmin && previous.pmax === own.pmax)
      previous.to++
    else if (Object.keys(own).length > 0) joined.push({ from: period + 1, to: period + 1, ...own })
  }
  return joined
}
