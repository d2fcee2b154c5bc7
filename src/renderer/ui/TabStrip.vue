<script setup lang="ts" generic="Tab extends string">
const { tabs } = defineProps<{ label: string; tabs: readonly Tab[] }>()
const chosen = defineModel<Tab>({ required: true })

function step({ currentTarget }: KeyboardEvent, by: number): void {
  const index = (tabs.indexOf(chosen.value) + by + tabs.length) % tabs.length
  chosen.value = tabs[index]
  ;(currentTarget as HTMLElement).querySelectorAll('button')[index].focus()
}
</script>

<template>
  <div
    role="tablist"
    :aria-label="label"
    @keydown.right.prevent="step($event, 1)"
    @keydown.left.prevent="step($event, -1)"
  >
    <button
      v-for="tab in tabs"
      :key="tab"
      role="tab"
      :aria-selected="tab === chosen"
      :tabindex="tab === chosen ? 0 : -1"
      @click="chosen = tab"
    >
      {{ tab }}
    </button>
  </div>
</template>

<style scoped>
div {
  display: flex;
  flex: none;
  gap: 2px;
  margin-left: -6px;
}
button {
  height: 26px;
  padding: 0 9px;
  color: var(--muted);
  background: none;
  border: 0;
}
button[aria-selected='true'],
button[aria-selected='true']:hover:enabled {
  color: var(--accent);
  background: var(--accent-soft);
}
</style>
