import { AxonContext, EvalErr, SyntaxErr } from 'fanlight/axon'
import { Dict, Grid, Num, Ref } from 'fanlight/haystack'
import { ArgErr, DateTime, Locale } from 'fanlight/sys'
import { describe, expect, test } from 'vitest'
import { context, errorOf, examples } from './support.js'

describe('variables', () => {
  test('plain values are converted, and text stays text', () => {
    const variables = { n: 2, at: new Date(0), rec: { tags: [1, undefined] }, name: '" or site or "' }
    const text = context().eval('[n * 2, at, rec, readCount(dis == name)].toStr', variables)
    expect(text).toBe('[4, 1969-12-31T19:00:00-05:00 New_York, {tags:[1, null]}, 0]')
  })

  test('what Axon cannot hold or name is refused', () => {
    const loop = []
    loop.push(loop)
    for (const variables of [{ x: () => 1 }, { x: new Set() }, { x: loop }, { X: 1 }, { end: 1 }]) {
      expect(() => context().eval('1', variables)).toThrow(ArgErr)
    }
  })

  test('an evaluation leaves nothing behind', () => {
    const cx = context({ locale: 'fr' })
    const locale = Locale.cur
    cx.eval('x: 1')
    expect(() => cx.eval('x')).toThrow(/unknown name/)
    expect(Locale.cur).toEqual(locale)
  })

  test('a closure outlives its evaluation, and may be handed to another context', () => {
    const next = context().eval('n: 0; step => n = n + step')
    next.call(2)
    expect([String(next), String(new AxonContext().eval('[1, 1].map(f).last', { f: next }))]).toEqual([
      '(lambda)(step)',
      '4',
    ])
  })
})

describe('funcs', () => {
  const funcs = {
    half: (num) => num.val / 2,
    twice: { params: ['fn', 'val'], description: 'Applies twice.', body: (fn, val) => fn.call(fn.call(val)) },
    cop: '// Cooling for each kW.\n(out, used: 2 * 1kW) => out / used',
    upper: () => 'mine',
    nothing() {},
    broken() {
      throw new TypeError('no luck')
    },
    later: async () => 1,
  }
  examples(
    [
      ['[[4, 6].map(half), twice(x => x * 3, 1), cop(8kW), upper("a"), nothing()]', '[[2, 3], 9, 4, mine, null]'],
      ['try broken() catch (e) [e->type, e->dis]', '[TypeError, no luck]'],
      ['try twice(x => throw {dis: "no", code: 4}, 1) catch (e) e->code', '4'],
      ['later()', /later gave a Promise/],
    ],
    { funcs },
  )

  test('are listed with the built-in ones', () => {
    const byName = new Map(
      context({ funcs })
        .listFuncs()
        .map((info) => [info.name, info]),
    )
    const signatures = ['half', 'twice', 'cop', 'padl'].map((name) => byName.get(name).signature)
    expect(signatures).toEqual([
      'half(arg1)',
      'twice(fn, val)',
      'cop(out, used: 2 * 1kW)',
      'padl(val, width, char: " ")',
    ])
    expect(byName.get('cop')).toMatchObject({ description: 'Cooling for each kW.', subject: 'host' })
    expect(byName.get('padl').params[1]).toEqual({ name: 'width', type: 'Number', default: null })
  })

  test("a host's error is the cause", () => {
    const err = errorOf(() => context({ funcs }).eval('broken()'))
    expect([err instanceof EvalErr, err.cause instanceof TypeError]).toEqual([true, true])
  })

  test('a bad one is refused at once', () => {
    expect(() => context({ funcs: { f: '1 + 2' } })).toThrow(SyntaxErr)
    expect(() => context({ funcs: { f: 5 } })).toThrow(ArgErr)
    expect(() => context({ funcs: { 'a b': () => 1 } })).toThrow(ArgErr)
  })
})

describe('files', () => {
  const files = { 'io/a.xml': '<a>text</a>', 'io/b.xml': new TextEncoder().encode('<b>21°C</b>') }
  const cases = [
    ['[xmlRead(`io/a.xml`).xmlVal, xmlRead(`io/b.xml`).xmlVal]', '[text, 21°C]'],
    ['xmlRead(`io/c.xml`)', /the host has no file `io\/c.xml`/],
  ]
  examples(cases, { files })
  examples(cases, { files: (uri) => files[String(uri)] })
})

describe('histories', () => {
  const hourly = (count, val) =>
    Array.from({ length: count }, (_, i) => ({ ts: new Date(Date.UTC(2024, 9, 25, 22 + i)), val: val(i) }))
  const histories = new Map([
    ['kw', Grid.from(hourly(96, () => new Num(2, 'kWh')))],
    ['dat1', hourly(96, (i) => i).reverse()],
    ['hafen', hourly(96, () => 1)],
    ['fan1', [{ ts: new Date(0), a: 1, b: 2 }]],
  ])
  examples(
    [
      [
        'h: (@kw).hisRead(2024-10-26); [h.isHisGrid, h.size, h.colNames, h.col("v0").meta.dis, h.first]',
        '[true, 24, [ts, v0], Main Meter Power, {ts:2024-10-26T00:00:00-04:00 New_York, v0:2kWh}]',
      ],
      ['read(id == @hafen).hisRead(2024-10-26..2024-10-27).hisRollup(sum, 1day).colToList("v0")', '[24, 25]'],
      ['readByIds([@kw, @dat1]).hisRead(2024-10-26)[1].rowToList[1..-1]', '[2kWh, 7]'],
      ['(@dat1).hisRead(2024-10-26).hisRollup(quantile(1), 12h).colToList("v0")', '[17, 29]'],
      ['h: (@kw).hisRead(2024-10).hisRollup(count, 1mo); [h[0]->v0, h.col("v0").meta["unit"]]', '[96, null]'],
      ['hisJoin([(@kw).hisRead(2024-10-26), (@dat1).hisRead(2024-10-27)]).size', '48'],
      ['[(@dat1).hisRead(null).last->v0, (@kw).hisRead(2020).size, hisRead([], 2020).size]', '[95, 0, 0]'],
      ['(@zat1).hisRead(2024)', /the host has no history of @zat1/],
      ['(@fan1).hisRead(null)', /several values/],
    ],
    { histories },
  )

  test('a function is told the point and the span', () => {
    const asked = []
    const histories = (point, span) => (asked.push(point.dis(), span.start), [])
    context({ histories }).eval('hisRead(@hafen, 2024-01-05)')
    expect(asked).toEqual(['Hafenhaus', DateTime.fromStr('2024-01-05T00:00:00+01:00 Berlin')])
  })
})

describe('nothing else is within reach', () => {
  const options = { funcs: {}, files: {}, histories: {} }
  for (const name of ['constructor', '__proto__', 'toString', 'globalThis', 'valueOf', 'length']) {
    examples(
      [
        [name, /unknown name/],
        [`call("${name}")`, /unknown name/],
        [`{a}->${name}`, /missing tag/],
        [`abs->${name}`, /needs Dict or Ref/],
        [`[1]["${name}"]`, /cannot index/],
        [`xmlRead(\`${name}\`)`, /no file/],
        [`hisRead(@${name}, null)`, /no history/],
        [`[1].fold(quantile(0, "${name}"))`, /Unknown method/],
        [`{}.set("${name}", {a:1}).merge({})["${name}"]`, '{a:1}'],
      ],
      options,
    )
  }

  test('plain objects serve as records', () => {
    const cx = new AxonContext({ recs: [{ id: new Ref('a'), ...JSON.parse('{"__proto__": 1}') }] })
    expect(cx.eval('(@a).readById.remove("id")').equals(new Dict(new Map([['__proto__', 1]])))).toBe(true)
  })
})
