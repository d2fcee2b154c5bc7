<script setup lang="ts">
import type { ECElementEvent } from 'echarts/core'
import { useTemplateRef } from 'vue'
import VChart from 'vue-echarts'
import { exportFile } from '../app/delivery.ts'
import { connect, type ChartOption } from './echarts.ts'
import { useInk } from './style.ts'

/** Charts with the same `group` share their pointer. */
const { label, group = undefined } = defineProps<{ label: string; option: ChartOption; group?: string }>()
const emit = defineEmits<{ pick: [event: ECElementEvent] }>()
const view = useTemplateRef('view')
const ink = useInk()
if (group) connect(group)

function exportImage(): Promise<void> {
  const url = view.value?.getDataURL({ type: 'png', pixelRatio: 2, backgroundColor: ink.value.surface }) ?? ''
  return exportFile('exports.image', { name: label, base64: url.slice(url.indexOf(',') + 1) })
}

defineExpose({ exportImage })
</script>

<template>
  <div class="frame grow" role="img" :aria-label="label">
    <VChart
      ref="view"
      class="chart"
      :option="option"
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
