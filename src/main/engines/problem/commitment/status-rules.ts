import {
  initialStatus,
  shutdownLimitMw,
  startCostAfter,
  startupLimitMw,
} from '../../../../shared/features/commitment/terms.ts'
import type { Case, Unit } from '../../../../shared/model/case.ts'
import { hoursPerPeriod } from '../../../../shared/model/periods.ts'
import { largest, range, smallest } from '../../../../shared/numbers.ts'
import type { Task } from '../../contract.ts'
import { ENGINE_TOLERANCE_MW } from '../../numerics/tolerances.ts'
import { FREE, STARTED, STOPPED } from '../resource.ts'

/** The checker lets a time fall short by this many hours, so a bound must too. */
const TOLERANCE_HOURS = 1e-5

/** When a unit may start and stop, and what that costs, in periods. A unit with no commitment runs whenever it can. */
export class StatusRules {
  readonly mayStop: boolean
  readonly minUp: number
  readonly minDown: number
  readonly stopCost: number
  /** Infinite where the periods would run out first. */
  readonly maxStarts: number
  readonly startupMw: number
  readonly shutdownMw: number
  /** Before the first period. `undefined`: that period's status is free. */
  readonly wasRunning: boolean | undefined
  /** The first period in which the unit may leave its initial status. */
  readonly firstChange: number
  /** What the case itself settles, by outages, must-run levels and the user's own choices. */
  readonly statuses: Uint8Array
  readonly outages: Uint8Array
  /** By the periods that the unit has been stopped. The last holds for any longer. */
  readonly startCosts: Float64Array
  readonly leastStartCost: number
  /** By period, for a unit that has not run since before the case. */
  readonly firstStartCosts: Float64Array

  constructor(study: Case, unit: Unit, forced: Task['statuses']) {
    const [hours, periods] = [hoursPerPeriod(study), study.demand.length]
    const { commitment } = unit
    const { minUpHours = 0, minDownHours = 0, startCosts = [], maxStarts = Infinity } = commitment ?? {}
    const inPeriods = (time: number): number => Math.ceil((time - TOLERANCE_HOURS) / hours)
    const startCost = (hoursOff: number): number => startCostAfter({ startCosts }, hoursOff)
    const { running, hours: held } = initialStatus(unit)
    this.mayStop = commitment !== undefined
    this.minUp = Math.max(1, inPeriods(minUpHours))
    this.minDown = Math.max(1, inPeriods(minDownHours))
    this.stopCost = commitment?.stopCost ?? 0
    this.maxStarts = maxStarts >= Math.ceil(periods / (1 + this.minDown)) ? Infinity : maxStarts
    this.startupMw = commitment ? startupLimitMw(unit, hours) : Infinity
    this.shutdownMw = commitment ? shutdownLimitMw(unit, hours) : Infinity
    this.wasRunning = running
    const isTooHighToStop = this.wasRunning && (unit.initial ?? 0) > this.shutdownMw + ENGINE_TOLERANCE_MW
    this.firstChange = Math.max(
      isTooHighToStop ? 1 : 0,
      inPeriods((this.wasRunning ? minUpHours : minDownHours) - held),
    )

    const coldest = Math.min(
      periods,
      Math.ceil(largest([0, ...startCosts.map(({ afterHours }) => afterHours)]) / hours),
    )
    this.startCosts = Float64Array.from(range(0, coldest + 1), (stopped) => startCost(stopped * hours))
    this.firstStartCosts = Float64Array.from(study.demand, (_, period) => startCost(held + period * hours))

    this.leastStartCost = smallest([
      ...this.startCosts.subarray(Math.min(this.minDown, coldest)),
      ...this.firstStartCosts,
    ])
    this.statuses = new Uint8Array(periods).fill(commitment ? FREE : STARTED)
    this.outages = new Uint8Array(periods)
    for (const { from, to, off, on, pmin: least = 0 } of unit.limits ?? []) {
      if (off) this.outages.fill(1, from - 1, to)
      if (on || least > 0) this.statuses.fill(STARTED, from - 1, to)
    }
    for (const { period, running } of forced) this.statuses[period] = running ? STARTED : STOPPED
    this.outages.forEach((isOut, period) => isOut && (this.statuses[period] = STOPPED))
  }

  /** The cost of a start in `period`, for a unit that has been stopped since `since`, or since before the case if that is negative. */
  startCost(since: number, period: number): number {
    return since < 0
      ? this.firstStartCosts[period]
      : this.startCosts[Math.min(period - since, this.startCosts.length - 1)]
  }

  startsIn(running: Uint8Array, period: number): boolean {
    return running[period] === 1 && (period === 0 ? this.wasRunning === false : running[period - 1] === 0)
  }

  /** An outage is no stop: it costs nothing, and waits for no minimum time or output. */
  stopsIn(running: Uint8Array, period: number): boolean {
    return (
      running[period] === 0 &&
      !this.outages[period] &&
      (period === 0 ? this.wasRunning === true : running[period - 1] === 1)
    )
  }

  /** What starting or stopping limits a running period's output and reserve to. */
  capIn(running: Uint8Array, period: number): number {
    return Math.min(
      this.startsIn(running, period) ? this.startupMw : Infinity,
      this.stopsIn(running, period + 1) ? this.shutdownMw : Infinity,
    )
  }

  /** The cost of the starts and stops; infinite if they break a rule. */
  costOf(running: Uint8Array): number {
    const { statuses, outages } = this
    let cost = 0
    let starts = 0
    let since = -1
    let earliest = this.firstChange
    let before = this.wasRunning === undefined ? running[0] : Number(this.wasRunning)
    for (let period = 0; period < running.length; before = running[period++]) {
      const runs = running[period]
      if (statuses[period] !== FREE && statuses[period] !== runs) return Infinity
      if (runs === before) continue
      if (period < earliest && (runs || !outages[period])) return Infinity
      if (runs && ++starts > this.maxStarts) return Infinity
      cost += runs ? this.startCost(since, period) : outages[period] ? 0 : this.stopCost
      if (!runs) since = period
      earliest = period + (runs ? this.minUp : this.minDown)
    }
    return cost
  }
}
