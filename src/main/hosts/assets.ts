import { readdirSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { extname, join } from 'node:path'

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
}

/** Only the application's own files load or run, and the page can reach nothing outside. Charts need inline styles. */
export const SECURITY_HEADERS = {
  'Content-Security-Policy':
    "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; font-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'no-referrer',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Cache-Control': 'no-store',
}

export type AssetReader = (path: string) => Promise<{ body: Buffer<ArrayBuffer>; type: string } | undefined>

function filesIn(folder: string, prefix = ''): [url: string, file: string][] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry): [string, string][] =>
    entry.isDirectory()
      ? filesIn(join(folder, entry.name), `${prefix}${entry.name}/`)
      : [[prefix + entry.name, join(folder, entry.name)]],
  )
}

/** Serves the built renderer from a list made once. A request is only looked up, so no path can lead outside. */
export function assetReader(folder: string): AssetReader {
  const files = new Map(filesIn(folder))
  return async (path) => {
    const file = files.get(path || 'index.html')
    return file ? { body: await readFile(file), type: TYPES[extname(file)] ?? 'application/octet-stream' } : undefined
  }
}
