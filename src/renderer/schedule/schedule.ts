import { defineStore } from 'pinia'
import { computed, ref, shallowRef } from 'vue'
import { z } from 'zod'
import type { Request } from '../../shared/api.ts'
import { conditionsSchema, type Conditions } from '../../shared/model/conditions.ts'
import type { Progress } from '../../shared/model/result.ts'
import { settingsSchema } from '../../shared/model/settings.ts'
import { InputError } from '../../shared/problems.ts'
import type { Run } from '../../shared/records.ts'
import { call, onEvent } from '../app/api.ts'
import { useLibrary } from '../app/library.ts'
import { useNotices } from '../app/notices.ts'
import { remembered, usePreferences } from '../app/preferences.ts'
import { saveAllEdits } from '../editing/editors.ts'

const POLL_MS = 2000
const STARTING: Progress = { seconds: 0, phase: 'Starting', cost: null, lowerBound: null, gapPercent: null }

/** What is to be run, the run under way, and the run on show. */
export const useSchedule = defineStore('schedule', () => {
  const [library, preferences, notices] = [useLibrary(), usePreferences(), useNotices()]
  const settings = remembered('settings', settingsSchema, settingsSchema.parse({}))
  const shownId = remembered('shown.run', z.number(), 0)
  const run = shallowRef<Run>()
  const running = shallowRef<{ id?: number; timeLimit: number; startedAt: number; progress: Progress }>()
  const stopWanted = ref(false)

  const conditionsKey = (fleetId?: string, profileId?: string): string => `conditions.${fleetId}.${profileId}`
  const conditionsFor = (key: string): Conditions => conditionsSchema.safeParse(preferences.values[key]).data ?? []
  /** Each pair of a fleet and a day has its own. */
  const conditions = computed({
    get: () => conditionsFor(conditionsKey(library.chosen.fleet?.id, library.chosen.profile?.id)),
    set: (value) => preferences.set(conditionsKey(library.chosen.fleet?.id, library.chosen.profile?.id), value, true),
  })

  /** Why the run on show is not what Run would give now, if it is not. */
  const staleness = computed(() => {
    if (!run.value) return undefined
    const changes = (['fleet', 'profile'] as const).flatMap((kind) => {
      const now = library.documents[kind].find(({ id }) => id === run.value?.[kind].id)
      return now?.revision === run.value?.[kind].revision
        ? []
        : `its ${kind === 'fleet' ? 'fleet' : 'demand'} has been ${now ? 'changed' : 'deleted'}`
    })
    const { fleet, profile } = run.value
    if (JSON.stringify(conditionsFor(conditionsKey(fleet.id, profile.id))) !== JSON.stringify(run.value.conditions))
      changes.push("the day's conditions have been changed")
    if (changes.length > 0) return `Since this run, ${changes.join(' and ')}.`
    return fleet.id === library.chosen.fleet?.id && profile.id === library.chosen.profile?.id
      ? undefined
      : 'This run is of another fleet or demand than the ones chosen above.'
  })

  /** Takes up a run that has ended. One still under way is looked at again, since another process sends no events. */
  async function open(id: number): Promise<void> {
    const found = await call('runs.get', { id })
    shownId.value = id
    if (found.state === 'running' && run.value?.id !== id) {
      const begun = running.value ?? { startedAt: Date.parse(found.createdAt), progress: STARTING }
      running.value = { ...begun, id, timeLimit: found.settings.timeLimit }
      setTimeout(() => running.value?.id === id && open(id), POLL_MS)
    } else if (found.state !== 'running') {
      if (running.value?.id === id) running.value = undefined
      run.value = found
    }
  }

  onEvent(
    'run.progress',
    ({ id, progress }) => running.value?.id === id && (running.value = { ...running.value, progress }),
  )
  onEvent('run.ended', async ({ id, error }) => {
    if (running.value?.id !== id) return
    if (error === undefined) return open(id)
    running.value = undefined
    throw new InputError(`The run failed. ${error}`)
  })

  async function launch(timeLimit: number, begin: () => Promise<{ id: number }>): Promise<void> {
    if (running.value) return
    notices.clearErrors()
    ;[running.value, stopWanted.value] = [{ timeLimit, startedAt: Date.now(), progress: STARTING }, false]
    try {
      const { id } = await begin()
      if (!running.value) return
      running.value = { ...running.value, id }
      if (stopWanted.value) await stop()
      await open(id)
    } catch (error) {
      running.value = undefined
      throw error
    }
  }

  function start(): Promise<void> {
    return launch(settings.value.timeLimit, async () => {
      const { fleet, profile } = library.chosen
      if (!fleet || !profile) throw new InputError('Choose a fleet and a demand profile first.')
      await saveAllEdits()
      await library.refresh()
      return call('runs.start', {
        fleetId: fleet.id,
        profileId: profile.id,
        conditions: conditions.value,
        settings: settings.value,
      })
    })
  }

  async function stop(): Promise<void> {
    stopWanted.value = true
    if (running.value?.id !== undefined) await call('runs.stop', { id: running.value.id })
  }

  return {
    settings,
    conditions,
    run,
    running,
    staleness,
    open,
    start,
    stop,
    /** The run that was on show last time may have been deleted since. */
    reopen: async () => void (shownId.value && (await open(shownId.value).catch(() => undefined))),
    repeat: (id: number) => launch(settings.value.timeLimit, () => call('runs.repeat', { id })),
    replan: (request: Omit<Request<'runs.replan'>, 'settings'>) =>
      launch(settings.value.timeLimit, () =>
        call('runs.replan', { ...request, settings: { ...settings.value, engine: 'auto' } }),
      ),
  }
})
