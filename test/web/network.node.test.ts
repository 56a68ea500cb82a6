import { execFileSync } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { connect } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { gzipSync } from 'node:zlib'
import { WebServer } from 'fanlight/node'
import { File, IOErr, TimeoutErr } from 'fanlight/sys'
import { Cookie, WebClient, WebMod } from 'fanlight/web'
import { afterAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import { pause, untilGone } from './serving.js'

const dir = mkdtempSync(join(tmpdir(), 'fanlight-web-'))
afterAll(() => rmSync(dir, { recursive: true }))

async function serve(handler, options?) {
  const server = await WebServer.start(WebMod.of(handler), options)
  onTestFinished(() => server.stop())
  return server
}

const hello = (_req, res) => res.out.print('hello')
const uploader = (url, options?) =>
  new WebClient(url, { reqMethod: 'POST', reqHeaders: { 'content-type': 'text/plain' }, ...options }).writeReq()

function selfSigned() {
  const [key, cert] = [join(dir, 'key.pem'), join(dir, 'cert.pem')]
  const args = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test'.split(' ')
  execFileSync('openssl', [...args, '-addext', 'subjectAltName=IP:127.0.0.1', '-keyout', key, '-out', cert], {
    stdio: 'ignore',
  })
  return { key: readFileSync(key, 'utf8'), cert: readFileSync(cert, 'utf8') }
}

/** A proxy that passes everything to one loopback port, whatever was asked for. */
async function proxyTo(port) {
  const log = []
  const note = (req) => log.push([req.method, req.url, req.headers['proxy-authorization']])
  const proxy = createServer((req, res) => note(req) && res.end('proxied')).on('connect', (req, socket) => {
    note(req)
    const upstream = connect(port, '127.0.0.1', () => socket.write('HTTP/1.1 200 OK\r\n\r\n'))
    socket
      .on('error', () => {})
      .pipe(upstream.on('error', () => {}))
      .pipe(socket)
  })
  await once(proxy.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => proxy.close().closeAllConnections())
  return { log, url: `http://ada:pw@127.0.0.1:${proxy.address().port}` }
}

describe('streamed uploads', () => {
  test('reach the server while they are still written', async () => {
    const received = []
    const server = await serve(async (req, res) => {
      for await (const piece of req.in.decoded()) received.push(piece)
      res.out.print(req.headers.get('transfer-encoding'))
    })
    const client = uploader(server.url)
    await client.reqOut.print('one').flush()
    await vi.waitFor(() => expect(received).toEqual(['one']), 10_000)
    client.reqOut.print('two')
    expect([await (await client.readRes()).resStr(), received.join('')]).toEqual(['chunked', 'onetwo'])
  })

  test('a file goes with its length, and with progress', async () => {
    writeFileSync(join(dir, 'big.bin'), new Uint8Array(3e6))
    const server = await serve(async (req, res) => {
      res.out.print(`${req.headers.get('content-length')} ${(await req.in.readAllBuf()).size}`)
    })
    const sent = []
    const onProgress = ({ direction, loaded, total }) => direction === 'upload' && sent.push(loaded / total)
    const client = await new WebClient(server.url, { onProgress }).postFile(File.os(join(dir, 'big.bin')))
    expect([await client.resStr(), sent.length > 1, sent.at(-1)]).toEqual(['3000000 3000000', true, 1])
    await expect(client.postFile(File.os(join(dir, 'absent.bin')))).rejects.toThrow('absent.bin')
  })

  test.each([401, 413])('an early %i is heard', async (status) => {
    const server = await serve((_req, res) => res.sendErr(status))
    const client = uploader(server.url)
    async function writeForever() {
      for (;;) await Promise.all([client.reqOut.print('x').flush(), pause(5)])
    }
    await expect(writeForever()).rejects.toMatchObject({ statusCode: status })
    expect(await (await client.readRes()).resStr()).toMatch(String(status))
    expect((await client.postFile(new Blob([new Uint8Array(3e6)]))).resCode).toBe(status)
  })

  test('a redirect cannot be shown, and says so', async () => {
    const server = await serve((_req, res) => res.redirect('/elsewhere'))
    await expect(new WebClient(server.url).postFile(new Blob(['x']))).rejects.toThrow('answered with a redirect')
  })

  test('a server that stops reading is a timeout', async () => {
    const server = await serve((req) => untilGone(req))
    const { reqOut } = uploader(server.url, { socketConfig: { receiveTimeout: 100 } })
    async function* endless() {
      for (;;) yield new Uint8Array(2 ** 20)
    }
    await expect(reqOut.writeFrom(endless())).rejects.toThrow(TimeoutErr)
  })

  test('a source that fails never looks whole to the server', async () => {
    const outcomes = []
    const arrived = vi.fn()
    const server = await serve(
      (req) =>
        arrived() ??
        req.in.readAllStr().then(
          () => outcomes.push('whole'),
          () => outcomes.push('cut'),
        ),
    )
    const client = uploader(server.url)
    async function* failing() {
      yield 'start'
      await vi.waitFor(() => expect(arrived).toHaveBeenCalled(), 10_000)
      throw new Error('disk')
    }
    await expect(client.reqOut.writeFrom(failing())).rejects.toThrow('disk')
    await expect(client.readRes()).rejects.toThrow('disk')
    await vi.waitFor(() => expect(outcomes).toEqual(['cut']), 10_000)
  })
})

describe('routes', () => {
  test('a proxy is used, but for its exceptions', async () => {
    const server = await serve(hello)
    const { url: proxy, log } = await proxyTo(server.port)
    const get = (proxyExceptions) => new WebClient(server.url, { proxy, proxyExceptions }).getStr()
    expect([await get(['*.local', '127.0.0']), await get(['127.*'])]).toEqual(['proxied', 'hello'])
    expect(log).toEqual([['GET', server.url, `Basic ${btoa('ada:pw')}`]])
  })

  test('a private CA is trusted only when given, also through a proxy', async () => {
    const tls = selfSigned()
    const server = await serve((req, res) => res.out.print(req.absUri.scheme), { tls })
    await expect(new WebClient(server.url).getStr()).rejects.toThrow('socketConfig.ca')
    const socketConfig = { ca: tls.cert }
    expect(await new WebClient(server.url, { socketConfig }).getStr()).toBe('https')
    const { url: proxy, log } = await proxyTo(server.port)
    expect(await new WebClient(server.url, { socketConfig, proxy }).getStr()).toBe('https')
    expect(log[0].slice(0, 2)).toEqual(['CONNECT', `127.0.0.1:${server.port}`])
  })

  test('maxBodySize counts a compressed body as it unfolds', async () => {
    const server = await serve((_req, res) => {
      res.headers.set('content-encoding', 'gzip')
      res.out.writeBuf(gzipSync(new Uint8Array(5e6)))
    })
    await expect(new WebClient(server.url, { maxBodySize: 1e5 }).getBuf()).rejects.toThrow('passes 100000 bytes')
  })
})

describe('WebServer', () => {
  async function exchange(server, request) {
    const socket = connect(server.port, '127.0.0.1')
    socket.write(request)
    return text(socket)
  }

  test('listens on loopback, and knows its peer', async () => {
    const server = await serve((req, res) => {
      res.cookies.push(new Cookie('a', '1'), new Cookie('b', '2'))
      res.out.print(`${req.remoteAddr} ${req.remotePort > 0} ${req.version} ${req.absUri}`)
    })
    expect(server.url).toBe(`http://127.0.0.1:${server.port}/`)
    const response = await exchange(server, 'GET /a?b HTTP/1.0\r\n\r\n')
    expect(response.endsWith(`127.0.0.1 true 1.0 ${server.url}a?b`)).toBe(true)
    expect(response.match(/^set-cookie/gm)).toHaveLength(2)
    await expect(WebServer.start(new WebMod(), { port: server.port })).rejects.toThrow(IOErr)
  })

  test.each([
    ['GET / HTTP/1.1\r\nHost: a/admin?', 400],
    ['GET / HTTP/1.1\r\nHost: a:b', 400],
    ['GET //a/b HTTP/1.1\r\nHost: a', 400],
    ['OPTIONS * HTTP/1.1\r\nHost: a', 400],
    ['TRACE / HTTP/1.1\r\nHost: a', 501],
  ])('answers %j with %i', async (head, status) => {
    expect(await exchange(await serve(hello), `${head}\r\nConnection: close\r\n\r\n`)).toMatch(`HTTP/1.1 ${status} `)
  })

  test('says 100 Continue only when the body is wanted', async () => {
    const server = await serve((req, res) => (req.uri.name === 'take' ? req.in.readAllStr() : res.sendErr(403)))
    const head = 'HTTP/1.1\r\nHost: a\r\nConnection: close\r\nExpect: 100-continue\r\nContent-Length: 1\r\n\r\nx'
    expect(await exchange(server, `POST /take ${head}`)).toMatch(/^HTTP\/1.1 100 .*HTTP\/1.1 200 /s)
    expect(await exchange(server, `POST /refuse ${head}`)).toMatch(/^HTTP\/1.1 403 /)
  })

  test('answers 413 to a body past the limit, and goes on serving', async () => {
    const server = await serve((req) => req.in.readAllStr(), { maxBodySize: 1000 })
    const client = new WebClient(server.url)
    for (let i = 0; i < 3; i++) expect((await client.postBuf(new Uint8Array(8e6))).resCode).toBe(413)
    expect((await client.postStr('small')).resCode).toBe(200)
  })

  test('tells a mod that its client has gone', async () => {
    const [arrived, gone] = [vi.fn(), vi.fn()]
    const server = await serve((req) => arrived() ?? untilGone(req).then(gone))
    const client = new WebClient(server.url).writeReq()
    await vi.waitFor(() => expect(arrived).toHaveBeenCalled(), 10_000)
    client.close()
    await vi.waitFor(() => expect(gone).toHaveBeenCalled(), 10_000)
  })

  test('lets a request finish within the grace of stop', async () => {
    let stopped
    const server = await serve(async (req, res) => {
      stopped = server.stop(30_000)
      await pause(30)
      hello(req, res)
    })
    expect(await new WebClient(server.url).getStr()).toBe('hello')
    await stopped
  })
})

test('a Location in raw UTF-8 is followed as a browser does', async () => {
  const location = Buffer.from('/café').toString('latin1')
  const fetch = ({ url }) => new Response(url, url.endsWith('/') ? { status: 302, headers: { location } } : {})
  expect(await new WebClient('http://site.test/', { fetch }).getStr()).toBe('http://site.test/caf%C3%A9')
})

test('a path in place of a certificate is an ArgErr', async () => {
  const tls = { cert: 'cert.pem', key: 'key.pem' }
  await expect(WebServer.start(new WebMod(), { tls })).rejects.toMatchObject({ name: 'ArgErr' })
})

test('a stop with endless grace lets a request finish', async () => {
  let stopped
  const mod = WebMod.of(async (_req, res) => {
    stopped = server.stop(Infinity)
    await new Promise((resume) => setTimeout(resume, 30))
    res.out.print('done')
  })
  const server = await WebServer.start(mod)
  expect(await new WebClient(server.url).getStr()).toBe('done')
  await stopped
})
