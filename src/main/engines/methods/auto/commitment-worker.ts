import type { RemoteWorker, ScaledTask } from '../../contract.ts'
import { CommitmentSearch } from '../../heuristics/commitment-search.ts'
import { loadHighs } from '../../numerics/linear-program.ts'
import { Random } from '../../numerics/random.ts'
import { pooledRenewables } from '../../problem/pooled-renewables.ts'
import { SchedulingProblem } from '../../problem/scheduling-problem.ts'
import { plannedEffort } from './planned-effort.ts'

export async function commitmentWorker(
  task: ScaledTask,
  lane: number,
  shouldStop: () => boolean,
): Promise<RemoteWorker['commit']> {
  const effort = plannedEffort(task.settings, shouldStop)
  const search = new CommitmentSearch(
    new SchedulingProblem(pooledRenewables(task).task),
    effort,
    await loadHighs(),
    new Random(task.settings.seed, lane),
  )
  return async ({ best, work, total }) => {
    search.incumbent.adopt(best)
    search.improve(Math.min(work, total - effort.spent))
    return search.incumbent.best === best ? undefined : search.incumbent.best
  }
}
