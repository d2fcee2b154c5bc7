import { HullStack } from '../../numerics/hull.ts'
import type { Piecewise } from '../../numerics/piecewise.ts'
import { ROUNDING_MW } from '../../numerics/tolerances.ts'

const DEEPEST_BRANCH = 1500
/** Sums of many outputs miss a total that they should just meet by about this much. */
const BALANCE_SLACK_MW = 1e-8

/** Nominal seconds that one node takes among so many items. */
export function secondsPerNode(items: number): number {
  return 4e-7 + 6e-9 * items
}

export interface KnapsackRequest {
  /** Each item's cost over its output. */
  costs: Piecewise[]
  total: number
  /** Further limits on each item's output. Twins' limits must fall from one to the next, or stay the same. */
  low?: ArrayLike<number>
  high?: ArrayLike<number>
  /** For each item, the next one that has the same cost but for a constant, or -1. */
  nextTwin?: Int32Array | number[]
  /** Only solutions cheaper than this are of interest. */
  cutoff: number
  /** The bound may end this far below the best solution. */
  tolerance: number
  mostNodes: number
  /** Each solution that beats those before it. The outputs are valid until the next. */
  onSolution?(outputs: Float64Array): void
}

/**
 * Minimises a sum of piecewise linear costs whose outputs add up to a total, by branch and bound on convex envelopes.
 * On the envelopes all items but one sit on a vertex, where envelope and cost agree, so only that marginal item can
 * be under-costed: its range is split at its output.
 */
export class PeriodKnapsack {
  /** Nothing is cheaper than this, however the search ended. */
  bound = 0
  /** The cheapest solution's cost; the cutoff if none was found. */
  cost = 0
  found = false
  nodes = 0
  /** The price that meets the total on the envelopes, before any branching. */
  rootPrice = 0
  readonly outputs: Float64Array
  private request!: KnapsackRequest
  private readonly size: number
  private readonly hulls = new HullStack()
  private readonly low: Float64Array
  private readonly high: Float64Array
  /** For each item: its envelope's first and last vertex, the one it sits on, and the slopes on either side. */
  private readonly first: Int32Array
  private readonly last: Int32Array
  private readonly at: Int32Array
  private readonly slopeUp: Float64Array
  private readonly slopeDown: Float64Array
  private readonly previousTwin: Int32Array
  /** Five numbers for each narrowing: the item, and its bounds and envelope before. */
  private readonly undo: number[] = []
  private undoSize = 0
  private prepared: Piecewise[] = []
  private preparedStarts = [0]
  private price = 0
  private marginal = -1
  private marginalMove = 0

  constructor(size: number) {
    this.size = size
    this.outputs = new Float64Array(size)
    this.low = new Float64Array(size)
    this.high = new Float64Array(size)
    this.first = new Int32Array(size)
    this.last = new Int32Array(size)
    this.at = new Int32Array(size)
    this.slopeUp = new Float64Array(size)
    this.slopeDown = new Float64Array(size)
    this.previousTwin = new Int32Array(size)
  }

  /** Works out the envelopes of costs that several requests will share. They must not change until the next call. */
  prepare(costs: Piecewise[]): void {
    const { hulls } = this
    hulls.size = 0
    this.prepared = costs
    this.preparedStarts = [0, ...costs.map((cost) => (hulls.pushEnvelope(cost, -Infinity, Infinity), hulls.size))]
  }

  solve(request: KnapsackRequest): void {
    this.request = request
    this.cost = request.cutoff
    this.bound = Infinity
    this.found = false
    this.nodes = this.undoSize = 0
    this.previousTwin.fill(-1)
    const { hulls, prepared, preparedStarts } = this
    hulls.size = preparedStarts[prepared.length]
    let isPossible = true
    for (let item = 0; item < this.size && isPossible; item++) {
      const twin = request.nextTwin?.[item] ?? -1
      if (twin >= 0) this.previousTwin[twin] = item
      const first = hulls.size
      this.low[item] = request.low?.[item] ?? -Infinity
      this.high[item] = request.high?.[item] ?? Infinity
      const cost = request.costs[item]
      if (cost !== prepared[item]) hulls.pushEnvelope(cost, this.low[item], this.high[item])
      else hulls.pushNarrowed(cost, preparedStarts[item], preparedStarts[item + 1] - 1, this.low[item], this.high[item])
      isPossible = hulls.size > first
      if (isPossible) this.seat(item, first, hulls.size - 1)
    }
    if (isPossible) this.explore(0)
    this.bound = Math.min(this.bound, this.cost)
  }

  private explore(depth: number): void {
    const { tolerance, mostNodes, costs } = this.request
    this.nodes++
    const bound = this.solveEnvelopes()
    const { marginal, hulls } = this
    if (depth === 0) this.rootPrice = this.price
    if (bound === Infinity) return
    const mw = marginal < 0 ? 0 : hulls.x[this.at[marginal]] + this.marginalMove
    if (bound < this.cost) {
      const envelope = marginal < 0 ? 0 : hulls.y[this.at[marginal]] + this.price * this.marginalMove
      const cost = marginal < 0 ? bound : bound + costs[marginal].least(mw, mw) - envelope
      if (cost < this.cost) this.record(cost, mw)
    }
    if (marginal < 0 || bound >= this.cost - tolerance || this.nodes >= mostNodes || depth === DEEPEST_BRANCH) {
      this.bound = Math.min(this.bound, bound)
      return
    }
    const upFirst = 2 * mw > hulls.x[this.at[marginal]] + hulls.x[this.at[marginal] + 1]
    this.branch(marginal, mw, upFirst, depth)
    this.branch(marginal, mw, !upFirst, depth)
  }

  /** Twins can swap outputs, so it is enough to search where an earlier twin never runs below a later one. */
  private branch(item: number, mw: number, up: boolean, depth: number): void {
    const { undo, hulls, low, high } = this
    const undoSize = this.undoSize
    const hullSize = hulls.size
    let possible = true
    for (
      let twin = item;
      twin >= 0 && possible;
      twin = up ? this.previousTwin[twin] : (this.request.nextTwin?.[twin] ?? -1)
    ) {
      if (up ? low[twin] >= mw : high[twin] <= mw) break
      undo[this.undoSize++] = twin
      undo[this.undoSize++] = low[twin]
      undo[this.undoSize++] = high[twin]
      undo[this.undoSize++] = this.first[twin]
      undo[this.undoSize++] = this.last[twin]
      possible = up ? this.narrow(twin, mw, high[twin]) : this.narrow(twin, low[twin], mw)
    }
    if (possible) this.explore(depth + 1)
    for (let entry = undoSize; entry < this.undoSize; entry += 5) {
      const twin = undo[entry] | 0
      low[twin] = undo[entry + 1]
      high[twin] = undo[entry + 2]
      this.seat(twin, undo[entry + 3] | 0, undo[entry + 4] | 0)
    }
    this.undoSize = undoSize
    hulls.size = hullSize
  }

  private narrow(item: number, low: number, high: number): boolean {
    const first = this.hulls.size
    this.low[item] = low
    this.high[item] = high
    if (low <= high) this.hulls.pushNarrowed(this.request.costs[item], this.first[item], this.last[item], low, high)
    if (this.hulls.size > first) this.seat(item, first, this.hulls.size - 1)
    return this.hulls.size > first
  }

  /** Gives an item an envelope, and puts it on the vertex that the present price calls for. */
  private seat(item: number, first: number, last: number): void {
    this.first[item] = first
    this.last[item] = last
    let vertex = first
    while (vertex < last && this.hulls.slopeAfter(vertex) < this.price) vertex++
    this.moveTo(item, vertex)
  }

  private moveTo(item: number, vertex: number): void {
    this.at[item] = vertex
    this.slopeUp[item] = vertex < this.last[item] ? this.hulls.slopeAfter(vertex) : Infinity
    this.slopeDown[item] = vertex > this.first[item] ? this.hulls.slopeAfter(vertex - 1) : -Infinity
  }

  /** Walks the merit order from the last node's price to the one that meets the total. */
  private solveEnvelopes(): number {
    const { size, at, slopeUp, slopeDown } = this
    const { x, y } = this.hulls
    let missing = this.request.total
    for (let item = 0; item < size; item++) missing -= x[at[item]]
    this.marginal = -1
    while (Math.abs(missing) > BALANCE_SLACK_MW && this.marginal < 0) {
      let item = 0
      if (missing < 0) {
        for (let other = 1; other < size; other++) if (slopeDown[other] >= slopeDown[item]) item = other
        if (slopeDown[item] === -Infinity) return Infinity
        this.price = slopeDown[item]
        missing += x[at[item]] - x[at[item] - 1]
        this.moveTo(item, at[item] - 1)
        continue
      }
      for (let other = 1; other < size; other++) if (slopeUp[other] < slopeUp[item]) item = other
      if (slopeUp[item] === Infinity) return Infinity
      this.price = slopeUp[item]
      const width = x[at[item] + 1] - x[at[item]]
      if (width > missing + ROUNDING_MW) this.marginal = item
      else {
        missing -= width
        this.moveTo(item, at[item] + 1)
      }
    }
    this.marginalMove = missing
    let bound = this.price * missing
    for (let item = 0; item < size; item++) bound += y[at[item]]
    return bound
  }

  private record(cost: number, marginalMw: number): void {
    this.cost = cost
    this.found = true
    for (let item = 0; item < this.size; item++)
      this.outputs[item] = item === this.marginal ? marginalMw : this.hulls.x[this.at[item]]
    this.request.onSolution?.(this.outputs)
  }
}
