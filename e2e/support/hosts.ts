import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { createInterface } from 'node:readline'
import { fileURLToPath } from 'node:url'
import { _electron, chromium, type Browser, type Page } from 'playwright'

const ROOT = fileURLToPath(new URL('../..', import.meta.url))
export const VIEWPORT = { width: 1366, height: 768 }

export interface Host {
  page: Page
  /** Runs an export and returns the path of its file. */
  exported(action: () => Promise<unknown>, path: string): Promise<string>
  quit(): Promise<void>
}

/** The Chromium named by VALVEPOINT_CHROMIUM, or the one on the PATH, or else Playwright's own. */
export function launchChromium(): Promise<Browser> {
  const onPath = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
    (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)),
  )
  return chromium.launch({ executablePath: process.env.VALVEPOINT_CHROMIUM ?? onPath.find((path) => existsSync(path)) })
}

export async function startInBrowser(browser: Browser, dataFolder: string): Promise<Host> {
  const server = spawn(process.execPath, [join(ROOT, 'bin', 'valvepoint.js'), 'serve', '--data', dataFolder], {
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  const exited = once(server, 'exit')
  const [line] = await Promise.race([
    once(createInterface(server.stdout), 'line'),
    exited.then(() => Promise.reject(new Error('The server did not start.'))),
  ])
  const context = await browser.newContext({ viewport: VIEWPORT, permissions: ['clipboard-read', 'clipboard-write'] })
  const page = await context.newPage()
  await page.goto(/http\S+/.exec(String(line))?.[0] ?? '')
  return {
    page,
    async exported(action, path) {
      const [download] = await Promise.all([page.waitForEvent('download'), action()])
      await download.saveAs(path)
      return path
    },
    async quit() {
      await context.close()
      server.kill()
      await exited
    },
  }
}

export async function startInElectron(executablePath: string, dataFolder: string): Promise<Host> {
  const env = { ...process.env, VALVEPOINT_DATA: dataFolder }
  const app = await _electron.launch({
    executablePath,
    args: [ROOT, `--user-data-dir=${join(dataFolder, 'electron')}`],
    env,
  })
  const page = await app.firstWindow()
  await page.setViewportSize(VIEWPORT)
  return {
    page,
    async exported(action, path) {
      // Playwright cannot drive a native dialog, so it is answered from inside.
      await app.evaluate(
        ({ dialog }, filePath) => void (dialog.showSaveDialog = async () => ({ canceled: false, filePath })),
        path,
      )
      await action()
      while (!existsSync(path)) await page.waitForTimeout(50)
      return path
    },
    quit: () => app.close(),
  }
}
