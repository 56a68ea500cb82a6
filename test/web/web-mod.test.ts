import { ArgErr, IOErr, ReadonlyErr, Uri } from 'fanlight/sys'
import { BadRequestErr, Cookie, RouteMod, WebClient, WebMod } from 'fanlight/web'
import { afterEach, describe, expect, test, vi } from 'vitest'

const base = 'http://site.test'

function serve(handler, options?) {
  const fetch = (handler instanceof WebMod ? handler : WebMod.of(handler)).toFetch(options)
  return (path = '/', init?) => fetch(new Request(base + path, init))
}

/** What `read` makes of a request. Sent by a WebClient, since a page may not put every header on a Request. */
async function seen(read, path = '/', reqHeaders = {}) {
  let result
  const fetch = WebMod.of(async (req) => (result = await read(req))).toFetch()
  await new WebClient(base + path, { fetch, reqHeaders }).getStr()
  return result
}

afterEach(() => vi.useRealTimers())

describe('WebReq', () => {
  test('tells its method, addresses and headers', async () => {
    const req = await seen((req) => req, '/a%20b/c?q=x+y&n=%C3%A9', { 'X-Site': 'mill' })
    expect([req.method, req.isGet, req.isPost, String(req.version)]).toEqual(['GET', true, false, '1.1'])
    expect(req.uri.path).toEqual(['a b', 'c'])
    expect(Object.fromEntries(req.uri.query)).toEqual({ q: 'x y', n: 'é' })
    expect(String(req.absUri)).toBe('http://site.test/a b/c?q=x y&n=é')
    expect([req.remoteAddr, req.remotePort]).toEqual([null, null])
    expect(req.headers.get('x-SITE')).toBe('mill')
    expect(() => req.headers.set('a', 'b')).toThrow(ReadonlyErr)
  })

  test.each(['/a%FF', '//host/a', '/a//b'])('answers 400 to the path %s', async (path) => {
    expect((await serve(() => {})(path)).status).toBe(400)
  })

  test('reads cookies, the first of a name counting', async () => {
    const cookies = await seen((req) => req.cookies, '/', { cookie: 'Sid=a=b; sid=c; bare; __proto__=x' })
    expect([cookies.get('SID'), cookies.get('__proto__'), cookies.size]).toEqual(['a=b', 'x', 2])
  })

  test.each([
    [undefined, 'en'],
    ['da, en-gb;q=0.8, en;q=0.7', 'da,en-GB,en'],
    ['fr;q=0.5, zh-Hans-CN, de;q=0, *;q=0.1, x;q=oops', 'zh-CN,fr,en'],
  ])('reads the locales of %s', async (header, locales) => {
    expect(await seen((req) => req.locales.join(), '/', header && { 'accept-language': header })).toBe(locales)
  })

  test('reads a form once, and gives null for another type', async () => {
    const ask = serve(async (req, res) => {
      await req.form()
      res.out.print(JSON.stringify([...((await req.form()) ?? ['none'])]))
    })
    const body = new URLSearchParams([
      ['a b', 'é&=;'],
      ['__proto__', ''],
    ])
    expect(await (await ask('/', { method: 'POST', body })).json()).toEqual([...body])
    expect(await (await ask('/', { method: 'POST', body: 'a=1' })).json()).toEqual(['none'])
  })

  test('answers for a body that is absent, too long, not text or stalled', async () => {
    const ask = serve(async (req, res) => res.out.print(await req.in.readAllStr()), {
      maxBodySize: 4,
      receiveTimeout: 30,
    })
    const post = (body, type = 'text/plain') =>
      ask('/', { method: 'POST', body, duplex: 'half', headers: { 'content-type': type } })
    expect(await (await post(Uint8Array.of(0xe9), 'text/plain; charset=iso-8859-1')).text()).toBe('é')
    expect((await post('1234')).status).toBe(200)
    expect((await ask()).status).toBe(400)
    expect((await post('12345')).status).toBe(413)
    expect((await post('1', 'text/plain; charset=klingon')).status).toBe(400)
    expect((await post(new ReadableStream())).status).toBe(408)
  })
})

describe('routing', () => {
  const show = (req, res) => res.out.print(`${req.modBase} | ${req.modRel}`)
  const ask = serve(new RouteMod({ index: show, mod: show, api: new RouteMod({ 'v 1': show, '*': show }) }))

  test.each([
    ['/', '/ | '],
    ['/?q', '/ | ?q'],
    ['/mod', '/mod/ | '],
    ['/mod/', '/mod/ | '],
    ['/mod?q', '/mod/ | ?q'],
    ['/mod/a', '/mod/ | a'],
    ['/mod/a/b/?q=1', '/mod/ | a/b/?q=1'],
    ['/api/v%201/read', '/api/v 1/ | read'],
    ['/api/other/x', '/api/ | other/x'],
  ])('%s', async (path, expected) => expect(await (await ask(path)).text()).toBe(expected))

  test.each(['/nothing', '/constructor', '/mod%2Fa'])('%s is not found', async (path) => {
    expect((await ask(path)).status).toBe(404)
  })

  test.each(['/', '/m/'])('a name with a colon is no scheme under %s', async (modBase) => {
    const rel = await seen((req) => Object.assign(req, { modBase }).modRel, `${modBase}p:demo:r:1/his`)
    expect([rel.scheme, rel.path.length, decodeURIComponent(rel.encode())]).toEqual([null, 2, 'p:demo:r:1/his'])
  })

  test('modBase must lead to the request', async () => {
    const req = await seen((req) => req, '/a/b')
    for (const bad of ['/a', 'a/', '/x/', '/a/b/c/']) expect(() => (req.modBase = bad)).toThrow(ArgErr)
    expect(() => new RouteMod({ 'a/b': show })).toThrow(ArgErr)
  })

  test('mods share a stash, and mod follows the route', async () => {
    const inner = WebMod.of((req, res) => res.out.print(`${req.stash.get('user')} ${req.mod === inner}`))
    const routes = new RouteMod({ inner })
    const ask = serve((req, res) => req.stash.set('user', 'ada') && routes.onService(req, res))
    expect(await (await ask('/inner')).text()).toBe('ada true')
  })

  test('each HTTP method has its own, and HEAD follows GET', async () => {
    class Echo extends WebMod {
      onGet = (_req, res) => res.out.print('got')
      onDelete = (_req, res) => (res.statusCode = 204)
    }
    const ask = serve(new Echo())
    const methods = ['GET', 'HEAD', 'DELETE', 'POST', 'PUT', 'PATCH', 'OPTIONS', 'BREW']
    const responses = await Promise.all(methods.map((method) => ask('/', { method })))
    expect(responses.map(({ status }) => status)).toEqual([200, 200, 204, 501, 501, 501, 501, 501])
    expect([responses[1].headers.get('content-length'), await responses[1].text()]).toEqual(['3', ''])
  })
})

describe('WebRes', () => {
  test('sends status, headers, cookies and a whole body', async () => {
    const response = await serve((_req, res) => {
      res.statusCode = 201
      res.cookies.push(new Cookie('a', '1'), new Cookie('b', '2'))
      res.out.printLine('é').writeBuf(Uint8Array.of(33))
      res.headers.set('Content-Type', 'text/csv')
    })()
    expect([response.status, response.statusText, await response.text()]).toEqual([201, 'Created', 'é\n!'])
    expect([response.headers.get('content-type'), response.headers.get('content-length')]).toEqual(['text/csv', '4'])
    expect(response.headers.getSetCookie().map((line) => line.split(';')[0])).toEqual(['a=1', 'b=2'])
  })

  test('streams at the pace of the reader, and stops when that leaves', async () => {
    const onError = vi.fn()
    let flushes = 0
    let res
    const stopped = vi.fn()
    const endless = async (_req, given) => {
      res = given
      try {
        for (; ; flushes++) await res.out.print('x').flush()
      } finally {
        stopped()
      }
    }
    const reader = (await serve(endless, { onError })()).body.getReader()
    await reader.read()
    await reader.read()
    expect(flushes).toBeLessThanOrEqual(3)
    expect(() => (res.statusCode = 404)).toThrow('committed')
    expect(() => res.headers.set('a', 'b')).toThrow(ReadonlyErr)
    await reader.cancel()
    await vi.waitFor(() => expect(stopped).toHaveBeenCalled())
    expect(onError).not.toHaveBeenCalled()
  })

  test('HEAD stops a mod that would stream for ever', async () => {
    const [onError, stopped] = [vi.fn(), vi.fn()]
    async function endless(out) {
      for (;;) await out.print('x').flush()
    }
    const response = await serve((_req, res) => endless(res.out).finally(stopped), { onError })('/', { method: 'HEAD' })
    await vi.waitFor(() => expect(stopped).toHaveBeenCalled())
    expect([response.status, response.body, onError.mock.calls]).toEqual([200, null, []])
  })

  test('keeps a surrogate pair whole across a flush', async () => {
    const response = await serve(async (_req, res) => (await res.out.print('a\ud83d').flush()).print('\ude00'))()
    expect(await response.text()).toBe('a😀')
  })

  test('redirects', async () => {
    const location = async (to) => (await serve((_req, res) => res.redirect(to))()).headers.get('location')
    expect(await location(Uri.fromStr('/día 1'))).toBe('/d%C3%ADa%201')
    expect(await location('/día%201')).toBe('/d%C3%ADa%201')
  })

  test('an error replaces what was written, and is never HTML', async () => {
    const response = await serve((_req, res) => {
      res.headers.set('content-type', 'text/html')
      res.out.print('half')
      res.sendErr(403, '<b>no</b>')
    })()
    expect([response.status, await response.text()]).toEqual([403, '<b>no</b>\n'])
    expect(response.headers.get('content-type')).toBe('text/plain; charset=utf-8')
  })

  test('a fault of the mod is reported, and hidden from the client', async () => {
    const onError = vi.fn()
    const response = await serve((_req, res) => res.redirect('/a\r\nSet-Cookie: x=1'), { onError })()
    expect([response.status, await response.text()]).toEqual([500, '500 Internal Server Error\n'])
    expect(onError.mock.calls[0][0]).toBeInstanceOf(ArgErr)
    const refused = await serve(() => Promise.reject(new BadRequestErr('Too hot', 422)), { onError })()
    expect([refused.status, await refused.text(), onError.mock.calls.length]).toEqual([422, 'Too hot\n', 1])
  })

  test('a fault after the commit breaks the body off', async () => {
    const failing = async (_req, res) => {
      await res.out.print('start').flush()
      throw new Error('late')
    }
    await expect((await serve(failing, { onError() {} })()).text()).rejects.toThrow()
    await expect(serve((_req, res) => res.abort())()).rejects.toThrow(IOErr)
  })

  test('an abort of the request ends the wait', async () => {
    const controller = new AbortController()
    const response = serve(() => new Promise(() => {}))('/', { signal: controller.signal })
    controller.abort(new Error('gone'))
    await expect(response).rejects.toThrow('gone')
  })
})

describe('WebSession', () => {
  const counter = WebMod.of((req, res) => {
    const { session } = req
    session.set('visits', Number(session.get('visits') ?? 0) + 1)
    res.out.print(session.get('visits'))
    if (req.uri.name === 'renew') req.renewSession()
    if (req.uri.name === 'end') session.end()
  })
  const visitor = (fetch, path = '/') => new WebClient(base + path, { fetch })

  test('follows its visitor by an unguessable cookie', async () => {
    const fetch = counter.toFetch()
    const [a, b] = [visitor(fetch), visitor(fetch)]
    expect([await a.getStr(), await a.getStr(), await b.getStr()]).toEqual(['1', '2', '1'])
    expect(a.cookies[0].val).toMatch(/^[\w-]{43}$/)
    expect(a.cookies[0].val).not.toBe(b.cookies[0].val)
    const secure = new WebClient('https://site.test/', { fetch })
    await secure.getStr()
    expect([a.cookies[0].secure, secure.cookies[0].secure]).toEqual([false, true])
  })

  test('never adopts an id that the visitor made up', async () => {
    const client = visitor(counter.toFetch())
    client.cookies = [new Cookie('fanws', 'chosen')]
    await client.getStr()
    expect(client.cookies.map(({ val }) => val.length)).toEqual([43])
  })

  test('a request that is under way with the old id learns nothing of a renewal', async () => {
    let begin, resume
    const hasBegun = new Promise((resolve) => (begin = resolve))
    const fetch = WebMod.of(async (req, res) => {
      if (req.uri.name === 'login') req.renewSession().set('user', 'ada')
      const { session } = req
      if (req.uri.name === 'slow') {
        begin()
        await new Promise((resolve) => (resume = resolve))
      }
      res.out.print(session.get('user'))
    }).toFetch()
    const [owner, holderOfOldId] = [visitor(fetch), visitor(fetch, '/slow')]
    await owner.getStr()
    holderOfOldId.cookies = owner.cookies
    const slow = holderOfOldId.getStr()
    await hasBegun
    owner.reqUri = `${base}/login`
    expect(await owner.getStr()).toBe('ada')
    resume()
    expect([await slow, holderOfOldId.resHeader('set-cookie', false)]).toEqual(['undefined', null])
  })

  test('renew leaves the old id useless, and end removes the cookie', async () => {
    const fetch = counter.toFetch()
    const [owner, holderOfOldId] = [visitor(fetch, '/renew'), visitor(fetch)]
    await owner.getStr()
    holderOfOldId.cookies = owner.cookies
    expect([await owner.getStr(), await holderOfOldId.getStr()]).toEqual(['2', '1'])
    owner.reqUri = `${base}/end`
    expect([await owner.getStr(), owner.cookies]).toEqual(['3', []])
  })

  test('expires when idle', async () => {
    vi.useFakeTimers({ toFake: ['Date'] })
    const client = visitor(counter.toFetch({ sessions: { maxIdle: 1000 } }))
    const visits = []
    for (const pause of [0, 900, 900, 1100]) {
      vi.setSystemTime(Date.now() + pause)
      visits.push(await client.getStr())
    }
    expect(visits.join()).toBe('1,2,3,1')
  })

  test('the one unused for longest makes room', async () => {
    const fetch = counter.toFetch({ sessions: { maxCount: 2 } })
    const [a, b, c] = [visitor(fetch), visitor(fetch), visitor(fetch)]
    const visits = []
    for (const client of [a, b, a, c, a, b]) visits.push(await client.getStr())
    expect(visits.join()).toBe('1,1,2,1,3,1')
  })

  test('cannot begin once the response is committed', async () => {
    const onError = vi.fn()
    await serve((req, res) => res.done() ?? req.session, { onError })()
    await vi.waitFor(() => expect(onError.mock.calls[0][0].message).toMatch('before the response is committed'))
  })
})

test.each(['a?b', 'a#b', 'a\\b'])('the route %s, which no path could match, is refused', (name) => {
  expect(() => new RouteMod({ [name]: new WebMod() })).toThrow('one plain name')
})
