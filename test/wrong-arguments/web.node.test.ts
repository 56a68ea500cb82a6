import { WebServer } from 'fanlight/node'
import { Buf, Duration } from 'fanlight/sys'
import { BadRequestErr, Cookie, CookieJar, HeaderMap, HttpErr, RouteMod, WebClient, WebMod } from 'fanlight/web'
import { afterAll, expect, test } from 'vitest'
import { untypedFailures } from './sweep.js'

const echo = async (req, res) => res.out.print(req.isGet ? 'kW' : await req.in.readAllStr())
const server = await WebServer.start(WebMod.of(echo))
afterAll(() => server.stop())

const { url } = server
const { signal } = new AbortController()
const cookie = new Cookie('theme', 'dark')
const client = () => new WebClient(url)
const fetch = WebMod.of(echo).toFetch()

async function answer(mod, options = {}, body = 'kW') {
  let failure
  const serve = mod.toFetch({ onError: (err) => (failure = err), ...options })
  await (await serve(new Request(url, { method: 'POST', body }))).text()
  if (failure) throw failure
}
const serving = (handler, body) => answer(WebMod.of(handler), {}, body)

function form() {
  const fields = new FormData()
  fields.append('dis', 'AHU-1')
  return fields
}

test('WebClient', async () => {
  const socketConfig = { connectTimeout: 9000, receiveTimeout: 9000, timeout: 9000, signal }
  const request = { reqMethod: 'GET', reqHeaders: { a: 'b' }, followRedirects: true, maxRedirects: 3 }
  const connection = { socketConfig, credentials: 'omit', maxBodySize: 99, onProgress() {} }
  const calls = [
    ($) => new WebClient($(url), $({ ...request, ...connection, cookieJar: new CookieJar() })).postStr('a'),
    ($) => new WebClient(url, $({ fetch })).getStr(),
    ($) => new WebClient(url, { proxy: url, proxyExceptions: $(['127.*']) }).getStr(),
    ($) => client().getStr($({ signal })),
    ($) => client().getBuf($({ signal })),
    ($) => client().getIn($({ signal })),
    ($) => client().postStr($('a'), $({ signal })),
    ($) => client().postBuf($(new Buf()), $({ signal })),
    ($) => client().postForm($({ a: 'b' }), $({ signal })),
    ($) => client().postForm($([['a', 'b']])),
    ($) => client().postFile($(new Blob(['a'])), $({ signal })),
    ($) => client().writeStr($('PUT'), 'a').readRes(),
    ($) => client().writeReq($({ signal })).readRes(),
    ($) => client().authBasic($('ada'), $('pencil')),
    ($) => client().resHeader($('a'), false),
    ($) =>
      Object.assign(client(), {
        reqUri: $(url),
        reqHeaders: $({}),
        reqVersion: $('1.1'),
        cookies: $([cookie]),
      }).getStr(),
    ($) => new CookieJar().add($(cookie), $(url)).list($(url)),
  ]
  expect(await untypedFailures(calls)).toEqual([])
})

test('cookies, headers and errors', async () => {
  const attrs = {
    maxAge: Duration.fromStr('1hr'),
    domain: 'b',
    path: '/',
    secure: true,
    httpOnly: true,
    sameSite: 'lax',
  }
  const calls = [
    ($) => String(new Cookie($('a'), $('b'), $(attrs))),
    ($) => Cookie.fromStr($('a=b')).equals($(cookie)),
    ($) => new HeaderMap($({ a: 'b' })).set($('c'), $('d')).get($('a')),
    ($) => new HeaderMap().has($('a')),
    ($) => new HeaderMap().delete($('a')),
    ($) => new HttpErr($('a'), $(404), $({ body: 'b' })),
    ($) => new BadRequestErr($('a'), $(400), $({})),
  ]
  expect(await untypedFailures(calls)).toEqual([])
})

test('WebMod', async () => {
  const sessions = { maxIdle: 9000, maxCount: 2, cookieName: 'id', secure: false }
  const visit = WebMod.of((req, res) => echo(req, res).then(() => req.session.set('a', 1)))
  const calls = [
    ($) => answer(WebMod.of($(echo))),
    ($) => answer(new RouteMod($({ index: echo }))),
    ($) => answer(visit, $({ maxBodySize: 99, receiveTimeout: 9000, sessions })),
    ($) => visit.toFetch($({ onError() {} }))($(new Request(url))),
    ($) => serving((req) => (req.modBase = $('/'))),
    ($) =>
      serving(
        (req) =>
          req.parseMultiPartForm(
            $(() => {}),
            $({ maxParts: 2, maxPartSize: 99, maxSize: 999 }),
          ),
        form(),
      ),
    ($) => serving((_, res) => Object.assign(res, { statusCode: $(201), statusPhrase: $('Made') })),
    ($) => serving((_, res) => res.redirect($('/a'), $(302))),
    ($) => serving((_, res) => res.sendErr($(404), $('a'))),
    ($) => serving((_, res) => res.out.writeBuf($(new Buf())).writeFrom($(new Blob(['a']).stream()))),
  ]
  expect(await untypedFailures(calls)).toEqual([])
})
