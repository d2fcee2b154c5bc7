<script setup lang="ts">
import { computed } from 'vue'
import { objectIn, patched } from '../../shared/editing/draft.ts'
import { capitalised } from '../../shared/format.ts'
import { DEFAULT_SEGMENTS } from '../../shared/model/approximations.ts'
import { CURVE_MODELS, patternSchema, settingsSchema, type EngineName } from '../../shared/model/settings.ts'
import type { Draft } from '../../shared/records.ts'
import NumberField from '../ui/NumberField.vue'

/** The settings that these engines read. A blank field takes its default. */
const { engines } = defineProps<{ engines: EngineName[] }>()
const settings = defineModel<Draft>({ required: true })
const [defaults, patternDefaults] = [settingsSchema.parse({}), patternSchema.parse({})]
const uses = (...names: EngineName[]): boolean => names.some((name) => engines.includes(name))

const fields = computed(() =>
  [
    { key: 'timeLimit', label: 'Time limit (s)', fallback: defaults.timeLimit, shown: true },
    { key: 'gap', label: 'End at a gap of (%)', fallback: defaults.gap, shown: uses('auto', 'milp', 'valve-points') },
    {
      key: 'seed',
      label: 'Seed',
      fallback: defaults.seed,
      shown: uses('auto', 'milp', 'pattern-search', 'genetic', 'swarm'),
    },
    { key: 'threads', label: 'Threads', fallback: 'all cores', shown: uses('auto') },
    { key: 'segments', label: 'Pieces for each arch', fallback: DEFAULT_SEGMENTS, shown: uses('milp') },
    { key: 'population', label: 'Population', fallback: 100, shown: uses('genetic', 'swarm') },
    { key: 'generations', label: 'Generations', fallback: 300, shown: uses('genetic', 'swarm') },
  ].filter(({ shown }) => shown),
)
const curve = computed({ get: () => settings.value.curve ?? 'quadratic', set: (value) => change({ curve: value }) })

function change(changes: Draft): void {
  settings.value = patched(settings.value, changes)
}
</script>

<template>
  <div class="settings">
    <NumberField
      v-for="{ key, label, fallback } in fields"
      :key="key"
      :label="label"
      :value="settings[key]"
      :placeholder="String(fallback)"
      @change="change({ [key]: $event })"
    />
    <label v-if="uses('lambda')" class="field">
      <span>Curve for λ</span>
      <select v-model="curve">
        <option v-for="model in CURVE_MODELS" :key="model" :value="model">{{ capitalised(model) }}</option>
      </select>
    </label>
    <NumberField
      v-for="(fallback, key) in uses('pattern-search') ? patternDefaults : {}"
      :key="key"
      :label="capitalised(String(key).replace(/[A-Z]/g, ' $&').toLowerCase())"
      :value="objectIn(settings, 'pattern')[key]"
      :placeholder="String(fallback)"
      @change="change({ pattern: patched(objectIn(settings, 'pattern'), { [key]: $event }) })"
    />
  </div>
</template>

<style scoped>
.settings {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(112px, 1fr));
  gap: var(--gap);
}
</style>
