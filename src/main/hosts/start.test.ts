import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createServer } from 'node:net'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { expect, onTestFinished, test } from 'vitest'
import { electronBinary } from '../../../bin/electron-runtime.js'
import { scratchFolder } from '../testing/fixtures.ts'
import { ROOT } from './locations.ts'

test.skipIf(electronBinary())(
  "falls back to the browser, saying why, when Electron's download never answers",
  async () => {
    const silent = createServer((socket) => socket.resume().on('error', () => undefined))
    await once(silent.listen(0, '127.0.0.1'), 'listening')
    const env = {
      ...process.env,
      DISPLAY: ':0',
      VALVEPOINT_DATA: scratchFolder(),
      ELECTRON_MIRROR: `http://127.0.0.1:${silent.address().port}/`,
    }
    const child = spawn(process.execPath, [join(ROOT, 'bin', 'start.js')], {
      env,
      stdio: ['ignore', 'pipe', 'inherit'],
    })
    onTestFinished(() => void (child.kill(), silent.close()))

    const lines = createInterface(child.stdout)[Symbol.asyncIterator]()
    expect((await lines.next()).value).toMatch(/in the browser .* because .* download cannot be reached/)
    const [address] = /http\S+/.exec((await lines.next()).value)
    expect(await (await fetch(address)).text()).toContain('<title>Valvepoint</title>')
    child.kill()
    expect((await once(child, 'exit'))[0]).toBe(0)
  },
)
