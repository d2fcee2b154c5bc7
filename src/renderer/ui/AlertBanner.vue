<script setup lang="ts">
import { Info, TriangleAlert } from '@lucide/vue'

defineProps<{ tone: 'danger' | 'warning' }>()
</script>

<template>
  <div class="banner" :class="`is-${tone}`" :role="tone === 'danger' ? 'alert' : 'status'">
    <component :is="tone === 'danger' ? TriangleAlert : Info" :size="16" :class="tone" />
    <div class="grow"><slot /></div>
    <slot name="actions" />
  </div>
</template>

<style scoped>
.banner {
  display: flex;
  flex: none;
  gap: 10px;
  align-items: center;
  min-height: 36px;
  padding: 3px 6px 3px 12px;
  overflow-wrap: anywhere;
  background: var(--warning-soft);
  border-radius: var(--radius);
}
.is-danger {
  background: var(--danger-soft);
}
</style>
