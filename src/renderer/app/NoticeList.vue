<script setup lang="ts">
import { TriangleAlert, X } from '@lucide/vue'
import { useTemplateRef, watch } from 'vue'
import { useNotices, type Notice } from './notices.ts'

const store = useNotices()
const list = useTemplateRef('list')

// Showing the popover anew puts it above any dialog that has opened since.
watch(
  () => store.notices,
  () => {
    list.value?.hidePopover()
    list.value?.showPopover()
  },
)

function undo(notice: Notice): unknown {
  store.dismiss(notice.id)
  return notice.undo?.()
}
</script>

<template>
  <div ref="list" popover="manual" class="notices" aria-live="polite">
    <div
      v-for="notice in store.notices"
      :key="notice.id"
      class="notice"
      :class="{ error: notice.isError }"
      :role="notice.isError ? 'alert' : 'status'"
    >
      <TriangleAlert v-if="notice.isError" :size="16" class="danger" />
      <p>{{ notice.message }}</p>
      <button v-if="notice.undo" @click="undo(notice)">Undo</button>
      <button class="quiet icon" aria-label="Dismiss" @click="store.dismiss(notice.id)"><X :size="14" /></button>
    </div>
  </div>
</template>

<style scoped>
.notices {
  inset: auto 0 44px;
  padding: 0;
  overflow: visible;
  color: inherit;
  background: none;
  border: 0;
}
.notice {
  display: flex;
  gap: 10px;
  align-items: center;
  max-width: 720px;
  padding: 6px 6px 6px 14px;
  margin-top: 8px;
  background: var(--raised);
  border: 1px solid var(--line-strong);
  border-radius: var(--radius);
  box-shadow: var(--shadow);
}
.error {
  border-color: var(--danger);
}
p {
  flex: 1;
  max-height: 40vh;
  overflow: auto;
  overflow-wrap: anywhere;
  white-space: pre-line;
}
</style>
