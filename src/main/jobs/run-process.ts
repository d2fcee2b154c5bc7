// The entry of a run's own process: Electron's utility process, or Node's child process.
import { InputError, messageOf } from '../../shared/problems.ts'
import type { Findings, Task } from '../engines/contract.ts'
import { runEngineJob, startThread } from './engine-job.ts'
import type { FromRunProcess, ToRunProcess } from './isolation.ts'
import { unpackTask } from './packed-task.ts'

const electronPort = process.parentPort as typeof process.parentPort | undefined
const stopper = new AbortController()
// This process waits as a spare for one run. If the thread fails meanwhile, the process ends and is replaced.
const engineThread = startThread()

function tell(message: FromRunProcess): void {
  if (electronPort) electronPort.postMessage(message)
  else process.send?.(message)
}

async function run(task: Task): Promise<void> {
  let sent: Partial<Findings> = {}
  const onFindings = (findings: Findings): void => {
    const changed = Object.entries(findings).filter(([field, value]) => value !== sent[field as keyof Findings])
    tell({ kind: 'report', changes: Object.fromEntries(changed) })
    sent = findings
  }
  try {
    tell({ kind: 'done', ...(await runEngineJob(task, { signal: stopper.signal, onFindings, engineThread })) })
  } catch (error) {
    if (error instanceof InputError) tell({ kind: 'refused', problems: error.problems })
    else tell({ kind: 'failed', message: messageOf(error) })
  }
}

function hear(message: ToRunProcess): void {
  if (message.kind === 'start') void run(unpackTask(message.task))
  else stopper.abort()
}

if (electronPort) {
  // Chromium ends a utility process whose parent has gone.
  electronPort.on('message', ({ data }) => hear(data as ToRunProcess))
} else {
  // The channel closes however the application ends, even if it is killed.
  if (!process.connected) process.exit()
  process.on('disconnect', () => process.exit())
  // A terminal sends Ctrl-C to this process too, and that must not pass for a crash.
  process.on('SIGINT', () => undefined)
  process.on('message', hear)
}
