import { defineStore } from 'pinia'
import { computed, shallowRef, type WritableComputedRef } from 'vue'
import type { z } from 'zod'
import type { Request } from '../../shared/api.ts'
import { call } from './api.ts'

export const usePreferences = defineStore('preferences', () => {
  const values = shallowRef<Record<string, unknown>>({})
  const damagedFile = shallowRef<string | null>(null)
  let saving: Promise<unknown> = Promise.resolve()

  async function load(): Promise<void> {
    const started = await call('app.start', {})
    values.value = started.preferences
    damagedFile.value = started.damagedFile
  }

  /** Writes go one at a time, so that the last one stands. Only one that is the user's own work reports its failure. */
  function set(key: string, value: unknown, isUsersWork = false): void {
    values.value = { ...values.value, [key]: value }
    const saved = saving.then(() => call('app.setPreference', { key, value } as Request<'app.setPreference'>))
    saving = saved.catch(() => undefined)
    if (isUsersWork) void saved.then(() => undefined)
  }

  return { values, damagedFile, load, set }
})

/** A value that outlives a restart. One that no longer fits its schema gives way to the fallback. */
export function remembered<T>(key: string, schema: z.ZodType<T>, fallback: T): WritableComputedRef<T> {
  const preferences = usePreferences()
  const stored = computed(() => preferences.values[key])
  return computed({
    get: () => schema.safeParse(stored.value).data ?? fallback,
    set: (value) => preferences.set(key, value),
  })
}
