import { computed, ref } from 'vue'
import { clamp } from '../../shared/numbers.ts'
import type { GridRange, Position } from './types.ts'

/** The active cell, and the range from it to the far corner of the selection. Both stay inside the grid as it changes. */
export function useSelection(size: () => Position) {
  const [anchor, corner] = [ref<Position>({ row: 0, column: 0 }), ref<Position>({ row: 0, column: 0 })]
  const inside = ({ row, column }: Position): Position => ({
    row: clamp(row, 0, Math.max(0, size().row - 1)),
    column: clamp(column, 0, size().column - 1),
  })
  const active = computed(() => inside(anchor.value))
  const far = computed(() => inside(corner.value))
  const selection = computed((): GridRange => {
    const [a, b] = [active.value, far.value]
    return {
      top: Math.min(a.row, b.row),
      left: Math.min(a.column, b.column),
      bottom: Math.max(a.row, b.row),
      right: Math.max(a.column, b.column),
    }
  })

  function select(position: Position, extend = false): void {
    corner.value = inside(position)
    if (!extend) anchor.value = corner.value
  }

  /** Where a navigation key leads from the selection's moving end, if it is one. */
  function destination({ key, shiftKey, ctrlKey, metaKey }: KeyboardEvent, pageRows: number): Position | undefined {
    const step = ctrlKey || metaKey ? Infinity : 1
    const moves: Partial<Record<string, [number, number]>> = {
      ArrowUp: [-step, 0],
      ArrowDown: [step, 0],
      ArrowLeft: [0, -step],
      ArrowRight: [0, step],
      PageUp: [-pageRows, 0],
      PageDown: [pageRows, 0],
      Home: [step === 1 ? 0 : -step, -Infinity],
      End: [step === 1 ? 0 : step, Infinity],
    }
    const [move, from] = [moves[key], shiftKey ? far.value : active.value]
    return move && inside({ row: from.row + move[0], column: from.column + move[1] })
  }

  return { active, selection, select, destination }
}
