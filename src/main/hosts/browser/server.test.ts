import { mkdirSync, writeFileSync } from 'node:fs'
import { request } from 'node:http'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { scratchFolder } from '../../testing/fixtures.ts'
import { assetReader } from '../assets.ts'
import { startBrowserHost } from './server.ts'

async function start() {
  const folder = scratchFolder()
  mkdirSync(join(folder, 'site'))
  writeFileSync(join(folder, 'site', 'index.html'), 'home')
  writeFileSync(join(folder, 'secret.txt'), 'secret')
  const calls = []
  const application = {
    call: async (...call) => (calls.push(call), { ok: true, value: 1 }),
    subscribe: () => () => undefined,
  }
  const host = await startBrowserHost(application, assetReader(join(folder, 'site')))
  onTestFinished(host.close)
  const { hostname, port, pathname: home } = new URL(host.url)
  // Unlike fetch, this sends the path and the Host header as they are given.
  const ask = (path, { body, ...options } = {}) =>
    new Promise((resolve, reject) => {
      const outgoing = request(
        { hostname, port, path, method: body ? 'POST' : 'GET', agent: false, ...options },
        async (response) =>
          resolve({
            status: response.statusCode,
            headers: response.headers,
            text: (await response.toArray()).join(''),
          }),
      )
      outgoing.on('error', reject).end(body)
    })
  return { ask, home, calls, hostname, port }
}

test('serves the page and the contract on loopback, under a token that is new at each launch', async () => {
  const { ask, home, calls, hostname, port } = await start()
  expect(hostname).toBe('127.0.0.1')
  expect(home).not.toBe((await start()).home)
  expect(await ask(home)).toMatchObject({
    status: 200,
    text: 'home',
    headers: { 'content-security-policy': expect.stringContaining("default-src 'none'") },
  })
  expect(
    (await ask(`${home}api/runs.get`, { body: '{"id":1}', headers: { origin: `http://127.0.0.1:${port}` } })).text,
  ).toBe('{"ok":true,"value":1}')
  expect(calls).toEqual([['runs.get', { id: 1 }]])
})

test('refuses a missing or wrong token, and a foreign Host or Origin', async () => {
  const { ask, home, calls, port } = await start()
  const wrong = `/${'x'.repeat(home.length - 2)}/`
  for (const path of ['/', '/index.html', '/events', wrong, `${wrong}events`])
    expect((await ask(path)).status).toBe(401)
  expect((await ask(`${wrong}api/app.start`, { body: '{}' })).status).toBe(401)
  for (const headers of [
    { host: `other.example:${port}` },
    { origin: 'http://other.example' },
    { origin: 'null' },
    { origin: 'http://127.0.0.1:1' },
  ]) {
    expect((await ask(`${home}api/app.start`, { body: '{}', headers })).status).toBe(403)
  }
  expect(calls).toEqual([])
})

test('serves nothing outside its assets', async () => {
  const { ask, home } = await start()
  for (const path of ['../secret.txt', '%2e%2e/secret.txt', '..%2fsecret.txt', '..\\secret.txt', '%00', '%'])
    expect((await ask(home + path)).status).toBe(404)
})

test('refuses a body that is oversized or not JSON, and goes on serving', async () => {
  const { ask, home, calls } = await start()
  const path = `${home}api/app.start`
  expect((await ask(path, { body: '{}', headers: { 'content-length': 80e6 } })).status).toBe(413)
  // With no length stated, the server may hang up before the client has finished sending.
  const streamed = await ask(path, {
    body: `"${'x'.repeat(72e6)}"`,
    headers: { 'transfer-encoding': 'chunked' },
  }).catch(({ code }) => ({ status: code }))
  expect([413, 'EPIPE', 'ECONNRESET']).toContain(streamed.status)
  expect((await ask(path, { body: '{' })).status).toBe(400)
  expect(calls).toEqual([])
  expect((await ask(home)).status).toBe(200)
})
