import { largest, range, smallest } from '../../../../shared/numbers.ts'
import type { Statuses } from '../../contract.ts'
import type { Effort } from '../../numerics/effort.ts'
import type { Random } from '../../numerics/random.ts'
import type { Solution } from '../../problem/resource.ts'
import type { SchedulingProblem } from '../../problem/scheduling-problem.ts'
import { netDemands } from './net-demand.ts'
import { PeriodCosts } from './period-costs.ts'
import { StatusMove } from './status-move.ts'
import { supplyCurves } from './supply-curves.ts'
import { UnitDay } from './unit-day.ts'

const STAGES = 10
/** The last temperature, as a share of the first. */
const COOLING = 0.1
/** What a missed MW costs at first and at last, in typical prices. The way to better statuses often leads through a shortage. */
const MISS_PRICES = { first: 5, last: 50 }
/** A unit takes part if one of so many changes of its own looks cheaper than this many first temperatures. */
const PROBES = { count: 25, heats: 30 }
/** A search that ends this many first temperatures above its best has lost its way. */
const HOT_EXCESS = 1
/** A change that costs this many temperatures is as good as never taken. */
const HOPELESS = 12
/** Nominal seconds of cooling after each forced change. */
const SHAKE_WORK = 0.002
const SECONDS_PER_STEP = 9e-9

/** Statuses that a relaxation gives to some of these identical units. */
export interface Hint {
  units: number[]
  running: Uint8Array
}

export interface Annealed {
  /** The statuses that seem cheapest, which may be the first ones, with rough outputs. */
  solution: Solution
  estimate: number
  isTooHot: boolean
}

/** The cheapest statuses so far that seem to cover the demand, and the units that have changed since. */
interface Best {
  running: Statuses
  cost: number
  unsaved: Set<number>
}

/** What a MW above the units' minimums costs in a solution, on average. */
function meanMarginalCost(problem: SchedulingProblem, solution: Solution): number {
  let [cost, mw] = [0, 0]
  for (const {
    resource: { generator },
    units,
  } of problem.thermalGroups) {
    for (const unit of units) {
      const { outputs, running } = problem.planIn(solution, unit)
      for (let period = 0; period < running.length; period++) {
        if (!running[period]) continue
        cost += generator.cost(period, outputs[period]) - generator.cost(period, generator.floor[period])
        mw += outputs[period] - generator.floor[period]
      }
    }
  }
  return cost > 0 && mw > 0 ? cost / mw : problem.typicalPrice
}

/**
 * Simulated annealing on the statuses, at the estimated cost of their dispatch. It tries hundreds of thousands of changes
 * in the time of one dive. What it finds is only a proposal, which has yet to be dispatched.
 */
export class StatusAnnealer {
  private readonly problem: SchedulingProblem
  private readonly effort: Effort
  private readonly random: Random
  private readonly costs: PeriodCosts
  private readonly move: StatusMove
  private charged = 0

  /** `start` must keep each unit's own rules on starts and stops. `likelyPrices` are near what the periods' prices will be. */
  constructor(problem: SchedulingProblem, start: Solution, likelyPrices: number[], effort: Effort, random: Random) {
    const meanCost = meanMarginalCost(problem, start)
    const demands = netDemands(problem, start)
    const [lowest, highest] = [smallest, largest].map((end) => end([...likelyPrices, meanCost]))
    const { prices, curves } = supplyCurves(
      problem,
      demands.flatMap(({ offers }) => offers.map(({ price }) => price)),
      [lowest - 0.1 * Math.abs(lowest), highest + 0.1 * Math.abs(highest)],
    )
    const days: UnitDay[] = []
    problem.thermalGroups.forEach(({ resource, units }, group) => {
      const dearestStart = largest([...resource.rules.startCosts, ...resource.rules.firstStartCosts])
      for (const unit of units) {
        const day = new UnitDay({ unit, index: days.length, resource, curves: curves[group], dearestStart })
        day.running.set(problem.planIn(start, unit).running)
        day.settle()
        days.push(day)
      }
    })
    this.problem = problem
    this.effort = effort
    this.random = random
    this.costs = new PeriodCosts(days, demands, prices, meanCost)
    this.move = new StatusMove(this.costs, random)
  }

  /** The estimated cost of a solution's statuses. */
  estimate(solution: Solution): number {
    this.load(solution.running)
    return this.costs.cost
  }

  /** Cools from the temperature `heat`, in money. Nothing if no statuses that it meets seem to cover the demand. */
  anneal(start: Solution, heat: number, work: number): Annealed | undefined {
    const best = this.begin(start)
    this.cool(best, this.movableUnits(best.cost < Infinity ? PROBES.heats * heat : Infinity), heat, work)
    const isTooHot = this.costs.cost > best.cost + HOT_EXCESS * heat
    return this.finish(start, best, isTooHot)
  }

  /**
   * Iterated local search. A long change to one unit often pays only with several small ones to others, at other hours.
   * So a unit is made to follow one of the `hints`, and the others are cooled briefly round it.
   */
  shake(start: Solution, heat: number, work: number, hints: Hint[]): Annealed | undefined {
    const { costs, move, effort, random } = this
    const best = this.begin(start)
    for (const end = this.steps + work / SECONDS_PER_STEP; this.steps < end && !effort.shouldStop();) {
      const forced = this.following(hints[random.below(hints.length)])
      move.work += 10 * this.problem.periods
      if (!forced) continue
      const { index } = forced.of
      costs.changeWith([forced])
      costs.adopt()
      best.unsaved.add(index)
      this.cool(
        best,
        range(0, costs.days.length).filter((other) => other !== index),
        1.5 * heat,
        SHAKE_WORK,
      )
      this.load(best.running)
      move.work += 2 * this.problem.cellCount
    }
    return this.finish(start, best, false)
  }

  /** One of a hint's units, with the hint's statuses throughout or over one span where they differ. */
  private following({ units, running }: Hint): UnitDay | undefined {
    const { random } = this
    const unit = units[random.below(units.length)]
    const old = this.costs.days.find(({ of }) => of.unit === unit)
    const differs = (period: number): boolean => running[period] !== old?.running[period]
    const differing = range(0, running.length).filter(differs)
    if (!old || differing.length < 3) return undefined
    let from = differing[random.below(differing.length)]
    let to = from + 1
    const isWhole = random.next() < 0.3
    while (from > 0 && (isWhole || differs(from - 1))) from--
    while (to < running.length && (isWhole || differs(to))) to++
    const day = new UnitDay(old.of)
    day.running.set(old.running)
    day.running.set(running.subarray(from, to), from)
    return day.settle() ? day : undefined
  }

  private begin(start: Solution): Best {
    const { costs } = this
    this.load(start.running)
    return { running: start.running.slice(), cost: costs.isMet ? costs.cost : Infinity, unsaved: new Set() }
  }

  private cool(best: Best, movable: number[], heat: number, work: number): void {
    const { costs, random, move, problem, effort } = this
    const begin = this.steps
    for (let stage = 0; stage < STAGES && movable.length > 0 && !effort.shouldStop(); stage++) {
      const progress = stage / (STAGES - 1)
      const temperature = heat * COOLING ** progress
      costs.setMissPrice(problem.typicalPrice * MISS_PRICES.first * (MISS_PRICES.last / MISS_PRICES.first) ** progress)
      let { cost } = costs
      for (const end = begin + ((stage + 1) * work) / STAGES / SECONDS_PER_STEP; this.steps < end; move.work += 10) {
        move.draw(movable)
        const least = move.leastChange()
        if (least > HOPELESS * temperature) continue
        const most = -temperature * Math.log(1 - random.next())
        const changed = least <= most + temperature ? move.days() : undefined
        const change = changed ? costs.changeWith(changed) : Infinity
        if (!changed || !(change <= most)) continue
        costs.adopt()
        for (const { of } of changed) best.unsaved.add(of.index)
        cost += change
        if (cost >= best.cost - 1e-4 * heat || !costs.isMet) continue
        best.cost = cost
        for (const index of best.unsaved) this.write(costs.days[index], best.running)
        best.unsaved.clear()
      }
    }
  }

  private finish(start: Solution, { running, cost }: Best, isTooHot: boolean): Annealed | undefined {
    const { costs, problem } = this
    this.load(running)
    this.effort.spend(SECONDS_PER_STEP * (this.steps - this.charged))
    this.charged = this.steps
    if (cost === Infinity) return undefined
    const schedule = start.schedule.slice()
    for (const day of costs.days)
      costs.states.forEach(
        ({ k }, period) => (schedule[period * problem.unitCount + day.of.unit] = day.output(period, k)),
      )
    return { solution: { schedule, running }, estimate: costs.cost, isTooHot }
  }

  private get steps(): number {
    return this.costs.work + this.move.work
  }

  private write({ of, running }: UnitDay, statuses: Statuses): void {
    running.forEach((runs, period) => (statuses[period * this.problem.unitCount + of.unit] = runs))
  }

  private load(statuses: Statuses): void {
    const { costs, problem } = this
    for (const { of, running } of costs.days) {
      const wanted = (period: number): number => statuses[period * problem.unitCount + of.unit]
      if (running.every((runs, period) => runs === wanted(period))) continue
      const day = new UnitDay(of)
      day.running.set(running.map((_, period) => wanted(period)))
      day.settle()
      costs.changeWith([day])
      costs.adopt()
    }
    costs.setMissPrice(0)
  }

  private movableUnits(mostChange: number): number[] {
    const { costs, move } = this
    const isWorthMoving = (index: number): boolean => {
      move.drawReversal(index)
      return move.leastChange() < mostChange && move.days() !== undefined
    }
    return range(0, costs.days.length).filter((index) => range(0, PROBES.count).some(() => isWorthMoving(index)))
  }
}
