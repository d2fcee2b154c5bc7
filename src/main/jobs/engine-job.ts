import { MessageChannel, Worker, type MessagePort } from 'node:worker_threads'
import type { Ending } from '../../shared/model/result.ts'
import { range } from '../../shared/numbers.ts'
import { InputError, messageOf } from '../../shared/problems.ts'
import type { Findings, Task } from '../engines/contract.ts'
import { siblingModule } from '../sibling.ts'
import type { Assignment, EngineMessage } from './messages.ts'
import { packTask } from './packed-task.ts'

/** An engine that has not answered a stop within this time is ended, and its last report stands. */
const GRACE_MS = 400

/** With a limit of its own, a thread that runs out of memory ends alone. */
const HEAP_MB = 3072

/** What it takes to end a step and check its schedule, for each cell and for each of its terms of the losses. */
const CLOSING_SECONDS = { perCell: 8e-6, perLossTerm: 2e-8, mostShare: 0.2 }

/** A large case is stopped this much before its time limit, so that its result comes by then. */
function closingSeconds({ study: { units, demand, losses }, settings }: Task): number {
  const perCell = CLOSING_SECONDS.perCell + (losses?.B ? CLOSING_SECONDS.perLossTerm * units.length : 0)
  return Math.min(CLOSING_SECONDS.mostShare * settings.timeLimit, perCell * units.length * demand.length)
}

function failureOf(cause: unknown): Error {
  const isMemory = /memory|allocation failed/i.test(messageOf(cause))
  return new Error(
    isMemory
      ? 'The engine ran out of memory. Try fewer periods, or fewer threads.'
      : `The engine failed: ${messageOf(cause)}`,
    { cause },
  )
}

export interface JobOptions {
  signal?: AbortSignal
  onFindings?(findings: Findings): void
  workerUrl?: URL
  heapMb?: number
  /** One that was started beforehand, to save the wait. The job ends it. */
  engineThread?: Worker
}

/** A thread that loads the engines and waits for its assignment. */
export function startThread(workerUrl = siblingModule('worker', import.meta.url), heapMb = HEAP_MB): Worker {
  return new Worker(workerUrl, { resourceLimits: { maxOldGenerationSizeMb: heapMb } })
}

/** Runs an engine on worker threads, and holds it to the time limit whatever it does. */
export function runEngineJob(task: Task, options: JobOptions = {}): Promise<{ findings: Findings; ending: Ending }> {
  const { signal, onFindings, heapMb, workerUrl } = options
  const packed = packTask(task)
  const stopFlag = new Int32Array(new SharedArrayBuffer(4))
  const channels = range(1, task.settings.threads).map(() => new MessageChannel())
  const workers: Worker[] = []
  const timers: NodeJS.Timeout[] = []
  const finished = new AbortController()
  let findings: Findings = { phase: 'Starting' }
  let stopReason: Ending | undefined

  const outcome = new Promise<Ending>((resolve, reject) => {
    const start = (assignment: Assignment, transferList: MessagePort[]): Worker => {
      const worker = (assignment.role === 'engine' && options.engineThread) || startThread(workerUrl, heapMb)
      worker.postMessage(assignment, transferList)
      workers.push(worker)
      worker.on('error', (cause) => reject(failureOf(cause)))
      return worker.on('exit', (code) => code !== 0 && reject(new Error(`The engine ended early with code ${code}.`)))
    }
    const stop = (reason: Ending): void => {
      stopReason ??= reason
      Atomics.store(stopFlag, 0, 1)
      timers.push(setTimeout(() => resolve(stopReason ?? reason), GRACE_MS))
    }
    const hear = (message: EngineMessage): void => {
      if (finished.signal.aborted) return
      if (message.kind === 'refused') return reject(new InputError(message.problems))
      if (message.kind === 'hire') {
        channels.forEach(({ port2 }, index) =>
          start({ role: 'assistant', task: packed, stopFlag, lane: index + 1, orders: port2 }, [port2]),
        )
        return
      }
      findings = { ...findings, ...message.findings }
      onFindings?.(findings)
      if (message.kind === 'done') resolve(message.interrupted ? (stopReason ?? 'time-limit') : 'finished')
    }

    const ports = channels.map(({ port1 }) => port1)
    start({ role: 'engine', task: packed, stopFlag, workers: ports }, ports).on('message', hear)
    timers.push(setTimeout(() => stop('time-limit'), 1000 * (task.settings.timeLimit - closingSeconds(task))))
    if (signal?.aborted) stop('stopped')
    signal?.addEventListener('abort', () => stop('stopped'), { signal: finished.signal })
  })

  return outcome
    .then((ending) => ({ findings, ending }))
    .finally(() => {
      finished.abort()
      timers.forEach(clearTimeout)
      for (const { port2 } of channels) port2.close()
      for (const worker of workers) void worker.terminate()
    })
}
