import { gapPercent } from '../../../../shared/model/result.ts'
import { searchPrices } from '../../bounds/column-generation/price-search.ts'
import { LARGEST_FLEET_TO_PROVE, suitsDecomposition } from '../../bounds/decomposition/decomposable.ts'
import { rampsNeverBind, solvePeriodsSeparately } from '../../bounds/decomposition/separate-periods.ts'
import { Relaxation, type Evaluation } from '../../bounds/relaxation.ts'
import { BoxSearch } from '../../bounds/spatial-branching/box-search.ts'
import type { EngineContext, Findings, ScaledTask, Schedule } from '../../contract.ts'
import { Wording } from '../../diagnosis/wording.ts'
import { findFirstSchedule } from '../../heuristics/first-schedule.ts'
import { ParallelSearch } from '../../heuristics/local-search/parallel-search.ts'
import { polish } from '../../heuristics/polish.ts'
import { repaired } from '../../heuristics/repair.ts'
import { settled } from '../../heuristics/settle.ts'
import type { Effort } from '../../numerics/effort.ts'
import { loadHighs } from '../../numerics/linear-program.ts'
import { demandPrices } from '../../problem/coupling/demand-prices.ts'
import { DispatchProblem } from '../../problem/dispatch-problem.ts'
import { hasConvexLosses, linearBalance } from '../../problem/losses/linear-balance.ts'
import { DispatchRecord } from '../record.ts'
import { marginalPrices } from './marginal-prices.ts'
import { Patience } from './patience.ts'
import { plannedEffort } from './planned-effort.ts'
import { DispatchTightening } from './tightening.ts'

/** Up to this many cells, branch and bound on the whole case closes the gap within a second or so. */
const TINY_CELLS = 40
/** A larger fleet's decomposition gives no bound but good schedules, up to this many units, and distinct units times periods. */
const LARGEST_TO_GUIDE = { units: 600, cells: 15_000 }
/**
 * Ripple alone leaves a gap of under 2%. A wider one comes from zones or bands in a case with little room to move,
 * which is where branching with propagation pays, as long as a few hundred boxes fit in the time.
 */
const WIDE_GAP = { percent: 2, mostCells: 1500 }
/** Of this thread's work, where there is no other to search. */
const DECOMPOSITION_SHARE = 0.7
/** With less work than this, a fleet this small gains more from the decomposition alone than from better prices first. */
const HURRY = { work: 1.5, mostUnits: 15 }
/** As a share of the cost: with the decomposition's gap below this, a better schedule is not waited for. */
const SETTLED_GAP = 2e-5
const STEPS_PER_REPORT = 8
/** Nominal seconds. Rounds start short, so that the first good schedules are shown soon, and grow. */
const FIRST_ROUND_WORK = 0.03
/** The decomposition gains most at first, and threads that are starting up would slow it. */
const WORK_BEFORE_THREADS = 0.3
const ROUND_GROWTH = 1.5
const LONGEST_ROUND_WORK = 0.4

/** A run of `auto` on generating units whose statuses are known. docs/methods.md describes its steps. */
export class DispatchRun {
  private readonly task: ScaledTask
  private readonly context: EngineContext
  private readonly problem: DispatchProblem
  private readonly record: DispatchRecord
  private readonly effort: Effort
  private startedSearch: ParallelSearch | undefined
  private tightening: DispatchTightening | undefined
  private prices: Float64Array = new Float64Array(0)

  constructor(task: ScaledTask, context: EngineContext) {
    this.task = task
    this.context = context
    this.problem = new DispatchProblem(task)
    this.record = new DispatchRecord(this.problem, task.settings.gap, context)
    this.effort = plannedEffort(task.settings, context.shouldStop)
  }

  async solve(): Promise<Findings> {
    const { problem, record } = this
    if (!(await this.findSchedule())) return record.findings
    const relaxation = new Relaxation(problem, linearBalance(problem, this.schedule), this.effort)
    const isDecomposed = this.suitsDecomposition(relaxation)
    const isHurried = isDecomposed && this.effort.planned < HURRY.work && problem.unitCount <= HURRY.mostUnits
    const steps: [applies: boolean, step: () => void | Promise<void>][] = [
      [problem.hasConvexCosts(), () => this.solveAsConvex(relaxation)],
      [!problem.losses && rampsNeverBind(problem), () => this.solveEachPeriod()],
      [isHurried, () => this.accept(relaxation.evaluate(this.prices))],
      [
        !isHurried,
        () => (isDecomposed ? this.raiseBound(relaxation, true) : this.raiseBoundWhileSearching(relaxation)),
      ],
      [isDecomposed, () => this.decompose(relaxation)],
      // The bound is only as good as the schedule that the losses' tangent is drawn at, and there is now a better one.
      [isDecomposed && !isHurried && problem.losses !== undefined, () => this.decompose(relaxation)],
      [problem.cellCount > TINY_CELLS && problem.cellCount <= WIDE_GAP.mostCells, () => this.narrowWideGap()],
      [true, () => this.search()],
      [true, () => this.polishBest()],
      [problem.losses !== undefined && !isHurried, () => this.raiseBound(relaxation, false)],
      [problem.cellCount <= TINY_CELLS, () => this.solveWhole(this.effort.left)],
    ]
    for (const [applies, step] of steps) if (applies && !record.isOver()) await step()
    return record.findings
  }

  private get schedule(): Schedule {
    if (!this.record.findings.schedule) throw new Error('A step that needs a schedule ran before there was one.')
    return this.record.findings.schedule
  }

  /** Threads are started only once a run needs them. */
  private team(): ParallelSearch {
    return (this.startedSearch ??= new ParallelSearch(this.problem, this.task.settings.seed, this.context))
  }

  private suitsDecomposition({ balance }: Relaxation): boolean {
    const { problem } = this
    const { unitCount, groups, periods } = problem
    const isSmallEnough =
      unitCount <= LARGEST_FLEET_TO_PROVE ||
      (unitCount <= LARGEST_TO_GUIDE.units && groups.length * periods <= LARGEST_TO_GUIDE.cells)
    return isSmallEnough && suitsDecomposition(problem, problem.resources, balance.constraints)
  }

  /** Money. Exact methods aim well inside the gap target, where they mostly land on the optimum itself. */
  private get tolerance(): number {
    return Math.max(1e-9, this.task.settings.gap / 100 / 20) * Math.abs(this.record.cost) + 1e-7
  }

  private adoptPrices(prices: Float64Array): void {
    this.prices = prices
    if (this.record.findings.priceKind !== 'marginal')
      this.record.note({ prices: demandPrices(this.problem, prices), priceKind: 'relaxation' })
  }

  private accept(evaluation: Evaluation | undefined): void {
    if (evaluation && this.record.prove(evaluation.proven)) this.adoptPrices(evaluation.prices)
  }

  private async findSchedule(): Promise<boolean> {
    const { problem, record, effort, task } = this
    record.note({ phase: 'Finding a first schedule' })
    const wording = new Wording(task)
    const first = await findFirstSchedule(problem, wording, effort)
    if (!first.valid) {
      record.note({ closest: first.closest, conflicts: first.conflicts })
      return false
    }
    if (task.start) record.offer(repaired(problem, task.start, effort))
    record.offer(first.schedule)
    this.prices = first.prices
    return true
  }

  private async solveAsConvex(relaxation: Relaxation): Promise<void> {
    const { problem, record, effort } = this
    record.note({ phase: 'Solving the convex problem' })
    // A large fleet may run out of time below, and should still have a bound.
    this.accept(relaxation.evaluate(this.prices))
    const optimum = polish(problem, this.schedule, this.prices, effort, effort.left / 2)
    const { schedule, prices } = optimum
    record.offer(schedule)
    // Tangents at the optimum keep it optimal, so with knots there its prices prove it.
    relaxation.balance = linearBalance(problem, schedule)
    relaxation.refineAt(schedule, this.tolerance / problem.cellCount)
    this.accept(relaxation.evaluate(prices))
    if (!optimum.atRest || effort.shouldStop() || !(hasConvexLosses(problem) || record.isOver())) return
    const marginal = await marginalPrices(problem, optimum, effort)
    if (marginal) record.note({ prices: marginal, priceKind: 'marginal' })
  }

  private solveEachPeriod(): void {
    const { problem, record, effort } = this
    record.note({ phase: 'Solving each period exactly' })
    const solved = solvePeriodsSeparately(problem, this.prices, this.tolerance, effort, effort.left / 3)
    if (!solved) return
    record.offer(settled(problem, solved.schedule))
    if (record.prove(solved.bound)) this.adoptPrices(solved.prices)
  }

  private async raiseBound(relaxation: Relaxation, useMix: boolean): Promise<void> {
    const { problem, record, effort } = this
    record.note({ phase: 'Raising the bound' })
    relaxation.balance = linearBalance(problem, this.schedule)
    this.accept(relaxation.evaluate(this.prices))
    if (record.isOver()) return
    const outOfWork = effort.allow(Math.max(0.6 * effort.left, 0.03 * effort.planned))
    const found = searchPrices(relaxation, await loadHighs(), effort, {
      start: this.prices,
      accuracy: Math.max(2e-6, this.task.settings.gap / 100 / 10),
      isOver: () => outOfWork() || record.isOver(),
      onEvaluation: (evaluation) => this.accept(evaluation),
    })
    // The mix is mostly valid as it is, and far better than the first schedule, so a run that is out of time still tries it.
    if (found && useMix)
      record.offer(record.isOver() ? settled(problem, found.mix) : repaired(problem, found.mix, effort))
  }

  /** The other threads start up and make a first search meanwhile. A tiny case would only wait for them. */
  private async raiseBoundWhileSearching(relaxation: Relaxation): Promise<void> {
    const raise = (): Promise<Schedule> => this.raiseBound(relaxation, true).then(() => this.schedule)
    if (this.problem.cellCount <= TINY_CELLS) return this.raiseBound(relaxation, true)
    const work = FIRST_ROUND_WORK
    this.record.offer(await this.team().round(this.schedule, Infinity, work, { work, run: raise }))
  }

  /** Where the search ends, in work. Some is kept for the polish, and a tiny case is solved whole afterwards. */
  private get searchEnd(): number {
    const {
      problem: { cellCount },
      effort,
    } = this
    const keptForPolish = Math.min(effort.left / 3, 0.02 + 5e-5 * cellCount)
    const most = cellCount > TINY_CELLS ? Infinity : 0.02 + 6e-4 * cellCount ** 2
    return effort.spent + Math.min(effort.left - keptForPolish, most)
  }

  /** Starts the decomposition afresh, on this thread alone. */
  private decompose(relaxation: Relaxation): void {
    const { record, effort } = this
    if (!Number.isFinite(record.bound)) return
    record.note({ phase: 'Improving the schedule' })
    const work = Math.min(this.searchEnd - effort.spent, WORK_BEFORE_THREADS)
    relaxation.balance = linearBalance(this.problem, this.schedule)
    this.tightening = new DispatchTightening(relaxation, this.prices, record, this.task.settings.seed)
    this.tightening.advance(work)
    effort.spend(work)
  }

  /** This thread goes on with the decomposition, if there is one, while the others search. */
  private async search(): Promise<void> {
    const { problem, record, effort, tightening, searchEnd: end } = this
    const { settings } = this.task
    record.note({ phase: 'Improving the schedule' })
    const patience = new Patience(problem.cellCount, settings, tightening && SETTLED_GAP)
    for (let wanted = FIRST_ROUND_WORK; end - effort.spent > 1e-6 && !record.isOver(); wanted *= ROUND_GROWTH) {
      const work = Math.min(wanted, LONGEST_ROUND_WORK, end - effort.spent)
      const forBound = settings.threads > 1 ? work : DECOMPOSITION_SHARE * work
      const aside = tightening && { work: forBound, run: async () => (tightening.advance(forBound), this.schedule) }
      record.offer(await this.team().round(this.schedule, record.cost - record.bound, work, aside))
      effort.spend(work)
      if (patience.isSpent(effort.spent, record)) break
    }
  }

  private polishBest(): void {
    this.record.note({ phase: 'Polishing' })
    this.record.offer(polish(this.problem, this.schedule, this.prices, this.effort, this.effort.left / 2).schedule)
  }

  private narrowWideGap(): void {
    if ((gapPercent(this.record.cost, this.record.bound) ?? Infinity) > WIDE_GAP.percent)
      this.solveWhole(this.effort.left / 2)
  }

  private solveWhole(work: number): void {
    const { problem, record, effort } = this
    record.note({ phase: 'Closing the gap' })
    const search = new BoxSearch(problem, effort, 1)
    const isOver = effort.allow(work)
    for (let steps = 0, best: Schedule | undefined; !search.isDone && !isOver() && !record.isOver(); steps++) {
      const { tolerance } = this
      if (best !== this.schedule) search.refineAt((best = this.schedule), tolerance)
      const relaxed = search.step({ cutoff: record.cost - tolerance, tolerance, best })
      if (relaxed && record.offer(settled(problem, relaxed)) && record.cost < problem.cost(best) - tolerance)
        record.offer(polish(problem, this.schedule, this.prices, effort, effort.left / 8).schedule)
      if (steps % STEPS_PER_REPORT === 0) record.prove(search.bound)
    }
    record.prove(search.bound)
  }
}
