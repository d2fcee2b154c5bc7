import { evenlySpaced, thinned } from '../../../../shared/numbers.ts'
import { HullStack } from '../../numerics/hull.ts'
import { Piecewise } from '../../numerics/piecewise.ts'
import type { SchedulingProblem } from '../../problem/scheduling-problem.ts'
import type { GeneratingUnit } from '../../problem/thermal/generating-unit.ts'

const MOST_PRICES = 160
/** A smooth curve is sampled at this many outputs. */
const SAMPLES = 13
/** As a share of a typical price. Between closer ones, rounding would hide which way a period's dual value rises. */
const CLOSEST_PRICES = 1e-5

/** What a running unit does at each of a list of prices, on its cost's convex envelope. */
export interface SupplyCurve {
  outputs: Float64Array
  /** Its cost less its pay. */
  reducedCosts: Float64Array
}

interface Envelope {
  outputs: number[]
  costs: number[]
  slopes: number[]
}

function envelopeOf(generator: GeneratingUnit, period: number, isSmooth: boolean): Envelope {
  const [floor, ceiling] = [generator.floor[period], Math.max(generator.floor[period], generator.ceiling[period])]
  const samples = [floor, ceiling, ...generator.curve.kinks, ...(isSmooth ? evenlySpaced(floor, ceiling, SAMPLES) : [])]
  const [points, hull] = [new Piecewise(), new HullStack()]
  for (const mw of samples.filter((each) => each >= floor && each <= ceiling).sort((a, b) => a - b))
    points.push(mw, mw, generator.cost(period, mw), 0)
  hull.pushEnvelope(points, -Infinity, Infinity)
  const [outputs, costs] = [hull.x, hull.y].map((values) => Array.from(values.subarray(0, hull.size)))
  return { outputs, costs, slopes: outputs.slice(1).map((_, vertex) => hull.slopeAfter(vertex)) }
}

function curveOf({ outputs, costs, slopes }: Envelope, prices: Float64Array): SupplyCurve {
  const curve = { outputs: prices.slice(), reducedCosts: prices.slice() }
  for (let k = 0, vertex = 0; k < prices.length; k++) {
    while (vertex < slopes.length && slopes[vertex] < prices[k]) vertex++
    curve.outputs[k] = outputs[vertex]
    curve.reducedCosts[k] = costs[vertex] - prices[k] * outputs[vertex]
  }
  return curve
}

/**
 * A list of rising prices, and each thermal group's curve in each period. The prices are the fleet's marginal costs and
 * `otherPrices`. Where those are too many, most are taken from between the ends of `likely`.
 */
export function supplyCurves(
  { thermalGroups, periods, typicalPrice }: SchedulingProblem,
  otherPrices: number[],
  likely: [number, number],
): { prices: Float64Array; curves: SupplyCurve[][] } {
  const envelopes = thermalGroups.map(({ resource: { generator, isCurved } }) => {
    const own: Envelope[] = []
    const { floor, ceiling, price } = generator
    for (let period = 0; period < periods; period++) {
      const isAsBefore = [floor, ceiling, price].every((values) => values[period] === values[period - 1])
      own.push(isAsBefore ? own[period - 1] : envelopeOf(generator, period, isCurved))
    }
    return own
  })
  const distinct = [...new Set(envelopes.flat())]
  const all: number[] = []
  for (const price of Float64Array.from([...otherPrices, ...distinct.flatMap(({ slopes }) => slopes)]).sort())
    if (!(price - all[all.length - 1] < CLOSEST_PRICES * typicalPrice)) all.push(price)
  const near = all.filter((price) => price >= likely[0] && price <= likely[1])
  const kept =
    all.length <= MOST_PRICES ? all : [...thinned(near, 0.85 * MOST_PRICES), ...thinned(all, 0.15 * MOST_PRICES)]
  const prices = Float64Array.from(new Set(kept.length > 0 ? kept : likely)).sort()
  const curves = new Map(distinct.map((envelope) => [envelope, curveOf(envelope, prices)]))
  return { prices, curves: envelopes.map((own) => own.flatMap((envelope) => curves.get(envelope) ?? [])) }
}
