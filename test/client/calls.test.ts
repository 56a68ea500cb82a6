import { CallErr, Client, UnknownOutcomeErr } from 'fanlight/client'
import { Filter, Grid, GridBuilder, Num, Ref, UnknownRecErr, XStr, Zinc } from 'fanlight/haystack'
import { ArgErr, DateTime, IOErr, ParseErr, PlainDate, TimeoutErr, TimeZone } from 'fanlight/sys'
import { HttpErr } from 'fanlight/web'
import { describe, expect, test, vi } from 'vitest'
import { failureOf } from '../web/loopback.js'
import { ada, connect } from './connect.js'

/** A client whose every call gets `body`, and the requests that it made. */
function answering(body, { headers = {}, ...options } = {}) {
  const requests = []
  async function fetch(request) {
    requests.push(await request.text())
    return new Response(body, { headers })
  }
  return { requests, client: new Client('http://site.test/api/', { fetch, ...options }) }
}

describe.each(['zinc', 'json', 'json3'])('in %s', (format) => {
  test('reads, invokes and calls', async () => {
    const { client } = await connect({}, { ...ada, format })
    expect((await client.ops()).colToList('name')).toEqual(['about'])
    const rec = await client.read(Filter.of`id == ${new Ref('b')}`)
    expect((await client.readById(rec)).equals(rec)).toBe(true)
    expect([await client.read('site', false), await client.readById('x', false)]).toEqual([null, null])
    await expect(client.read('site')).rejects.toThrow(UnknownRecErr)
    await expect(client.readByIds(['a', 'x'])).rejects.toThrow('@x')
    expect((await client.readByIds(['x', 'y'], false)).mapToList((row) => row.isEmpty)).toEqual([true, true])
    const invoked = await client.invokeAction(rec, 'set', { val: new Num(5, '°C') })
    expect([invoked.meta.id.id, invoked.meta.get('action'), String(invoked.first().get('val'))]).toEqual([
      'b',
      'set',
      '5°C',
    ])
    expect((await client.eval('"é\n$x"')).first().get('expr')).toBe('"é\n$x"')
    await expect(client.readAll('a ==')).rejects.toThrow(CallErr)
    await expect(client.call('absent')).rejects.toMatchObject({ statusCode: 404 })
  })
})

describe('responses', () => {
  test('Zinc 2.0 is read', async () => {
    const { client } = answering('ver:"2.0"\nfile\nBin(text/plain)\n')
    expect((await client.readAll('file')).first().xstr('file').val).toBe('text/plain')
  })

  test('an empty request has a placeholder column', async () => {
    const { client, requests } = answering('ver:"3.0"\nempty\n')
    await Promise.all([client.call('defs'), client.call('defs', {}), client.call('defs', new GridBuilder().toGrid())])
    expect(new Set(requests)).toEqual(new Set(['ver:"3.0"\nempty\n\n']))
  })

  test('an incomplete result is announced, unless it fills the limit that was asked for', async () => {
    const body = 'ver:"3.0" incomplete:{limit:1}\nid\n@a\n'
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    expect((await answering(body).client.readAll('point')).meta.has('incomplete')).toBe(true)
    await answering(body).client.readAll('point', { limit: 1 })
    expect(warn.mock.calls).toEqual([['The server cut the result of read short: {limit:1}']])
    warn.mockRestore()
    const onIncomplete = (_grid, op) => expect.unreachable(op)
    await expect(answering(body, { onIncomplete }).client.eval('x')).rejects.toThrow('eval')
  })

  test('a history that reaches hisLimit is announced', async () => {
    const seen = []
    for (const limit of [2, 1]) {
      const body = `ver:"3.0" hisLimit:${limit}\nts,val\n2025-01-01T00:00:00Z,1\n`
      await answering(body, { onIncomplete: () => seen.push(limit) }).client.hisRead('a', '2025-01-01')
    }
    expect(seen).toEqual([1])
  })

  test('a point that is given as its record says how its samples are read', async () => {
    const recs = Zinc.parse('ver:"3.0"\nid,hisMode,hisTotalized\n@a,"sampled",M\n@b,"sampled",\n')
    const one = answering('ver:"3.0"\nts,val\n').client
    expect(String((await one.hisRead(recs.first(), 'today')).col('val').meta)).toBe('{hisMode:"sampled" hisTotalized}')
    expect((await one.hisRead('a', 'today')).col('val').meta.isEmpty).toBe(true)
    const both = await answering('ver:"3.0"\nts,v0,v1 hisMode:"cov"\n').client.hisRead(recs, 'today')
    expect(both.cols.map(({ meta }) => meta.get('hisMode'))).toEqual([null, 'sampled', 'cov'])
  })

  test('a cut result is not taken for the count', async () => {
    expect(await answering('ver:"3.0"\nid\n@a\n@b\n').client.readCount('point')).toBe(2)
    const { client } = answering('ver:"3.0" incomplete:{limit:1}\nid\n@a\n', { onIncomplete() {} })
    await expect(client.readCount('point')).rejects.toThrow('cut the records of point short at 1')
  })

  test('ids that a cut result leaves out are not taken for unknown', async () => {
    const { client } = answering('ver:"3.0" incomplete:{limit:1}\nid\n@a\n', { onIncomplete() {} })
    await expect(client.readByIds(['a', 'b'])).rejects.toThrow('cut the result short')
  })

  test('a read that passes maxBodySize is not sent again', async () => {
    const { client, requests } = answering('ver:"3.0"\nid\n@a\n', { maxBodySize: 5 })
    const err = await failureOf(client.readAll('a'))
    expect([err.name, requests.length]).toEqual(['IOErr', 1])
  })

  test('what is no grid says so, with its place', async () => {
    const err = await failureOf(answering('ver:"3.0"\na\n"open\n').client.readAll('a'))
    expect([err instanceof ParseErr, err.line]).toEqual([true, 3])
    expect(err.message).toMatch('POST http://site.test/api/read is not a grid')
    await expect(answering('\n<!doctype html>').client.about()).rejects.toMatchObject({ reason: 'loginPage' })
  })

  test('an error grid counts whatever its status', async () => {
    const { client } = await connect({ faults: { eval: [{ status: 500, body: 'ver:"3.0" err dis:"No"\nempty\n' }] } })
    await expect(client.eval('1')).rejects.toMatchObject({ name: 'CallErr', message: 'No', remoteTrace: null })
  })

  test.each([
    [
      404,
      '{"spec":"sys.api::UnknownProjErr","status":404,"dis":"No \\"mill\\""}',
      ': No "mill" (sys.api::UnknownProjErr)',
    ],
    [403, '{"spec":"sys.api::AuthErr","status":403,"dis":"Not an admin"}', ': Not an admin (sys.api::AuthErr): '],
    [502, '{"message":"No upstream"}', 'Bad Gateway: No upstream'],
  ])('a JSON error body with %i is read, not quoted', async (status, body, expected) => {
    const client = new Client('http://site.test/api/', { fetch: () => new Response(body, { status }) })
    const { message } = await failureOf(client.readAll('site'))
    expect([message.includes(expected), message.includes('{')]).toEqual([true, false])
  })

  test.each([
    ['{"tz":"UTC","serverName":"mill"}', 'mill'],
    ['{"_kind":"dict","tz":"UTC","serverName":{"_kind":"ref","val":"mill"}}', 'mill'],
    ['{"tz":"s:UTC","serverName":"s:mill"}', 'mill'],
    ['{tz:"UTC" serverName:"mill"}', 'mill'],
  ])('about may be answered with the dict %s, but no other op', async (body, name) => {
    const about = await answering(body).client.about()
    expect([about.get('tz'), String(about.get('serverName'))]).toEqual(['UTC', name])
    await expect(answering(body).client.readAll('site')).rejects.toThrow(ParseErr)
  })

  test.each([
    ['{"spec":"sys::Grid","cols":[{"name":"area"}],"rows":[{"area":"420m²"}]}', {}],
    ['{"cols":[{"name":"area"}],"rows":[{"area":"420m²"}], "spec": "sys::Grid"}', {}],
    ['{"cols":[{"name":"area"}],"rows":[{"area":"420m²"}]}', { 'xeto-version': '5' }],
    ['null', { 'xeto-version': '5' }],
  ])('the answer %s of version 5 is refused', async (body, headers) => {
    await expect(answering(body, { headers }).client.readAll('site')).rejects.toThrow('version 5 of the API')
  })

  test.each([
    ['{"_kind":"grid","cols":[{"name":"spec"}],"rows":[{"spec":"sys::Grid"}]}', {}],
    ['{"meta":{"ver":"3.0"},"cols":[{"name":"spec"}],"rows":[{"spec":"sys::Grid"}]}', { 'xeto-version': '4' }],
    ['ver:"3.0"\nspec\n"sys::Grid"\n', { 'xeto-version': '5' }],
  ])('%s is not taken for one', async (body, headers) => {
    expect((await answering(body, { headers }).client.readAll('site')).colToList('spec')).toEqual(['sys::Grid'])
  })

  test('a body that only its connection ends is refused when cut within a line', async () => {
    const { client } = answering('ver:"3.0"\nval\n12', { headers: { connection: 'close' } })
    await expect(client.readAll('a')).rejects.toThrow('broke off within a line')
    expect((await answering('ver:"3.0"\nval\n12').client.readAll('a')).size).toBe(1)
  })
})

describe('an unreliable server', () => {
  const impatient = { ...ada, socketConfig: { receiveTimeout: 1500 } }

  test.each(['drop', 'truncate', 'redirect'])('a read is sent once more after a %s', async (fault) => {
    const { client, calls, control } = await connect({ faults: { read: [fault] } })
    await client.about()
    expect((await client.readAll('point')).size).toBe(3)
    await control({ faults: { read: [fault, fault, fault] } })
    await expect(client.readAll('point')).rejects.toThrow(fault === 'redirect' ? 'login page' : IOErr)
    expect(await calls('read')).toHaveLength(4)
  })

  test.each([
    ['drop', IOErr],
    ['truncate', IOErr],
    ['stall', TimeoutErr],
    [{ status: 504 }, HttpErr],
    [{ body: 'ver:"3' }, ParseErr],
  ])('a write is never sent again after %j', async (fault, cause) => {
    const { client, calls } = await connect({ faults: { pointWrite: [fault] } }, impatient)
    const err = await failureOf(client.pointWrite('a', 8, 21))
    expect([err, err.cause]).toEqual([expect.any(UnknownOutcomeErr), expect.any(cause)])
    expect(await calls('pointWrite')).toHaveLength(1)
  })

  test('nor after a redirect', async () => {
    const { client, calls } = await connect({ faults: { commit: ['redirect'] } })
    await client.about()
    await expect(client.commit('add', { dis: 'A' })).rejects.toThrow('login page')
    expect(await calls('commit')).toHaveLength(1)
  })

  test('eval counts as a write unless it is declared harmless', async () => {
    const { client } = await connect({ faults: { eval: ['drop', 'drop'] } })
    await expect(client.eval('1')).rejects.toThrow(UnknownOutcomeErr)
    expect((await client.eval('1', { noSideEffects: true })).size).toBe(1)
  })

  test('an abort ends a stalled call', async () => {
    const { client } = await connect({ faults: { read: ['stall'] } })
    await expect(client.readAll('point', { signal: AbortSignal.timeout(200) })).rejects.toMatchObject({
      name: 'TimeoutError',
    })
  })
})

describe('history', () => {
  const tz = TimeZone.fromStr('New_York')
  const histories = Zinc.parse(`ver:"3.0"
ts,v0 id:@a,v1 id:@b,v2 id:@c
2024-11-03T01:30:00-04:00 New_York,1kW,N,N
2024-11-03T01:30:00-05:00 New_York,2kW,T,N
`)

  test.each([
    [{}, {}, 1],
    [{ noBatches: true }, {}, 'fallback'],
    [{}, { batch: false }, 'single'],
  ])('comes back as written with a server of %j and %j', async (config, options, way) => {
    const { client, calls } = await connect(config)
    await client.hisWrite(histories, options)
    expect(String(await client.hisRead(['a', 'b', 'c'], '2024-11-03', options))).toBe(String(histories))
    const counts = [(await calls('hisWrite')).length, (await calls('hisRead')).length]
    expect(counts).toEqual({ 1: [1, 1], fallback: [4, 4], single: [2, 3] }[way])
  })

  test('a batch whose fate is unknown is not followed by single writes', async () => {
    const { client, calls } = await connect({ faults: { hisWrite: ['drop', { status: 500 }] } })
    await expect(client.hisWrite(histories)).rejects.toThrow(UnknownOutcomeErr)
    await expect(client.hisWrite(histories)).rejects.toThrow(UnknownOutcomeErr)
    expect(await calls('hisWrite')).toHaveLength(2)
  })

  test('a batch that fails halfway writes no point twice', async () => {
    const { client } = await connect()
    await expect(client.hisWrite(Zinc.parse(String(histories).replace('@b', '@x')))).rejects.toThrow('Unknown point x')
    expect((await client.hisRead('a', '2024-11-03')).colToList('val').join()).toBe('1kW,2kW')
  })

  test("a point's own error survives the fallback", async () => {
    await expect((await connect()).client.hisRead(['a', 'x'], 'today')).rejects.toThrow('Unknown point x')
  })

  test('tz converts what is written and read', async () => {
    const { client } = await connect()
    await client.hisWrite('a', [{ ts: new Date('2024-07-01T12:00:00Z'), val: 5 }], { tz })
    const timeIn = async (options) => String((await client.hisRead('a', '2024-07-01', options)).first().get('ts').time)
    expect([await timeIn({}), await timeIn({ tz: TimeZone.fromStr('Tokyo') })]).toEqual(['08:00:00', '21:00:00'])
  })

  test('is read, converted, joined and written without making rows', async () => {
    const { client } = answering(String(histories.keepCols(['ts', 'v0']).renameCol('v0', 'val')))
    const reads = [client.hisRead('a', 'today', { tz: 'Tokyo' }), client.hisRead(['a', 'b'], 'today', { batch: false })]
    const [one, joined] = await Promise.all(reads)
    const spies = [one, joined].map((history) => vi.spyOn(history, 'rows', 'get'))
    await Promise.all([client.hisWrite('a', one, { tz }), client.hisWrite(joined)])
    expect([one.isInColumns, joined.isInColumns, ...spies.flatMap(({ mock }) => mock.calls)]).toEqual([true, true])
  })

  test('tz may be a name', async () => {
    const { client } = await connect()
    await client.hisWrite('a', [{ ts: new Date('2024-07-01T12:00:00Z'), val: 5 }], { tz: 'New_York' })
    await client.hisWrite(histories, { tz: 'America/New_York' })
    const { client: recorder, requests } = answering('ver:"3.0"\nts,v0\n')
    await recorder.hisRead(['a'], 'today', { tz: 'Asia/Tokyo' })
    expect(Zinc.parse(requests[0]).meta.get('tz')).toBe('Tokyo')
  })

  const noon = '2024-03-10T12:00:00-04:00 New_York'
  test.each([
    ['yesterday', {}, 'yesterday'],
    [PlainDate.fromStr('2024-03-10'), {}, '2024-03-10'],
    [2024, {}, '2024-01-01,2024-12-31'],
    ['2024-02-01,month', {}, '2024-02-01,2024-02-29'],
    [DateTime.fromStr(noon), {}, noon],
    [noon, { tz }, noon],
    [new XStr('Span', `2024-03-10T06:00:00-04:00 New_York,${noon}`), {}, `2024-03-10T06:00:00-04:00 New_York,${noon}`],
    [new XStr('Span', 'today'), {}, 'today'],
    [new XStr('Span', '2024-03-01,2024-03-08'), {}, '2024-03-01,2024-03-07'],
    ['2024-03-01,2024-03-07', { tz }, '2024-03-01T00:00:00-05:00 New_York,2024-03-08T00:00:00-05:00 New_York'],
    [
      { start: PlainDate.fromStr('2024-03-10'), end: DateTime.fromStr(noon) },
      {},
      `2024-03-10T00:00:00-05:00 New_York,${noon}`,
    ],
    ['2024-03-10', { tz }, '2024-03-10T00:00:00-05:00 New_York,2024-03-11T00:00:00-04:00 New_York'],
  ])('the range %s goes as a string', async (range, options, expected) => {
    const { client, requests } = answering('ver:"3.0"\nts,val\n')
    await client.hisRead('a', range, options)
    expect(Zinc.parse(requests[0]).first().str('range')).toBe(expected)
  })
})

test('the duration of a write may be milliseconds', async () => {
  const { client, requests } = answering('ver:"3.0"\nempty\n')
  await client.pointWrite('a', 8, 1, { duration: 5000 })
  expect(Zinc.parse(requests[0]).first().num('duration').to('s').val).toBe(5)
})

test('a bad argument sends nothing', async () => {
  const { client, requests } = answering('')
  const calls = [
    client.pointWrite('a', 18, 1),
    client.pointWrite('a', 8, undefined),
    client.readAll('a', { limit: -1 }),
    client.readById(null),
    client.readAll(undefined),
    client.eval(undefined),
    client.call(undefined),
    client.invokeAction('a', undefined),
    client.hisWrite('a', undefined),
    client.call('../user/logout'),
    client.call('read?x'),
    client.commit('delete', { dis: 'A' }),
    client.hisWrite('a', [{ val: 1 }]),
    client.hisWrite('a', [{ ts: new Date(), value: 1 }]),
    client.hisWrite(Grid.from([{ ts: new Date(), v0: 1 }])),
  ]
  for (const err of await Promise.all(calls.map(failureOf))) expect(err).toBeInstanceOf(ArgErr)
  expect(requests).toEqual([])
})
