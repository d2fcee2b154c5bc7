import { clamp, sum } from '../../../../shared/numbers.ts'
import type { Candidate } from '../../contract.ts'
import type { Effort } from '../../numerics/effort.ts'
import type { Random } from '../../numerics/random.ts'
import { FREE, type Solution } from '../../problem/resource.ts'
import type { SchedulingProblem } from '../../problem/scheduling-problem.ts'
import type { Incumbent } from '../incumbent.ts'
import { StatusAnnealer, type Hint } from './status-annealer.ts'

/** With fewer units to choose from, branch and price is as quick. */
const LEAST_UNITS = 8
/** Nominal seconds of one cooling for each cell, at least and at most. A first schedule takes a share of that. */
const WORK = { perCell: 4e-5, least: 0.04, most: 0.2, firstShare: 0.3 }
/** Temperatures as shares of a cell's mean cost: for a first schedule, and to begin with after that. */
const HEATS = { first: 0.5, usual: 0.15 }
/** A larger fleet has more small choices to get right at once, so it starts colder. */
const MOST_UNITS_AT_FULL_HEAT = 50
const HEAT_FACTOR = 1.6
/** It counts as fruitful until so many searches in a row have gained nothing. */
const MOST_FAILURES = 6
/** What is left of its share after each estimate that proves wrong. */
const DISTRUST = 0.6
const SHAKE_CHANCE = 0.6
/** The most of a thread's work that goes to annealing. */
const MOST_SHARE = 0.3

/** Anneals statuses, and dispatches those that seem to beat the best schedule. It finds its own temperature. */
export class StatusSearch {
  /** What it deserves of its thread's work. That falls while its estimates prove wrong, as they do where many ramps bind. */
  private share = MOST_SHARE
  /** Its own work, and its thread's when it began. */
  private work = 0
  private since = 0
  private failures = 0
  private readonly problem: SchedulingProblem
  private readonly incumbent: Incumbent
  private readonly effort: Effort
  private readonly random: Random
  private annealer: StatusAnnealer | undefined
  private readonly heatScale: number
  private heat = HEATS.usual

  /** The estimate knows nothing of budgets and lines. */
  static suits({ study, thermalGroups }: SchedulingProblem): boolean {
    const free = thermalGroups.filter(({ resource }) => resource.rules.statuses.includes(FREE))
    return !study.network && !study.budgets?.length && sum(free.map(({ units }) => units.length)) >= LEAST_UNITS
  }

  constructor(problem: SchedulingProblem, incumbent: Incumbent, effort: Effort, random: Random) {
    this.problem = problem
    this.incumbent = incumbent
    this.effort = effort
    this.random = random
    this.heatScale = Math.min(1, MOST_UNITS_AT_FULL_HEAT / problem.unitCount) ** 1.6 / problem.cellCount
  }

  get isDue(): boolean {
    return this.work < this.share * (this.effort.spent - this.since)
  }

  /** Whether it has gained lately, or has hardly been tried. */
  get isFruitful(): boolean {
    return this.isReliable && this.failures < MOST_FAILURES
  }

  get isReliable(): boolean {
    return this.share > MOST_SHARE / 4
  }

  /** From statuses that keep the units' own rules and may be far from meeting the demand. `size` is about the cost. */
  findFirst(start: Solution, prices: number[], size: number): void {
    const annealer = (this.annealer = new StatusAnnealer(this.problem, start, prices, this.effort, this.random))
    const found = annealer.anneal(start, HEATS.first * size * this.heatScale, WORK.firstShare * this.coolingWork)
    if (found) this.incumbent.offer(found.solution)
  }

  /** From the best schedule, or from another solution that is valid or nearly. */
  improve(best: Candidate, hints: Hint[], start: Solution = best): void {
    const { problem, effort } = this
    const spent = effort.spent
    this.since ||= spent
    if (!this.annealer) {
      const prices = (best.prices ?? []).flatMap((price) => (price === null ? [] : price * problem.hours))
      this.annealer = new StatusAnnealer(problem, best, prices, effort, this.random)
    }
    const { annealer } = this
    const heat = this.heat * best.size * this.heatScale
    const present = annealer.estimate(best)
    const isShaken = hints.length > 0 && this.random.next() < SHAKE_CHANCE
    const found = isShaken
      ? annealer.shake(start, heat, this.coolingWork, hints)
      : annealer.anneal(start, heat, this.coolingWork)
    this.failures++
    const seemsBetter = found !== undefined && found.estimate < present - 1e-3 * heat
    if (found?.isTooHot) this.heat /= HEAT_FACTOR
    else if (!seemsBetter && !isShaken) this.heat *= HEAT_FACTOR
    if (seemsBetter) this.incumbent.offer(found.solution)
    if (this.incumbent.cost < best.cost) [this.failures, this.share] = [0, MOST_SHARE]
    else if (seemsBetter) this.share *= DISTRUST
    this.work += effort.spent - spent
  }

  private get coolingWork(): number {
    return clamp(WORK.perCell * this.problem.cellCount, WORK.least, WORK.most)
  }
}
