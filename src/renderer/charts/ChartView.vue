<script setup lang="ts">
import type { ECElementEvent } from 'echarts/core'
import { shallowRef, useTemplateRef, watch } from 'vue'
import VChart from 'vue-echarts'
import { exportFile } from '../app/delivery.ts'
import { connect, type ChartOption } from './echarts.ts'
import { useInk } from './style.ts'

const DRAW_DELAY_MS = 20

/** Charts with the same `group` share their pointer. */
const { label, option, group = undefined } = defineProps<{ label: string; option: ChartOption; group?: string }>()
const emit = defineEmits<{ pick: [event: ECElementEvent] }>()
const view = useTemplateRef('view')
const ink = useInk()
if (group) connect(group)

// Drawing is the slow part of an edit or of a first schedule, so it waits until the figures and checks are on screen.
const drawn = shallowRef<ChartOption>()
watch(
  () => option,
  () => requestAnimationFrame(() => setTimeout(() => (drawn.value = option), DRAW_DELAY_MS)),
  { immediate: true },
)

function exportImage(): Promise<void> {
  const url = view.value?.getDataURL({ type: 'png', pixelRatio: 2, backgroundColor: ink.value.surface }) ?? ''
  return exportFile('exports.image', { name: label, base64: url.slice(url.indexOf(',') + 1) })
}

defineExpose({ exportImage })
</script>

<template>
  <div class="frame grow" role="img" :aria-label="label">
    <VChart
      v-if="drawn"
      ref="view"
      class="chart"
      :option="drawn"
      :group="group"
      :update-options="{ notMerge: true }"
      autoresize
      @click="emit('pick', $event)"
    />
  </div>
</template>

<style scoped>
.frame {
  position: relative;
}
.chart {
  position: absolute;
  inset: 0;
}
</style>
