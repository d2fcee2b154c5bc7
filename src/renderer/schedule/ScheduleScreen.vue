<script setup lang="ts">
import { computed } from 'vue'
import ChartCard from '../charts/ChartCard.vue'
import { useInk } from '../charts/style.ts'
import EmptyState from '../ui/EmptyState.vue'
import { useAdjustments } from './adjustments.ts'
import { outputChart } from './charts.ts'
import ChecksPanel from './ChecksPanel.vue'
import DetailCharts from './DetailCharts.vue'
import HeadlineFigures from './HeadlineFigures.vue'
import RunBanners from './RunBanners.vue'
import RunBar from './RunBar.vue'
import RunProgress from './RunProgress.vue'
import ScheduleTable from './ScheduleTable.vue'
import { useSchedule } from './schedule.ts'

const [schedule, adjustments, ink] = [useSchedule(), useAdjustments(), useInk()]
const stacked = computed(
  () =>
    adjustments.view &&
    adjustments.report &&
    outputChart(ink.value, adjustments.view, adjustments.groups, adjustments.report),
)

function showInTable(period: number, group: number): void {
  adjustments.focus = { period, unit: adjustments.groups[group]?.units[0] ?? -1 }
}
</script>

<template>
  <div class="stack grow">
    <RunBar />
    <RunProgress v-if="schedule.running" :running="schedule.running" />
    <template v-else-if="schedule.run">
      <RunBanners :run="schedule.run" />
      <HeadlineFigures
        v-if="schedule.run.result && adjustments.report"
        :run="schedule.run"
        :result="schedule.run.result"
        :report="adjustments.report"
      />
    </template>
    <div v-if="adjustments.view && adjustments.report" class="results stack grow" :inert="Boolean(schedule.running)">
      <div class="panels">
        <ChartCard
          title="Output and demand"
          :option="stacked"
          group="day"
          @pick="showInTable($event.dataIndex, ($event.seriesIndex ?? 0) - 1)"
        />
        <DetailCharts :view="adjustments.view" :report="adjustments.report" @pick="showInTable" />
        <ChecksPanel :study="adjustments.view.study" :report="adjustments.report" />
      </div>
      <ScheduleTable :key="schedule.run?.id" :view="adjustments.view" :report="adjustments.report" />
    </div>
    <div v-else class="card grow">
      <EmptyState v-if="schedule.running" title="Finding the cheapest schedule"
        >You can stop at any time, and keep the best schedule found so far.</EmptyState
      >
      <EmptyState v-else title="No schedule yet">
        Choose a fleet and a day's demand above, then press Run. The published test systems are there to try; to use
        your own, import a file or drop one on this window.
      </EmptyState>
    </div>
  </div>
</template>

<style scoped>
.results[inert] {
  opacity: 0.35;
}
.panels {
  display: grid;
  flex: 1 1 0;
  grid-template-columns: minmax(0, 1.55fr) minmax(0, 1.15fr) minmax(300px, 0.85fr);
  gap: var(--gap);
  min-height: 200px;
}
</style>
