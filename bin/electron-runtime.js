import { existsSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'

const folder = dirname(createRequire(import.meta.url).resolve('electron/package.json'))

/** Electron's executable, if it is there. Importing the package would start its download instead. */
export function electronBinary() {
  const pathFile = join(folder, 'path.txt')
  const binary = existsSync(pathFile) ? join(folder, 'dist', readFileSync(pathFile, 'utf8').trim()) : undefined
  return binary && existsSync(binary) ? binary : undefined
}

export function electronInstaller() {
  return join(folder, 'install.js')
}
