import { clamp, largest, smallest, sum } from '../../../../shared/numbers.ts'
import type { Effort } from '../../numerics/effort.ts'
import { Piecewise } from '../../numerics/piecewise.ts'
import { Tariff } from '../../problem/coupling/payments.ts'
import { STOPPED, type Plan } from '../../problem/resource.ts'
import { dualValue } from '../dual-value.ts'
import { branchAlongPath } from './box-branching.ts'
import { BoxChain, membersOf, type Box } from './box-chain.ts'
import { LARGEST_FLEET_TO_PROVE, type Decomposable } from './decomposable.ts'
import { KnotPaths } from './knot-paths.ts'
import { Multipliers } from './multipliers.ts'
import { PeriodPricing } from './period-pricing.ts'

/** A step's size is this share of a period's gap for one unit. It shrinks with more units, and with the root of the steps taken. */
const STEP = { share: 0.6, firstSteps: 400 }
/** The weight of the latest multipliers in their means. */
const MEAN_RECENCY = 0.05
/** Between proofs: a share of the steps so far, within these limits. */
const STEPS_PER_PROOF = { share: 1 / 6, most: 40 }
/** The knots are doubled after these numbers of steps. */
const STEPS_PER_LEVEL = [200, 600, 1800, 5400]
const MOST_KNOTS_TO_DOUBLE = 200_000
/** Branching starts after this many steps, and is then done every few. */
const BRANCHING = { after: 60, every: 3 }
/** A miss is branched on if it exceeds this share of a typical unit's range, which shrinks over so many steps. */
const LEAST_MISS = { share: 0.02, firstSteps: 300 }
/** A box is solved to this share of a period's gap. */
const TOLERANCE = 0.03
/** The periods start with the reduced costs of this many units, or half of each. A large fleet starts best near the prices alone. */
const UNITS_AT_FIRST = 5
const SECONDS_PER_KNOT = 1.8e-8
const SECONDS_PER_LINK = 3e-9

/**
 * A stronger bound for small fleets, by Lagrangian decomposition (Guignard and Kim, 1987). Prices alone miss that valve
 * points seldom add up to the demand. So each cell's reduced cost is split in two: a multiplier, any function of the
 * status and the output, which its period pays while meeting the demand exactly, and the rest, which its unit pays while
 * keeping its own rules. The halves add up for any schedule, so the sum of their separate minima is a bound, whatever
 * the multipliers. Each subgradient step raises them where the period runs a unit and lowers them where the unit runs
 * itself, until the two agree. What they cannot agree on is branched on in a `BoxChain`.
 *
 * Steps only look at the dispatches that are known, and prove nothing. Now and then both halves are solved exactly,
 * which gives a bound and new dispatches.
 */
export class DecompositionBound {
  readonly relaxed: Decomposable
  readonly chain: BoxChain
  multipliers: Multipliers
  /** Only where all statuses are known. */
  paths: KnotPaths | undefined
  steps = 0
  private bound: number
  private readonly effort: Effort
  private readonly tariff: Tariff
  private readonly pricing: PeriodPricing
  private readonly refund = new Piecewise()
  private readonly plan: Plan
  private readonly positions: Float64Array
  private readonly typicalRange: number
  /** No schedule within a dropped box costs less. */
  private leastDropped = Infinity

  /** `bound` is what the relaxation proves by itself. */
  constructor(relaxed: Decomposable, bound: number, effort: Effort) {
    const { problem, constraints, prices, groups } = relaxed
    const { periods, unitCount } = problem
    const ranges = groups.map(({ generator }) => largest(generator.ceiling) - smallest(generator.floor))
    this.relaxed = relaxed
    this.bound = bound
    this.effort = effort
    this.typicalRange = sum(ranges) / groups.length
    this.tariff = new Tariff(problem).set(constraints, prices)
    this.pricing = new PeriodPricing(relaxed, effort)
    this.chain = new BoxChain(membersOf(groups), periods, this.pricing.reserves[0].length, this.typicalRange / 20)
    this.plan = { outputs: new Float64Array(periods), running: new Uint8Array(periods) }
    this.positions = new Float64Array(periods)
    this.multipliers = Multipliers.first(groups, this.tariff, Math.min(0.5, UNITS_AT_FIRST / unitCount))
    if (relaxed.isPlainDispatch) this.paths = new KnotPaths(groups, this.multipliers)
  }

  /** Takes some steps and returns a proven bound, which may be below an earlier one. `cost` is the best known schedule's. */
  advance(cost: number): number {
    const { knots } = this.multipliers
    const gap = Math.max(cost - this.bound, 1e-9 * Math.abs(cost)) / this.relaxed.problem.periods
    if (this.steps >= STEPS_PER_LEVEL[knots.level] && knots.mw.length <= MOST_KNOTS_TO_DOUBLE) this.doubleKnots()
    let steps = clamp(STEPS_PER_PROOF.share * this.steps, 1, STEPS_PER_PROOF.most)
    while (steps > 0 && !this.effort.shouldStop() && this.step(gap)) steps--
    const proven = this.prove(cost, gap)
    this.bound = Math.max(this.bound, proven)
    return proven
  }

  private doubleKnots(): void {
    const { knots } = (this.multipliers = this.multipliers.refined())
    this.paths &&= new KnotPaths(this.relaxed.groups, this.multipliers)
    this.chain.boxes.forEach((boxes, period) => this.pricing.relocate(boxes, period, knots))
    this.effort.spend(10 * SECONDS_PER_KNOT * knots.mw.length)
  }

  private shortestPath(): number {
    const cost = this.chain.shortestPath()
    this.effort.spend(SECONDS_PER_LINK * this.chain.links)
    this.chain.links = 0
    return cost
  }

  /** `gap` is for one period. False if the known dispatches make no path. */
  private step(gap: number): boolean {
    const { multipliers, chain, pricing, steps } = this
    const { groups, problem } = this.relaxed
    for (const boxes of chain.boxes) pricing.priceKnown(boxes, multipliers.values, steps)
    if (this.shortestPath() === Infinity) return false
    // The more units disagree at once, the more a step disturbs.
    const crowding = problem.unitCount * Math.max(1, problem.unitCount / LARGEST_FLEET_TO_PROVE)
    const size = (STEP.share * gap) / Math.sqrt(crowding * (1 + steps / STEP.firstSteps))
    for (let group = 0; group < groups.length; group++) this.pullFromUnit(group)
    chain.path.forEach((box, period) => this.pullFromPeriod(box, period, size))
    multipliers.step(size, Math.max(MEAN_RECENCY, 4 / (4 + steps)))
    this.effort.spend(SECONDS_PER_KNOT * (multipliers.values.length + 8 * groups.length * problem.periods))
    if (++this.steps > BRANCHING.after && this.steps % BRANCHING.every === 0)
      branchAlongPath(chain, (LEAST_MISS.share * this.typicalRange) / (1 + steps / LEAST_MISS.firstSteps))
    return true
  }

  private pullFromUnit(group: number): void {
    const { multipliers, plan, positions } = this
    const { statuses } = this.relaxed.groups[group]
    const isOnKnots = (this.paths?.cheapestPath(group, multipliers.values, positions) ?? Infinity) < Infinity
    if (!isOnKnots) this.cheapestPlan(group, multipliers.values)
    for (let period = 0; period < statuses.length; period++) {
      if (isOnKnots ? statuses[period] === STOPPED : !plan.running[period]) continue
      const cell = group * statuses.length + period
      multipliers.pull(
        group,
        period,
        isOnKnots ? positions[period] : multipliers.knots.positionOf(cell, plan.outputs[period]),
        -1,
      )
    }
  }

  private pullFromPeriod(box: Box, period: number, size: number): void {
    const { groups, prices } = this.relaxed
    const { best, reservePrices, spareSquares } = box
    if (!best) return
    best.lastChosen = this.steps
    best.positions.forEach((position, member) => {
      const { group } = this.chain.members[member]
      if (position >= 0) this.multipliers.pull(group, period, position, 1 / groups[group].units.length)
    })
    this.pricing.reserves[period].forEach(({ index }, rule) => {
      // The box's own price may cancel the relaxation's, but their sum must not be negative.
      const [spare, least] = [best.spareMw[rule], -prices[index]]
      if (spare >= 0 && reservePrices[rule] <= least) return
      spareSquares[rule] += 0.1 * (spare * spare + 0.01 - spareSquares[rule])
      reservePrices[rule] = Math.max(least, reservePrices[rule] - (size * spare) / spareSquares[rule])
    })
  }

  private cheapestPlan(group: number, values: Float64Array): number {
    const { groups, problem } = this.relaxed
    return groups[group].cheapestPlan(
      this.tariff.paymentsTo(groups[group].units[0]),
      (period) => this.multipliers.writeRefund(values, group * problem.periods + period, this.refund.clear()),
      this.plan,
    )
  }

  /** Solves both halves exactly at the multipliers' means, and drops the boxes that cannot beat `cost`. */
  private prove(cost: number, gap: number): number {
    const { multipliers, chain, pricing, plan, effort } = this
    for (const [period, boxes] of chain.boxes.entries()) {
      if (effort.shouldStop()) return -Infinity
      pricing.priceExactly(boxes, period, multipliers, TOLERANCE * gap, this.steps)
    }
    const byPeriods = this.shortestPath()
    if (!Number.isFinite(byPeriods) || this.boundFrom(byPeriods, this.unitsOnKnots()) < this.bound) return -Infinity
    let byUnits = 0
    this.relaxed.groups.forEach(({ units, estimate }, group) => {
      byUnits += effort.shouldStop() ? -Infinity : units.length * this.cheapestPlan(group, multipliers.means)
      plan.outputs.forEach((mw, period) => plan.running[period] && estimate.refine(period, mw, gap / 50))
    })
    if (!Number.isFinite(byUnits)) return -Infinity
    const proven = this.boundFrom(byPeriods, byUnits)
    if (proven < cost) {
      chain.dropDearerThan(byPeriods + cost - proven)
      this.leastDropped = Math.min(this.leastDropped, cost)
    }
    return Math.min(proven, this.leastDropped)
  }

  /** About what the units' half comes to, which says whether it is worth solving exactly. Infinite if that is not known. */
  private unitsOnKnots(): number {
    const { paths, multipliers, positions } = this
    if (!paths) return Infinity
    this.effort.spend(SECONDS_PER_KNOT * multipliers.means.length)
    return sum(
      this.relaxed.groups.map(
        ({ units }, group) => units.length * paths.cheapestPath(group, multipliers.means, positions),
      ),
    )
  }

  private boundFrom(byPeriods: number, byUnits: number): number {
    const { problem, constraints, prices, rest } = this.relaxed
    if (byUnits === Infinity) return Infinity
    // The periods keep the true range of each balance themselves.
    const exact = constraints.map((each) => ({ ...each, trueRange: undefined }))
    const magnitude = Math.abs(rest) + Math.abs(byUnits) + Math.abs(byPeriods)
    return dualValue(problem, exact, prices, rest + byUnits + byPeriods, magnitude).proven
  }
}
