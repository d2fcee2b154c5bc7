const INTERVAL_MS = 100

/** Passes on the latest value at most ten times a second, however fast an engine reports. */
export function throttled<T>(send: (value: T) => void): { offer(value: T): void; cancel(): void } {
  let timer: NodeJS.Timeout | undefined
  let latest: T
  return {
    offer(value) {
      latest = value
      timer ??= setTimeout(() => {
        timer = undefined
        send(latest)
      }, INTERVAL_MS)
    },
    cancel: () => clearTimeout(timer),
  }
}
