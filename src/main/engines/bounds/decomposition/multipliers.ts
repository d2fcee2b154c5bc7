import { largest, smallest, sum } from '../../../../shared/numbers.ts'
import type { Piecewise } from '../../numerics/piecewise.ts'
import { EMISSION, FUEL, OUTPUT, RESERVE } from '../../problem/coupling/constraint.ts'
import type { Tariff } from '../../problem/coupling/payments.ts'
import { FREE, STOPPED } from '../../problem/resource.ts'
import type { DecomposedGroup } from './decomposable.ts'
import { Knots, valueAt } from './knots.ts'

/** The weight of the latest disagreement in the direction of a step. */
const RECENCY = 0.4
/** Running at all moves every knot of a cell, where an output is shared among many, so it takes longer steps. */
const RUNNING_STEP = 2
/** A period's price moves every unit's multiplier at once. Steps at single knots would take very long to do that. */
const PRICE_STEP = 40

/** For each cell, the part of a running unit's reduced cost that its period pays: a piecewise linear function of its output. */
export class Multipliers {
  readonly knots: Knots
  /** At each knot: the whole reduced cost, the multiplier as it moves, and its recent mean, which is steadier and so proves more. */
  readonly reducedCosts: Float64Array
  readonly values: Float64Array
  readonly means: Float64Array
  private readonly groups: DecomposedGroup[]
  private readonly tariff: Tariff
  private readonly periods: number
  /** The direction of the steps: for each knot, for each cell as a whole, and for each period's price. */
  private readonly drift: Float64Array
  private readonly runningDrift: Float64Array
  private readonly priceDrift: Float64Array
  private readonly pricePerMw: number

  private constructor(groups: DecomposedGroup[], tariff: Tariff, level: number) {
    const { mw, starts } = (this.knots = new Knots(groups, level))
    this.groups = groups
    this.tariff = tariff
    this.periods = groups[0].statuses.length
    this.reducedCosts = new Float64Array(mw.length)
    this.values = new Float64Array(mw.length)
    this.means = new Float64Array(mw.length)
    this.drift = new Float64Array(mw.length)
    this.priceDrift = new Float64Array(this.periods)
    const squares = groups.map(
      ({ generator: { curve }, units }) => units.length * (largest(curve.kinks) - curve.kinks[0]) ** 2,
    )
    this.pricePerMw = PRICE_STEP / (sum(squares) || 1)
    this.runningDrift = new Float64Array(starts.length)
    groups.forEach(({ generator, units, statuses }, group) => {
      const { rates } = tariff.paymentsTo(units[0])
      statuses.forEach((status, period) => {
        if (status === STOPPED) return
        const cell = group * this.periods + period
        const paid = [OUTPUT, FUEL, EMISSION, ...Array.from(generator.reserveCap, (_, rule) => RESERVE + rule)].filter(
          (quantity) => rates[quantity][period] !== 0,
        )
        for (let k = starts[cell]; k < starts[cell + 1]; k++) {
          this.reducedCosts[k] = generator.cost(period, mw[k])
          for (const quantity of paid)
            this.reducedCosts[k] -= rates[quantity][period] * generator.amount(quantity, period, mw[k])
        }
      })
    })
  }

  /** Each period starts with this share of what its outputs cost above their least. */
  static first(groups: DecomposedGroup[], tariff: Tariff, share: number): Multipliers {
    const first = new Multipliers(groups, tariff, 0)
    const { starts } = first.knots
    for (let cell = 0; cell + 1 < starts.length; cell++) {
      const least = smallest(first.reducedCosts.subarray(starts[cell], starts[cell + 1]))
      for (let k = starts[cell]; k < starts[cell + 1]; k++) first.values[k] = share * (first.reducedCosts[k] - least)
    }
    first.means.set(first.values)
    return first
  }

  /** On twice as many knots. The periods get the ripple that the chords between the old knots missed. */
  refined(): Multipliers {
    const finer = new Multipliers(this.groups, this.tariff, this.knots.level + 1)
    const { mw, starts } = finer.knots
    for (let cell = 0; cell + 1 < starts.length; cell++) {
      for (let k = starts[cell]; k < starts[cell + 1]; k++) {
        const position = this.knots.positionOf(cell, mw[k])
        const missed = finer.reducedCosts[k] - valueAt(this.reducedCosts, position)
        finer.values[k] = valueAt(this.values, position) + missed
        finer.means[k] = valueAt(this.means, position) + missed
      }
    }
    return finer
  }

  /** Leans the next steps towards a dearer cell at this position, or with a negative weight towards a cheaper one. */
  pull(group: number, period: number, position: number, weight: number): void {
    const knot = position | 0
    const share = position - knot
    this.drift[knot] += RECENCY * weight * (1 - share)
    if (share > 0) this.drift[knot + 1] += RECENCY * weight * share
    this.runningDrift[group * this.periods + period] += RECENCY * RUNNING_STEP * weight
    this.priceDrift[period] += RECENCY * weight * this.groups[group].units.length * valueAt(this.knots.mw, position)
  }

  /** `size` is in money. The means follow by the share `recency` of the way. */
  step(size: number, recency: number): void {
    const { values, means, drift, runningDrift, periods } = this
    const { starts, mw } = this.knots
    for (let cell = 0; cell + 1 < starts.length; cell++) {
      const isFree = this.groups[(cell / periods) | 0].statuses[cell % periods] === FREE
      const slope = this.pricePerMw * this.priceDrift[cell % periods]
      const running = isFree ? runningDrift[cell] : 0
      for (let k = starts[cell], end = starts[cell + 1]; k < end; k++) {
        const value = (values[k] += size * (drift[k] + running + slope * mw[k]))
        means[k] += recency * (value - means[k])
        // A drift that decayed to a subnormal number would slow all this arithmetic.
        drift[k] = (1 - RECENCY) * drift[k] + 1e-30
      }
      runningDrift[cell] = (1 - RECENCY) * running
    }
    for (let period = 0; period < periods; period++) this.priceDrift[period] *= 1 - RECENCY
  }

  /** What a unit is refunded, over its whole range: the negative of `values`. */
  writeRefund(values: Float64Array, cell: number, pieces: Piecewise): Piecewise {
    const { mw, starts } = this.knots
    const last = starts[cell + 1] - 1
    if (starts[cell] === last) pieces.push(mw[last], mw[last], -values[last], 0)
    for (let k = starts[cell]; k < last; k++)
      pieces.push(mw[k], mw[k + 1], -values[k], (values[k] - values[k + 1]) / (mw[k + 1] - mw[k]))
    return pieces
  }

  /** Appends `values` outside the zones, as a function of the output times `weight`. */
  write(values: Float64Array, cell: number, weight: number, pieces: Piecewise): Piecewise {
    const { mw, starts, isBeforeZone } = this.knots
    for (let k = starts[cell], last = starts[cell + 1] - 1; k <= last; k++) {
      const from = weight * mw[k]
      if (k === last || isBeforeZone[k]) pieces.push(from, from, values[k], 0)
      else
        pieces.push(from, weight * mw[k + 1], values[k], (values[k + 1] - values[k]) / (weight * (mw[k + 1] - mw[k])))
    }
    return pieces
  }
}
