<script setup lang="ts">
import type { Run } from '../../shared/records.ts'
import AlertBanner from '../ui/AlertBanner.vue'
import { useAdjustments } from './adjustments.ts'
import { useSchedule } from './schedule.ts'

defineProps<{ run: Run }>()
const [schedule, adjustments] = [useSchedule(), useAdjustments()]
</script>

<template>
  <AlertBanner v-if="!run.result" tone="danger">
    {{
      run.state === 'interrupted'
        ? 'This run was interrupted: Valvepoint closed before it ended.'
        : `This run failed. ${run.error}`
    }}
    <template #actions><button @click="schedule.repeat(run.id)">Run it again</button></template>
  </AlertBanner>
  <AlertBanner v-else-if="!run.result.outputs" tone="danger">
    <p>
      <b>{{ run.result.status === 'infeasible' ? 'No schedule can keep every rule.' : run.result.message }}</b>
      <template v-if="run.result.conflicts.length > 3">
        There are {{ run.result.conflicts.length }} conflicts.</template
      >
      <template v-if="run.result.closest">
        Below is the closest that the fleet can come. It is not valid: do not run it.</template
      >
    </p>
    <ul class="scrolls">
      <li v-for="conflict in run.result.conflicts.slice(0, 200)" :key="conflict.message">
        <button
          class="link"
          @click="adjustments.focus = { period: conflict.periods[conflict.periods.length - 1] - 1, unit: -1 }"
        >
          {{ conflict.message }}
        </button>
      </li>
    </ul>
  </AlertBanner>
  <AlertBanner v-if="schedule.staleness" tone="warning"
    >{{ schedule.staleness }} Press Run for a schedule that is up to date.</AlertBanner
  >
</template>

<style scoped>
p {
  padding-top: 3px;
}
ul {
  max-height: 55px;
  margin-bottom: 3px;
}
button.link {
  white-space: normal;
}
</style>
