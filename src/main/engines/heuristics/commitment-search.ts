import type { Highs } from 'highs'
import { clamp, sum } from '../../../shared/numbers.ts'
import { relax, type Aim, type Relaxed } from '../bounds/branch-and-price/column-generation.ts'
import { withCuts } from '../bounds/branch-and-price/cutting.ts'
import { solutionOf } from '../bounds/branch-and-price/patterns.ts'
import { Pricer } from '../bounds/branch-and-price/pricing.ts'
import { PseudoCosts } from '../bounds/branch-and-price/pseudo-costs.ts'
import { sampleOf } from '../bounds/branch-and-price/sample.ts'
import { wholeProblem } from '../bounds/branch-and-price/subproblem.ts'
import { BranchAndPrice, type TreeClient } from '../bounds/branch-and-price/tree.ts'
import type { Candidate } from '../contract.ts'
import type { Effort } from '../numerics/effort.ts'
import type { Random } from '../numerics/random.ts'
import type { Solution } from '../problem/resource.ts'
import type { SchedulingProblem } from '../problem/scheduling-problem.ts'
import { dive, LARGE_FLEET_GROUPS, withSettledFrozen } from './dive.ts'
import { Incumbent } from './incumbent.ts'
import { Neighbourhoods } from './neighbourhoods.ts'
import type { Hint } from './status-search/status-annealer.ts'
import { StatusSearch } from './status-search/status-search.ts'

/** How closely each kind of relaxation is solved, as a share of the cost. */
const ACCURACY = { firstRoot: 1e-3, root: 1e-5, cuts: 3e-5, quickDive: 1e-3, dive: 2e-4 }
/** A dive is also solved to this share of what it could gain. */
const DIVE_ACCURACY_OF_GAP = 0.06
/** The first box round the prices, as a share of a typical price: where they may be far off, and where they are near. */
const RADIUS = { wide: 0.1, narrow: 0.03 }
const QUICK_DIVE = { mostSteps: 3, share: 0.7, lean: 3 }
const LARGE_QUICK_DIVE = { ...QUICK_DIVE, mostSteps: 0 }
/** Up to this many distinct units times periods, a quick dive gives a first schedule sooner than annealing does. */
const MOST_CELLS_TO_DIVE_FIRST = 1000
const CAREFUL_DIVE = { mostSteps: 40, share: 0.3, lean: 1.2, cutRounds: 1 }
const LARGE_DIVE = { mostSteps: 30, share: 0.6, lean: 1.5 }
/** A unit stays in a large dive if prices this much higher or lower would change its statuses. */
const CORE_MARGIN = 0.05
/** Nominal seconds. */
const LONGEST_SAMPLE = 1
const CUT_ROUNDS = { root: 20, neighbourhood: 2 }
/** Shares of the work: for a searching thread's own root, for one dive in a large fleet, for dives from the root, and for valve points. */
const WORK_SHARES = { root: 0.15, largeDive: 0.1, freshDives: 0.1, valvePoints: 0.8 }
/** A neighbourhood's tree gets this multiple of the work that its dive took. */
const TREE_WORK_RATIO = 1.5
/** A neighbourhood whose bound leaves less than this share of the gap is too small. */
const LEAST_ROOM = 0.2
const BRANCHING_TRIALS = 4
/** Keeps a search whose steps cost next to nothing from going on for ever. */
const LEAST_STEP_WORK = 5e-4

/** One thread's search for statuses: dives from the root, then in neighbourhoods of the best schedule. */
export class CommitmentSearch {
  readonly pricer: Pricer
  readonly incumbent: Incumbent
  readonly pseudoCosts = new PseudoCosts()
  private readonly problem: SchedulingProblem
  private readonly effort: Effort
  private readonly random: Random
  private readonly neighbourhoods: Neighbourhoods
  private readonly statusSearch: StatusSearch | undefined
  private readonly onBound: (bound: number) => void
  private relaxedRoot: Relaxed | undefined
  /** The money that accuracies are shares of, until there is a schedule. */
  private readonly roughSize: number
  private dives = 0
  private isCut = false
  /** Whether this is the thread whose first dive is left to no chance. */
  private isLeading = false

  constructor(
    problem: SchedulingProblem,
    effort: Effort,
    highs: Highs,
    random: Random,
    listener: { onBetter?(best: Candidate): void; onBound?(bound: number): void } = {},
  ) {
    this.problem = problem
    this.effort = effort
    this.random = random
    this.pricer = new Pricer(problem, effort)
    this.incumbent = new Incumbent(this.pricer, highs, random, listener.onBetter)
    this.neighbourhoods = new Neighbourhoods(problem, random)
    if (StatusSearch.suits(problem)) this.statusSearch = new StatusSearch(problem, this.incumbent, effort, random)
    this.onBound = listener.onBound ?? (() => undefined)
    const capacity = sum(problem.thermalGroups.map(({ resource, units }) => units.length * sum(resource.ceiling)))
    this.roughSize = (problem.typicalPrice * (sum(problem.study.demand) || capacity || problem.periods)) / 2
  }

  /** One unit is then so small a part of the whole that cuts gain next to nothing, and a dispatch takes a second. */
  get isLarge(): boolean {
    return this.problem.thermalGroups.length >= LARGE_FLEET_GROUPS
  }

  get size(): number {
    return this.incumbent.best?.size ?? this.roughSize
  }

  /** Relaxes the whole problem from prices that are near the best already, for at most this much work. */
  relaxRootFrom(prices: Float64Array, work: number): void {
    const aim = {
      ...this.aim(ACCURACY.firstRoot, RADIUS.narrow),
      cutoff: Infinity,
      isOver: this.effort.allow(work),
      onBound: this.onBound,
    }
    this.relaxedRoot = relax(this.pricer, { ...wholeProblem(this.problem), prices }, aim)
  }

  /** The whole problem, relaxed at least roughly. */
  get root(): Relaxed {
    return (this.relaxedRoot ??= this.firstRoot())
  }

  private firstRoot(): Relaxed {
    const { pricer, problem } = this
    const whole = wholeProblem(problem)
    const aim = { ...this.aim(ACCURACY.firstRoot, RADIUS.wide), cutoff: Infinity }
    // A sample puts its units at other buses, and cannot stand in for losses.
    const sampled =
      this.isLarge &&
      !problem.losses &&
      !problem.study.network &&
      relax(pricer, sampleOf(problem, whole), { ...aim, isOver: this.effort.allow(LONGEST_SAMPLE) })
    const start = sampled && sampled.isMet ? { ...whole, prices: sampled.prices } : whole
    return relax(pricer, start, {
      ...aim,
      radius: start === whole ? RADIUS.wide : RADIUS.narrow,
      onBound: this.onBound,
    })
  }

  /** A valid schedule soon, as a rule, if not a cheap one. */
  findFirst(): void {
    const { problem, incumbent } = this
    const isDiveSlow = !this.isLarge && problem.thermalGroups.length * problem.periods > MOST_CELLS_TO_DIVE_FIRST
    if (isDiveSlow) this.annealFirst()
    if (isDiveSlow && incumbent.best) return
    this.diveQuickly()
    if (incumbent.best && !this.isLarge) this.statusSearch?.improve(incumbent.best, this.hints)
  }

  /** Needs no prices but the merit order's. */
  private annealFirst(): void {
    const { pricer, problem, statusSearch } = this
    if (!statusSearch) return
    const whole = wholeProblem(problem)
    const priced = pricer.price(whole, pricer.constraintsOf(whole), whole.prices)
    if (!priced || priced.value === Infinity) return
    this.onBound(priced.proven)
    const blocks = whole.blocks.map(({ group, units }, block) => [
      { plan: problem.thermalGroups[group].resource.measure(priced.plans[block]), weight: units.length },
    ])
    const start = solutionOf(problem, whole.blocks, { blocks, values: problem.variables.map(({ lower }) => lower) })
    if (start)
      statusSearch.findFirst(
        start,
        problem.balances.map(({ index }) => whole.prices[index]),
        this.size,
      )
  }

  /** A few large steps, leaning well towards running: a valid schedule soon, if not a cheap one. */
  diveQuickly(): void {
    const found = dive(this.pricer, withSettledFrozen(this.pricer, this.root, 0), {
      ...this.aim(ACCURACY.quickDive, RADIUS.wide),
      ...(this.isLarge ? LARGE_QUICK_DIVE : QUICK_DIVE),
    })
    if (!found) return
    this.offerMix(found.solution)
    if (!this.isLarge || !this.incumbent.best) this.incumbent.offer(found.solution)
  }

  /** Relaxes the root closely, and adds cuts to it, for at most this much work. */
  tightenRoot(work: number): void {
    const outOfWork = this.effort.allow(work)
    const aim = {
      ...this.aim(this.isLarge ? ACCURACY.cuts : ACCURACY.root, RADIUS.narrow),
      cutoff: Infinity,
      isOver: outOfWork,
      onBound: this.onBound,
    }
    const relaxed = relax(this.pricer, this.root, aim)
    this.relaxedRoot = withCuts(
      this.pricer,
      relaxed,
      { ...aim, accuracy: ACCURACY.cuts * this.size },
      this.isLarge ? 0 : CUT_ROUNDS.root,
    )
    this.isCut = true
  }

  diveFromRoot(): void {
    this.isLeading = true
    this.diveFrom(this.root)
  }

  /** Searches until this much work is spent. The last step may run over. */
  improve(work: number, isOver: () => boolean = () => false): void {
    const outOfWork = this.effort.allow(work)
    const { statusSearch, incumbent } = this
    if (statusSearch && !incumbent.best && !this.relaxedRoot) this.findFirst()
    // A thread that has no close root leaves that work to the first for as long as annealing pays.
    while ((this.isLarge || !this.isCut) && incumbent.best && statusSearch?.isFruitful) {
      if (outOfWork() || isOver()) return
      const before = this.effort.spent
      // A large fleet's root takes seconds.
      statusSearch.improve(incumbent.best, this.isLarge ? [] : this.hints)
      this.finishStep(before)
    }
    if (!this.isCut) this.tightenRoot(this.effort.planned * WORK_SHARES.root)
    while ((!outOfWork() || (this.dives === 0 && !this.effort.shouldStop())) && !isOver() && this.root.mix) {
      const { best } = incumbent
      const before = this.effort.spent
      if (!best || this.dives === 0 || this.random.next() < WORK_SHARES.freshDives) this.diveFrom(this.root)
      else if (statusSearch?.isDue) statusSearch.improve(best, this.hints)
      else this.searchNear(best)
      this.finishStep(before)
    }
  }

  /** `before` is the work spent until the step began. */
  private finishStep(before: number): void {
    if (!this.problem.hasConvexCosts) this.incumbent.searchBest(WORK_SHARES.valvePoints * (this.effort.spent - before))
    this.effort.spend(LEAST_STEP_WORK)
  }

  /** A tree over a subproblem, which hands its solutions to the incumbent. `gap` is a share of the cost. */
  treeOver(root: Relaxed, gap: number, trials = BRANCHING_TRIALS): BranchAndPrice {
    const client: TreeClient = {
      cutoff: () => this.incumbent.cost - gap * this.size,
      tolerance: () => (Math.max(gap, 1e-8) * this.size) / 4,
      onSolution: (solution) => this.incumbent.offer(solution),
    }
    return new BranchAndPrice(this.pricer, root, client, this.pseudoCosts, trials)
  }

  private get hints(): Hint[] {
    const { blocks, mix } = this.root
    return blocks.flatMap(({ units }, block) =>
      (mix?.blocks[block] ?? []).map(({ plan }) => ({ units, running: plan.running })),
    )
  }

  private aim(accuracy: number, radius: number): Aim {
    return {
      accuracy: accuracy * this.size,
      radius,
      cutoff: this.incumbent.cost - 1e-6 * this.size || Infinity,
      isOver: this.effort.shouldStop,
    }
  }

  /** Only what a dive could gain need be resolved. */
  private diveAim(start: Relaxed): Aim {
    const room = (this.incumbent.cost - start.bound) / this.size
    return this.aim(clamp(DIVE_ACCURACY_OF_GAP * room, 1e-6, ACCURACY.dive), RADIUS.narrow)
  }

  private diveFrom(start: Relaxed): void {
    const random = this.dives++ > 0 || !this.isLeading ? this.random : undefined
    const found = dive(this.pricer, withSettledFrozen(this.pricer, start, CORE_MARGIN), {
      ...this.diveAim(start),
      ...(this.isLarge ? { ...LARGE_DIVE, mostWork: WORK_SHARES.largeDive * this.effort.planned } : CAREFUL_DIVE),
      random,
      // A dive that ends above the best may still be annealed to below it.
      ...(this.statusSearch && start === this.root && { cutoff: Infinity }),
    })
    if (!found) return
    // A large dispatch takes a second, so it is left until the run has the best of all its threads.
    if (!this.isLarge || !this.problem.hasConvexCosts || !this.offerMix(found.solution))
      this.incumbent.offer(found.solution)
    const { best } = this.incumbent
    if (best && !this.isLarge && this.statusSearch?.isReliable)
      this.statusSearch.improve(best, this.hints, found.solution)
  }

  /** Until it is dispatched, a mix has only the relaxation's prices to show. */
  private offerMix(solution: Solution): boolean {
    const prices = this.problem.noPrices()
    prices.set(this.root.prices)
    return this.incumbent.offerAsItIs(solution, { prices, priceKind: 'relaxation' })
  }

  private searchNear(best: Candidate): void {
    const { pricer, root, effort } = this
    const [spent, cost] = [effort.spent, this.incumbent.cost]
    const { subproblem, report } = this.neighbourhoods.around(best, root)
    const aim = this.diveAim(root)
    const relaxed = withCuts(pricer, relax(pricer, subproblem, aim), aim, this.isLarge ? 0 : CUT_ROUNDS.neighbourhood)
    const room = cost - relaxed.bound
    if (relaxed.mix) this.diveFrom(relaxed)
    let isExhausted = !relaxed.mix
    if (relaxed.mix) {
      const [tree, outOfWork] = [
        this.treeOver(relaxed, 1e-6, 1),
        effort.allow(TREE_WORK_RATIO * (effort.spent - spent)),
      ]
      while (!tree.isDone && !outOfWork()) tree.step()
      isExhausted = tree.isDone
    }
    report(
      this.incumbent.cost < cost
        ? 'improved'
        : isExhausted || room < LEAST_ROOM * (cost - root.bound)
          ? 'exhausted'
          : 'unfinished',
    )
  }
}
