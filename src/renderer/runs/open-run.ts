import type { RunSummary } from '../../shared/records.ts'
import { useLibrary } from '../app/library.ts'
import { useShell } from '../app/shell.ts'
import { useSchedule } from '../schedule/schedule.ts'

/** Shows a run on the Schedule screen, with its fleet and demand chosen again where they still exist. */
export async function openRun({ id }: RunSummary): Promise<void> {
  const [schedule, library] = [useSchedule(), useLibrary()]
  await schedule.open(id)
  for (const kind of ['fleet', 'profile'] as const) {
    const source = library.documents[kind].find((document) => document.id === schedule.run?.[kind].id)
    if (source) library.choose(kind, source.id, true)
  }
  useShell().screen = 'Schedule'
}
