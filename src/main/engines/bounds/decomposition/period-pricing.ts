import { clamp, sum } from '../../../../shared/numbers.ts'
import type { Effort } from '../../numerics/effort.ts'
import { Piecewise } from '../../numerics/piecewise.ts'
import { ROUNDING_MW } from '../../numerics/tolerances.ts'
import { weightOf, type CouplingConstraint } from '../../problem/coupling/constraint.ts'
import { STARTED, STOPPED } from '../../problem/resource.ts'
import type { GeneratingUnit } from '../../problem/thermal/generating-unit.ts'
import type { Box, PeriodDispatch } from './box-chain.ts'
import { LARGEST_FLEET_TO_PROVE, type Decomposable } from './decomposable.ts'
import { valueAt, type Knots } from './knots.ts'
import type { Multipliers } from './multipliers.ts'
import { PeriodKnapsack, secondsPerNode } from './period-knapsack.ts'

const SECONDS_PER_KNOT = 1e-8
const SECONDS_PER_OUTPUT = 6e-9
/** For one box. A larger fleet's periods are only searched for dispatches. */
const MOST_NODES = { toProve: 20_000, toSearch: 200 }
/** A dispatch is forgotten once it has not been its box's cheapest for this many steps. */
const STEPS_REMEMBERED = 150

/** The negative of what a unit's reserves earn at these prices, as a function of its output times `weight`. */
export function writeReservePayments(
  generator: GeneratingUnit,
  period: number,
  prices: number[],
  weight: number,
  pieces: Piecewise,
): Piecewise {
  const [floor, ceiling] = [generator.floor[period], generator.ceiling[period]]
  const costAt = (mw: number): number =>
    prices.reduce((cost, price, rule) => cost - price * generator.reserve(rule, period, mw), 0)
  const kinks = prices.map((_, rule) => clamp(generator.reserveKink(rule, period), floor, ceiling))
  let from = floor
  for (const to of [...kinks.sort((a, b) => a - b), ceiling]) {
    const slope = to > from ? (costAt(to) - costAt(from)) / (weight * (to - from)) : 0
    pieces.push(weight * from, weight * to, costAt(from), slope)
    from = to
  }
  return pieces
}

/** A period at some values of the multipliers. */
interface OpenPeriod {
  period: number
  knots: Knots
  /** For each group, its weight in the balance. */
  weights: number[]
  /** What else can deliver MW. */
  others: Piecewise[]
  /** The members' costs, and then the others'. */
  costs: Piecewise[]
}

/** The periods' half of the decomposition: the outputs within a box that meet the demand at the least sum of multipliers. */
export class PeriodPricing {
  /** For each period, the reserves that it keeps itself. */
  readonly reserves: CouplingConstraint[][]
  private readonly relaxed: Decomposable
  private readonly effort: Effort
  /** For each member of the fleet. */
  private readonly groupOf: number[]
  private readonly nextTwin: number[]
  private readonly balances: CouplingConstraint[]
  private readonly knapsacks = new Map<number, PeriodKnapsack>()
  /** For each group: its multiplier, and that less a box's reserve payments. */
  private readonly items: Piecewise[]
  private readonly pricedItems: Piecewise[]
  private readonly payments = new Piecewise()

  constructor(relaxed: Decomposable, effort: Effort) {
    const { problem, groups, constraints } = relaxed
    this.relaxed = relaxed
    this.effort = effort
    this.groupOf = groups.flatMap(({ units }, group) => units.map(() => group))
    this.nextTwin = this.groupOf.map((group, member) => (this.groupOf[member + 1] === group ? member + 1 : -1))
    this.reserves = problem.reserves.map((rules) => (relaxed.isPlainDispatch ? rules : []))
    this.balances = constraints.filter(({ kind }) => kind === 'balance')
    this.items = groups.map(() => new Piecewise())
    this.pricedItems = groups.map(() => new Piecewise())
  }

  /** Gives each box the cost of its cheapest known dispatch. */
  priceKnown(boxes: Box[], values: Float64Array, step: number): void {
    let count = 0
    for (const box of boxes) {
      const { dispatches, reservePrices } = box
      let least = Infinity
      let best: PeriodDispatch | undefined
      for (let k = 0; k < dispatches.length; k++) {
        const { positions, spareMw, otherCost } = dispatches[k]
        let cost = otherCost
        for (let member = 0; member < positions.length; member++)
          if (positions[member] >= 0) cost += valueAt(values, positions[member])
        for (let rule = 0; rule < spareMw.length; rule++) cost -= reservePrices[rule] * spareMw[rule]
        if (cost >= least) continue
        least = cost
        best = dispatches[k]
      }
      box.cost = least
      box.best = best
      if (best) best.lastBest = step
      count += dispatches.length + 0.5
    }
    this.effort.spend(SECONDS_PER_OUTPUT * count * (this.groupOf.length + 4))
  }

  /** Gives each box a cost that nothing in it beats at the multipliers' means, and the dispatches that were found on the way. */
  priceExactly(boxes: Box[], period: number, multipliers: Multipliers, tolerance: number, step: number): void {
    const open = this.open(period, multipliers)
    const { weights, costs } = open
    const knotCount = multipliers.means.length / this.balances.length
    const knapsack = this.knapsacks.get(costs.length) ?? new PeriodKnapsack(costs.length)
    const delivered = (limits: number[]): number[] =>
      this.relaxed.problem.losses ? limits.map((mw, member) => weights[this.groupOf[member]] * mw) : limits
    const mostNodes = this.groupOf.length <= LARGEST_FLEET_TO_PROVE ? MOST_NODES.toProve : MOST_NODES.toSearch
    this.knapsacks.set(costs.length, knapsack)
    knapsack.prepare(costs)
    this.priceKnown(boxes, multipliers.means, step)
    this.effort.spend(5 * SECONDS_PER_KNOT * knotCount)
    for (const box of boxes) {
      const isPriced = box.reservePrices.some((price) => price !== 0)
      const owed = isPriced ? sum(this.reserves[period].map(({ rhs }, rule) => box.reservePrices[rule] * rhs)) : 0
      box.dispatches = box.dispatches.filter(({ lastBest }) => lastBest > step - STEPS_REMEMBERED)
      knapsack.solve({
        costs: isPriced ? this.costsAt(open, box.reservePrices) : costs,
        total: this.balances[period].rhs,
        low: delivered(box.low),
        high: delivered(box.high),
        nextTwin: this.nextTwin,
        // A known dispatch is not to be found again by rounding.
        cutoff: box.cost - owed - tolerance / 1000,
        tolerance,
        // Once the run is stopped, each box that is left takes its envelopes' bound.
        mostNodes: this.effort.shouldStop() ? 1 : mostNodes,
        onSolution: (outputs) => box.dispatches.push((box.best = this.dispatchOf(open, outputs, step))),
      })
      box.cost = knapsack.bound + owed
      this.effort.spend(
        (knapsack.nodes + 4) * secondsPerNode(costs.length) + SECONDS_PER_KNOT * knotCount * (isPriced ? 5 : 0.3),
      )
    }
  }

  /** Finds the known dispatches' positions among new knots. */
  relocate(boxes: Box[], period: number, knots: Knots): void {
    for (const dispatch of boxes.flatMap(({ dispatches }) => dispatches)) {
      dispatch.positions = this.groupOf.map((group, member) =>
        dispatch.positions[member] < 0
          ? -1
          : knots.positionOf(group * this.balances.length + period, dispatch.outputs[member]),
      )
    }
  }

  private open(period: number, multipliers: Multipliers): OpenPeriod {
    const { groups, otherItems, prices, problem } = this.relaxed
    const { index, rhs, terms, trueRange = [rhs, rhs], shortfallPrice } = this.balances[period]
    const weights = groups.map(({ units }) => weightOf(terms[0], units[0]))
    groups.forEach(({ statuses }, group) => {
      const item = this.items[group].clear()
      if (statuses[period] !== STARTED) item.push(0, 0, 0, 0)
      if (statuses[period] !== STOPPED)
        multipliers.write(multipliers.means, group * problem.periods + period, weights[group], item)
    })
    // What a tangent to the losses may miss is bought or sold at the period's price, and unserved demand at its own.
    const [tangentError, unserved, price] = [new Piecewise(), new Piecewise(), prices[index]]
    tangentError.push(rhs - trueRange[1], rhs - trueRange[0], -price * (rhs - trueRange[1]), -price)
    unserved.push(0, shortfallPrice === undefined ? 0 : 1e7, 0, (shortfallPrice ?? price) - price)
    const others = [...otherItems[period], tangentError, unserved]
    const costs = this.groupOf.map((group) => this.items[group]).concat(others)
    return { period, knots: multipliers.knots, weights, others, costs }
  }

  private costsAt({ period, weights, others }: OpenPeriod, reservePrices: number[]): Piecewise[] {
    const items = this.relaxed.groups.map(({ generator, statuses }, group) => {
      if (statuses[period] === STOPPED) return this.items[group]
      writeReservePayments(generator, period, reservePrices, weights[group], this.payments.clear())
      this.pricedItems[group].setSum(this.payments, this.items[group])
      return this.pricedItems[group]
    })
    return this.groupOf.map((group) => items[group]).concat(others)
  }

  private dispatchOf(
    { period, knots, weights, others }: OpenPeriod,
    delivered: Float64Array,
    step: number,
  ): PeriodDispatch {
    const { groupOf, items } = this
    const { groups, problem } = this.relaxed
    const outputs: number[] = []
    const positions: number[] = []
    const spareMw: number[] = []
    for (let member = 0; member < groupOf.length; member++) {
      const mw = delivered[member] / weights[groupOf[member]]
      let place = member
      for (; place > 0 && groupOf[place - 1] === groupOf[member] && outputs[place - 1] < mw; place--)
        outputs[place] = outputs[place - 1]
      outputs[place] = mw
    }
    for (const { rhs } of this.reserves[period]) spareMw.push(-rhs)
    for (let member = 0; member < groupOf.length; member++) {
      const group = groupOf[member]
      const { statuses, generator } = groups[group]
      const mw = outputs[member]
      const isStopped = statuses[period] !== STARTED && mw <= ROUNDING_MW && items[group].least(0, 0) === 0
      positions.push(isStopped ? -1 : knots.positionOf(group * problem.periods + period, mw))
      for (let rule = 0; rule < spareMw.length; rule++) spareMw[rule] += generator.reserve(rule, period, mw)
    }
    let otherCost = 0
    for (let k = 0, item = groupOf.length; k < others.length; k++, item++)
      otherCost += others[k].least(delivered[item], delivered[item], 1e-7)
    return { outputs, positions, otherCost, spareMw, lastBest: step, lastChosen: -1e9 }
  }
}
