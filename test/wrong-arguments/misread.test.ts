import { AxonContext } from 'fanlight/axon'
import { Client } from 'fanlight/client'
import { Future } from 'fanlight/concurrent'
import { ArgErr, Buf, File, Log } from 'fanlight/sys'
import { CsvInStream, CsvOutStream, FileLoc, Test } from 'fanlight/util'
import { RouteMod, WebClient, WebMod } from 'fanlight/web'
import { XDocType, XText } from 'fanlight/xml'
import { expect, test } from 'vitest'

const url = 'http://site.test/'
const fetch = () => new Response('ver:"3.0"\nempty\n')
const { signal } = new AbortController()

test.each([
  ['a limit as text', () => new WebClient(url, { fetch, maxBodySize: '1MB' })],
  ['a limit that is NaN', () => new WebMod().toFetch({ maxBodySize: NaN })],
  ['a boolean as text', () => new WebClient(url, { fetch, followRedirects: 'false' })],
  ['a boolean as text, for a write', () => new Client(url, { fetch }).call('b', [], { noSideEffects: 'false' })],
  ['a signal in place of options', () => new Future().get(0, signal)],
  ['a controller in place of its signal', () => new Future().get(0, { signal: new AbortController() })],
  ['a delimiter in place of options', () => new CsvInStream('a;b', ';')],
  ['a delimiter in place of options, to write', () => new CsvOutStream(new Buf().out, ';')],
  ['a limit in place of options', () => new Client(url, { fetch }).readAll('site', 10)],
  ['a flag in place of options', () => new XText('b', true)],
  ['a duration as text', () => new Client(url, { fetch }).pointWrite('a', 8, 1, { duration: '2hr' })],
  ['a password that is missing', () => new WebClient(url).authBasic('ada')],
  ['a Map of routes', () => new RouteMod(new Map([['index', () => {}]]))],
  ['a name that is missing', () => new XDocType()],
  ['a log without a name', () => Log.get()],
  ['a file without a path', () => new FileLoc({})],
  ['a Blob that is none', () => File.fromBlob({})],
  ['variables as text', () => new AxonContext().compile('a', 'ab')],
  ['a result in place of the work', () => new (class extends Test {})().verifyErr(null, 1)],
])('%s is refused, and not misread', async (_, call) => {
  await expect(async () => call()).rejects.toThrow(ArgErr)
})

test('null counts as not given, for options and for an option', async () => {
  expect(new CsvInStream('a,b', null).readRow()).toEqual(['a', 'b'])
  const echo = WebMod.of(async (req, res) => res.out.print(await req.in.readAllStr()))
  const client = new WebClient(url, { fetch: echo.toFetch({ maxBodySize: null }) })
  expect(await (await client.postStr('kW', null)).resStr()).toBe('kW')
})
