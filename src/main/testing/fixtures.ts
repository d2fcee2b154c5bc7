import { existsSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { onTestFinished } from 'vitest'
import { RESOURCES, ROOT } from '../hosts/locations.ts'
import { loadExample } from '../services/examples.ts'

/** Reference material beside the checkout. Tests that need it are skipped where it is absent. */
export const SHARED = join(ROOT, '..', 'shared')
export const hasShared = existsSync(join(SHARED, 'check.mjs'))

export const example = (name) => loadExample(RESOURCES, `${name}.json`)

/** An empty folder that is removed when the test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'valvepoint-'))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  return folder
}
