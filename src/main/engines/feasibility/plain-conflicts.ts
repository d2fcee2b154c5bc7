import { capitalised, clockNote, figure, megawatts, periodNoun } from '../../../shared/format.ts'
import type { Case } from '../../../shared/model/case.ts'
import type { Conflict } from '../../../shared/model/result.ts'
import { range, sum } from '../../../shared/numbers.ts'
import type { Impasse, Machine } from '../core/machine.ts'
import { ENGINE_TOLERANCE_MW, type DispatchProblem } from '../core/problem.ts'

/** Words and numbers periods as the user knows them, also when only the end of a day is being solved. */
export class Calendar {
  readonly noun: string
  private readonly study: Case
  private readonly firstNumber: number

  constructor(study: Case, firstNumber: number) {
    this.noun = periodNoun(study.periodMinutes)
    this.study = study
    this.firstNumber = firstNumber
  }

  number(period: number): number {
    return period + this.firstNumber
  }

  name(period: number): string {
    return `${this.noun} ${this.number(period)}${clockNote(this.study, period)}`
  }

  span(first: number, last: number): string {
    return first === last
      ? `In ${this.name(first)}`
      : `From ${this.name(first)} to ${this.number(last)}${clockNote(this.study, last)}`
  }
}

export function unitsWhere(problem: DispatchProblem, holds: (machine: Machine, unit: number) => boolean): string[] {
  return problem.study.units.filter((_, unit) => holds(problem.machines[unit], unit)).map(({ name }) => name)
}

function between([low, high]: [number, number]): string {
  return low === high ? megawatts(low) : `${figure(low)} to ${megawatts(high)}`
}

function impasseConflict(
  machine: Machine,
  name: string,
  { period, reach, allowed }: Impasse,
  calendar: Calendar,
): Conflict {
  const start = `${capitalised(calendar.name(period))}: ${name}`
  const base = { periods: [calendar.number(period)], units: [name] }
  const [low, high] = [Math.max(reach[0], allowed[0]), Math.min(reach[1], allowed[1])]
  if (low > high) {
    const mw = low - high
    const message =
      reach[1] < allowed[0]
        ? `${start} must run at ${megawatts(allowed[0])} or more, but can ramp up only to ${megawatts(reach[1])}: ${megawatts(mw)} short.`
        : `${start} must run at ${megawatts(allowed[1])} or less, but can ramp down only to ${megawatts(reach[0])}: ${megawatts(mw)} too much.`
    return { ...base, kind: 'limits', mw, message }
  }
  const mw = Math.min(machine.zoneDepth(period, low), machine.zoneDepth(period, high))
  const message = `${start} is held to ${between([low, high])} by its limits and ramps, ${megawatts(mw)} inside a prohibited zone.`
  return { ...base, kind: 'zone', mw, message }
}

/** What the fleet delivers with every unit at one end of its range, if that is the extreme; with losses it may not be. */
function delivered(
  problem: DispatchProblem,
  period: number,
  end: 'low' | 'high' | 'floor' | 'ceiling',
): number | undefined {
  const { losses, machines } = problem
  const outputs = Float64Array.from(machines, (machine) => machine[end][period])
  if (!losses) return sum(outputs)
  const middle = Float64Array.from(machines, ({ low, high }) => (low[period] + high[period]) / 2)
  const radii = Float64Array.from(machines, ({ low, high }) => (high[period] - low[period]) / 2)
  const rising = machines.every((_, unit) => losses.delivery(unit, middle) >= 2 * losses.spread(unit, radii))
  return rising ? sum(outputs) - losses.loss(outputs) : undefined
}

function supplyConflict(problem: DispatchProblem, period: number, calendar: Calendar): Conflict | undefined {
  const demand = problem.study.demand[period]
  const start = `In ${calendar.name(period)} demand is ${megawatts(demand)}, but`
  const after = problem.losses ? ' after losses' : ''
  const tests = [
    ['high', 'capacity', 'the fleet can give at most'],
    ['low', 'minimum', "the units' minimums add up to"],
    ['ceiling', 'ramp', 'from where its units start or are held the fleet can reach at most'],
    ['floor', 'ramp', 'from where its units start or are held the fleet can come down only to'],
  ] as const
  for (const [end, kind, words] of tests) {
    const upper = end === 'high' || end === 'ceiling'
    const supply = delivered(problem, period, end) ?? demand
    const mw = upper ? demand - supply : supply - demand
    if (mw <= ENGINE_TOLERANCE_MW) continue
    const narrowed = unitsWhere(problem, (machine, unit) => {
      const { pmin, pmax } = problem.study.units[unit]
      const [own, wider] =
        kind === 'ramp' ? [machine[end], upper ? machine.high : machine.low] : [machine[end], undefined]
      const widest = wider?.[period] ?? (upper ? pmax : pmin)
      return upper ? own[period] < widest : own[period] > widest
    })
    const units = narrowed.length > 0 ? narrowed : unitsWhere(problem, (machine) => !machine.off[period])
    const message = `${start} ${words} ${megawatts(supply)}${after}: ${megawatts(mw)} ${upper ? 'short' : 'too much'}.`
    return { kind, periods: [calendar.number(period)], units, mw, message }
  }
  return undefined
}

/** The most reserve is held when the units that give none, and the room beyond each unit's cap, carry the load. */
function reserveConflicts(problem: DispatchProblem, period: number, calendar: Calendar): Conflict[] {
  return (problem.study.reserves ?? []).flatMap(({ name, minutes, direction }, rule) => {
    const needed = problem.needed[period * problem.rowsPerPeriod + 1 + rule]
    const safest = problem.machines.map((machine) => (direction === 'down' ? machine.ceiling : machine.floor)[period])
    const byRamps = sum(problem.machines.map((machine, unit) => machine.reserve(rule, period, safest[unit])))
    const freeRoom = sum(
      problem.machines.map((machine, unit) => {
        const kink =
          machine.reserveCap[rule] === 0 ? machine.reserveSign[rule] * Infinity : machine.reserveKink(rule, period)
        const limit = Math.min(Math.max(kink, machine.floor[period]), machine.ceiling[period])
        return Math.abs(limit - safest[unit])
      }),
    )
    const toCarry = Math.abs(problem.study.demand[period] - sum(safest))
    const most = problem.losses ? byRamps : byRamps - Math.max(0, toCarry - freeRoom)
    const mw = needed - most
    if (mw <= ENGINE_TOLERANCE_MW) return []
    const cause =
      most < byRamps ? 'serving the demand leaves room for' : `in ${figure(minutes)} minutes the units can give`
    const message = `In ${calendar.name(period)} reserve "${name}" needs ${megawatts(needed)}, but ${cause} ${megawatts(most)}: ${megawatts(mw)} short.`
    const units = unitsWhere(problem, (machine) => !machine.off[period] && machine.reserveCap[rule] > 0)
    return [{ kind: 'reserve' as const, periods: [calendar.number(period)], units, mw, message }]
  })
}

/** Over longer spans than this, a ramp conflict is left to the general search. */
const LONGEST_RAMP_SPAN = 48

/** Spans over which demand moves further than the fleet can, worst first and without overlaps. */
function rampConflicts(problem: DispatchProblem, skip: boolean[], calendar: Calendar): Conflict[] {
  const { demand } = problem.study
  const found: (Conflict & { first: number; last: number })[] = []
  const reach = new Float64Array(LONGEST_RAMP_SPAN + 1)
  for (let first = 0; first < problem.periods; first++) {
    const spans = skip[first] ? 0 : Math.min(LONGEST_RAMP_SPAN, problem.periods - 1 - first)
    for (const up of [true, false]) {
      reach.fill(0)
      for (const { machine, units } of problem.groups) {
        const { floor, ceiling, rise, fall } = machine
        for (let span = 1, ramped = 0, last = first + 1; span <= spans; span++, last++) {
          ramped += up ? rise[last] : fall[last]
          reach[span] +=
            units.length * Math.min(ramped, up ? ceiling[last] - floor[first] : ceiling[first] - floor[last])
        }
      }
      for (let span = 1, last = first + 1; span <= spans; span++, last++) {
        const move = (up ? 1 : -1) * (demand[last] - demand[first])
        const mw = move - reach[span]
        if (skip[last] || mw <= 2 * ENGINE_TOLERANCE_MW) continue
        const change = move >= 0 === up ? 'rises' : 'falls'
        const ability =
          reach[span] >= 0
            ? `can ramp ${megawatts(reach[span])}`
            : `must ${up ? 'fall' : 'rise'} ${megawatts(-reach[span])}`
        const message = `${calendar.span(first, last)} demand ${change} ${megawatts(Math.abs(move))}, but the fleet ${ability}: ${megawatts(mw)} ${up ? 'short' : 'too much'}.`
        const periods = range(first, last + 1).map((period) => calendar.number(period))
        found.push({ kind: 'ramp', periods, units: [], mw, message, first, last })
      }
    }
  }
  const kept: typeof found = []
  for (const conflict of found.sort((a, b) => b.mw - a.mw || a.periods.length - b.periods.length)) {
    if (kept.every(({ first, last }) => last <= conflict.first || first >= conflict.last)) kept.push(conflict)
  }
  return kept.map(({ first, last, ...conflict }) => ({
    ...conflict,
    units: unitsWhere(problem, ({ floor, ceiling }) => floor[first] < ceiling[first] || floor[last] < ceiling[last]),
  }))
}

/** Conflicts that plain arithmetic proves, in the order of their periods. */
export function plainConflicts(problem: DispatchProblem, calendar: Calendar): Conflict[] {
  const impasses = problem.machines.flatMap((machine, unit) =>
    machine.impasses.map((impasse) => impasseConflict(machine, problem.study.units[unit].name, impasse, calendar)),
  )
  const supply = range(0, problem.periods).map((period) => supplyConflict(problem, period, calendar))
  const inPeriods = supply.flatMap((conflict, period) => conflict ?? reserveConflicts(problem, period, calendar))
  const ramps = problem.losses ? [] : rampConflicts(problem, supply.map(Boolean), calendar)
  return [...impasses, ...inPeriods, ...ramps].sort((a, b) => a.periods[0] - b.periods[0])
}
