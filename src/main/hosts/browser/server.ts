import { randomBytes, timingSafeEqual } from 'node:crypto'
import { once } from 'node:events'
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import type { Application } from '../../services/application.ts'
import { SECURITY_HEADERS, type AssetReader } from '../assets.ts'

const LOOPBACK = '127.0.0.1'
/** The largest file, in base64, and a little more. */
const MOST_BODY_BYTES = 68 * 1024 * 1024

export interface BrowserHost {
  /** Holds the token, which is made anew at each launch. */
  url: string
  close(): Promise<void>
}

class Refusal extends Error {
  readonly status: number

  constructor(status: number, message: string) {
    super(message)
    this.status = status
  }
}

function sameSecret(given: string, secret: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(secret)]
  return a.length === b.length && timingSafeEqual(a, b)
}

/** Returns the path below the token. The Host check stops DNS rebinding, and the Origin check other pages. */
function admit({ headers, url = '', socket }: IncomingMessage, token: string): string {
  const ownHosts = [LOOPBACK, 'localhost'].map((name) => `${name}:${socket.localPort}`)
  if (!ownHosts.includes(headers.host ?? '')) throw new Refusal(403, 'This host name is not served.')
  if (headers.origin !== undefined && headers.origin !== `http://${headers.host}`)
    throw new Refusal(403, 'Requests from other pages are refused.')
  const [, given = '', ...rest] = url.split('?')[0].split('/')
  if (!sameSecret(given, token) || rest.length === 0)
    throw new Refusal(401, 'Open the whole address that Valvepoint printed when it started.')
  return rest.join('/')
}

async function readJson(request: IncomingMessage): Promise<unknown> {
  const tooLarge = new Refusal(413, 'The request is larger than the limit of 50 MB a file.')
  if (Number(request.headers['content-length']) > MOST_BODY_BYTES) throw tooLarge
  const chunks: Buffer[] = []
  let size = 0
  for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > MOST_BODY_BYTES) throw tooLarge
    chunks.push(chunk)
  }
  try {
    return JSON.parse(Buffer.concat(chunks).toString('utf8'))
  } catch {
    throw new Refusal(400, 'The request is not JSON.')
  }
}

function send(response: ServerResponse, status: number, type: string, body: string | Buffer): void {
  response
    .writeHead(status, { ...SECURITY_HEADERS, 'Content-Type': type, ...(status >= 400 && { Connection: 'close' }) })
    .end(body)
}

/** Serves the renderer and the contract on loopback: `POST api/NAME` for calls, and `GET events` for events. */
export async function startBrowserHost(
  application: Application,
  readAsset: AssetReader,
  port = 0,
): Promise<BrowserHost> {
  const token = randomBytes(24).toString('base64url')

  async function respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const path = admit(request, token)
    if (request.method === 'POST' && path.startsWith('api/')) {
      const reply = await application.call(path.slice('api/'.length), await readJson(request))
      return send(response, 200, 'application/json', JSON.stringify(reply))
    }
    if (request.method !== 'GET') throw new Refusal(405, 'This method is not served.')
    if (path === 'events') {
      response.writeHead(200, { ...SECURITY_HEADERS, 'Content-Type': 'text/event-stream' }).write(': open\n\n')
      response.on(
        'close',
        application.subscribe((event) => response.write(`data: ${JSON.stringify(event)}\n\n`)),
      )
      return
    }
    const asset = await readAsset(path)
    if (!asset) throw new Refusal(404, 'There is no such file.')
    send(response, 200, asset.type, asset.body)
  }

  const server = createServer((request, response) => {
    respond(request, response).catch((error: unknown) => {
      const refusal = error instanceof Refusal ? error : new Refusal(500, 'The request failed.')
      if (!response.headersSent) send(response, refusal.status, 'text/plain; charset=utf-8', refusal.message)
    })
  })
  await once(server.listen(port, LOOPBACK), 'listening')
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/${token}/`,
    async close() {
      const closed = once(server.close(), 'close')
      server.closeAllConnections()
      await closed
    },
  }
}
