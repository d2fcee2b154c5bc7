import type { MessagePort } from 'node:worker_threads'
import type { Problem } from '../../shared/problems.ts'
import type { CommitmentOrder, Findings, SearchOrder } from '../engines/contract.ts'
import type { PackedTask } from './packed-task.ts'

/** What a thread is first told. */
export type Assignment = {
  task: PackedTask
  /** Its first element turns non-zero to stop the run. HiGHS blocks its thread, so a message would not get through. */
  stopFlag: Int32Array
} & ({ role: 'engine'; workers: MessagePort[] } | { role: 'assistant'; lane: number; orders: MessagePort })

/** What the engine's thread tells the job. A report leaves out a schedule that has been sent before. */
export type EngineMessage =
  | { kind: 'report'; findings: Findings }
  | { kind: 'hire' }
  | { kind: 'done'; findings: Findings; interrupted: boolean }
  | { kind: 'refused'; problems: Problem[] }

/** What the engine's thread asks of another. */
export type OrderMessage = { kind: 'anneal'; order: SearchOrder } | { kind: 'commit'; order: CommitmentOrder }
