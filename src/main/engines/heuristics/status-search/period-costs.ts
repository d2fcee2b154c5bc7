import { range, sum } from '../../../../shared/numbers.ts'
import type { NetDemand } from './net-demand.ts'
import type { UnitDay } from './unit-day.ts'

/**
 * What a MW of ramp that is missing costs, in marginal costs: where other units can be moved to make room, and where the
 * whole fleet must run higher beforehand in place of free power.
 */
const RAMP_COSTS = { moving: 0.2, curtailing: 0.95 }
const MARGIN_MW = 1e-7

export class PeriodState {
  /** The index of its price. */
  k = 0
  /** The running units' capacities and minimums, and the MW by which those miss the demand and the reserve. */
  capacity = NaN
  floor = NaN
  missedMw = NaN
  /** How much further the fleet could have climbed into it. */
  spareClimb = NaN
  cost = NaN
  /** The part of the cost that is for missed MW and ramps. */
  penalty = NaN
}

/**
 * An estimate of the cheapest dispatch of a set of statuses, which is quick to bring up to date. A period costs what its
 * merit order does, found as the largest dual value over a list of prices. Ramps count only from starts, into stops, and
 * for the fleet as a whole. Where no ramp binds and the reserve is plain room, it is all but exact.
 */
export class PeriodCosts {
  /** Steps so far: a repeatable measure of work. */
  work = 0
  /** Money for each missed MW. */
  missPrice = 0
  readonly days: UnitDay[]
  readonly demands: NetDemand[]
  readonly states: PeriodState[]
  private readonly trials: PeriodState[]
  private readonly prices: Float64Array
  private readonly marginalCost: number
  private readonly hasRamps: boolean
  /** At `period * prices.length + k`: the dual value, and how far the fleet can climb and descend from that price before. */
  private readonly duals: Float64Array
  private readonly climbs: Float64Array
  private readonly descents: Float64Array
  /** The days that are being tried in place of their units' present ones, and the periods that this affects. */
  private changed: UnitDay[] = []
  private first = 0
  private last = 0

  constructor(days: UnitDay[], demands: NetDemand[], prices: Float64Array, marginalCost: number) {
    this.days = days
    this.demands = demands
    this.prices = prices
    this.marginalCost = marginalCost
    this.hasRamps = days.some(({ of }) => of.resource.hasTightRamps)
    this.duals = new Float64Array(demands.length * prices.length)
    this.climbs = this.duals.slice()
    this.descents = this.duals.slice()
    this.states = demands.map(() => new PeriodState())
    this.trials = demands.map(() => new PeriodState())
    demands.forEach(({ mw, offers }, period) => {
      this.states[period].capacity = this.states[period].floor = 0
      prices.forEach((price, k) => {
        const reducedCosts = offers.map(
          (offer) => (offer.price - price) * (offer.price > price ? offer.least : offer.most),
        )
        this.duals[period * prices.length + k] = price * mw + sum(reducedCosts)
      })
      for (const day of days) this.add(day, period, 1)
    })
    this.setMissPrice(0)
  }

  get cost(): number {
    return sum(this.states.map(({ cost }) => cost)) + sum(this.days.map(({ cost }) => cost))
  }

  get isMet(): boolean {
    return this.states.every(({ missedMw }) => missedMw === 0)
  }

  setMissPrice(price: number): void {
    this.missPrice = price
    this.changed = []
    this.first = 0
    this.last = this.states.length - 1
    for (const period of range(0, this.states.length)) this.tryPeriod(period)
    this.adopt()
  }

  /** What these days would change the cost by, in place of their units' present ones. */
  changeWith(changed: UnitDay[]): number {
    const { days, states } = this
    let change = 0
    this.changed = changed
    this.first = states.length
    this.last = -1
    for (const day of changed) {
      const old = days[day.of.index]
      change += day.cost - old.cost
      for (let period = 0; period < states.length; period++) {
        if (day.isSameIn(period, old)) continue
        this.first = Math.min(this.first, period)
        this.last = Math.max(this.last, Math.min(states.length - 1, period + 2))
      }
    }
    for (let period = this.first; period <= this.last; period++) change += this.tryPeriod(period) - states[period].cost
    this.work += 5 * states.length * changed.length
    return change
  }

  /** Makes the change that was last tried. The days that it replaces take the new ones' places in their list. */
  adopt(): void {
    const { days, changed, states, trials } = this
    changed.forEach((day, place) => {
      const old = days[day.of.index]
      for (let period = this.first; period <= this.last; period++) {
        if (day.isSameIn(period, old) && (period === 0 || day.isSameIn(period - 1, old))) continue
        this.add(old, period, -1)
        this.add(day, period, 1)
      }
      days[day.of.index] = day
      changed[place] = old
    })
    for (let period = this.first; period <= this.last; period++) {
      const state = states[period]
      states[period] = trials[period]
      trials[period] = state
    }
  }

  private add(day: UnitDay, period: number, sign: number): void {
    const { prices, duals, climbs, descents } = this
    const at = period * prices.length
    this.states[period].capacity += sign * day.capacities[period]
    this.states[period].floor += sign * day.floor(period)
    if (day.running[period]) {
      for (let k = 0; k < prices.length; k++) duals[at + k] += sign * day.reducedCost(period, k, prices[k])
      this.work += prices.length / 2
    }
    if (!this.hasRamps || period === 0 || !(day.running[period] || day.running[period - 1])) return
    // A unit's output takes only a few values over all the prices.
    const { outputs } = day.of.curves[period - 1]
    for (let k = 0, climb = 0, descent = 0; k < prices.length; k++) {
      if (k === 0 || outputs[k] !== outputs[k - 1]) {
        climb = sign * day.climb(period, k)
        descent = sign * day.descent(period, k)
      }
      climbs[at + k] += climb
      descents[at + k] += descent
    }
    this.work += prices.length / 2
  }

  private dual(period: number, k: number): number {
    const price = this.prices[k]
    let value = this.duals[period * this.prices.length + k]
    for (const day of this.changed)
      value += day.reducedCost(period, k, price) - this.days[day.of.index].reducedCost(period, k, price)
    this.work += 3 * this.changed.length
    return value
  }

  private climb(period: number, k: number): number {
    let mw = this.climbs[period * this.prices.length + k]
    for (const day of this.changed) mw += day.climb(period, k) - this.days[day.of.index].climb(period, k)
    return mw
  }

  private descent(period: number, k: number): number {
    let mw = this.descents[period * this.prices.length + k]
    for (const day of this.changed) mw += day.descent(period, k) - this.days[day.of.index].descent(period, k)
    return mw
  }

  private tryPeriod(period: number): number {
    const { least, most, reserve } = this.demands[period]
    const trial = this.trials[period]
    const state = this.states[period]
    // The dual value is concave in the price, so its peak is found by walking uphill.
    let { k, capacity, floor } = state
    let cost = this.dual(period, k)
    for (let step = 1; step >= -1 && k === state.k; step -= 2) {
      for (; k + step >= 0 && k + step < this.prices.length; k += step) {
        const next = this.dual(period, k + step)
        if (next <= cost) break
        cost = next
      }
    }
    for (const day of this.changed) {
      capacity += day.capacities[period] - this.days[day.of.index].capacities[period]
      floor += day.floor(period) - this.days[day.of.index].floor(period)
    }
    trial.k = k
    trial.capacity = capacity
    trial.floor = floor
    trial.missedMw =
      Math.max(0, Math.max(least, floor) + reserve - capacity - MARGIN_MW) + Math.max(0, floor - most - MARGIN_MW)
    trial.spareClimb = Infinity
    trial.penalty = this.missPrice * trial.missedMw + (period > 0 && this.hasRamps ? this.rampCost(period, trial) : 0)
    return (trial.cost = cost + trial.penalty)
  }

  /** What it costs that the fleet's ramps fall short of the move into a period. Notes the climb that is left to spare. */
  private rampCost(period: number, trial: PeriodState): number {
    const { demands } = this
    const before = (period > this.first ? this.trials : this.states)[period - 1]
    const fall = Math.max(demands[period - 1].least, before.floor) - Math.max(demands[period].least, trial.floor)
    const rise = demands[period].rampReserve - trial.missedMw - fall
    const moved = Math.max(0, rise - this.climb(period, before.k)) + Math.max(0, fall - this.descent(period, before.k))
    const lift = rise - this.climb(period, 0)
    trial.spareClimb = Math.max(0, -lift)
    this.work += 10 * this.changed.length
    if (moved === 0) return 0
    // A lift of the period before may need one of the period before that.
    const curtailed =
      Math.max(0, lift) +
      Math.max(0, lift - before.spareClimb) +
      Math.max(0, fall - this.descent(period, this.prices.length - 1))
    return this.marginalCost * (RAMP_COSTS.moving * moved + RAMP_COSTS.curtailing * curtailed)
  }
}
