import { defineStore } from 'pinia'
import { computed, shallowRef, type WritableComputedRef } from 'vue'
import type { z } from 'zod'
import type { Request } from '../../shared/api.ts'
import { call, CallError } from './api.ts'
import { useNotices } from './notices.ts'

export const usePreferences = defineStore('preferences', () => {
  const values = shallowRef<Record<string, unknown>>({})
  const damagedFile = shallowRef<string | null>(null)
  /** As this window last knew them to be stored. */
  let stored: Record<string, unknown> = {}
  let saving: Promise<unknown> = Promise.resolve()

  async function load(): Promise<void> {
    const started = await call('app.start', {})
    values.value = stored = started.preferences
    damagedFile.value = started.damagedFile
  }

  /** Takes up what other windows have stored under these keys, unless this one has a value that it could not save. */
  function refresh(prefix: string): Promise<unknown> {
    const refreshed = saving.then(async () => {
      const { preferences } = await call('app.start', {})
      const theirs = Object.entries(preferences).filter(
        ([key, value]) =>
          key.startsWith(prefix) &&
          values.value[key] === stored[key] &&
          JSON.stringify(value) !== JSON.stringify(stored[key]),
      )
      if (theirs.length === 0) return
      stored = { ...stored, ...Object.fromEntries(theirs) }
      values.value = { ...values.value, ...Object.fromEntries(theirs) }
    })
    saving = refreshed.catch(() => undefined)
    return refreshed
  }

  async function write(key: string, value: unknown, isUsersWork: boolean): Promise<void> {
    const request = { key, value, ...(isUsersWork && { replaces: stored[key] ?? null }) }
    try {
      await call('app.setPreference', request as Request<'app.setPreference'>)
      stored = { ...stored, [key]: value }
    } catch (error) {
      if (error instanceof CallError && error.failure.kind === 'conflict')
        stored = { ...stored, [key]: (await call('app.start', {})).preferences[key] }
      if (isUsersWork) throw error
    }
  }

  /**
   * Writes go one at a time, so that the last one stands. One that is the user's own work reports its failure, and does
   * not replace another window's unseen.
   */
  function set(key: string, value: unknown, isUsersWork = false): void {
    values.value = { ...values.value, [key]: value }
    saving = saving.then(() => write(key, value, isUsersWork)).catch(useNotices().fail)
  }

  return { values, damagedFile, load, refresh, set }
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
