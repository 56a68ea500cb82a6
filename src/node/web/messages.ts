import type { IncomingMessage, ServerResponse } from 'node:http'
import { pipeline } from 'node:stream/promises'
import { chunksOf } from '../../sys/io/decode.js'
import { BadRequestErr } from '../../web/errors.js'
import { canHaveBody } from '../../web/client/request-head.js'
import { streamOf } from '../../web/http/chunks.js'
import { parseUrl } from '../../web/http/url.js'

function urlOf({ url: target = '', headers, socket }: IncomingMessage): URL {
  const address = socket.localFamily === 'IPv6' ? `[${socket.localAddress}]` : socket.localAddress
  const { host = `${address}:${socket.localPort}` } = headers
  const isValid = target.startsWith('/') && /^[\w.:[\]-]+$/.test(host)
  const url = isValid ? parseUrl(`${'encrypted' in socket ? 'https' : 'http'}://${host}${target}`) : null
  if (url === null) throw new BadRequestErr('The Host header or the path is malformed')
  return url
}

/** A client that waits for leave to send its body gets it when the body is first read. */
function bodyOf(incoming: IncomingMessage, outgoing: ServerResponse): ReadableStream<Uint8Array> {
  let chunks: AsyncIterator<Uint8Array> | undefined
  return streamOf(async () => {
    if (!chunks && incoming.headers.expect && !outgoing.headersSent) outgoing.writeContinue()
    chunks ??= incoming.iterator({ destroyOnReturn: false })
    const { done, value } = await chunks.next()
    return done ? null : new Uint8Array(value.buffer, value.byteOffset, value.length)
  })
}

export function toRequest(incoming: IncomingMessage, outgoing: ServerResponse): Request {
  const { method = 'GET', headers } = incoming
  if (method === 'TRACE') throw new BadRequestErr('TRACE is not served', 501)
  const hasBody = canHaveBody(method) && ('content-length' in headers || 'transfer-encoding' in headers)
  const controller = new AbortController()
  outgoing.once('close', () => outgoing.writableFinished || controller.abort())
  return new Request(urlOf(incoming), {
    method,
    headers: Object.entries(headers).map(([name, val]): [string, string] => [name, String(val)]),
    signal: controller.signal,
    ...(hasBody && { body: bodyOf(incoming, outgoing), duplex: 'half' }),
  })
}

/** Rejects when the body fails or the client goes away. */
export async function writeResponse(response: Response, outgoing: ServerResponse): Promise<void> {
  const { status, statusText, headers, body } = response
  // The rest of a body that the mod did not want would hold the connection up.
  if (!outgoing.req.complete && outgoing.req.readableDidRead) outgoing.shouldKeepAlive = false
  outgoing.strictContentLength = body !== null
  outgoing.writeHead(status, statusText, [...headers].flat())
  if (body === null) return void outgoing.end()
  if (!headers.has('content-length')) outgoing.flushHeaders()
  await pipeline(chunksOf(body), outgoing)
}
