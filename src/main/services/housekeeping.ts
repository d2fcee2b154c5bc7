import { InputError } from '../../shared/problems.ts'
import type { Feature, ServiceContext } from './context.ts'
import type { Runner } from './runner.ts'

export function housekeepingHandlers({ store, emit }: ServiceContext, runner: Runner): Feature<'app' | 'backups'> {
  return {
    'app.start': () => ({ preferences: store.preferences.all(), damagedFile: store.damagedFile }),
    'app.setPreference': ({ key, value }) => {
      store.preferences.set(key, value)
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
