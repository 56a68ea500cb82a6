import { Zinc } from 'fanlight/haystack'
import { ArgErr, Buf, Duration, File, IOErr, TimeoutErr, UnsupportedErr, Uri } from 'fanlight/sys'
import { Cookie, HttpErr, WebClient, WebMod } from 'fanlight/web'
import { beforeAll, describe, expect, test } from 'vitest'
import { makeMod } from './echo-mod.js'
import { failureOf, isBrowser, launch } from './loopback.js'

let home, abroad
beforeAll(async () => void ([home, abroad] = await Promise.all([launch('echo'), launch('echo')])))

const at = (path, options?) => new WebClient(home + path, options)
const echoed = async (client) => JSON.parse(await (await client).resStr())
const hex = (text) => Buf.fromBytes(new TextEncoder().encode(text)).toHex()

describe('the life cycle', () => {
  test('writeReq, reqOut, readRes and resIn', async () => {
    const client = new WebClient()
    client.reqUri = Uri.fromStr(`${home}echo`)
    client.reqMethod = 'put'
    client.reqHeaders.set('Content-Type', 'text/csv')
    expect([client.isConnected, client.resCode]).toEqual([false, 0])
    await client.writeReq().reqOut.print('é,').flush()
    client.reqOut.printLine(2).close()
    await client.readRes()
    expect([client.resCode, client.resPhrase, client.isConnected]).toEqual([200, 'OK', true])
    expect([client.resHeader('X-SITE'), client.resHeader('absent', false)]).toEqual(['mill', null])
    expect(() => client.resHeader('absent')).toThrow(IOErr)
    expect(await new Response(client.resIn).json()).toMatchObject({ method: 'PUT', body: hex('é,2\n') })
    expect(client.isConnected).toBe(false)
    await expect(client.resStr()).rejects.toThrow('already read')
  })

  test('says which step is missing', async () => {
    expect(() => new WebClient().writeReq()).toThrow('no reqUri')
    expect(() => at('echo').reqOut).toThrow('writeReq')
    expect(() => at('echo').resIn).toThrow('readRes')
    await expect(at('echo').readRes()).rejects.toThrow('writeReq')
  })

  test('answers requests in the order that they were written', async () => {
    const client = at('status/201').writeReq()
    client.reqUri = `${home}status/202`
    client.writeReq()
    expect([(await client.readRes()).resCode, (await client.readRes()).resCode]).toEqual([201, 202])
    expect(client.close().isConnected).toBe(false)
  })

  test('refuses a second call while one is under way', async () => {
    const client = at('drip/2')
    const first = client.getStr()
    await expect(client.getStr()).rejects.toThrow('under way')
    expect(await first).toBe('xx')
  })

  test('a response may have no body', async () => {
    for (const client of [at('status/204'), at('large', { reqMethod: 'HEAD', maxBodySize: 10 })]) {
      await client.writeReq().readRes()
      expect([await client.resStr(), (await client.resBuf()).size, client.isConnected]).toEqual(['', 0, false])
      expect(() => client.resIn).toThrow('no body')
    }
  })

  test('a body must have the length that its header gives', async () => {
    const reqHeaders = { 'content-type': 'text/plain', 'content-length': '3' }
    const client = at('echo', { reqMethod: 'POST', reqHeaders })
    client.writeReq().reqOut.print('abc')
    expect((await echoed(client.readRes())).body).toBe(hex('abc'))
    client.writeReq().reqOut.print('abcd')
    await expect(client.readRes()).rejects.toThrow('Content-Length')
  })
})

describe('helpers', () => {
  test('read text in its charset, bytes and streams', async () => {
    const latin = 'bytes/233/33?type=text/plain%3Bcharset=ISO-8859-1'
    expect(await at(latin).getStr()).toBe('é!')
    expect((await at(latin).getBuf()).toHex()).toBe('e921')
    const stream = await at(latin).getIn()
    expect([stream.charset, (await stream.decoded().next()).value]).toEqual(['ISO-8859-1', 'é!'])
    await expect(at('bytes/233/33?type=text/plain%3Bcharset=utf-8').getStr()).rejects.toThrow(IOErr)
  })

  test('a body streams into a parser', async () => {
    const fetch = WebMod.of((_req, res) => res.out.print('ver:"3.0"\nn\n1\n2\n')).toFetch()
    const rows = []
    for await (const row of Zinc.stream(await at('', { fetch }).getIn())) rows.push(String(row.get('n')))
    expect(rows).toEqual(['1', '2'])
  })

  test('a status other than 200 is an HttpErr that keeps the query out', async () => {
    const err = await failureOf(at('status/404?key=secret').getStr())
    expect(err).toBeInstanceOf(HttpErr)
    expect(err).toMatchObject({
      statusCode: 404,
      body: 'the reason',
      message: `GET ${home}status/404 gave 404 Not Found`,
    })
    expect((await at('status/500').postStr('x')).resCode).toBe(500)
  })

  test.each([
    ['postStr', 'é', 'text/plain; charset=utf-8', 'é'],
    ['postStr', '', 'text/plain; charset=utf-8', ''],
    ['postBuf', Buf.fromHex('6869'), 'application/octet-stream', 'hi'],
    ['postForm', { 'a b': 'é&' }, 'application/x-www-form-urlencoded', 'a+b=%C3%A9%26'],
    ['postFile', new Blob(['{}'], { type: 'application/json' }), 'application/json', '{}'],
    ['postFile', new Blob([]), 'application/octet-stream', ''],
    ['postFile', File.fromBlob(new Blob(['a,b']), 'his.csv'), expect.stringMatching('^text/csv'), 'a,b'],
  ])('%s %#', async (method, content, type, text) => {
    const { headers, body } = await echoed(at('echo')[method](content))
    expect([headers['content-type'], body, headers['content-length']]).toEqual([type, hex(text), `${body.length / 2}`])
  })

  test("a given Content-Type wins, and a helper's does not linger", async () => {
    const typed = at('echo', { reqHeaders: { 'content-type': 'text/zinc' } })
    expect(await echoed(typed.writeStr('PATCH', 'x').readRes())).toMatchObject({
      method: 'PATCH',
      headers: { 'content-type': 'text/zinc' },
    })
    const client = await at('echo').postStr('x')
    expect(JSON.parse(await client.getStr())).not.toHaveProperty('headers.content-type')
  })

  test('Basic credentials come from authBasic or from the URL', async () => {
    const clients = [at('echo').authBasic('é', 'p:@'), new WebClient(`${home.replace('//', '//%C3%A9:p%3A%40@')}echo`)]
    for (const client of clients) expect(JSON.parse(await client.getStr()).headers.authorization).toBe('Basic w6k6cDpA')
    expect(() => at('').authBasic('a:b', '')).toThrow(ArgErr)
  })

  test('progress is told in both directions', async () => {
    const told = []
    await (await at('large', { onProgress: (progress) => told.push(progress) }).postStr('abc')).resStr()
    expect(told[0]).toEqual({ direction: 'upload', loaded: 3, total: 3 })
    expect(told.at(-1)).toEqual({ direction: 'download', loaded: 300_000, total: 300_000 })
  })
})

describe('bad input', () => {
  test('is refused before anything is sent', () => {
    for (const val of ['a\r\nb: c', 'a\n', 'a\0', '€']) expect(() => at('').reqHeaders.set('x', val)).toThrow(ArgErr)
    expect(() => at('', { reqHeaders: { 'x\r\ny': 'z' } })).toThrow(ArgErr)
    expect(() => at('', { reqHeaders: { Host: 'other' } }).writeReq()).toThrow(ArgErr)
    expect(() => at('', { reqMethod: 'GET / HTTP/1.1' }).writeReq()).toThrow(ArgErr)
    expect(() => at('').writeStr('GET', 'x')).toThrow(ArgErr)
    expect(() => at('', { socketConfig: { timeout: -1 } }).writeReq()).toThrow(ArgErr)
    expect(() => new WebClient('file:///site.zinc')).toThrow(ArgErr)
    expect(() => (at('').reqVersion = '1.0')).toThrow(UnsupportedErr)
  })
})

describe('failures', () => {
  test.each([
    ['silent', { receiveTimeout: 50 }, 'got no response'],
    ['silent', { connectTimeout: Duration.fromStr('50ms') }, 'got no response'],
    ['silent', { connectTimeout: 0 }, 'got no response for 0 ms'],
    ['silent', { receiveTimeout: 0 }, 'got no response for 0 ms'],
    ['silent', { timeout: 0 }, 'took more than 0 ms'],
    ['stall', { connectTimeout: 30_000, receiveTimeout: 50 }, 'received nothing more'],
    ['drip/5000', { timeout: 150 }, 'socketConfig.timeout'],
  ])('%s times out with %j', async (path, socketConfig, message) => {
    const client = at(path, { socketConfig })
    const err = await failureOf(client.getStr())
    expect([err instanceof TimeoutErr, err.message, client.isConnected]).toEqual([
      true,
      expect.stringMatching(message),
      false,
    ])
  })

  test('a body may take longer than receiveTimeout while it keeps coming', async () => {
    const client = at('drip/40', { fetch: makeMod().toFetch(), socketConfig: { receiveTimeout: 600 } })
    expect(await client.getStr()).toHaveLength(40)
  })

  test('a time limit holds even for a fetch that ignores signals', async () => {
    const client = at('', { fetch: () => new Promise(() => {}), socketConfig: { timeout: 20 } })
    await expect(client.getStr()).rejects.toThrow(TimeoutErr)
  })

  test('an abort gives its reason, at any stage', async () => {
    const reason = new Error('enough')
    await expect(at('echo').getStr({ signal: AbortSignal.abort(reason) })).rejects.toBe(reason)
    const controller = new AbortController()
    const { signal } = controller
    const waiting = failureOf(at('silent', { socketConfig: { signal } }).getStr())
    const reading = failureOf((await at('stall').getIn({ signal })).readAllStr())
    controller.abort(reason)
    expect([await waiting, await reading]).toEqual([reason, reason])
  })

  test('close ends a read', async () => {
    const client = at('stall')
    const reading = failureOf((await client.getIn()).readAllStr())
    client.close()
    expect((await reading).message).toMatch('was closed')
  })

  test('a broken connection is an IOErr, never a short body', async () => {
    await expect(at('drop').getStr()).rejects.toThrow(IOErr)
    await expect(at('truncate').getStr()).rejects.toThrow(IOErr)
    await expect(at('drop').postFile(new Blob(['x']))).rejects.toThrow(IOErr)
  })

  test('maxBodySize bounds what is read whole, but not a stream', async () => {
    for (const path of ['large', 'drip/5000']) {
      await expect(at(path, { maxBodySize: 3 }).getBuf()).rejects.toThrow('passes 3 bytes')
    }
    expect((await new Response(await at('large', { maxBodySize: 3 }).getIn()).text()).length).toBe(300_000)
  })
})

describe.each(['network', 'fetch option'])('redirects over the %s', (way) => {
  const isHidden = isBrowser && way === 'network'
  const via = (path, options?) => at(path, { fetch: way === 'network' ? undefined : makeMod().toFetch(), ...options })

  test('are followed, and move reqUri', async () => {
    const client = via('redirect?to=/status/200')
    expect([await client.getStr(), String(client.reqUri)]).toEqual(['the reason', `${home}status/200`])
  })

  test.each([
    ['POST', 301, 'GET'],
    ['POST', 302, 'GET'],
    ['POST', 307, 'POST'],
    ['DELETE', 302, 'DELETE'],
    ['DELETE', 303, 'GET'],
  ])('turn a bodiless %s with %i into %s', async (reqMethod, status, expected) => {
    const client = await via(`redirect/${status}?to=/echo`, { reqMethod }).writeReq().readRes()
    expect(JSON.parse(await client.resStr()).method).toBe(expected)
  })

  test('are bounded', async () => {
    await expect(via('loop', { maxRedirects: 3 }).getStr()).rejects.toThrow(isHidden ? IOErr : 'after 3 redirects')
  })

  test('leave credentials at home, also on the next request', async () => {
    const client = via(`redirect?to=${abroad}echo`, { reqHeaders: { 'x-api-key': 'secret', accept: 'text/zinc' } })
    client.authBasic('ada', 'secret')
    const [first, second] = [JSON.parse(await client.getStr()), JSON.parse(await client.getStr())]
    expect(first.headers.accept).toBe('text/zinc')
    expect([first.headers.authorization, second.headers.authorization]).toEqual([undefined, undefined])
    expect([first.headers['x-api-key'], second.headers['x-api-key']]).toEqual([
      isHidden ? 'secret' : undefined,
      undefined,
    ])
  })

  test.skipIf(isHidden)('are shown when off, and for a request with a body', async () => {
    const off = await via('redirect/301?to=/echo', { followRedirects: false }).writeReq().readRes()
    expect([off.resCode, off.resHeader('location')]).toEqual([301, '/echo'])
    expect((await via('redirect/307?to=/echo').postStr('x')).resCode).toBe(307)
    await expect(via('redirect?to=file:///site.zinc').getStr()).rejects.toThrow('not http or https')
  })

  test.skipIf(isHidden)('carry the cookies that they set, but not abroad', async () => {
    const client = via('login')
    client.cookies = [new Cookie('theme', 'dark')]
    expect(JSON.parse(await client.getStr()).headers.cookie).toBe('theme=dark; sid=secret')
    client.reqUri = `${home}redirect?to=${abroad}echo`
    expect(JSON.parse(await client.getStr()).headers.cookie).toBeUndefined()
  })
})

describe.runIf(isBrowser)('what a browser cannot do', () => {
  test.each([
    ['echo', { proxy: 'http://127.0.0.1/' }, 'cannot choose a proxy'],
    ['echo', { socketConfig: { ca: 'pem' } }, 'cannot add a CA'],
    ['echo', { reqHeaders: { Cookie: 'a=b' } }, 'keeps it for itself'],
    ['redirect?to=/echo', { followRedirects: false }, 'hides it from scripts'],
  ])('%s with %j', async (path, options, why) => {
    const err = await failureOf(at(path, options).getStr())
    expect([err instanceof UnsupportedErr, err.message]).toEqual([true, expect.stringMatching(why)])
  })

  test('cookies and the HTTP version', () => {
    expect(() => Object.assign(at(''), { cookies: [new Cookie('a', 'b')] }).writeReq()).toThrow(UnsupportedErr)
    expect(() => at('').resVersion).toThrow(UnsupportedErr)
  })

  test('a relative address starts from the page', () => {
    expect(String(new WebClient('/data/a%20b.zinc').reqUri)).toBe(`${location.origin}/data/a b.zinc`)
  })
})

test('what has no text is not sent as "undefined" or "[object Object]"', async () => {
  const client = new WebClient('http://site.test/', { fetch: () => expect.unreachable() })
  expect(() => client.reqHeaders.set('x-key', undefined)).toThrow(ArgErr)
  await expect(client.postStr({ a: 1 })).rejects.toThrow(ArgErr)
  await expect(client.postForm({ a: undefined })).rejects.toThrow(ArgErr)
  await expect(client.postForm([['a', new Blob(['x'])]])).rejects.toThrow(ArgErr)
  await expect(client.postFile('trend.csv')).rejects.toThrow(ArgErr)
})
