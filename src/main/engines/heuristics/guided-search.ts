import { range } from '../../../shared/numbers.ts'
import type { PeriodDispatch } from '../bounds/decomposition/box-chain.ts'
import type { DecompositionBound } from '../bounds/decomposition/decomposition-bound.ts'
import type { Direction, KnotPaths } from '../bounds/decomposition/knot-paths.ts'
import { PeriodKnapsack, secondsPerNode } from '../bounds/decomposition/period-knapsack.ts'
import { writeReservePayments } from '../bounds/decomposition/period-pricing.ts'
import type { Schedule } from '../contract.ts'
import type { Effort } from '../numerics/effort.ts'
import { Piecewise } from '../numerics/piecewise.ts'
import type { Random } from '../numerics/random.ts'
import { weightOf } from '../problem/coupling/constraint.ts'
import type { DispatchProblem } from '../problem/dispatch-problem.ts'
import { SplicePool } from './local-search/splice-pool.ts'
import { WorkingSchedule } from './local-search/working-schedule.ts'
import { settled } from './settle.ts'

const MOST_NODES = 1000
/** A period is solved to this share of its part of the gap. */
const TOLERANCE = 0.01
/** For losses to settle, and for a reserve's price to rise far enough. */
const MOST_TRIES = 5
const SWEEPS_KEPT = 30
/** The decomposition's own dispatches count if they were on its path within this many steps. */
const STEPS_KEPT = 150
/** The chances that a sweep follows the multipliers as they move, which varies it, and that it takes up other schedules on its way. */
const CHANCES = { moving: 0.7, restarting: 0.5, restartInPeriod: 0.25 }
const OUT_OF_REACH = 1e9
const SECONDS_PER_KNOT = 6e-8
const SECONDS_PER_COMPARISON = 2e-8

/** A pass through the day, which fills `schedule` a period at a time. */
interface Sweep {
  schedule: Schedule
  direction: Direction
  /** At each knot: its reduced cost, and what the unit then expects to pay in the periods that are still to come. */
  costs: Float64Array
  tolerance: number
}

/**
 * Reads schedules off a decomposition. Its multipliers tell each unit what an output costs it for the rest of the day.
 * A sweep dispatches each period exactly at those costs, within the ramps from the last, which moves all units at once.
 * The cheapest ramp-feasible path through the sweeps, the best schedule and the decomposition's dispatches is the result.
 */
export class GuidedSearch {
  private readonly problem: DispatchProblem
  private readonly decomposition: DecompositionBound
  private readonly effort: Effort
  private readonly random: Random
  private readonly working: WorkingSchedule
  private readonly knapsack: PeriodKnapsack
  /** For each group: its costs in the period at hand, and those less its reserve payments. */
  private readonly items: Piecewise[]
  private readonly pricedItems: Piecewise[]
  private readonly payments = new Piecewise()
  private readonly nextTwin: number[] = []
  private sweeps: Schedule[] = []

  constructor(problem: DispatchProblem, decomposition: DecompositionBound, effort: Effort, random: Random) {
    this.problem = problem
    this.decomposition = decomposition
    this.effort = effort
    this.random = random
    this.working = new WorkingSchedule(problem)
    this.knapsack = new PeriodKnapsack(problem.unitCount)
    this.items = problem.groups.map(() => new Piecewise())
    this.pricedItems = problem.groups.map(() => new Piecewise())
    for (const { units } of problem.groups)
      units.forEach((unit, member) => (this.nextTwin[unit] = units[member + 1] ?? -1))
  }

  /** Sweeps the day each way. Returns a valid schedule that is no dearer than `best`. */
  improved(best: Schedule, gap: number): Schedule {
    const { problem, working } = this
    const { paths, chain, steps } = this.decomposition
    if (!paths) return best
    const start = best.slice()
    for (let period = 0; period < problem.periods; period++) this.sortTwins(problem.outputsIn(start, period))
    const fresh = ([1, -1] as const).map((direction) => this.sweep(start, paths, direction, gap))
    this.sweeps = [...this.sweeps, ...fresh].slice(-SWEEPS_KEPT)
    working.load(start)
    const pool = new SplicePool(working, range(0, problem.unitCount), 0, problem.periods)
    let offered = 0
    const offer = (period: number, outputs: Float64Array): void => {
      offered++
      if (problem.holdsIn(period, outputs)) pool.remember(period, outputs)
    }
    const outputs = new Float64Array(problem.unitCount)
    chain.boxes.forEach((boxes, period) => {
      for (const schedule of this.sweeps) offer(period, problem.outputsIn(schedule, period))
      // With losses, the decomposition's dispatches meet only the balance's tangent.
      for (const { dispatches } of problem.losses ? [] : boxes) {
        for (const dispatch of dispatches)
          if (dispatch.lastChosen >= steps - STEPS_KEPT) offer(period, this.byUnit(dispatch, outputs))
      }
    })
    this.effort.spend(SECONDS_PER_COMPARISON * (pool.splice(Infinity) + 3 * offered * problem.unitCount))
    return working.schedule.slice()
  }

  private byUnit(dispatch: PeriodDispatch, outputs: Float64Array): Float64Array {
    this.decomposition.chain.members.forEach(({ unit }, member) => (outputs[unit] = dispatch.outputs[member]))
    return outputs
  }

  /** Identical units keep their ramps in falling order if they do in any, so dispatches in that order fit together best. */
  private sortTwins(outputs: Float64Array): void {
    for (const { units } of this.problem.groups) {
      if (units.length === 1) continue
      const sorted = units.map((unit) => outputs[unit]).sort((a, b) => b - a)
      units.forEach((unit, member) => (outputs[unit] = sorted[member]))
    }
  }

  /** What comes back need not be valid: a period that cannot be met keeps the outputs of `best`. */
  private sweep(best: Schedule, paths: KnotPaths, direction: Direction, gap: number): Schedule {
    const { problem, random, effort } = this
    const { multipliers, chain } = this.decomposition
    const { values, means, reducedCosts } = multipliers
    const followed = random.next() < CHANCES.moving ? values : means
    problem.groups.forEach((_, group) => paths.sweep(group, direction > 0 ? -1 : 1, followed))
    const costs = paths.arrivals.map((cost, knot) => Math.min(OUT_OF_REACH, cost) + reducedCosts[knot])
    effort.spend(SECONDS_PER_KNOT * costs.length)
    const sweep = { schedule: best.slice(), direction, costs, tolerance: (TOLERANCE * gap) / problem.periods }

    // Dispatches that follow on from the best schedule, or from the decomposition's path, are the ones that join them.
    const restarts = random.next() < CHANCES.restarting ? CHANCES.restartInPeriod : 0
    const other = best.slice()
    if (random.next() < 0.5)
      chain.path.forEach(({ best: chosen }, period) => chosen && this.byUnit(chosen, problem.outputsIn(other, period)))
    for (let step = 0; step < problem.periods && !effort.shouldStop(); step++) {
      const period = direction > 0 ? step : problem.periods - 1 - step
      const source = random.next() < restarts ? other : sweep.schedule
      this.dispatch(sweep, period, step > 0 ? problem.outputsIn(source, period - direction) : undefined)
    }
    return problem.losses ? settled(problem, sweep.schedule) : sweep.schedule
  }

  /** Fills a period of the sweep, within the ramps from the outputs `from` of the period that it has just passed. */
  private dispatch({ schedule, direction, costs, tolerance }: Sweep, period: number, from?: Float64Array): void {
    const { problem, knapsack, nextTwin } = this
    const { multipliers, relaxed, chain } = this.decomposition
    const { index, rhs, terms } = relaxed.constraints[problem.balances[period].index]
    const weights = problem.resources.map((_, unit) => weightOf(terms[0], unit))
    const into = direction > 0 ? period : period + 1
    const [low, high] = [-1, 1].map(
      (side) =>
        from &&
        problem.resources.map(
          ({ rise, fall }, unit) => weights[unit] * (from[unit] + side * (side === direction ? rise : fall)[into]),
        ),
    )
    problem.groups.forEach(({ units }, group) =>
      multipliers.write(costs, group * problem.periods + period, weights[units[0]], this.items[group].clear()),
    )
    const outputs = problem.outputsIn(schedule, period)
    const reservePrices = chain.path[period]?.reservePrices.slice() ?? problem.reserves[period].map(() => 0)
    for (let attempt = 0, total = rhs; attempt < MOST_TRIES; attempt++) {
      const items = this.itemsAt(period, reservePrices, weights)
      knapsack.solve({ costs: items, total, low, high, nextTwin, cutoff: Infinity, tolerance, mostNodes: MOST_NODES })
      this.effort.spend((knapsack.nodes + 40) * secondsPerNode(problem.unitCount))
      if (!knapsack.found) return
      weights.forEach((weight, unit) => (outputs[unit] = knapsack.outputs[unit] / weight))
      this.sortTwins(outputs)
      const shortfall = problem.shortfallMw(period, outputs)
      const broken = problem.reserves[period].map((rule) => problem.spareMw(rule, outputs) < -1e-7)
      if (Math.abs(shortfall) < 1e-3 && !broken.includes(true)) return
      total += shortfall
      const rise = 0.01 * 3 ** attempt * Math.abs(relaxed.prices[index])
      broken.forEach((isBroken, rule) => (reservePrices[rule] += isBroken ? rise : 0))
    }
  }

  /** For each unit. */
  private itemsAt(period: number, reservePrices: number[], weights: number[]): Piecewise[] {
    const isPriced = reservePrices.some((price) => price !== 0)
    const items: Piecewise[] = []
    this.problem.groups.forEach(({ resource, units }, group) => {
      if (isPriced) {
        writeReservePayments(resource, period, reservePrices, weights[units[0]], this.payments.clear())
        this.pricedItems[group].setSum(this.payments, this.items[group])
      }
      for (const unit of units) items[unit] = (isPriced ? this.pricedItems : this.items)[group]
    })
    return items
  }
}
