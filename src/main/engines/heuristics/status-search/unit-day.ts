import type { ThermalResource } from '../../problem/commitment/thermal-resource.ts'
import type { SupplyCurve } from './supply-curves.ts'

/** A thermal unit, as the search for statuses knows it. */
export interface SearchedUnit {
  /** Its place in the problem, and in the search's own list. */
  unit: number
  index: number
  resource: ThermalResource
  /** For each period. */
  curves: SupplyCurve[]
  dearestStart: number
}

/** A unit's statuses, and what they leave it free to give in each period while it climbs from a start or falls to a stop. */
export class UnitDay {
  of: SearchedUnit
  /** Of its starts and stops. */
  cost = NaN
  readonly running: Uint8Array
  /** The first period of each spell of running or of standing, and then the end of the day. */
  readonly spells: number[] = []
  /** The most output, and the most output and reserve together. Both are 0 where it is stopped. */
  readonly ceilings: Float64Array
  readonly capacities: Float64Array
  private readonly ceilingCosts: Float64Array

  constructor(of: SearchedUnit) {
    const { length } = of.curves
    this.of = of
    this.running = new Uint8Array(length)
    this.ceilings = new Float64Array(length)
    this.capacities = new Float64Array(length)
    this.ceilingCosts = new Float64Array(length)
  }

  /** Works out the rest from the statuses. False if they break the unit's rules. */
  settle(): boolean {
    const { running, spells, ceilings, ceilingCosts, capacities } = this
    const { rules, generator, rise, fall, initial } = this.of.resource
    this.cost = rules.costOf(running)
    if (this.cost === Infinity) return false
    spells.length = 0
    let most = rules.wasRunning === false ? rules.startupMw : (initial ?? Infinity) + rise
    for (let period = 0; period < running.length; period++) {
      if (period === 0 || running[period] !== running[period - 1]) spells.push(period)
      capacities[period] = running[period] ? Math.min(most, generator.high[period]) : 0
      most = running[period] ? capacities[period] + rise : rules.startupMw
    }
    spells.push(running.length)
    most = Infinity
    for (let period = running.length - 1; period >= 0; period--) {
      const mw = (ceilings[period] = Math.min(most, capacities[period], generator.ceiling[period]))
      if (period + 1 < running.length && !running[period + 1]) capacities[period] = Math.min(capacities[period], most)
      ceilingCosts[period] = running[period] && mw < generator.ceiling[period] ? generator.cost(period, mw) : Infinity
      most = running[period] ? mw + fall : rules.outages[period] ? Infinity : rules.shutdownMw
    }
    return true
  }

  isSameIn(period: number, other: UnitDay): boolean {
    return (
      this.running[period] === other.running[period] &&
      this.ceilings[period] === other.ceilings[period] &&
      this.capacities[period] === other.capacities[period]
    )
  }

  floor(period: number): number {
    return this.running[period] ? this.of.resource.generator.floor[period] : 0
  }

  /** At the price of index `k`. */
  reducedCost(period: number, k: number, price: number): number {
    if (!this.running[period]) return 0
    const { outputs, reducedCosts } = this.of.curves[period]
    const ceiling = this.ceilings[period]
    return outputs[k] <= ceiling ? reducedCosts[k] : this.ceilingCosts[period] - price * ceiling
  }

  /** How much higher it can be in a period than in the one before, if that one had the price of index `k`. */
  climb(period: number, k: number): number {
    const capacity = this.capacities[period]
    if (!this.running[period - 1]) return capacity
    return Math.min(capacity - this.output(period - 1, k), this.of.resource.rise)
  }

  /** How much lower it can be. */
  descent(period: number, k: number): number {
    if (!this.running[period - 1]) return -this.floor(period)
    const before = this.output(period - 1, k)
    return this.running[period] ? Math.min(before - this.floor(period), this.of.resource.fall) : before
  }

  output(period: number, k: number): number {
    return Math.min(this.of.curves[period].outputs[k], this.ceilings[period])
  }
}
