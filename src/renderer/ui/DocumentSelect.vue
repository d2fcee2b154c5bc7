<script setup lang="ts">
import { computed } from 'vue'
import type { DocumentKind } from '../../shared/records.ts'
import { useLibrary } from '../app/library.ts'
import { sectionsOf } from '../editing/sections.ts'

/** With `alone`, choosing a fleet leaves the demand as it is. */
const { kind, alone = false } = defineProps<{ kind: DocumentKind; alone?: boolean }>()
const library = useLibrary()
const chosen = computed({ get: () => library.chosen[kind]?.id ?? '', set: (id) => library.choose(kind, id, alone) })
const label = computed(() => (kind === 'fleet' ? 'Fleet' : 'Demand'))
</script>

<template>
  <label class="choice">
    <span class="muted">{{ label }}</span>
    <select v-model="chosen" :aria-label="label">
      <option v-if="!chosen" value="">None yet</option>
      <optgroup v-for="section in sectionsOf(library.documents[kind])" :key="section.title" :label="section.title">
        <option v-for="{ id, name } in section.documents" :key="id" :value="id">{{ name }}</option>
      </optgroup>
    </select>
  </label>
</template>

<style scoped>
select {
  width: clamp(150px, 16vw, 320px);
}
</style>
