import { defineStore } from 'pinia'
import { ref } from 'vue'
import { InputError, messageOf } from '../../shared/problems.ts'
import { CallError } from './api.ts'

const SHOWN_MS = 8000

export interface Notice {
  id: number
  isError: boolean
  message: string
  undo?(): unknown
}

export const useNotices = defineStore('notices', () => {
  const notices = ref<Notice[]>([])
  let nextId = 0

  function dismiss(id: number): void {
    notices.value = notices.value.filter((notice) => notice.id !== id)
  }

  function add(notice: Omit<Notice, 'id'>): void {
    const id = nextId++
    notices.value = [...notices.value.filter(({ message }) => message !== notice.message).slice(-2), { ...notice, id }]
    // An error stays until it has been read and dismissed.
    if (!notice.isError) setTimeout(() => dismiss(id), notice.undo ? 2 * SHOWN_MS : SHOWN_MS / 2)
  }

  return {
    notices,
    dismiss,
    tell: (message: string, undo?: Notice['undo']) => add({ isError: false, message, undo }),
    clearErrors: () => (notices.value = notices.value.filter(({ isError }) => !isError)),
    fail(error: unknown): void {
      if (!(error instanceof CallError || error instanceof InputError)) console.error(error)
      add({ isError: true, message: messageOf(error) })
    },
  }
})
