// Opens the application in Electron where its runtime can be had, and otherwise in the browser.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import { electronBinary, electronInstaller } from './electron-runtime.js'
import { recentNode, runInForeground } from './runtime.js'

const ROOT = fileURLToPath(new URL('..', import.meta.url))
const RELEASES = process.env.ELECTRON_MIRROR ?? 'https://github.com/electron/electron/releases'
const PATIENCE_MS = 4000
/** A window that ends this soon with an error never opened. */
const LAUNCH_MS = 5000

/** A closed network may drop packets instead of refusing them, and the installer would then wait for minutes. */
async function canReachDownloads() {
  const answered = fetch(RELEASES, { method: 'HEAD', signal: AbortSignal.timeout(PATIENCE_MS) }).then(
    ({ status }) => status !== 403 && status < 500,
  )
  return Promise.race([answered.catch(() => false), sleep(PATIENCE_MS, false, { ref: false })])
}

/** Why Electron cannot be used, or nothing once it has run. */
async function tryElectron() {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    return 'there is no display to open a window on'
  if (!electronBinary()) {
    if (!(await canReachDownloads()))
      return "Electron's runtime is not installed, and its download cannot be reached from here"
    console.log("Downloading Electron's runtime, once…")
    await once(spawn(recentNode(), [electronInstaller()], { stdio: 'ignore' }), 'exit')
    if (!electronBinary()) return "Electron's runtime could not be downloaded"
  }
  const started = Date.now()
  const code = await runInForeground(electronBinary(), [ROOT]).catch(() => 1)
  if (code !== 0 && Date.now() - started < LAUNCH_MS) return `Electron ended at once with code ${code}`
  process.exitCode = code
  return undefined
}

const serveFlags = process.argv.slice(2)
const reason = serveFlags.length > 0 ? 'its options were given' : await tryElectron()
if (reason) {
  console.log(`Opening Valvepoint in the browser instead of its own window, because ${reason}.`)
  const opens = process.stdout.isTTY ? ['--open'] : []
  process.exitCode = await runInForeground(recentNode(), [
    fileURLToPath(new URL('../out/main/cli.js', import.meta.url)),
    'serve',
    ...opens,
    ...serveFlags,
  ])
}
