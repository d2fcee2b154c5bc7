import { range, smallest } from '../../../../shared/numbers.ts'
import { ROUNDING_MW } from '../../numerics/tolerances.ts'
import { STOPPED } from '../../problem/resource.ts'
import type { DecomposedGroup } from './decomposable.ts'

/** Knots lie up to this many full ramps from each kink. */
const RAMP_KNOTS = 5
/** At the first level, knots are no further apart than this share of a unit's range. */
const WIDEST_SHARE = 1 / 16
/** Knots closer than this would give slopes that magnify rounding. */
const CLOSEST_MW = 1e-3
const ON_KNOT_MW = 1e-8

/** A group's knots over its whole range. Those of a level include those of the level before. */
function knotsOf({ generator, rise, fall }: DecomposedGroup, level: number): number[] {
  const { kinks } = generator.curve
  const [low, high] = [kinks[0], kinks[kinks.length - 1]]
  // A unit that is off its valve points is mostly a whole number of ramps away from one.
  const moves = range(1, RAMP_KNOTS + 1).flatMap((times) =>
    [smallest(rise), smallest(fall)].flatMap((mw) => [times * mw, -times * mw]),
  )
  const anchors = [...kinks]
  const reserveKinks = Array.from(generator.reserveCap, (cap, rule) =>
    generator.reserveSign[rule] > 0 ? high - cap : low + cap,
  )
  for (const mw of [0, ...moves].flatMap((move) => [...kinks, ...reserveKinks].map((kink) => kink + move)))
    if (mw > low && mw < high && anchors.every((anchor) => Math.abs(anchor - mw) > CLOSEST_MW)) anchors.push(mw)
  const widest = (WIDEST_SHARE * (high - low)) / 2 ** level
  return anchors
    .sort((a, b) => a - b)
    .flatMap((from, k) => {
      const width = (anchors[k + 1] ?? from) - from
      const isOpen = width > widest && generator.curve.rangeAt(from)[1] > from
      const parts = isOpen ? 2 ** Math.ceil(Math.log2(width / widest) - 1e-9) : 1
      return range(0, parts).map((part) => from + (width * part) / parts)
    })
}

/**
 * The outputs at which the multipliers may bend, for each cell: a group in a period, numbered `group * periods + period`.
 * A position is a knot's index, plus the share of the way to the next.
 */
export class Knots {
  readonly level: number
  readonly mw: Float64Array
  /** Where each cell's knots start, and where the last ends. */
  readonly starts: Int32Array
  /** 1 for each knot that has a prohibited zone between it and the next. */
  readonly isBeforeZone: Uint8Array

  constructor(groups: DecomposedGroup[], level: number) {
    const [all, starts, zones]: number[][] = [[], [0], []]
    for (const group of groups) {
      const { generator, statuses, estimate } = group
      const own = knotsOf(group, level)
      if (generator.curve.isCurved()) for (const mw of own) estimate.addKnot(mw)
      statuses.forEach((status, period) => {
        const [floor, ceiling] = status === STOPPED ? [0, 0] : [generator.floor[period], generator.ceiling[period]]
        all.push(floor)
        for (const mw of own)
          if (mw > all[all.length - 1] + CLOSEST_MW / 2 && mw < ceiling - CLOSEST_MW / 2) all.push(mw)
        if (ceiling > floor) all.push(Math.max(ceiling, floor + CLOSEST_MW / 2))
        for (let k = starts[starts.length - 1]; k + 1 < all.length && generator.curve.ranges.length > 1; k++)
          if (generator.zoneDepth(period, (all[k] + all[k + 1]) / 2) >= (all[k + 1] - all[k]) / 2 - ROUNDING_MW / 4)
            zones.push(k)
        starts.push(all.length)
      })
    }
    this.level = level
    this.mw = Float64Array.from(all)
    this.starts = Int32Array.from(starts)
    this.isBeforeZone = new Uint8Array(all.length)
    for (const k of zones) this.isBeforeZone[k] = 1
  }

  /** The position of an output, or of the nearest end of the cell's range. */
  positionOf(cell: number, output: number): number {
    const { mw } = this
    let below = this.starts[cell]
    let above = this.starts[cell + 1] - 1
    if (output <= mw[below] + ON_KNOT_MW) return below
    if (output >= mw[above] - ON_KNOT_MW) return above
    while (above - below > 1) {
      const middle = (below + above) >> 1
      if (mw[middle] <= output + ON_KNOT_MW) below = middle
      else above = middle
    }
    return output <= mw[below] + ON_KNOT_MW ? below : below + (output - mw[below]) / (mw[above] - mw[below])
  }
}

/** The value at a position of a function that is straight between its knots. */
export function valueAt(values: Float64Array, position: number): number {
  const knot = position | 0
  const share = position - knot
  return share === 0 ? values[knot] : (1 - share) * values[knot] + share * values[knot + 1]
}
