import { existsSync } from 'node:fs'
import { homedir } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

function packageRoot(): string {
  let folder = dirname(fileURLToPath(import.meta.url))
  while (!existsSync(join(folder, 'package.json')) && folder !== dirname(folder)) folder = dirname(folder)
  return folder
}

export const ROOT = packageRoot()
export const RESOURCES = join(ROOT, 'resources')
export const RENDERER = join(ROOT, 'out', 'renderer')
export const PRELOAD = join(ROOT, 'out', 'preload', 'preload.cjs')

/** The folder that Electron calls `userData`, so that both hosts open the same data. */
export function defaultDataFolder({ env, platform }: Pick<NodeJS.Process, 'env' | 'platform'> = process): string {
  if (env.VALVEPOINT_DATA) return env.VALVEPOINT_DATA
  if (platform === 'win32') return join(env.APPDATA ?? join(homedir(), 'AppData', 'Roaming'), 'Valvepoint')
  if (platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Valvepoint')
  return join(env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'Valvepoint')
}
