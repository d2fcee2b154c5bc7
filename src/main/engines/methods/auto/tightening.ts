import {
  decomposableDispatch,
  LARGEST_FLEET_TO_PROVE,
  type Decomposable,
} from '../../bounds/decomposition/decomposable.ts'
import { DecompositionBound } from '../../bounds/decomposition/decomposition-bound.ts'
import type { Relaxation } from '../../bounds/relaxation.ts'
import { GuidedSearch } from '../../heuristics/guided-search.ts'
import { Effort } from '../../numerics/effort.ts'
import { Random } from '../../numerics/random.ts'
import type { DispatchRecord, RunRecord } from '../record.ts'

/** Of the decomposition's work, the share that goes to reading schedules off it. A large fleet gains little else. */
const SEARCH_SHARE = { small: 0.25, large: 0.5 }

/** The decomposition's steps, spread over a budget of work that is spent a part at a time. */
export class Tightening {
  protected readonly decomposition: DecompositionBound
  protected readonly effort: Effort
  private readonly record: RunRecord
  private allowed = 0

  /** It takes at most `work`. `bound` is what the relaxation proves by itself. */
  constructor(relaxed: (effort: Effort) => Decomposable, record: RunRecord, bound: number, work: number) {
    this.effort = new Effort(work, () => record.isOver())
    this.decomposition = new DecompositionBound(relaxed(this.effort), bound, this.effort)
    this.record = record
  }

  get left(): number {
    return Math.max(0, this.effort.planned - this.allowed)
  }

  /** Steps on for this much more work. What a step runs over is taken off the next. */
  advance(work: number): void {
    for (this.allowed += work; this.effort.spent < this.allowed && !this.effort.shouldStop();) this.step()
  }

  protected step(): void {
    this.record.prove(this.decomposition.advance(this.record.cost))
  }
}

/** Where all statuses are known, the decomposition points to good schedules too. */
export class DispatchTightening extends Tightening {
  private readonly best: DispatchRecord
  private readonly search: GuidedSearch
  private readonly searchShare: number
  private searchWork = 0

  constructor(relaxation: Relaxation, prices: Float64Array, record: DispatchRecord, seed: number) {
    super((effort) => decomposableDispatch(relaxation, prices, effort), record, record.bound, Infinity)
    this.best = record
    this.searchShare = SEARCH_SHARE[relaxation.problem.unitCount <= LARGEST_FLEET_TO_PROVE ? 'small' : 'large']
    this.search = new GuidedSearch(relaxation.problem, this.decomposition, this.effort, new Random(seed, -2))
  }

  protected override step(): void {
    const { effort, best } = this
    const { schedule } = best.findings
    if (!schedule || this.searchWork > this.searchShare * effort.spent) return super.step()
    const before = effort.spent
    best.offer(this.search.improved(schedule, best.cost - best.bound))
    this.searchWork += effort.spent - before
  }
}
