import type { AppEvent, Bridge, CallName, Failure, Reply, Request, Responses } from '../../shared/api.ts'

declare global {
  interface Window {
    /** Set by Electron's preload. */
    valvepoint?: Bridge
  }
}

export class CallError extends Error {
  readonly failure: Failure

  constructor(failure: Failure) {
    super(failure.message)
    this.failure = failure
  }
}

/** The page's own address holds the token, so every path here is relative. */
function browserBridge(): Bridge {
  const failed = (message: string): Reply => ({ ok: false, failure: { kind: 'input', message, problems: [] } })
  return {
    host: 'browser',
    async call(name, request) {
      const response = await fetch(`api/${name}`, { method: 'POST', body: JSON.stringify(request) }).catch(
        () => undefined,
      )
      if (!response)
        return failed('Valvepoint is no longer running. Start it again, and open the address that it prints.')
      return response.ok ? ((await response.json()) as Reply) : failed(await response.text())
    },
    onEvent(listener) {
      new EventSource('events').onmessage = ({ data }: MessageEvent<string>) => listener(JSON.parse(data) as AppEvent)
    },
  }
}

const bridge = window.valvepoint ?? browserBridge()
const listeners = new Set<(event: AppEvent) => void>()
bridge.onEvent((event) => listeners.forEach((listener) => listener(event)))

export const isDesktop = bridge.host === 'electron'

export async function call<Name extends CallName>(name: Name, request: Request<Name>): Promise<Responses[Name]> {
  // Electron cannot clone Vue's proxies, and both hosts should send the same thing.
  const reply = await bridge.call(name, JSON.parse(JSON.stringify(request)))
  if (!reply.ok) throw new CallError(reply.failure)
  return reply.value as Responses[Name]
}

/** Returns the way to stop listening. */
export function onEvent<Type extends AppEvent['type']>(
  type: Type,
  listener: (event: Extract<AppEvent, { type: Type }>) => unknown,
): () => void {
  const filtered = (event: AppEvent): void =>
    void (event.type === type && listener(event as Extract<AppEvent, { type: Type }>))
  listeners.add(filtered)
  return () => listeners.delete(filtered)
}
