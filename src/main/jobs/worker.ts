import { once } from 'node:events'
import { parentPort, type MessagePort } from 'node:worker_threads'
import { InputError } from '../../shared/problems.ts'
import type { Findings, RemoteWorker } from '../engines/contract.ts'
import { runEngine, workerFor } from '../engines/registry.ts'
import type { Assignment, EngineMessage, OrderMessage } from './messages.ts'
import { unpackTask } from './packed-task.ts'

if (!parentPort) throw new Error('This module is the start of a thread.')
const [assignment] = (await once(parentPort, 'message')) as [Assignment]
const { stopFlag } = assignment
const task = unpackTask(assignment.task)
let interrupted = false

function shouldStop(): boolean {
  return (interrupted ||= Atomics.load(stopFlag, 0) !== 0)
}

function tell(message: EngineMessage): void {
  parentPort?.postMessage(message)
}

function assist(lane: number, orders: MessagePort): void {
  const worker = workerFor(task, lane, shouldStop)
  orders.on('message', async (message: OrderMessage) =>
    orders.postMessage(await (message.kind === 'anneal' ? worker.anneal(message.order) : worker.commit(message.order))),
  )
}

function workerAt(port: MessagePort): RemoteWorker {
  const ask = async <Answer>(message: OrderMessage): Promise<Answer> => {
    port.postMessage(message)
    const [answer] = (await once(port, 'message')) as [Answer]
    return answer
  }
  return { anneal: (order) => ask({ kind: 'anneal', order }), commit: (order) => ask({ kind: 'commit', order }) }
}

async function lead(workers: MessagePort[]): Promise<void> {
  const report = (findings: Findings): void => tell({ kind: 'report', findings })
  const startWorkers = (): RemoteWorker[] => {
    tell({ kind: 'hire' })
    return workers.map(workerAt)
  }
  try {
    const findings = await runEngine(task, { report, shouldStop, startWorkers })
    tell({ kind: 'done', findings, interrupted: shouldStop() })
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    tell({ kind: 'refused', problems: error.problems })
  }
}

if (assignment.role === 'engine') await lead(assignment.workers)
else assist(assignment.lane, assignment.orders)
