import { AxonContext, AxonRange } from 'fanlight/axon'
import { CallErr, Client } from 'fanlight/client'
import { Defs } from 'fanlight/defs'
import { Dict, Grid, Marker, Num, Ref } from 'fanlight/haystack'
import { WebServer } from 'fanlight/node'
import { SourceProvider, useHistory, useLive, useReadAll } from 'fanlight/react'
import { SqlConn } from 'fanlight/sql'
import { Store } from 'fanlight/store'
import { DateTime } from 'fanlight/sys'
import { createElement } from 'react'
import { renderToString } from 'react-dom/server'
import { afterAll, expect, test, vi } from 'vitest'
import { makeMod } from '../client/fake-haystack.js'
import { defs, ontology, site } from '../defs/ontology.js'
import { untypedFailures, using } from './sweep.js'

const { signal } = new AbortController()
const memory = 'sqlite::memory:'
const tz = 'New_York'
const id = new Ref('a')
const day = '2025-01-01'
const point = new Dict({ id, point: Marker.val, his: Marker.val, tz, kind: 'Number' })
const reading = { ts: DateTime.fromStr('2025-01-01T12:00:00-05:00 New_York'), val: 1 }

const db = await SqlConn.open(memory)
const store = await Store.open(db)
await store.put(point)
afterAll(() => db.close())

const readsOf = (source) => [
  ($) => source.read($('point'), true, $({ signal })),
  ($) => source.readAll($('point'), $({ limit: 2, signal })),
  ($) => source.readCount($('point'), $({ signal })),
  ($) => source.readById($(id), true, $({ signal })),
  ($) => source.readByIds($([id]), true, $({ signal })),
  ($) => source.hisWrite($(id), $([reading]), $({ tz, signal })),
  ($) => source.hisWrite($(Grid.from([reading]).addColMeta('val', { id })), $({ tz, signal })),
  ($) => source.hisRead($([id]), $(day), $({ tz, signal })),
]

test('client', async () => {
  const server = await WebServer.start(makeMod({ keepsAlive: true }))
  const url = `${server.url}api/demo/`
  const login = { username: 'ada', password: 'pencil' }
  const client = new Client(url, login)
  const terms = { signal, dis: 'b', pollInterval: 9000, lease: 9000, maxBackoff: 9000, onError() {}, onOpen() {} }
  const settings = { auth: 'scram', spaceBeforeProof: false, format: 'zinc', headers: { b: 'c' }, onIncomplete() {} }
  const first = (watch) => using(watch, () => watch[Symbol.asyncIterator]().next())
  const answered = (call) =>
    call.catch((err) => (err instanceof CallErr || err.statusCode === 404 ? null : Promise.reject(err)))
  const calls = [
    ...readsOf(client),
    ($) => new Client($(url), $({ ...login, ...settings, maxBodySize: 1e6, socketConfig: { signal } })).about(),
    ($) => answered(new Client(url, $({ token: 'b', fetch: () => new Response('ver:"3.0"\na\n1\n') })).about()),
    ($) => new Client(url, $({ attestKey: 'b' })).close($({ signal })),
    ($) => client.about($({ signal })),
    ($) => client.ops($({ signal })),
    ($) => answered(client.defs($({ signal }))),
    ($) => answered(client.nav($('b'), $({ signal }))),
    ($) => client.hisRead([id], day, $({ batch: false })),
    ($) => answered(client.pointWrite($(id), $(8), $(1), $({ who: 'b', duration: 9000, signal }))),
    ($) => answered(client.pointWriteArray($(id), $({ signal }))),
    ($) => answered(client.invokeAction($(id), $('b'), $({}), $({ signal }))),
    ($) => answered(client.eval($('1'), $({ noSideEffects: true, signal }))),
    ($) => answered(client.commit($('add'), $([point]), $({ signal }))),
    ($) => client.call($('about'), $([]), $({ noSideEffects: true, signal })),
    ($) => first(client.watch($([id]), $(terms))),
    ($) => using(client.watch(id), (watch) => [watch.get($(id)), watch.add($([id])), watch.remove($([id]))]),
    ($) =>
      client.subscribe(
        $([id]),
        $(() => {}),
        $({ ...terms, onMissing() {} }),
      )(),
  ]
  const failures = await untypedFailures(calls)
  await client.close()
  await server.stop()
  expect(failures).toEqual([])
})

test('store', async () => {
  const copying = { filter: 'point', range: day, refresh: true, keepRemoved: true, batchSize: 2, name: 'b', signal }
  const copy = await Store.open(db, { prefix: 'copy_' })
  const calls = [
    ...readsOf(store),
    ($) => Store.open($(db), $({ prefix: 'b_', signal })),
    ($) => copy.put($([point]), $({ signal })),
    ($) => copy.hisRemove($([id]), $(day), $({ tz, signal })),
    ($) => copy.remove($([new Ref('b')]), $({ signal })),
    ($) => store.readAll('^point', $({ defs })),
    ($) => copy.sync($(store), $({ ...copying, onProgress() {}, onError() {} })),
  ]
  expect(await untypedFailures(calls)).toEqual([])
})

test('defs', async () => {
  const rec = site.get(0)
  const lookups = [
    'has',
    'get',
    'supertypes',
    'allSupertypes',
    'subtypes',
    'allSubtypes',
    'parts',
    'implement',
    'tags',
    'choices',
  ]
  const calls = [
    ...lookups.map((name) => ($) => defs[name]($('ahu'))),
    ...['reflect', 'types', 'protos'].map((name) => ($) => defs[name]($(rec))),
    ($) => Defs.from($([ontology.get(0)])),
    ($) => defs.fits($(rec), $('site')),
    ($) => defs.associated($('site'), $('tags')),
    ($) => defs.chosen($(rec), $('ahu')),
    ($) => defs.related($(rec), $('containedBy'), $([rec]), $({ by: 'siteRef', direct: true })),
    ($) => defs.validate($([...site].slice(1, 3)), $({ deref: () => null, ignore: ['b'] })),
  ]
  expect(await untypedFailures(calls)).toEqual([])
})

test('axon', async () => {
  vi.spyOn(console, 'info').mockImplementation(() => {})
  const context = new AxonContext()
  const run = (options, source) => new AxonContext(options).evalAsync(source)
  const limits = { steps: 999, depth: 99, size: 999, memory: 1e6 }
  const calls = [
    ($) => run($({ source: store, allowWrites: true, defs }), 'readAll(point)'),
    ($) => run($({ recs: [point], histories: { a: [reading] } }), `read(point).hisRead(${day})`),
    ($) => run($({ funcs: { b: { params: ['c'], description: 'd', body: () => 1 } } }), 'b(1)'),
    ($) => run($({ library: [{ name: 'b', func: Marker.val, src: '() => 1' }] }), 'b()'),
    ($) => run($({ files: { 'io/b.txt': 'c' }, writeFile() {} }), 'ioReadStr(`io/b.txt`).ioWriteStr(`io/c.txt`)'),
    ($) => run($({ log() {} }), 'logInfo("b", "c")'),
    ($) => run($({ translations: { b: 'c' } }), 'toLocale("b")'),
    ($) => run($({ tz, locale: 'de', now: () => new Date(), limits }), 'now().format'),
    ($) => context.eval($('b'), $({ b: 1 })),
    ($) => context.evalAsync($('b'), $({ b: 1 }), $({ signal })),
    ($) => context.compile($('b'), $(['b'])).call($(1)),
    ($) => AxonContext.check($('b')),
    ($) => String(new AxonRange($(new Num(1)), $(new Num(2)))),
  ]
  expect(await untypedFailures(calls)).toEqual([])
})

test('react', async () => {
  function render(useData, props = { source: store }) {
    const View = () => String(useData().loading)
    return renderToString(createElement(SourceProvider, props, createElement(View)))
  }
  const calls = [
    ($) => render(() => useLive($([id])), { source: $(store), pollInterval: $(9000) }),
    ($) => render(() => useReadAll($('point'), $({ limit: 2 }))),
    ($) => render(() => useHistory($([id]), $(day), $({ tz }))),
  ]
  expect(await untypedFailures(calls)).toEqual([])
})
