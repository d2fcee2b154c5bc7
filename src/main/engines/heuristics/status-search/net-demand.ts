import type { ReserveRule } from '../../../../shared/model/case.ts'
import { largest, smallest, sum } from '../../../../shared/numbers.ts'
import { OUTPUT } from '../../problem/coupling/constraint.ts'
import type { Solution } from '../../problem/resource.ts'
import type { SchedulingProblem } from '../../problem/scheduling-problem.ts'

/** What a period asks of the thermal units. */
export interface NetDemand {
  /** The demand and the losses, less what storage gives. */
  mw: number
  /** What renewables and markets can give, and at what price. */
  offers: { least: number; most: number; price: number }[]
  /** The thermal output with all of those at their most, and at their least. */
  least: number
  most: number
  /** The largest upward reserve, and the largest that must lie within the ramp. */
  reserve: number
  rampReserve: number
}

/** Storage and losses stay as they are in `solution`. */
export function netDemands(problem: SchedulingProblem, { schedule }: Solution): NetDemand[] {
  const { study, losses } = problem
  const offers = study.demand.map((): NetDemand['offers'] => [])
  for (const { unit, period, gives, lower, upper, cost } of problem.variables) {
    const mw = gives.find(([quantity]) => quantity === OUTPUT)?.[1]
    if (!mw || study.units[unit].storage) continue
    const ends = [lower * mw, upper * mw]
    offers[period].push({ least: smallest(ends), most: largest(ends), price: cost / mw })
  }
  return study.demand.map((demand, period) => {
    const outputs = problem.outputsIn(schedule, period)
    const mw = demand + (losses?.loss(outputs) ?? 0) - sum(outputs.filter((_, unit) => study.units[unit].storage))
    const needed = (counts: (rule: ReserveRule) => boolean): number =>
      largest([0, ...(study.reserves ?? []).map((rule, k) => (counts(rule) ? problem.reserves[period][k].rhs : 0))])
    return {
      mw,
      offers: offers[period],
      least: mw - sum(offers[period].map(({ most }) => most)),
      most: mw - sum(offers[period].map(({ least }) => least)),
      reserve: needed(({ direction }) => direction !== 'down'),
      rampReserve: needed(({ withinRamp }) => withinRamp === true),
    }
  })
}
