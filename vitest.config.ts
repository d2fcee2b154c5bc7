import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { defineConfig } from 'vitest/config'

/** These replace modules or globals, so each of their files needs a fresh process, and Vite to load what it tests. */
const MOCKING = ['src/renderer/**/*.test.ts', 'src/main/{hosts,services}/**/*.test.ts']

export default defineConfig({
  // The limit only catches a hang: no test measures speed.
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // By default one of two cores would stay idle.
    maxWorkers: '100%',
    env: {
      VALVEPOINT_STRICT_BOUNDS: '1',
      // Every thread and process that a test starts would otherwise strip the types from the source again.
      NODE_COMPILE_CACHE: join(tmpdir(), 'node-compile-cache'),
    },
    // Node runs this source as it is. Vite would rewrite it, and slow the engines' loops.
    server: { deps: { external: [/src\/(shared|main\/engines)\/(?!.*(\.test\.ts$|testing\/))/] } },
    projects: [
      { extends: true, test: { name: 'isolated', include: MOCKING } },
      { extends: true, test: { name: 'plain', include: ['src/**/*.test.ts'], exclude: MOCKING, isolate: false } },
    ],
  },
})
