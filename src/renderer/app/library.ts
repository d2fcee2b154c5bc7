import { defineStore } from 'pinia'
import { computed, shallowRef } from 'vue'
import { z } from 'zod'
import type { DocumentKind, DocumentSummary } from '../../shared/records.ts'
import { call, onEvent } from './api.ts'
import { remembered } from './preferences.ts'

/** The stored fleets and profiles, and which of each is chosen. The choice is the same on every screen. */
export const useLibrary = defineStore('library', () => {
  const documents = shallowRef<Record<DocumentKind, DocumentSummary[]>>({ fleet: [], profile: [] })
  const chosenIds = {
    fleet: remembered('chosen.fleet', z.string(), ''),
    profile: remembered('chosen.profile', z.string(), ''),
  }
  const chosen = computed(() => {
    const pick = (kind: DocumentKind): DocumentSummary | undefined =>
      documents.value[kind].find(({ id }) => id === chosenIds[kind].value) ?? documents.value[kind][0]
    return { fleet: pick('fleet'), profile: pick('profile') }
  })
  let latestRefresh = 0

  async function refresh(): Promise<void> {
    const own = ++latestRefresh
    const listed = await call('documents.list', {})
    if (own === latestRefresh || documents.value.fleet.length === 0) documents.value = listed
  }

  /** A fleet that came with its own demand brings that along, unless the user has chosen a profile of their own. */
  function choose(kind: DocumentKind, id: string, alone = false): void {
    const family = documents.value[kind].find((document) => document.id === id)?.family
    const sibling = documents.value.profile.find((profile) => family && profile.family === family)
    if (kind === 'fleet' && !alone && sibling && chosen.value.profile?.family) chosenIds.profile.value = sibling.id
    chosenIds[kind].value = id
  }

  onEvent('documents.changed', refresh)
  return { documents, chosen, refresh, choose }
})
