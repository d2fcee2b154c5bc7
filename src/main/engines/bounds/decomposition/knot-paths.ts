import type { DecomposedGroup } from './decomposable.ts'
import { valueAt } from './knots.ts'
import type { Multipliers } from './multipliers.ts'

/** Through the day, or back from its end. */
export type Direction = 1 | -1

/**
 * The shortest paths of units whose statuses are known, with the cost so far kept only at the knots and taken as
 * straight between them. That is many times quicker than the exact path and all but the same. It proves nothing.
 */
export class KnotPaths {
  /** At each knot: the least cost of the periods that the last sweep passed before it. */
  readonly arrivals: Float64Array
  private readonly groups: DecomposedGroup[]
  private readonly multipliers: Multipliers
  private readonly periods: number
  private readonly costsSoFar: Float64Array
  /** For each direction and knot: the lowest and the highest position that it can be reached from. */
  private readonly windows = new Map<Direction, Float64Array>()
  private readonly queue: Int32Array

  constructor(groups: DecomposedGroup[], multipliers: Multipliers) {
    const { length } = multipliers.values
    this.groups = groups
    this.multipliers = multipliers
    this.periods = groups[0].statuses.length
    this.arrivals = new Float64Array(length)
    this.costsSoFar = new Float64Array(length)
    this.queue = new Int32Array(length)
  }

  /** Fills a group's `arrivals`, where a unit pays its reduced costs less `values`. */
  sweep(group: number, direction: Direction, values: Float64Array): void {
    const { arrivals, costsSoFar, queue, periods } = this
    const { reducedCosts, knots } = this.multipliers
    const { starts } = knots
    const windows = this.windowsFor(direction)
    let cell = group * periods + (direction > 0 ? 0 : periods - 1)
    for (let k = starts[cell]; k < starts[cell + 1]; k++) {
      arrivals[k] = 0
      costsSoFar[k] = reducedCosts[k] - values[k]
    }
    for (let step = 1; step < periods; step++) {
      // The queue holds the knots in the window that no later one undercuts, cheapest first.
      let head = 0
      let tail = 0
      let next = starts[cell]
      cell += direction
      for (let k = starts[cell], end = starts[cell + 1]; k < end; k++) {
        const low = windows[2 * k]
        const high = windows[2 * k + 1]
        for (; next <= high; next++) {
          const cost = costsSoFar[next]
          while (tail > head && costsSoFar[queue[tail - 1]] >= cost) tail--
          queue[tail++] = next
        }
        while (head < tail && queue[head] < low) head++
        let least = head < tail ? costsSoFar[queue[head]] : Infinity
        if (low <= high && (low !== (low | 0) || high !== (high | 0)))
          least = Math.min(least, valueAt(costsSoFar, low), valueAt(costsSoFar, high))
        arrivals[k] = least
        costsSoFar[k] = least + reducedCosts[k] - values[k]
      }
    }
  }

  /** Fills `positions` with a group's cheapest path and returns its cost, which is infinite if the knots hold none. */
  cheapestPath(group: number, values: Float64Array, positions: Float64Array): number {
    const { costsSoFar, periods } = this
    const { knots } = this.multipliers
    this.sweep(group, 1, values)
    let low = knots.starts[(group + 1) * periods - 1]
    let high = knots.starts[(group + 1) * periods] - 1
    for (let period = periods - 1; period >= 0; period--) {
      if (low > high) return Infinity
      let best = valueAt(costsSoFar, low) <= valueAt(costsSoFar, high) ? low : high
      let least = valueAt(costsSoFar, best)
      for (let k = Math.ceil(low); k < high; k++) if (costsSoFar[k] < least) least = costsSoFar[(best = k)]
      if (least === Infinity) return Infinity
      positions[period] = best
      if (period === 0) break
      low = this.reach(group, period, 1, valueAt(knots.mw, best), -1)
      high = this.reach(group, period, 1, valueAt(knots.mw, best), 1)
    }
    return valueAt(costsSoFar, positions[periods - 1])
  }

  /** The furthest position, below or above, from which a sweep can reach an output. It lies past the other end if there is none. */
  private reach(group: number, period: number, direction: Direction, mw: number, side: number): number {
    const { knots } = this.multipliers
    const { rise, fall } = this.groups[group]
    const cell = group * this.periods + period - direction
    const furthest = mw + side * (side === direction ? fall : rise)[direction > 0 ? period : period + 1]
    const position = knots.positionOf(cell, furthest)
    const knot = position | 0
    if (side * (knots.mw[knot] - furthest) > 1e-7 && knot === position) return position - side
    return position > knot && knots.isBeforeZone[knot] ? knot + Number(side < 0) : position
  }

  private windowsFor(direction: Direction): Float64Array {
    const known = this.windows.get(direction)
    if (known) return known
    const { mw, starts } = this.multipliers.knots
    const windows = new Float64Array(2 * mw.length)
    for (let cell = 0; cell + 1 < starts.length; cell++) {
      const [group, period] = [Math.floor(cell / this.periods), cell % this.periods]
      if (period === (direction > 0 ? 0 : this.periods - 1)) continue
      for (let k = starts[cell]; k < starts[cell + 1]; k++) {
        windows[2 * k] = this.reach(group, period, direction, mw[k], -1)
        windows[2 * k + 1] = this.reach(group, period, direction, mw[k], 1)
      }
    }
    this.windows.set(direction, windows)
    return windows
  }
}
