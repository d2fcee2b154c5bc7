<script setup lang="ts">
import { computed, onBeforeUnmount, ref } from 'vue'
import { figure, fixed, gapText, money } from '../../shared/format.ts'
import type { Progress } from '../../shared/model/result.ts'
import { cellText } from '../grid/cell-values.ts'
import { EDITORS } from '../editing/editors.ts'
import StatTile from '../ui/StatTile.vue'

const { running } = defineProps<{ running: { timeLimit: number; startedAt: number; progress: Progress } }>()
const now = ref(Date.now())
const clock = setInterval(() => (now.value = Date.now()), 100)
onBeforeUnmount(() => clearInterval(clock))

const seconds = computed(() => Math.min(Math.max(0, now.value - running.startedAt) / 1000, running.timeLimit))
const fleet = EDITORS.fleet()
const amount = (value: number | null): string =>
  value === null ? '–' : money(value, cellText(fleet.draft?.currency ?? '$'), Math.abs(value) >= 1e5 ? 0 : 2)
</script>

<template>
  <div class="row">
    <StatTile label="Best cost so far" :value="amount(running.progress.cost)" detail="Kept if you stop now" />
    <StatTile label="No schedule costs less than" :value="amount(running.progress.lowerBound)" detail="Proven" />
    <StatTile
      label="Above the best possible"
      :value="running.progress.gapPercent === null ? '–' : `at most ${gapText(running.progress.gapPercent)}`"
      detail="Narrows as the run goes"
    />
    <div class="card clock">
      <span role="status">{{ running.progress.phase }}…</span>
      <progress :value="seconds" :max="running.timeLimit" aria-label="Time used" />
      <span class="muted">{{ fixed(seconds, 1) }} s of at most {{ figure(running.timeLimit) }} s</span>
    </div>
  </div>
</template>

<style scoped>
.clock {
  flex: 1;
  align-self: stretch;
  justify-content: space-between;
  padding: 6px 12px;
  font-size: 12px;
  font-variant-numeric: tabular-nums;
}
progress {
  width: 100%;
  accent-color: var(--accent);
}
</style>
