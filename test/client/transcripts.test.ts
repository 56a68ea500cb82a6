import { AuthErr, CallErr, Client } from 'fanlight/client'
import { Csv, Hayson, None, Num, Ref, Span, Trio, UnknownRecErr, Zinc } from 'fanlight/haystack'
import { CancelledErr, DateTime, Duration, PlainDate, TimeZone } from 'fanlight/sys'
import { HttpErr, WebClient } from 'fanlight/web'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'

const transcripts = import.meta.glob('./fixtures/*.json', { eager: true, import: 'default' })
const realTimeout = setTimeout
const origin = 'http://example'
const demo = { username: 'demo', password: 'pencil' }
const kW = (val) => new Num(val, 'kW')

/** What a request means, apart from the order of its columns. */
function meaningOf(body) {
  if (!/^(ver:|\{)/.test(body)) return body
  const grid = body.startsWith('{') ? Hayson.parse(body) : Zinc.parse(body)
  // The client repeats its lease when it adds to a watch.
  const meta = grid.meta.has('watchId') ? grid.meta.remove('lease') : grid.meta
  const tags = (dict) => Object.fromEntries(Array.from(dict, ([name, val]) => [name, Zinc.stringify(val)]))
  const cols = Object.fromEntries(grid.cols.map(({ name, meta }) => [name, tags(meta)]))
  return { meta: tags(meta), cols, rows: grid.rows.map(tags) }
}

let replayed

/** Answers with the recorded responses, in order, provided that each request is the recorded one. */
function replay(name, options = demo) {
  const left = [...transcripts[`./fixtures/${name}.json`].exchanges]
  const mismatches = []
  async function fetch(request) {
    const { request: recorded, response } = left.shift()
    const { pathname, search } = new URL(request.url)
    const headers = Object.fromEntries(Object.keys(recorded.headers).map((key) => [key, request.headers.get(key)]))
    const sent = { method: request.method, path: pathname + search, headers, body: meaningOf(await request.text()) }
    try {
      expect(sent).toEqual({ ...recorded, body: meaningOf(recorded.body) })
      expect(request.headers.has('cookie')).toBe(false)
    } catch (err) {
      mismatches.push(err)
    }
    return new Response(response.body, response)
  }
  replayed = { left, mismatches }
  return {
    client: new Client(`${origin}/api/sys`, { ...options, fetch }),
    next: () => left[0].request,
    nextGrid: () => Zinc.parse(left[0].request.body),
    /** Sends the next request as it was recorded, for those that the client has no call for. */
    raw() {
      const { method, path, headers, body } = left[0].request
      const web = new WebClient(origin + path, {
        fetch,
        reqMethod: method,
        reqHeaders: headers,
        followRedirects: false,
      })
      return (body ? web.writeStr(method, body) : web.writeReq()).readRes()
    },
    /** Puts the login in front of what is left, for another client. */
    clientWith(more) {
      left.unshift(...transcripts[`./fixtures/${name}.json`].exchanges.slice(0, 3))
      return new Client(`${origin}/api/sys/`, { ...options, ...more, fetch })
    },
  }
}

const failureOf = (call) => call.then(expect.unreachable, (err) => err)
const ids = (grid) => grid.rows.map((row) => row.get('id')?.id ?? null)

beforeEach(() => {
  const nonce = Uint8Array.from(atob('fanlightTestNonce0123456'), (char) => char.charCodeAt(0))
  vi.spyOn(crypto, 'getRandomValues').mockImplementation(() => nonce)
})

afterEach(() => {
  vi.restoreAllMocks()
  vi.useRealTimers()
  if (replayed.mismatches.length > 0) throw replayed.mismatches[0]
  expect(replayed.left).toEqual([])
})

test('login', async () => {
  const about = await replay('login').client.about()
  expect([about.str('productName'), about.str('whoami')]).toEqual(['Haxall', 'demo'])
})

test.each([
  ['login-wrong-password', { username: 'demo', password: 'crayon' }],
  ['login-unknown-user', { username: 'nobody', password: 'pencil' }],
])('%s', async (name, user) => {
  const err = await failureOf(replay(name, user).client.about())
  expect(err).toBeInstanceOf(AuthErr)
  expect(err.reason).toBe('credentials')
  expect(err.message).toMatch(/Invalid username or password.*check the username and password/)
  expect(err.message).not.toMatch(user.password)
})

test('bad-token', async () => {
  const { client, clientWith } = replay('bad-token', { token: 'not-a-token' })
  await expect(client.about()).rejects.toMatchObject({ reason: 'refused', message: expect.stringMatching('expired') })
  const anonymous = clientWith({ token: undefined })
  replayed.left.splice(0, 2)
  const err = await failureOf(anonymous.about())
  expect([err.reason, err.message]).toEqual(['loginPage', expect.stringMatching('/user/login.*give a username')])
})

test('cors', async () => {
  const { raw } = replay('cors')
  for (const status of [303, 401]) {
    const { resCode, resHeaders } = await raw()
    expect([resCode, resHeaders.has('access-control-allow-origin')]).toEqual([status, false])
  }
})

test('close', async () => {
  const { client, raw } = replay('close')
  replayed.left.splice(3, 0, { ...transcripts['./fixtures/login.json'].exchanges[3] })
  replayed.left[3].request = replayed.left.at(-1).request
  await client.about()
  await client.close()
  await expect(client.about()).rejects.toThrow(CancelledErr)
  expect((await raw()).resCode).toBe(403)
})

/** The first request after the login. */
const firstGrid = (name) => Zinc.parse(transcripts[`./fixtures/${name}.json`].exchanges[3].request.body)

test('commit', async () => {
  const { client, nextGrid } = replay('commit')
  expect(ids(await client.commit('add', firstGrid('commit').first()))).toEqual(['mill'])
  await client.commit('add', nextGrid().rows)
  expect((await client.commit('add', nextGrid())).size).toBe(4)
  const id = new Ref('scratch')
  const added = (await client.commit('add', { id, dis: 'Scratch', note: 'draft' })).first()
  const mod = added.get('mod')
  const updated = (await client.commit('update', { id, mod, dis: 'Scratch 2', note: None.val })).first()
  expect(updated.has('note')).toBe(false)
  const stale = await failureOf(client.commit('update', { id, mod, dis: 'Scratch 3' }))
  expect(stale.remoteType).toBe('folio::ConcurrentChangeErr')
  expect((await client.commit('remove', [{ id, mod: updated.get('mod') }])).isEmpty).toBe(true)
})

test('error-grid', async () => {
  const { client, next, clientWith } = replay('error-grid')
  const inZinc = await failureOf(client.readAll('site and (area >'))
  replayed.left[0] = { ...replayed.left[0], request: { ...next(), headers: { accept: 'application/json' } } }
  const inJson = await failureOf(clientWith({ format: 'json' }).readAll('site and (area >'))
  for (const err of [inZinc, inJson]) {
    expect(err).toBeInstanceOf(CallErr)
    expect([err.op, err.message]).toEqual(['read', 'sys::ParseErr: Expecting value literal, not eof'])
    expect(err.remoteTrace).toMatch('HaystackTokenizer.fan:589')
  }
})

test('eval', async () => {
  const { client, nextGrid } = replay('eval')
  expect(String((await client.eval('2kW * 3h')).first().get('val'))).toBe('6kWh')
  expect((await client.eval('[1, "two", 2024-03-10]')).colToList('val').join()).toBe('1,two,2024-03-10')
  expect((await client.eval('{dis:"A", n:1}')).first().dis()).toBe('A')
  expect((await client.eval('null')).colToList('val')).toEqual([null])
  expect((await client.eval(nextGrid().first().str('expr'))).size).toBe(4)
  await expect(client.eval('noSuchFunc()')).rejects.toThrow("Unknown symbol 'noSuchFunc'")
})

test('his-batch', async () => {
  const { client, next } = replay('his-batch')
  await client.hisWrite(firstGrid('his-batch').renameCols({ v0: 'power', v1: 'fan' }))
  const local = await client.hisRead(['mill-kw', '@mill-fan'], PlainDate.fromStr('2024-11-03'))
  expect(local.colToList('v0')).toEqual([kW(4.5), kW(4.25), kW(0), null, kW(3)])
  expect(local.get(2).get('ts').minusDateTime(local.get(1).get('ts'))).toEqual(Duration.fromStr('1hr'))
  expect(next().body).toMatch('tz:"UTC"')
  const utc = await client.hisRead(['mill-kw', 'mill-fan'], '2024-11-03', { tz: TimeZone.utc })
  expect(utc.first().get('ts').toIso()).toBe('2024-11-03T04:30:00Z')
})

test('his-single', async () => {
  const { client, nextGrid, raw } = replay('his-single')
  await client.hisWrite('mill-temp', firstGrid('his-single'))
  expect((await client.hisRead('mill-temp', '2024-03-10')).size).toBe(5)
  const days = { start: PlainDate.fromStr('2024-03-09'), end: PlainDate.fromStr('2024-03-11') }
  expect((await client.hisRead('mill-temp', days)).size).toBe(7)
  const [start, end] = ['06', '07'].map((hour) => DateTime.fromStr(`2024-03-10T${hour}:00:00Z UTC`))
  expect((await client.hisRead('mill-temp', new Span(start, end))).size).toBe(2)
  expect((await client.hisRead('mill-temp', '2024-01-01')).isEmpty).toBe(true)
  await expect(client.hisWrite('mill-temp', nextGrid().rows)).rejects.toThrow('Mismatched timezone')
  await expect(client.call('hisRead', nextGrid())).rejects.toThrow('Invalid history range')
  expect(Zinc.parse(await (await raw()).resStr()).isErr).toBe(true)
  expect(Zinc.parse(await (await raw()).resStr()).size).toBe(5)
})

test.each([0, 1, 2, 3])('http-errors %i', async (index) => {
  const { client } = replay('http-errors')
  const { response } = replayed.left.splice(3)[index]
  const { authorization } = transcripts['./fixtures/http-errors.json'].exchanges[3].request.headers
  replayed.left.push({
    request: { method: 'GET', path: '/api/sys/ops', headers: { authorization }, body: '' },
    response,
  })
  const err = await failureOf(client.ops())
  expect(err).toBeInstanceOf(HttpErr)
  expect([err.statusCode, err.body]).toEqual([response.status, response.body])
  expect(err.message).toMatch(['no such op', 'GET not allowed', 'Unsupported Accept', 'Unsupported Content'][index])
})

test('nav', async () => {
  const { client } = replay('nav')
  const sites = await client.nav()
  const equips = await client.nav(sites.first().get('navId'))
  const points = await client.nav(equips.first().get('navId'))
  expect([ids(sites), ids(equips), points.size, points.has('navId')]).toEqual([['mill'], ['mill-ahu'], 4, false])
  expect(ids(await client.nav('mill'))).toEqual(['mill'])
})

test('point-write', async () => {
  const { client } = replay('point-write')
  const levelOf = async () => (await client.pointWriteArray('mill-sp')).meta.num('writeLevel').val
  await client.pointWrite('mill-sp', 16, new Num(70, '°F'), { who: 'schedule' })
  await client.pointWrite('mill-sp', 8, new Num(73, '°F'), { duration: Duration.fromStr('30min') })
  expect(await levelOf()).toBe(8)
  await client.pointWrite('mill-sp', 8, null)
  expect(await levelOf()).toBe(16)
  await expect(client.pointWrite('mill-temp', 16, new Num(70, '°F'))).rejects.toThrow('Missing writable tag')
})

test('read-filter', async () => {
  const { client, raw } = replay('read-filter')
  expect((await client.readAll('point and siteRef==@mill')).size).toBe(4)
  expect(ids(Zinc.parse(await (await raw()).resStr()))).toEqual(['mill'])
  expect((await client.readAll('point', { limit: 2 })).size).toBe(2)
  expect((await client.readAll('chiller')).isEmpty).toBe(true)
})

test('read-formats', async () => {
  const { client, raw, clientWith } = replay('read-formats')
  const expected = await client.readAll('site or equip')
  expect(expected.first().str('geoCity')).toBe('Montréal')
  for (let i = 0; i < 3; i++) expect(Hayson.parse(await (await raw()).resStr()).equals(expected)).toBe(true)
  expect(Trio.parse(await (await raw()).resStr())[0].equals(expected.first())).toBe(true)
  expect(ids(Csv.parse(await (await raw()).resStr()))).toEqual(ids(expected))
  for (const format of ['json', 'json3']) {
    expect((await clientWith({ format }).readAll('site or equip')).equals(expected)).toBe(true)
  }
})

test('read-ids', async () => {
  const { client, raw } = replay('read-ids')
  expect(ids(await client.readByIds(['mill-ahu', 'missing', 'mill'], false))).toEqual(['mill-ahu', null, 'mill'])
  await expect(client.readById('missing')).rejects.toThrow(UnknownRecErr)
  expect(ids(Zinc.parse(await (await raw()).resStr()))).toEqual(['mill'])
})

test('watch', async () => {
  const { client, nextGrid } = replay('watch')
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] })
  const watch = client.watch(['mill-temp', 'missing', 'mill-sp'], { dis: 'Test', pollInterval: 20_000 })
  const changes = watch[Symbol.asyncIterator]()
  const timers = vi.spyOn(globalThis, 'setTimeout')
  async function untilAsleep() {
    const isAsleep = () => timers.mock.lastCall?.[1] <= 20_000
    while (!isAsleep()) await new Promise((resume) => realTimeout(resume, 2))
    timers.mockClear()
  }
  async function pollNow() {
    vi.advanceTimersByTime(20_000)
    await untilAsleep()
  }
  expect(ids((await changes.next()).value)).toEqual(['mill-temp', 'mill-sp'])
  expect(watch.missing.join()).toBe('missing')
  await untilAsleep()
  await pollNow()
  await pollNow()
  await client.call('eval', nextGrid())
  await pollNow()
  const changed = (await changes.next()).value
  expect([ids(changed), String(watch.get('mill-temp').get('curVal'))]).toEqual([['mill-temp'], '71.5°F'])
  await client.call('watchPoll', nextGrid())
  watch.add('mill-kw')
  expect(ids((await changes.next()).value)).toEqual(['mill-kw'])
  await untilAsleep()
  watch.remove('mill-sp')
  await untilAsleep()
  expect(ids(await client.call('watchPoll', nextGrid()))).toEqual(['mill-temp', 'mill-kw'])
  await changes.return()
  await expect(client.call('watchPoll', nextGrid())).rejects.toMatchObject({ remoteType: 'hx::UnknownWatchErr' })
})
