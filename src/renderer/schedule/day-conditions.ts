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

const keyOf = (fleetId = '', profileId = ''): string => `conditions.${fleetId}.${profileId}`

/** Each pair of a fleet and a day has its own conditions. They follow a renamed unit, and a converted day. */
export const useDayConditions = defineStore('day conditions', () => {
  const [library, preferences, fleet, profile] = [useLibrary(), usePreferences(), EDITORS.fleet(), EDITORS.profile()]

  function dayOf(profileId: string | undefined): { periods: number; minutes: number } | undefined {
    const minutes = Number(profile.draft?.periodMinutes ?? 60)
    return profile.id === profileId && minutes > 0
      ? { periods: listIn(profile.draft, 'demand').length, minutes }
      : undefined
  }

  function of(fleetId?: string, profileId?: string): Conditions {
    const { conditions = [], day } = storedSchema.safeParse(preferences.values[keyOf(fleetId, profileId)]).data ?? {}
    const now = dayOf(profileId)
    // With as many periods as before, only their length was put right.
    return day && now && day.periods !== now.periods
      ? resampledConditions(conditions, day.minutes / now.minutes)
      : conditions
  }

  function set(fleetId: string | undefined, profileId: string | undefined, conditions: Conditions): void {
    const day = dayOf(profileId)
    preferences.set(keyOf(fleetId, profileId), { conditions, ...(day && { day }) }, true)
  }

  watch(
    () => ({ id: fleet.id, units: listIn<Draft>(fleet.draft, 'units') }),
    (now, before) => {
      const renamed = now.id === before.id && renameIn(before.units, now.units)
      if (!renamed) return
      for (const [key, value] of Object.entries(preferences.values)) {
        const stored = key.startsWith(keyOf(now.id)) ? storedSchema.safeParse(value).data : undefined
        if (!stored?.conditions.some(({ unit }) => unit === renamed.from)) continue
        const conditions = stored.conditions.map((entry) =>
          entry.unit === renamed.from ? { ...entry, unit: renamed.to } : entry,
        )
        preferences.set(key, { ...stored, conditions }, true)
      }
    },
  )

  return {
    of,
    set,
    chosen: computed({
      get: () => of(library.chosen.fleet?.id, library.chosen.profile?.id),
      set: (value) => set(library.chosen.fleet?.id, library.chosen.profile?.id, value),
    }),
  }
})
