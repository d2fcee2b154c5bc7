import { range, sum } from '../../../../shared/numbers.ts'
import type { EngineContext, RemoteWorker, Schedule, SearchOrder } from '../../contract.ts'
import { Random } from '../../numerics/random.ts'
import type { DispatchProblem } from '../../problem/dispatch-problem.ts'
import { Annealer } from './annealer.ts'
import { SplicePool } from './splice-pool.ts'
import { WorkingSchedule } from './working-schedule.ts'

/** A lane needs this many periods to itself before splitting the day pays. */
const SHORTEST_PART = 8

/** Schedules of fleets this small splice well, so every lane searches the whole day. */
const LARGEST_FLEET_TO_SHARE = 16

/** The typical height of the fleet's ripple, in money per period; 0 if it has none. */
export function rippleHeight({ resources, periods }: DispatchProblem): number {
  const heights = resources
    .map(({ curve, price }) => (curve.stretches[0].arc.e * sum(price)) / periods)
    .filter((height) => height > 0)
  return heights.length > 0 ? sum(heights) / heights.length : 0
}

/** Runs one search lane on each thread, in rounds. A round's outcome depends on no timing. */
export class ParallelSearch {
  private readonly problem: DispatchProblem
  private readonly own: Annealer
  private readonly workers: RemoteWorker[]
  private readonly working: WorkingSchedule
  private readonly random: Random
  private readonly ripple: number

  constructor(problem: DispatchProblem, seed: number, context: EngineContext) {
    this.problem = problem
    this.workers = context.startWorkers()
    this.own = new Annealer(problem, seed, 0, context.shouldStop)
    this.working = new WorkingSchedule(problem)
    this.random = new Random(seed, -1)
    this.ripple = rippleHeight(problem)
  }

  /**
   * Gives each lane `work` nominal seconds, and splices what they find. `gap` is the most that is left to gain.
   * `aside` takes part of this thread's work, or all of it, and may find a schedule too.
   */
  async round(
    schedule: Schedule,
    gap: number,
    work: number,
    aside?: { work: number; run(): Promise<Schedule | undefined> },
  ): Promise<Schedule> {
    const { problem, working } = this
    const ownWork = work - (aside?.work ?? 0)
    const parts = this.splitDay(this.workers.length + (ownWork > 0 ? 1 : 0))
    const gapPerPeriod = Number.isFinite(gap) ? gap / problem.periods : 0
    // Zones and piecewise curves make barriers too, which only the gap gives the size of.
    const barrier = this.random.next() < 0.8 && this.ripple > 0 ? this.ripple : Math.max(this.ripple, 5 * gapPerPeriod)
    const orderFor = (lane: number): SearchOrder => ({ schedule, work, barrier, ...parts[lane % parts.length] })
    const pending = Promise.all(this.workers.map((worker, lane) => worker.anneal(orderFor(lane))))
    const foundAside = await aside?.run()
    const own = ownWork > 0 ? [this.own.search({ ...orderFor(this.workers.length), work: ownWork })] : []

    working.load(schedule)
    const pool = new SplicePool(working, range(0, problem.unitCount), 0, problem.periods)
    for (const found of [...own, ...(foundAside ? [foundAside] : []), ...(await pending)]) {
      for (let period = 0; period < problem.periods; period++) pool.remember(period, problem.outputsIn(found, period))
    }
    pool.splice(Infinity)
    return working.schedule.slice()
  }

  /** Parts of the day with one untouched period between them, so that their changes always fit together. */
  private splitDay(lanes: number): { first: number; length: number }[] {
    const { periods } = this.problem
    const count =
      this.problem.unitCount <= LARGEST_FLEET_TO_SHARE && periods < 4 * SHORTEST_PART
        ? 1
        : Math.max(1, Math.min(lanes, Math.floor(periods / SHORTEST_PART)))
    const cuts = range(1, count).map((part) => Math.floor(((part + this.random.between(-0.4, 0.4)) * periods) / count))
    return [-1, ...cuts].map((cut, part) => ({ first: cut + 1, length: (cuts[part] ?? periods) - cut - 1 }))
  }
}
