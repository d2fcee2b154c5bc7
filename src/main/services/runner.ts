import type { Replan } from '../../shared/model/replan.ts'
import type { Progress } from '../../shared/model/result.ts'
import { messageOf } from '../../shared/problems.ts'
import type { RunInputs } from '../../shared/records.ts'
import { conventionalCost } from '../jobs/studies.ts'
import { solveCase, taskFor } from '../jobs/solve.ts'
import { throttled } from '../jobs/throttle.ts'
import { explainStoreFailure } from '../store/errors.ts'
import type { NewRun } from '../store/runs.ts'
import type { ServiceContext } from './context.ts'

/** The runs that this process has under way. */
export class Runner {
  private readonly context: ServiceContext
  private readonly stoppers = new Map<number, AbortController>()

  constructor(context: ServiceContext) {
    this.context = context
  }

  get isBusy(): boolean {
    return this.stoppers.size > 0
  }

  /** Stores the run and returns its id at once. Its end is announced by an event. */
  start(run: NewRun, inputs: RunInputs, replan?: Replan): number {
    // Refusals come before anything is stored.
    taskFor(inputs.study, inputs.settings, replan)
    const id = this.context.store.runs.begin(run, inputs)
    const stopper = new AbortController()
    this.stoppers.set(id, stopper)
    void this.carryOut(id, inputs, stopper.signal, replan)
    return id
  }

  stop(id: number): void {
    this.stoppers.get(id)?.abort()
  }

  /** For quitting: there is no time to wait for a result. */
  interruptAll(): void {
    const running = [...this.stoppers]
    this.stoppers.clear()
    for (const [, stopper] of running) stopper.abort()
    for (const [id] of running) this.context.store.runs.abandon(id, 'interrupted')
  }

  private async carryOut(
    id: number,
    { study, settings }: RunInputs,
    signal: AbortSignal,
    replan?: Replan,
  ): Promise<void> {
    const { store, emit } = this.context
    const progress = throttled((latest: Progress) => emit({ type: 'run.progress', id, progress: latest }))
    let error: string | undefined
    try {
      const result = await solveCase(study, { settings, replan, signal, onProgress: progress.offer })
      const baseline = result.outputs && !replan && this.stoppers.has(id) ? await conventionalCost(study) : null
      if (this.stoppers.has(id)) store.runs.finish(id, result, baseline)
    } catch (cause) {
      error = messageOf(explainStoreFailure(cause))
    }
    progress.cancel()
    if (!this.stoppers.delete(id)) return
    try {
      if (error !== undefined) store.runs.abandon(id, 'failed', error)
    } catch {
      // The disk is at fault, which the event still tells the user. The next start marks the run as interrupted.
    }
    emit({ type: 'run.ended', id, error })
  }
}
