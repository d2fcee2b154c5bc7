import { defineStore } from 'pinia'
import { computed, watch } from 'vue'
import { z } from 'zod'
import { listIn, renameIn } from '../../shared/editing/draft.ts'
import { resampledConditions } from '../../shared/editing/timeline.ts'
import { conditionsSchema, type Conditions } from '../../shared/model/conditions.ts'
import type { Draft } from '../../shared/records.ts'
import { useLibrary } from '../app/library.ts'
import { usePreferences } from '../app/preferences.ts'
import { EDITORS } from '../editing/editors.ts'

/** Conditions count in periods, so they are kept with the periods that they were set for. */
const storedSchema = z.object({
  conditions: conditionsSchema,
  day: z.object({ periods: z.number(), minutes: z.number() }).optional(),
})

type Stored = z.infer<typeof storedSchema>

const PREFIX = 'conditions.'
const keyOf = (fleetId = '', profileId = ''): string => `${PREFIX}${fleetId}.${profileId}`

/** Each pair of a fleet and a day has its own conditions. They follow a renamed unit, and a converted day. */
export const useDayConditions = defineStore('day conditions', () => {
  const [library, preferences, fleet, profile] = [useLibrary(), usePreferences(), EDITORS.fleet(), EDITORS.profile()]

  /** The editor is ahead of the list. */
  function dayOf(profileId: string | undefined): Stored['day'] {
    const listed = library.documents.profile.find(({ id }) => id === profileId)
    const day =
      profile.id === profileId
        ? { periods: listIn(profile.draft, 'demand').length, minutes: Number(profile.draft?.periodMinutes ?? 60) }
        : { periods: listed?.size ?? 0, minutes: listed?.periodMinutes ?? 0 }
    return day.minutes > 0 ? day : undefined
  }

  function of(fleetId?: string, profileId?: string): Conditions {
    const { conditions = [], day } = storedSchema.safeParse(preferences.values[keyOf(fleetId, profileId)]).data ?? {}
    const now = dayOf(profileId)
    return day && now && day.periods !== now.periods
      ? resampledConditions(conditions, day.minutes / now.minutes)
      : conditions
  }

  function set(fleetId: string | undefined, profileId: string | undefined, conditions: Conditions): void {
    const day = dayOf(profileId)
    preferences.set(keyOf(fleetId, profileId), { conditions, ...(day && { day }) }, true)
  }

  const refresh = (): Promise<unknown> => preferences.refresh(PREFIX)

  function revise(documentId: string | undefined, change: (stored: Stored) => Stored): void {
    for (const [key, value] of Object.entries(preferences.values)) {
      const isOwn = key.startsWith(PREFIX) && key.split('.').includes(documentId ?? '')
      const stored = isOwn ? storedSchema.safeParse(value).data : undefined
      if (!stored) continue
      const changed = change(stored)
      if (JSON.stringify(changed) !== JSON.stringify(stored)) preferences.set(key, changed, true)
    }
  }

  /** A name that is cleared to be typed anew is still that unit's. */
  const roster = computed((last?: { id?: string; units: Draft[] }) => {
    const units = listIn<Draft>(fleet.draft, 'units')
    const before = last?.id === fleet.id && last?.units.length === units.length ? last.units : []
    return { id: fleet.id, units: units.map(({ name }, row): Draft => ({ name: name ?? before[row]?.name })) }
  })

  watch(roster, (now, before) => {
    const renamed = now.id === before.id && renameIn(before.units, now.units)
    if (!renamed) return
    const follow = (entry: Conditions[number]): Conditions[number] =>
      entry.unit === renamed.from ? { ...entry, unit: renamed.to } : entry
    revise(now.id, (stored) => ({ ...stored, conditions: stored.conditions.map(follow) }))
  })
  // With as many periods as before, only their length was put right, and the conditions keep their numbers.
  watch(
    () => ({ id: profile.id, day: dayOf(profile.id) }),
    ({ id, day }, before) => {
      if (id !== before.id || !day || day.periods !== before.day?.periods || day.minutes === before.day.minutes) return
      const ratio = day.minutes / before.day.minutes
      revise(id, (stored) =>
        stored.day ? { ...stored, day: { ...stored.day, minutes: stored.day.minutes * ratio } } : stored,
      )
    },
  )
  window.addEventListener('focus', () => void refresh().catch(() => undefined))

  return {
    of,
    set,
    refresh,
    chosen: computed({
      get: () => of(library.chosen.fleet?.id, library.chosen.profile?.id),
      set: (value) => set(library.chosen.fleet?.id, library.chosen.profile?.id, value),
    }),
  }
})
