import { extname } from 'node:path'

/** A worker's file lies beside the module that starts it, both in the source and in the build. */
export function siblingModule(name: string, moduleUrl: string): URL {
  return new URL(`./${name}${extname(moduleUrl)}`, moduleUrl)
}
