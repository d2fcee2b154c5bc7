import type { Highs } from 'highs'
import type { Conflict } from '../../../../shared/model/result.ts'
import { Pricer } from '../../bounds/branch-and-price/pricing.ts'
import { wholeProblem } from '../../bounds/branch-and-price/subproblem.ts'
import {
  decomposableRoot,
  LARGEST_FLEET_TO_PROVE,
  suitsDecomposition,
} from '../../bounds/decomposition/decomposable.ts'
import type {
  Candidate,
  Engine,
  EngineContext,
  Findings,
  RemoteWorker,
  ScaledTask,
  Schedule,
  Statuses,
} from '../../contract.ts'
import { plainSchedulingConflicts } from '../../diagnosis/scheduling-conflicts.ts'
import { Wording } from '../../diagnosis/wording.ts'
import { closestSolution, explainedFailure } from '../../heuristics/closest-solution.ts'
import { CommitmentSearch } from '../../heuristics/commitment-search.ts'
import { heldDispatch } from '../../heuristics/held-dispatch.ts'
import { rollingHorizon } from '../../heuristics/rolling-horizon.ts'
import type { Effort } from '../../numerics/effort.ts'
import { loadHighs } from '../../numerics/linear-program.ts'
import { Random } from '../../numerics/random.ts'
import { proportionalSchedule } from '../../problem/losses/linear-balance.ts'
import { pooledRenewables } from '../../problem/pooled-renewables.ts'
import { FREE, STARTED } from '../../problem/resource.ts'
import { SchedulingProblem } from '../../problem/scheduling-problem.ts'
import { RunRecord } from '../record.ts'
import { keennessOf, Patience } from './patience.ts'
import { plannedEffort } from './planned-effort.ts'
import { Tightening } from './tightening.ts'

/** Shares of the work: for the first round of the other threads, and at most for the root's prices and cuts. */
const FIRST_ROUND_SHARE = 0.18
const ROOT_SHARE = 0.25
/** Beyond this many distinct units times periods, a node takes so long that the tree hardly moves the bound. */
const MOST_CELLS_TO_BRANCH = 1500
/** Of the work on the bound, where valve points call for the decomposition. */
const DECOMPOSITION_SHARE = 0.7
/** Nominal seconds, after which its bound all but stops rising where units may stop. */
const DECOMPOSITION_WORK_PER_CELL_SQUARED = 1.4e-4
/** With no other thread to search, and where the schedule has more to gain than the bound. */
const BOUND_SHARES = { alone: 0.6, manyValvePoints: 0.5 }
const MOST_RIPPLED_UNITS_TO_BRANCH = 20
/** Column generation takes seconds for the first of these, so a rolling horizon comes first, and beyond the second it never converges in time. */
const MOST_PERIODS_AT_FIRST = 60
const MOST_PERIODS_WHOLE = 100
/** Nominal seconds. Threads exchange schedules only between rounds, which start short and grow. */
const FIRST_ROUND_WORK = 0.1
const LONGEST_ROUND_WORK = 0.5

/** The statuses that the case settles, and `chosen` for each cell that it leaves free. */
function statusesOf(problem: SchedulingProblem, chosen: (cell: number) => number): Statuses {
  const running = new Uint8Array(problem.cellCount).fill(STARTED)
  for (const { resource, units } of problem.thermalGroups) {
    for (const unit of units) {
      resource.rules.statuses.forEach((status, period) => {
        const cell = period * problem.unitCount + unit
        running[cell] = status === FREE ? chosen(cell) : status
      })
    }
  }
  return running
}

/** A run of `auto` that chooses statuses, storage and trade too. docs/methods.md describes its steps. */
class SchedulingRun {
  private readonly task: ScaledTask
  private readonly context: EngineContext
  private readonly problem: SchedulingProblem
  private readonly record: RunRecord
  private readonly effort: Effort
  private readonly highs: Highs
  private readonly search: CommitmentSearch
  private readonly hasStatuses: boolean
  private workers: RemoteWorker[] = []
  private answers: Promise<(Candidate | undefined)[]> = Promise.resolve([])
  /** The work at which the threads next exchange schedules. */
  private roundEnd = 0
  private isImpossible = false

  constructor(task: ScaledTask, context: EngineContext, problem: SchedulingProblem, highs: Highs) {
    const record = (this.record = new RunRecord(task.settings.gap, context))
    this.task = task
    this.context = context
    this.problem = problem
    this.highs = highs
    this.effort = plannedEffort(task.settings, context.shouldStop)
    this.search = new CommitmentSearch(problem, this.effort, highs, new Random(task.settings.seed), {
      onBetter: (best) => record.take(best),
      onBound: (bound) => this.prove(bound),
    })
    this.hasStatuses = problem.thermalGroups.some(({ resource }) => resource.rules.statuses.includes(FREE))
  }

  async solve(): Promise<Findings> {
    const { problem, record, search, effort } = this
    record.note({ phase: 'Finding a first schedule' })
    const conflicts = plainSchedulingConflicts(problem, new Wording(this.task))
    if (conflicts.length > 0) return this.failure(conflicts)

    if (!this.hasStatuses && problem.hasConvexCosts) this.solveAsConvex()
    if (record.isOver()) return record.findings
    const isLong = problem.periods > MOST_PERIODS_WHOLE
    // Another thread would only repeat a large fleet's first steps, and slow them where two threads share a core.
    if (!isLong && !search.isLarge) this.startWorkers()
    this.tryStart()
    const isRolled = problem.periods > MOST_PERIODS_AT_FIRST && this.rollHorizon(isLong)
    if (!isRolled) search.findFirst()
    this.prove(search.root.bound)
    if (this.isImpossible) return this.failure()
    if (!record.isOver() && !(isLong && isRolled)) {
      record.note({ phase: 'Raising the bound' })
      search.tightenRoot(ROOT_SHARE * effort.planned)
      await this.branchAndSearch()
    }
    if (!search.incumbent.best) return this.failure()
    if (!problem.isLinearWhenHeld || search.incumbent.best.priceKind !== 'held')
      search.incumbent.dispatchExactly(search.incumbent.best)
    return record.findings
  }

  private prove(bound: number): void {
    this.isImpossible ||= bound === Infinity
    this.record.prove(bound)
  }

  /** With no statuses to choose and convex costs, the dispatch is the optimum, and its own prices prove it. */
  private solveAsConvex(): void {
    const { problem, search, highs, effort } = this
    const running = statusesOf(problem, () => STARTED)
    const optimum = heldDispatch(
      problem,
      { schedule: proportionalSchedule(problem), running },
      { highs, effort, accuracy: 0, step: 1 / 16 },
    )
    if (!optimum?.isValid) return
    search.incumbent.keep(optimum)
    search.pricer.refineAt(optimum, (1e-9 * search.size) / problem.cellCount)
    const whole = { ...wholeProblem(problem), around: problem.losses && optimum.schedule }
    for (let pass = 0; pass < 3 && !this.record.isOver(); pass++) {
      this.prove(
        search.pricer.price(
          whole,
          search.pricer.constraintsOf(whole),
          optimum.prices,
          (1e-9 * search.size) / problem.cellCount,
        )?.proven ?? -Infinity,
      )
    }
  }

  /** False if that gives no schedule. A long case gets most of its work here, and the rest for its bound. */
  private rollHorizon(isLong: boolean): boolean {
    const { problem, search, effort } = this
    const rolled = rollingHorizon(
      problem,
      this.highs,
      effort,
      (isLong ? 0.7 : 0.1) * effort.planned,
      this.task.settings.seed,
    )
    if (!rolled) return false
    search.incumbent.offer(rolled.solution)
    if (!search.incumbent.best) return false
    search.relaxRootFrom(rolled.prices, isLong ? effort.left : effort.left / 2)
    return true
  }

  /** A re-plan's earlier schedule is a candidate, if its statuses still keep the rules. */
  private tryStart(): void {
    const { problem } = this
    const { start, startRunning } = this.task
    if (!start) return
    const solution = {
      schedule: start,
      running: statusesOf(problem, (cell) => startRunning?.[cell] ?? Number(start[cell] !== 0)),
    }
    const keepsRules = problem.thermalGroups.every(({ resource: { rules }, units }) =>
      units.every((unit) => rules.costOf(problem.planIn(solution, unit).running) < Infinity),
    )
    if (keepsRules) this.search.incumbent.offer(solution)
  }

  private startWorkers(): void {
    if (this.hasStatuses || !this.problem.hasConvexCosts) this.workers = this.context.startWorkers()
    // A large fleet's threads start late, from its best schedule. Any other's start from nothing, as this one did.
    const { planned, spent } = this.effort
    const work = this.search.isLarge ? LONGEST_ROUND_WORK / 2 : FIRST_ROUND_SHARE * planned
    this.order(work, (this.search.isLarge ? spent : 0) + work)
  }

  /** A mix that was taken as it is still lacks the prices of its dispatch. */
  private dispatchBest(): void {
    const { incumbent } = this.search
    if (incumbent.best && incumbent.best.priceKind !== 'held' && !this.context.shouldStop())
      incumbent.dispatchExactly(incumbent.best)
  }

  private order(work: number, total: number): void {
    const { best } = this.search.incumbent
    this.roundEnd = total
    this.answers = Promise.all(this.workers.map((worker) => worker.commit({ best, work, total })))
  }

  /** Valve points leave a gap that no branching on statuses closes, so most of the work on the bound then goes to the decomposition. */
  private tightening(work: number): Tightening | undefined {
    const { problem, search, record } = this
    const generators = problem.thermalGroups.map(({ resource }) => resource.generator)
    const hasRipple = generators.some(({ curve }) => curve.stretches.some(({ arc }) => arc.e > 0))
    const suits =
      problem.unitCount <= LARGEST_FLEET_TO_PROVE &&
      generators.every(({ curve }) => curve.kinks[0] >= 0) &&
      suitsDecomposition(problem, generators, search.pricer.constraintsOf(search.root))
    if (!hasRipple || !suits || !search.root.mix || !search.incumbent.best) return undefined
    const wanted = DECOMPOSITION_WORK_PER_CELL_SQUARED * problem.cellCount ** 2 * keennessOf(this.task.settings)
    return new Tightening(
      (own) => decomposableRoot(new Pricer(problem, own), search.root),
      record,
      search.root.bound,
      Math.min(work, wanted),
    )
  }

  /** The share of this thread's work that goes to the bound. */
  private get boundShare(): number {
    const { problem, search, workers } = this
    if (search.root.blocks.length * problem.periods > MOST_CELLS_TO_BRANCH) return 0
    const hasManyValvePoints = !problem.hasConvexCosts && problem.unitCount > MOST_RIPPLED_UNITS_TO_BRANCH
    return (workers.length > 0 ? 1 : BOUND_SHARES.alone) * (hasManyValvePoints ? BOUND_SHARES.manyValvePoints : 1)
  }

  /** This thread works on the bound where that pays, while the others search. */
  private async branchAndSearch(): Promise<void> {
    const { record, search, effort, task } = this
    this.prove(search.root.bound)
    record.note({ phase: 'Closing the gap' })
    const tree = search.treeOver(search.root, 0.9 * (task.settings.gap / 100))
    const isOver = (): boolean => record.isOver() || (tree.isDone && this.problem.hasConvexCosts) || this.isImpossible
    if (!isOver()) search.diveFromRoot()
    this.dispatchBest()
    if (search.isLarge && !isOver() && effort.left > 0) this.startWorkers()
    const { boundShare } = this
    const tightening = this.tightening(DECOMPOSITION_SHARE * boundShare * effort.left)
    const patience = new Patience(this.problem.cellCount, task.settings)
    for (let work = FIRST_ROUND_WORK; !isOver(); work = Math.min(1.5 * work, LONGEST_ROUND_WORK)) {
      const end = this.roundEnd
      const forBound = boundShare * Math.max(0, end - effort.spent)
      const forTightening = Math.min(DECOMPOSITION_SHARE * forBound, tightening?.left ?? 0)
      for (const outOfWork = effort.allow(forBound - forTightening); !outOfWork() && !isOver() && !tree.isDone;) {
        tree.step()
        this.prove(tree.bound)
      }
      if (!isOver()) tightening?.advance(forTightening)
      effort.spend(forTightening)
      if (!isOver() && end - effort.spent > 1e-9) search.improve(end - effort.spent, isOver)
      if (isOver()) break
      for (const answer of await this.answers) search.incumbent.adopt(answer)
      this.dispatchBest()
      // With no schedule yet, the slack that is left for a slower machine is used too.
      const left = (search.incumbent.best ? effort.planned : task.settings.timeLimit) - Math.max(end, effort.spent)
      if (left <= 1e-9 || isOver() || (patience.isSpent(effort.spent, record) && !tightening?.left)) break
      this.order(Math.min(work, left), Math.max(end, effort.spent) + Math.min(work, left))
    }
    // A stop ends the other threads' rounds too, and what they have found is worth the short wait.
    if (this.context.shouldStop()) for (const answer of await this.answers) search.incumbent.adopt(answer)
    this.prove(tree.bound)
  }

  /** The closest schedule, and the reason if it is proven that there is no valid one. */
  private failure(plain: Conflict[] = []): Findings {
    const { problem, record, task, highs, context } = this
    record.note({ phase: 'Finding out why there is no schedule', ...(plain.length > 0 && { conflicts: plain }) })
    if (this.isImpossible || plain.length > 0)
      return { phase: record.findings.phase, ...explainedFailure(task, problem, highs, context.shouldStop, plain) }
    const closest = closestSolution(task, highs, context.shouldStop)
    if (closest) this.search.incumbent.offer(closest)
    return this.search.incumbent.best
      ? record.findings
      : { phase: record.findings.phase, closest: closest?.schedule, closestRunning: closest?.running }
  }
}

export const solveScheduling: Engine = async (whole, context) => {
  const loading = loadHighs()
  const { task, unpooled } = pooledRenewables(whole)
  const problem = new SchedulingProblem(task)
  let last: { schedule?: Schedule; spread?: Findings } = {}
  // A schedule keeps its identity from report to report, by which the job knows that it has been sent.
  const report = ({ schedule, running, ...rest }: Findings): void => {
    if (schedule !== last.schedule) last = { schedule, spread: unpooled({ phase: '', schedule, running }) }
    context.report({ ...last.spread, ...unpooled(rest) })
  }
  return unpooled(await new SchedulingRun(task, { ...context, report }, problem, await loading).solve())
}
