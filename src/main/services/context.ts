import type { AppEvent, CallName, ParsedRequest, Responses } from '../../shared/api.ts'
import type { Store } from '../store/store.ts'

/** What only the desktop application can do. */
export interface Desktop {
  /** Asks where to save. `undefined` if the user cancels. */
  chooseSavePath(suggestedName: string): Promise<string | undefined>
  printToPdf(): Promise<Uint8Array>
}

export interface ServiceContext {
  store: Store
  desktop?: Desktop
  emit(event: AppEvent): void
}

export type Handlers = {
  [Name in CallName]: (request: ParsedRequest<Name>) => Responses[Name] | Promise<Responses[Name]>
}

/** The handlers of one feature, such as `runs`. */
export type Feature<Prefix extends string> = Pick<Handlers, Extract<CallName, `${Prefix}.${string}`>>
