import { isDeepStrictEqual } from 'node:util'
import { InputError } from '../../shared/problems.ts'
import { ConflictError } from '../store/errors.ts'
import type { Feature, ServiceContext } from './context.ts'
import type { Runner } from './runner.ts'

export function housekeepingHandlers({ store, emit }: ServiceContext, runner: Runner): Feature<'app' | 'backups'> {
  return {
    'app.start': () => ({ preferences: store.preferences.all(), damagedFile: store.damagedFile }),
    'app.setPreference': ({ key, value, replaces }) => {
      store.atomically(() => {
        if (replaces !== undefined && !isDeepStrictEqual(store.preferences.get(key) ?? null, replaces))
          throw new ConflictError(
            'Another window has changed these conditions, so yours are not saved. Reopen this window to see theirs, or apply yours again to replace them.',
          )
        store.preferences.set(key, value)
      })
      return null
    },
    'backups.list': () => ({ folder: store.backups.path, backups: store.backups.list() }),
    'backups.create': () => store.backUp(),
    'backups.restore': async ({ name }) => {
      if (runner.isBusy) throw new InputError('A run is under way. Stop it before restoring a backup.')
      await store.restore(name)
      store.runs.markOrphans()
      emit({ type: 'store.restored' })
      return null
    },
  }
}
