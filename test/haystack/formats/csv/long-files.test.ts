import { Csv, Zinc } from 'fanlight/haystack'
import { DateTime, TimeZone } from 'fanlight/sys'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { encode } from '../../../support/reading.js'

const berlin = TimeZone.fromStr('Berlin')
const patterned = (pattern) => (ts) => ts.toLocale(pattern).split('|')
const stampStyles = [
  ...['YYYY-MM-DD hh:mm:ss', 'DD.MM.YYYY hh:mm', 'MMM D, YYYY k:mm AA', 'DD/MM/YYYY|hh:mm:ss.fff'].map(patterned),
  (ts) => [String(ts)],
  (ts) => [ts.toIso()],
  (ts) => [String(ts.toMillis())],
]
const cellStyles = [
  (i) => (Math.sin(i) * 100).toFixed(2),
  (i) => (Math.sin(i) * 2000).toFixed(3),
  (i) => String(Math.sin(i) * 100),
  (i) => `${(Math.sin(i) * 30).toFixed(1).replace('.', ',')} °C`,
  (i) => String(i % 7),
  (i) => String(i % 3 === 0),
  (i) => ['On', 'Süd ✓ 😀', ''][i % 3],
  () => '',
]
const oddCells = [
  '',
  'N/A',
  'Comm Fail',
  'NaN',
  '007',
  '1,234',
  '-0',
  '5e3',
  '3kW',
  '43s',
  'a"b',
  '-999',
  ' 4 ',
  'x\ny',
]

const anyFile = fc.record({
  stamp: fc.constantFrom(...stampStyles),
  cells: fc.array(fc.constantFrom(...cellStyles), { minLength: 1, maxLength: 3 }),
  odd: fc.array(fc.tuple(fc.nat(200), fc.constantFrom(...oddCells)), { maxLength: 6 }),
  end: fc.constantFrom(Date.UTC(2025, 9, 26, 4), Date.UTC(2025, 2, 30, 4), Date.UTC(2025, 4, 20)),
  delimiter: fc.constantFrom(',', ';', '\t'),
  newline: fc.constantFrom('\n', '\r\n'),
  isQuoted: fc.boolean(),
  options: fc.constantFrom(
    {},
    { nulls: ['-999', '3'] },
    { intervalEnd: true },
    { rich: true },
    { rich: true, nulls: ['-999', '3'] },
  ),
})

function outcome(read) {
  try {
    return Zinc.stringify(read())
  } catch (err) {
    return String(err)
  }
}

test('rows past the first thousand read as they do one by one', () => {
  fc.assert(
    fc.property(anyFile, ({ stamp, cells, odd, end, delimiter, newline, isQuoted, options }) => {
      const rows = Array.from({ length: 1210 }, (_, i) => [
        ...stamp(DateTime.fromMillis(end - (1210 - i) * 900_250, berlin)),
        ...cells.map((cell) => cell(i)),
      ])
      for (const [at, cell] of odd) rows[1000 + at].splice(-1, 1, cell)
      const times = rows[0].length - cells.length === 2 ? ['Date', 'Time'] : ['Time']
      const quoted = (cell) =>
        isQuoted || /["\n]/.test(cell) || cell.includes(delimiter) ? `"${cell.replaceAll('"', '""')}"` : cell
      const all = [[...times, ...cells.map((_, i) => `v${i}`)], ...rows]
      const text = all.map((row) => row.map(quoted).join(delimiter) + newline).join('')
      // Under a given footer every row waits its turn, and none is read straight from the text.
      const oneByOne = outcome(() => Csv.parse(`${text}end`, { ...options, tz: berlin, footer: 1 }))
      expect(outcome(() => Csv.parse(encode(text), { ...options, tz: berlin }))).toBe(oneByOne)
    }),
    { numRuns: 40 },
  )
})

test.each([
  ['a decimal mark', '1.234', '2,5', '1234'],
  ['codes', '12', '007', '"12"'],
  ['a date order', '03/04/2025', '03/14/2025', '2025-03-04'],
])('a late row settles %s for the first', (_what, early, late, expected) => {
  const grid = Csv.parse(`a\tb\n${`${early}\t1\n`.repeat(1500)}${late}\t1\n`)
  expect([grid.size, Zinc.stringify(grid.first().get('a'))]).toEqual([1501, expected])
})

test('a late row keeps a date and a time apart, or brings a column into use', () => {
  const rows = '3/13/2025,8:00,\n'.repeat(1500)
  const grid = Csv.parse(`Date,Time,\n${rows}3/14/2025,,5\n`, { tz: 'UTC' })
  expect([String(grid.first()), String(grid.last())]).toEqual([
    '{date:2025-03-13 time:08:00:00}',
    '{date:2025-03-14 v2:5}',
  ])
})

test('a late total, header or fault is found on its line', () => {
  const log = `Site,Load (kW)\n${'Süd,1.5\n'.repeat(1500)}`
  expect(() => Csv.parse(`${log}Subtotal,5\nSüd,2\n`)).toThrow(/line 1502.*totals/)
  expect(() => Csv.parse(`${log}Süd,1,2\nSüd,2\n`)).toThrow(/line 1502, column 3/)
  expect(Csv.parse(log + log).size).toBe(3000)
})

test('bytes are read across their pieces', () => {
  const grid = Csv.parse(encode(`note,n\n${`${'é✓'.repeat(100)},1.5\n`.repeat(3000)}end,2`))
  expect([grid.size, new Set(grid.colToList('note')).size, String(grid.last())]).toEqual([3001, 2, '{note:"end" n:2}'])
})
