import { figure, megawatts } from '../format.ts'
import type { Case, Outputs, ReserveRule, Unit } from '../model/case.ts'
import type { PeriodLimits } from '../model/limits.ts'
import { lossMw } from '../model/losses.ts'
import { hoursPerPeriod, valueAt } from '../model/periods.ts'
import { sum } from '../numbers.ts'

export const TOLERANCE_MW = 1e-5

export type RuleKind = 'balance' | 'minimum' | 'maximum' | 'zone' | 'rampUp' | 'rampDown' | 'reserve'

export interface Violation {
  rule: RuleKind
  /** Numbered from 1. */
  period: number
  /** `null` for a rule on the whole fleet. */
  unit: string | null
  /** By how much the rule is broken. */
  mw: number
  message: string
}

/** What the rules may look at in one period. */
export interface PeriodView {
  study: Case
  period: number
  outputs: Outputs[number]
  limits: PeriodLimits[]
  /** What each unit ramps from; `undefined` where no ramp limit applies. */
  before: (number | undefined)[]
}

/** A rule's standing in one period: how much room is left, and what to say if that is negative. */
export interface Standing {
  marginMw: number
  breach: () => string
}

export type UnitRule = (view: PeriodView, unit: Unit, index: number) => Standing | null

const minimum: UnitRule = ({ outputs, limits }, _unit, index) => ({
  marginMw: outputs[index] - limits[index].low,
  breach: () => `runs at ${megawatts(outputs[index])}, below its minimum of ${megawatts(limits[index].low)}`,
})

const maximum: UnitRule = ({ outputs, limits }, _unit, index) => {
  const { high, off } = limits[index]
  return {
    marginMw: high - outputs[index],
    breach: () =>
      `runs at ${megawatts(outputs[index])}, ${off ? 'but is off' : `above its maximum of ${megawatts(high)}`}`,
  }
}

const zone: UnitRule = ({ outputs, limits }, { zones }, index) => {
  if (!zones?.length || limits[index].off) return null
  const mw = outputs[index]
  const distance = ([from, to]: [number, number]): number => Math.max(from - mw, mw - to)
  const nearest = zones.reduce((best, each) => (distance(each) < distance(best) ? each : best))
  return {
    marginMw: distance(nearest),
    breach: () =>
      `runs at ${megawatts(mw)}, inside its prohibited zone of ${figure(nearest[0])} to ${megawatts(nearest[1])}`,
  }
}

function ramp(field: 'rampUp' | 'rampDown', sign: 1 | -1, verb: string): UnitRule {
  return ({ study, outputs, before }, unit, index) => {
    const [from, rate] = [before[index], unit[field]]
    if (from === undefined || rate === undefined) return null
    const [move, allowed] = [sign * (outputs[index] - from), rate * hoursPerPeriod(study)]
    return { marginMw: allowed - move, breach: () => `${verb} ${megawatts(move)}, but can ramp ${megawatts(allowed)}` }
  }
}

export const UNIT_RULES = [
  ['minimum', minimum],
  ['maximum', maximum],
  ['zone', zone],
  ['rampUp', ramp('rampUp', 1, 'rises')],
  ['rampDown', ramp('rampDown', -1, 'falls')],
] as const satisfies [RuleKind, UnitRule][]

export function balance({ study, period, outputs }: PeriodView): Standing & { surplusMw: number } {
  const needed = study.demand[period] + lossMw(study.losses, outputs)
  const total = sum(outputs)
  return {
    surplusMw: total - needed,
    marginMw: -Math.abs(total - needed),
    breach: () =>
      `output is ${megawatts(total)}, but demand ${study.losses ? 'and losses are' : 'is'} ${megawatts(needed)}`,
  }
}

export function reserve(view: PeriodView, rule: ReserveRule): Standing & { neededMw: number; heldMw: number } {
  const { study, period, outputs, limits } = view
  const neededMw = Math.max(valueAt(rule.mw ?? 0, period), (study.demand[period] * (rule.percent ?? 0)) / 100)
  let heldMw = 0
  study.units.forEach((unit, index) => {
    const { low, high, off } = limits[index]
    if (off || unit.reserve === false) return
    const down = rule.direction === 'down'
    const room = down ? outputs[index] - low : high - outputs[index]
    const rate = (down ? unit.rampDown : unit.rampUp) ?? Infinity
    heldMw += Math.max(0, Math.min(room, (rate * rule.minutes) / 60))
  })
  return {
    neededMw,
    heldMw,
    marginMw: heldMw - neededMw,
    breach: () => `reserve "${rule.name}" holds ${megawatts(heldMw)} of the ${megawatts(neededMw)} needed`,
  }
}
