import { AxonContext, LimitErr } from 'fanlight/axon'
import * as haystack from 'fanlight/haystack'
import { Grid, hisFromArrays, hisJoin, NA, Num, Ref, Span, Zinc } from 'fanlight/haystack'
import * as math from 'fanlight/math'
import { DateTime } from 'fanlight/sys'
import fc from 'fast-check'
import { describe, expect, test, vi } from 'vitest'
import { context, examples, recs } from './support.js'

const { hisRollup, hisFindPeriods } = haystack
const start = Date.UTC(2025, 2, 8, 5)
const at = (minutes) => DateTime.fromMillis(start + minutes * 60_000, 'New_York')

/** Logs of three days, across a change of the clocks. */
function logOf(val, colMeta = fc.constant({})) {
  const samples = fc.uniqueArray(fc.tuple(fc.nat(4200), val), { minLength: 3, maxLength: 25, selector: ([m]) => m })
  return fc.tuple(samples, colMeta).map(([samples, meta]) => {
    const rows = samples.sort(([a], [b]) => a - b).map(([minutes, v0]) => ({ ts: at(minutes), v0 }))
    return Grid.from(rows, { hisStart: at(0), hisEnd: at(4260) }).setColMeta('v0', meta)
  })
}
const nums = (unit, most) => fc.nat(most).map((val) => new Num(val, unit))
const odd = fc.constantFrom(NA.val, 'Comm Fail')
const mostly = (val, other) => fc.oneof({ arbitrary: val, weight: 12 }, { arbitrary: other, weight: 1 })
const modes = fc.constantFrom({}, { hisMode: 'sampled' })
const logs = fc.record({
  power: logOf(mostly(fc.oneof(nums('kW', 9), nums('W', 9000)), odd), modes),
  temp: logOf(mostly(nums('°C', 30), odd), modes),
  fan: logOf(fc.boolean()),
  meter: logOf(nums('kWh', 999)),
})

const on = (fan) => hisFindPeriods(fan, (val) => val)
const warm = (temp) => hisFindPeriods(temp, (val) => val.val > 15)
const prelude = 'on: fan.hisFindPeriods(v => w(v)); warm: () => temp.hisFindPeriods(v => w(v > 15°C)); '
const folds = ['sum', 'avg', 'min', 'max', 'spread', 'count', 'first', 'last', 'timeAvg', 'integral']

describe('Axon and TypeScript agree', () => {
  const cx = context({ funcs: { w: (val) => val } })
  const waiting = context({ funcs: { w: async (val) => val } })
  const outcomeOf = async (work) => {
    try {
      return Zinc.stringify(await work())
    } catch (err) {
      return (err.cause ?? err).name
    }
  }

  test.each([
    ...folds.map((fold) => [`power.hisRollup(${fold}, 6hr)`, ({ power }) => hisRollup(power, fold, '6hr')]),
    ['fan.hisRollup(durTrue, 1day)', ({ fan }) => hisRollup(fan, 'durTrue', '1day')],
    ['temp.hisRollup(median, 1day)', ({ temp }) => hisRollup(temp, math.median, '1day')],
    ['temp.hisRollup((v, acc) => median(w(v), acc), 3hr)', ({ temp }) => hisRollup(temp, math.median, '3hr')],
    ['temp.hisRollup(covAvg, 1day)', ({ temp }) => hisRollup(temp, 'timeAvg', '1day', { mode: 'hold' })],
    [
      'temp.hisRollup("timeAvg", 1hr, {maxGap: 2hr, minCoverage: 50%, skipEmpty, tz: "UTC"})',
      ({ temp }) => hisRollup(temp, 'timeAvg', '1hr', { maxGap: '2hr', minCoverage: 0.5, skipEmpty: true, tz: 'UTC' }),
    ],
    [
      'hisJoin([meter, fan]).hisRollup({v1: durTrue, used: {col: "v0", fold: delta}}, 1day, {rollover: 1000})',
      ({ meter, fan }) =>
        hisRollup(hisJoin([meter, fan]), { v1: 'durTrue', used: { col: 'v0', fold: 'delta' } }, '1day', {
          rollover: 1000,
        }),
    ],
    ['hisJoin([temp, fan]).hisRollupAuto(null, null)', ({ temp, fan }) => haystack.hisRollupAuto(hisJoin([temp, fan]))],
    [
      'hisJoin([temp, fan]).hisInterpolate({maxGap: 5hr})',
      ({ temp, fan }) => haystack.hisInterpolate(hisJoin([temp, fan]), { maxGap: '5hr' }),
    ],
    ['meter.hisDelta({rollover: 1000})', ({ meter }) => haystack.hisDelta(meter, { rollover: 1000 })],
    [
      'temp.degreeDays({base: 18°C, kind: "cooling"})',
      ({ temp }) => haystack.degreeDays(temp, { base: '18°C', kind: 'cooling' }),
    ],
    ['temp.hisMap((v, ts) => w(v + ts.hour.as(1)))', ({ temp }) => haystack.hisMap(temp, (v, ts) => v.plus(ts.hour))],
    ['on.hisFindAll(dur => w(dur > 2hr))', ({ fan }) => haystack.hisFindAll(on(fan), (dur) => dur.val > 2)],
    ['hisPeriodIntersection([on, warm()])', ({ fan, temp }) => haystack.hisPeriodIntersection([on(fan), warm(temp)])],
    [
      'hisPeriodUnion([on, on.hisPeriodShift(1hr)])',
      ({ fan }) => haystack.hisPeriodUnion([on(fan), haystack.hisPeriodShift(on(fan), '1hr')]),
    ],
    ['on.hisPeriodInverse', ({ fan }) => haystack.hisPeriodInverse(on(fan))],
    ['on.hisPeriodShift(15min, 0min)', ({ fan }) => haystack.hisPeriodShift(on(fan), '15min', '0min')],
    [
      'temp.hisFindInPeriods(on, {edges})',
      ({ fan, temp }) => haystack.hisFindInPeriods(temp, on(fan), { edges: true }),
    ],
    ['temp.hisClip(2025-03-09)', ({ temp }) => haystack.hisClip(temp, '2025-03-09')],
    [
      'temp.hisToTimeZone("Tokyo").hisClip(2025-03-09)',
      ({ temp }) => haystack.hisClip(haystack.hisToTimeZone(temp, 'Tokyo'), '2025-03-09'),
    ],
    ['temp.hisGaps(3hr)', ({ temp }) => haystack.hisGaps(temp, '3hr')],
    ['temp.hisGaps', ({ temp }) => haystack.hisGaps(temp)],
    ['[temp, temp].flatten.hisUnique', ({ temp }) => haystack.hisUnique(haystack.Etc.gridFlatten([temp, temp]))],
    [
      'temp.hisToArrays.hisFromArrays({units: "°C"})',
      ({ temp }) => hisFromArrays(haystack.hisToArrays(temp), { tz: 'New_York', units: '°C' }),
    ],
    [
      'fan.groupBy("v0", {n: {col: "ts", fold: count}})',
      ({ fan }) => haystack.groupBy(fan, 'v0', { n: { col: 'ts', fold: 'count' } }),
    ],
    [
      'fan.pivot({rows: "ts", cols: "v0", val: "v0"})',
      ({ fan }) => haystack.pivot(fan, { rows: 'ts', cols: 'v0', val: 'v0' }),
    ],
    ['fan.leftJoin(fan, {on: "v0", prefix: "b"})', ({ fan }) => haystack.leftJoin(fan, fan, { on: 'v0', prefix: 'b' })],
  ])('%s', async (source, inTypeScript) => {
    const program = source.includes('on') ? prelude + source : source
    let results = 0
    for (const log of fc.sample(logs, { seed: 13, numRuns: 6 })) {
      const expected = await outcomeOf(() => inTypeScript(log))
      if (expected.startsWith('ver:')) results++
      expect(await outcomeOf(() => cx.eval(program, log))).toBe(expected)
      expect(await outcomeOf(() => waiting.evalAsync(program, log))).toBe(expected)
    }
    expect(results).toBeGreaterThan(3)
  })

  test('on the folds of a list, a column and an interval', () => {
    const vals = fc.array(
      mostly(fc.oneof(nums('kW', 9), nums('W', 9000)), fc.constantFrom(NA.val, new Num(NaN, 'kW'))),
      { minLength: 1 },
    )
    const property = fc.property(vals, fc.constantFrom(...folds.slice(0, 5)), (vals, fold) => {
      const log = hisJoin([Grid.from(vals.map((v0, i) => ({ ts: at(i), v0 })))])
      const expected = String(hisRollup(log, fold, '1day').first().get('v0'))
      const results = cx.eval(`[vals.fold(${fold}), vals.stream.fold(${fold}), log.foldCol("v0", ${fold})]`, {
        vals,
        log,
      })
      expect(results.map(String)).toEqual([expected, expected, expected])
    })
    fc.assert(property, { seed: 13 })
  })

  test('on models', () => {
    const days = Grid.from(
      Array.from({ length: 30 }, (_, i) => ({
        t: new Num(i, '°C'),
        e: new Num(50 + 4 * Math.max(16 - i, 0) + (i % 3), 'kWh'),
      })),
    )
    for (const name of ['fitRegression', 'fitChangePoint']) {
      const model = math[name](days, { x: 't', y: 'e' })
      const results = cx.eval(`m: days.${name}({x: "t", y: "e"}); [m, m.predict(41°F), m.predict(days)]`, { days })
      expect(Zinc.stringify(results)).toBe(
        Zinc.stringify([model, math.predict(model, new Num(41, '°F')), math.predict(model, days)]),
      )
    }
  })
})

test('every history and table function has its name in Axon', () => {
  const names = new AxonContext().listFuncs().map(({ name }) => name)
  expect(Object.keys(haystack).filter((name) => /^[a-z]/.test(name) && !names.includes(name))).toEqual(
    expect.not.arrayContaining([expect.stringMatching(/^his|Days$|Join$|By$|^pivot/)]),
  )
})

const log = 'log: [900W, 2kW].map((v, i) => {ts: dateTime(2025-01-06, time(i, 0)), v0: v}).toGrid; '

examples([
  [
    `${log}[log.hisRollup(max, 1day).first->v0, max(900W, 2kW), min(900W, 2kW), sum(1kW, 500W)]`,
    '[2kW, 2kW, 900W, 1500W]',
  ],
  ['[max(70°F - 65°F, 0°F), max(nan(), 1)]', '[5Δ°F, 1]'],
  ['[2kW, 3°F].fold(max)', /Cannot convert/],
  ['(1..10_000).stream.fold(sum)', '50005000'],
  ['[4kW * 15min, 10kWh / 15min, 7Δ°F * 1day]', '[1kWh, 40kW, 7°daysF]'],
  ['[1, 2].fold(timeAvg)', /pass it to hisRollup/],
  [`${log}log.hisInterpolate({maxgap: 1hr})`, /unknown option "maxgap"; did you mean "maxGap"/],
  [`${log}log.hisFindPeriods(v => v)`, /must be Bool, not Number/],
  [`${log}log.pivot({rows: "ts"})`, /the option cols is missing/],
  [`${log}log.filter(v0 > 1kW, {convertUnits}).size + log.toRecList.filter(v0 < 1kW, {convertUnits}).size`, '2'],
  [`${log}h: hisJoin([log]); h.map(r => {isLast: r == h.sortr("ts").first}).colToList("isLast")`, '[false, true]'],
])

test('groupBy takes the records of a read', () => {
  const expected = haystack.groupBy(Grid.from(recs).filter('point'), ['equipRef'], { id: 'count' })
  expect(context().eval('readAll(point).groupBy(["equipRef"], {id: count})').equals(expected)).toBe(true)
})

test('a callback that waits for each sample runs once for each, in steps that grow with their number', async () => {
  const size = 3000
  const log = hisFromArrays({ millis: Array.from({ length: size }, (_, i) => i * 60_000), vals: [Array(size).fill(1)] })
  const w = vi.fn(async (val) => val)
  const cx = context({ funcs: { w }, limits: { steps: 100 * size } })
  await cx.evalAsync(
    'log.hisMap(v => w(v)).hisFindAll(v => w(true)).hisRollup((v, acc) => sum(if (v == 1) w(v) else v, acc), 1min)',
    { log },
  )
  expect(w).toHaveBeenCalledTimes(3 * size)
})

describe('a million rows', () => {
  const millis = new Float64Array(1_000_000).map((_, i) => start + i * 60_000)
  const history = hisFromArrays({ millis, vals: [millis.map((_, i) => i % 10)] }, { tz: 'New_York', units: 'kW' })
  const cx = context({ histories: { p: history } })

  test.each([
    ['h.hisRollup(timeAvg, 1day).size', '695'],
    ['h.hisRollup(max, 1hr).foldCol("v0", min)', '9kW'],
    ['h.sortr("v0")[0..-2].keepCols(["v0"]).renameCol("v0", "kw").addMeta({a}).first->kw', '9kW'],
    ['[h.foldCol("v0", avg), h.last->v0, h.size]', '4.5kW,9kW,1000000'],
    ['hisJoin([h, h]).hisInterpolate.hisRollup(integral, 1mo).size', '23'],
    ['h.hisFindPeriods(v => v > 8kW).size', '99999'],
  ])('stay in columns, under the default limits: %s', (source, expected) => {
    const madeRows = vi.spyOn(Grid.prototype, 'rows', 'get')
    expect(String(cx.eval(`h: hisRead(@p, null); ${source}`))).toBe(expected)
    expect(madeRows.mock.contexts.filter((grid) => grid.size > 1000).length).toBe(0)
    madeRows.mockRestore()
  })

  test.each(['h.addRow({})', 'h.join(h, "ts")', '[h].flatten', 'h.sort((a, b) => 0)', 'h.leftJoin(h, {on: "v0"})'])(
    'are refused by %s before it makes too much',
    (source) => {
      expect(() => cx.eval(source, { h: history })).toThrow(LimitErr)
    },
  )
})

test("a span cuts the host's history to the nanosecond", () => {
  const times = ['00', '00.000000001', '00.5', '00.500000001', '01', '01.5'].map((sec) =>
    DateTime.fromStr(`2025-01-01T00:00:${sec}Z UTC`),
  )
  const cx = new AxonContext({
    tz: 'UTC',
    recs: [{ id: new Ref('a') }],
    histories: { a: times.map((ts, val) => ({ ts, val })) },
  })
  const read = (from, to) =>
    String(cx.eval('hisRead(@a, span).colToList("v0")', { span: new Span(times[from], times[to]) }))
  expect([read(1, 3), read(0, 5), read(3, 4), read(2, 2)]).toEqual(['1,2', '0,1,2,3,4', '3', ''])
})

test('every fold of numbers converts their units', () => {
  const cx = new AxonContext()
  const folds = '[sum, min, max, median, quantile(0.25), standardDeviation]'
  expect(String(cx.eval(`${folds}.map(f => [1000W, 2kW, 3kW].fold(f))`))).toBe('6000W,1000W,3kW,2000W,1500W,1000W')
  expect(() => cx.eval('[900W, 2kWh].fold(median)')).toThrow(/Cannot mix W and kWh/)
})

test('a short list folds as a column does', () => {
  const cx = new AxonContext()
  const vals = cx.eval('[1, -2, 3kW, 0.5kW, 900W, nan(), posInf(), negInf()]')
  for (const items of vals.flatMap((a) => vals.flatMap((b) => vals.map((c) => [a, b, c])))) {
    const inColumn = 'items.map(v => {k: 1, v: v}).toGrid.groupBy("k", {v: f}).first->v'
    const both = cx.eval(`[sum, min, max].map(f => [items.fold(f), ${inColumn}])`, { items })
    for (const [folded, grouped] of both) expect(String(folded)).toBe(String(grouped))
  }
})

test('a log of changes is read as the manual advises', () => {
  const fan = [
    { ts: new Date('2025-01-05T20:00Z'), val: true },
    { ts: new Date('2025-01-06T06:00Z'), val: false },
    { ts: new Date('2025-01-07T06:00Z'), val: true },
  ]
  const cx = new AxonContext({ histories: { fan }, tz: 'UTC', now: () => new Date('2025-01-07T10:00Z') })
  const hours = (read) => String(cx.eval(`day: 2025-01-06; ${read}.hisRollup(durTrue, 1day).first->v0`))
  expect(hours('hisRead(@fan, day - 7day..day).hisClip(day)')).toBe('6hr')
  expect(hours('hisRead(@fan, today().toSpan.start..now())')).toBe('4hr')
})

test("a host's grid keeps its end and its mode", () => {
  const history = Zinc.parse(`ver:"3.0" hisEnd:2025-01-02T00:00:00Z
ts,val hisMode:"sampled"
2025-01-01T00:00:00Z,10kW
2025-01-01T12:00:00Z,20kW
`)
  const cx = new AxonContext({ histories: { p: history }, tz: 'UTC' })
  const daily = cx.eval('hisRead(@p, 2025-01-01..2025-01-03).hisRollup(integral, 1day)')
  expect(daily.colToList('v0').map((val) => val && String(val))).toEqual(['420kWh', null, null])
})
