<script setup lang="ts">
import { Scaling, Timer } from '@lucide/vue'
import { computed, ref } from 'vue'
import { scaledToPeak, withPeriodLength } from '../../shared/editing/profile-tools.ts'
import { figure } from '../../shared/format.ts'
import { SIZE_LIMITS, type Profile } from '../../shared/model/case.ts'
import { largest } from '../../shared/numbers.ts'
import type { Draft } from '../../shared/records.ts'
import { EDITORS } from '../editing/editors.ts'
import ModalDialog from '../ui/ModalDialog.vue'
import NumberField from '../ui/NumberField.vue'

/** `profile` is the draft once it is valid, which the tools that recompute it need. */
const { draft, profile = undefined } = defineProps<{ draft: Draft; profile?: Profile }>()
const editor = EDITORS.profile()
const dialog = ref<'scale' | 'length'>()
const amount = ref<number | string>()
const minutes = computed(() => Number(draft.periodMinutes ?? 60))
const positive = computed(() => (typeof amount.value === 'number' && amount.value > 0 ? amount.value : undefined))
const resampled = computed(() => {
  const fits =
    profile && positive.value && (profile.demand.length * minutes.value) / positive.value <= SIZE_LIMITS.periods
  return fits ? withPeriodLength(profile, positive.value) : undefined
})

function open(which: 'scale' | 'length'): void {
  ;[dialog.value, amount.value] = [which, which === 'scale' ? largest(profile?.demand ?? [0]) : minutes.value]
}

function adopt(next: Draft | undefined): void {
  if (next) editor.replace(next)
  dialog.value = undefined
}
</script>

<template>
  <header class="tools">
    <button class="quiet" @click="open('length')"><Timer :size="14" />Periods of {{ figure(minutes) }} min…</button>
    <button class="quiet" :disabled="!profile" @click="open('scale')"><Scaling :size="14" />Scale to a peak…</button>
  </header>
  <ModalDialog v-if="dialog === 'scale' && profile" title="Scale to a peak" :width="380" @close="dialog = undefined">
    <NumberField label="New peak (MW)" :value="amount" @change="amount = $event" />
    <p class="muted">Every period is scaled alike, so the day keeps its shape.</p>
    <template #actions
      ><button class="primary" :disabled="!positive" @click="adopt(scaledToPeak(profile, positive ?? 0))">
        Scale
      </button></template
    >
  </ModalDialog>
  <ModalDialog v-if="dialog === 'length'" title="Period length" :width="460" @close="dialog = undefined">
    <NumberField label="Minutes in a period" :value="amount" @change="amount = $event" />
    <p class="muted">
      Converting keeps the day and its energy, in more or fewer periods; one length must divide the other. Or keep the
      figures, if they already are of this length. The day's conditions follow; limits, forecasts and prices by period
      in the fleet itself do not.
    </p>
    <template #actions>
      <button :disabled="!positive" @click="adopt({ ...draft, periodMinutes: positive })">Keep the figures</button>
      <button class="primary" :disabled="!resampled" @click="adopt(resampled)">Convert</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.card > .tools {
  gap: 0;
  padding-left: 4px;
}
</style>
