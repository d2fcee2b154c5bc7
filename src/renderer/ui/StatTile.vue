<script setup lang="ts">
const { tone = undefined } = defineProps<{
  label: string
  value: string
  detail: string
  tone?: 'danger' | 'warning'
}>()
</script>

<template>
  <div class="card tile" :class="tone && `is-${tone}`" role="group" :aria-label="label">
    <span class="muted clipped">{{ label }}</span>
    <strong class="clipped" :class="tone" :title="value">{{ value }}</strong>
    <span class="muted clipped" :title="detail">{{ detail }}</span>
  </div>
</template>

<style scoped>
.tile {
  flex: 1;
  padding: 6px 12px;
  font-size: 12px;
}
strong {
  font-size: 19px;
  font-weight: 600;
  font-variant-numeric: tabular-nums;
  line-height: 1.3;
  letter-spacing: -0.02em;
}
.is-danger {
  background: var(--danger-soft);
  border-color: var(--danger);
}
.is-warning {
  background: var(--warning-soft);
}
</style>
