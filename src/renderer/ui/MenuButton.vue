<script setup lang="ts">
import { ref, useId, useTemplateRef } from 'vue'

export interface MenuItem {
  title: string
  hint?: string
  disabled?: boolean
  startsGroup?: boolean
  action(): unknown
}

defineOptions({ inheritAttrs: false })
const { iconOnly = false } = defineProps<{ label: string; items: MenuItem[]; iconOnly?: boolean }>()
const id = useId()
const opener = useTemplateRef('opener')
const menu = useTemplateRef('menu')
const place = ref({})

function position(): void {
  const { top = 0, bottom = 0, left = 0, right = 0 } = opener.value?.getBoundingClientRect() ?? {}
  const side = left > innerWidth / 2 ? { right: `${innerWidth - right}px` } : { left: `${left}px` }
  const end = top > 0.6 * innerHeight ? { bottom: `${innerHeight - top + 4}px` } : { top: `${bottom + 4}px` }
  place.value = { ...end, ...side }
}

function moveFocus(step: number): void {
  const buttons = [...(menu.value?.querySelectorAll<HTMLElement>('button:enabled') ?? [])]
  buttons.at((buttons.findIndex((button) => button === document.activeElement) + step) % buttons.length)?.focus()
}

function choose(item: MenuItem): unknown {
  menu.value?.hidePopover()
  return item.action()
}
</script>

<template>
  <button
    ref="opener"
    v-bind="$attrs"
    :popovertarget="id"
    aria-haspopup="menu"
    :aria-label="label"
    :title="iconOnly ? label : undefined"
    @click="position"
  >
    <slot />{{ iconOnly ? '' : label }}
  </button>
  <div
    :id="id"
    ref="menu"
    popover
    role="menu"
    :aria-label="label"
    :style="place"
    @toggle="$event.newState === 'open' && moveFocus(1)"
    @keydown.down.prevent="moveFocus(1)"
    @keydown.up.prevent="moveFocus(-1)"
  >
    <template v-for="(item, index) in items" :key="index">
      <hr v-if="item.startsGroup" />
      <button role="menuitem" class="quiet" :disabled="item.disabled" @click="choose(item)">
        {{ item.title }}<span class="muted">{{ item.hint }}</span>
      </button>
    </template>
  </div>
</template>

<style scoped>
[popover] {
  inset: auto;
  min-width: 200px;
  padding: 4px;
  margin: 0;
  color: var(--text);
  background: var(--raised);
  border: 1px solid var(--line-strong);
  border-radius: var(--radius);
  box-shadow: var(--shadow);
}
[role='menuitem'] {
  display: flex;
  gap: 28px;
  justify-content: space-between;
  width: 100%;
  font-weight: 400;
}
hr {
  margin: 4px 0;
  border: 0;
  border-top: 1px solid var(--line);
}
</style>
