import { Csv, Grid, hisFindPeriods, hisFromArrays, hisJoin, hisRollup, Zinc } from 'fanlight/haystack'
import { DateTime } from 'fanlight/sys'
import { describe, expect, test, vi } from 'vitest'
import { asGrid } from '../../playground/engine/as-grid.js'
import { Result } from '../../playground/engine/result.js'

const start = Date.parse('2025-01-06T00:00:00Z')
const csv = (...lines) => Csv.parse(lines.join('\n'), { tz: 'UTC' })
const seriesOf = (grid, style = null) => new Result(grid).chart(style).series
const stylesOf = (grid) => seriesOf(grid).map(({ style }) => style)

/** A sample at each of these minutes. */
const log = (minutes, valAt = (min) => 5 + Math.sin(min), unit = 'kW') =>
  hisFromArrays(
    { millis: minutes.map((min) => start + min * 60_000), vals: [minutes.map(valAt)] },
    { tz: 'UTC', units: unit, nan: 'na' },
  )
const every = (step, count, from = 0) => Array.from({ length: count }, (_, i) => from + i * step)

/** The minutes from and to which something is drawn. */
function drawnOf({ secs, ends, vals }) {
  const runs = []
  secs.forEach((sec, i) => {
    const [from, to] = [sec, ends[i]].map((each) => (each - start / 1000) / 60)
    if (Number.isNaN(vals[i])) return
    if (runs.at(-1)?.[1] === from) runs.at(-1)[1] = to
    else runs.push([from, to])
  })
  return runs
}

describe.each([50, 3000])('of %i samples', (count) => {
  const end = count * 15

  test('missing rows are a gap', () => {
    const [series] = seriesOf(log([...every(15, count), ...every(15, 4, end + 2880)]))
    expect([series.style, drawnOf(series)]).toEqual([
      'line',
      [
        [0, end],
        [end + 2880, end + 2940],
      ],
    ])
  })

  test('NA is a gap, in steps too', () => {
    const grid = log(every(15, count), (min) => (min === 60 || min === 75 ? NaN : 1))
    expect(drawnOf(seriesOf(grid)[0])).toEqual([
      [0, 60],
      [90, end],
    ])
    expect(drawnOf(seriesOf(grid, 'steps')[0]).flat().slice(0, 3)).toEqual([0, 60, 90])
  })

  test("another point's rows are no gap", () => {
    const joined = hisJoin([log(every(15, count)), log(every(15, count, 7))])
    expect(seriesOf(joined).map(drawnOf)).toEqual([[[0, end]], [[7, end + 7]]])
  })
})

test('a logger that is set to a longer interval has no gaps', () => {
  expect(drawnOf(seriesOf(log([...every(1, 60), ...every(15, 6, 60)]))[0])).toEqual([[0, 136]])
})

test('each kind of data has its style', () => {
  const regular = log(every(15, 400))
  expect(stylesOf(regular)).toEqual(['line'])
  expect(stylesOf(regular.sortColr('ts'))).toEqual(['line'])
  expect(stylesOf(regular.addColMeta('v0', { hisMode: 'cov' }))).toEqual(['steps'])
  expect(stylesOf(log([0, 3, 50, 58, 400, 421, 2000]))).toEqual(['steps'])
  expect(stylesOf(hisRollup(regular, 'integral', '1day'))).toEqual(['bars'])
  expect(stylesOf(log(every(60, 30), (min) => min, 'kWh'))).toEqual(['line'])
  expect(stylesOf(regular.sortColr('v0').slice(0, 20))).toEqual(['dots'])
  expect(stylesOf(csv('ts,fan', '2025-01-06 06:00,On', '2025-01-06 18:00,Off'))).toEqual(['switch'])
})

test('ranked rows are dots, however few a point has', () => {
  const rows = ['06 08:00,A,9', '09 08:00,B,8', '02 08:00,A,7', '20 08:00,B,6'].map((row) => `2025-01-${row}`)
  expect(stylesOf(csv('Time,Point,Value', ...rows))).toEqual(['dots', 'dots'])
})

test('an uneven log holds over a weekend, and over weeks only if it is known to log changes', () => {
  const grid = log([0, 3, 20, 28, 3600, 3640, 30_000, 30_011])
  expect(drawnOf(seriesOf(grid)[0]).flat()).toEqual([0, 3657, 30_000, 30_011])
  expect(drawnOf(seriesOf(grid.addColMeta('v0', { hisMode: 'cov' }))[0]).flat()).toEqual([0, 30_011])
})

test("a rollup's unknown hours are not held", () => {
  const valve = log([0, 130, 250, 600], (min) => (min === 130 ? NaN : 40), '%').addColMeta('v0', { hisMode: 'cov' })
  expect(drawnOf(seriesOf(hisRollup(valve, 'timeAvg', '1hr'))[0])).toEqual([
    [0, 180],
    [240, 600],
  ])
})

test('periods are on, off or unknown', () => {
  const readings = log([0, 60, 90, 120, 180, 240], (min) => ({ 60: 9, 120: NaN })[min] ?? 0)
  const [{ style, secs, vals }] = seriesOf(hisFindPeriods(readings, ({ val }) => val > 5))
  expect([style, ...Array.from(secs, (sec, i) => `${(sec - start / 1000) / 60}:${vals[i]}`)].join(' ')).toBe(
    'bands 0:0 60:0.5 90:0 120:NaN 180:0 240:0',
  )
})

test.each(['Point', 'Channel'])('a long table has a series for each %s', (heading) => {
  const rows = ['00', '15', '30'].flatMap((min) => [`2025-01-06 08:${min},Supply,1`, `2025-01-06 08:${min},Return,2`])
  const series = seriesOf(csv(`Time,${heading},Value`, ...rows))
  expect(series.map(({ label, vals }) => `${label} ${vals}`)).toEqual(['Supply 1,1,1', 'Return 2,2,2'])
})

test('units that convert share a series, and records are not charted', () => {
  const mixed = Zinc.parse('ver:"3.0"\nts,val\n2025-01-06T00:00:00Z,2kW\n2025-01-06T01:00:00Z,900W\n')
  expect(seriesOf(mixed).map(({ unit, vals }) => `${vals} ${unit}`)).toEqual(['2,0.9 kW'])
  const recs = Zinc.parse('ver:"3.0"\nid,built,area\n@a,2001-01-06,5\n@b,2011-03-01,7\n')
  expect(new Result(recs).summary().hasChart).toBe(false)
})

test.each([
  ['New_York', '2025-03-09', [1, 1, NaN, 1]],
  ['New_York', '2025-11-02', [1, 2, 1, 1]],
  ['Kolkata', '2025-03-09', [1, 1, 1, 1]],
  ['Lord_Howe', '2025-10-05', [1, 1, 0.5, 1]],
  ['Santiago', '2025-09-07', [NaN, 1, 1, 1]],
])('the heat map of %s on %s follows the clocks', (tz, date, firstHours) => {
  const millis = every(900_000, 96 * 4, Date.parse(date) - 2 * 86_400_000)
  const hours = millis.map((each) => DateTime.fromMillis(each, tz).hour)
  const dayOf = (vals, units) => {
    const { days, vals: cells } = new Result(hisFromArrays({ millis, vals: [vals] }, { tz, units })).heatMap(null)
    return [...cells.subarray(days.indexOf(date) * 24).subarray(0, 24)]
  }
  const totals = dayOf(
    hours.map(() => 0.25),
    'kWh',
  )
  expect(totals.slice(0, 4).map((total) => Number(total.toFixed(9)))).toEqual(firstHours)
  expect(dayOf(hours, 'kW')).toEqual(totals.map((total, hour) => (Number.isNaN(total) ? NaN : hour)))
})

test('values sort before blanks and faults in both directions, in the download too', async () => {
  const result = new Result(Zinc.parse('ver:"3.0"\nn,val\n1,\n2,7\n3,NA\n4,NaN\n5,2\n6,4\n'))
  const orderBy = (isDescending) => {
    result.sort({ col: 'val', isDescending })
    return result
      .rows(0, 9)
      .map(([{ text }]) => text)
      .join('')
  }
  expect([orderBy(true), orderBy(false)]).toEqual(['265413', '562314'])
  expect(
    Zinc.parse(await (await result.download('zinc')).text())
      .colToList('n')
      .join(''),
  ).toBe('562314')
})

test('a column with one value among many rows is shown', () => {
  const grid = Grid.from(every(1, 5000).map((n) => ({ n, note: n === 4321 ? 'here' : null })))
  expect(new Result(grid).summary().cols.map(({ name }) => name)).toEqual(['n', 'note'])
})

test('a long history is shown, charted and sorted without its rows', () => {
  const history = log(every(1, 100_000))
  const walks = [vi.spyOn(Grid.prototype, 'rows', 'get'), vi.spyOn(Grid.prototype, Symbol.iterator)]
  const result = new Result(asGrid(history))
  result.sort({ col: 'ts', isDescending: true })
  const seen = [result.chart(null).series[0].secs.length, result.rows(0, 1)[0][0].text]
  const calls = walks.map(({ mock }) => mock.calls.length)
  vi.restoreAllMocks()
  expect([seen, calls]).toEqual([
    [100_000, '2025-03-16 10:39:00'],
    [0, 0],
  ])
})

test('a wide table of records starts with their ids and names', () => {
  const tags = Object.fromEntries(every(1, 30).map((i) => [`a${i}`, i]))
  const namesOf = (rec) => new Result(Grid.from([rec])).summary().cols.map(({ name }) => name)
  expect(namesOf({ ...tags, dis: 'Pump' }).slice(0, 2)).toEqual(['dis', 'a0'])
  expect(namesOf({ area: 1, dis: 'Depot' })).toEqual(['area', 'dis'])
})
