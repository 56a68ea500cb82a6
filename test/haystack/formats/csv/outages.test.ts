import { Csv, hisGaps, hisRollup, readGrid } from 'fanlight/haystack'
import { openGrid } from 'fanlight/io'
import { ArgErr } from 'fanlight/sys'
import { expect, test } from 'vitest'
import { collect, encode, inChunks } from '../../../support/reading.js'

const utc = { tz: 'UTC' }
const rich = { ...utc, rich: true }
const logOf = (cells) =>
  `Time,Load (kW)\n${cells.map((cell, i) => `${new Date(i * 3_600_000).toISOString()},${cell}\n`).join('')}`

test.each([['nan'], ['N/A'], ['#N/A'], ['#DIV/0!'], ['null'], ['-'], ['-999', ['-999']]])(
  'no reading holds across %s in a log',
  async (cell, nulls = undefined) => {
    const text = logOf([2, cell, '', 3, '', 4])
    const grid = await openGrid(text, { nulls })
    expect(grid.colToList('load').join()).toBe('2kW,NA,,3kW,,4kW')
    expect(String(hisRollup(grid, 'integral', '1day').first().get('load'))).toBe('8kWh')
    expect(String(hisGaps(grid).first())).toBe('{ts:1970-01-01T01:00:00Z v0:2hr}')
    expect(Csv.inspect(text, { ...rich, nulls }).doubts).toEqual([])

    expect(Csv.parse(text, { nulls }).colToList('load').join()).toBe('2kW,,,3kW,,4kW')
    expect(Csv.inspect(text, { nulls }).doubts).toMatchObject([{ option: 'rich', column: 'load' }])
  },
)

test('an outage is NA wherever it lies in a long log', async () => {
  const cells = Array.from({ length: 3000 }, (_, i) => (i < 1100 || i % 500 === 0 ? 'nan' : '1.5'))
  const expected = cells.map((cell) => (cell === 'nan' ? 'NA' : '1.5kW'))
  const streamed = await collect(Csv.stream(inChunks(encode(logOf(cells)), 4000), rich))
  expect(streamed.map((row) => String(row.get('load')))).toEqual(expected)
  expect(Csv.parse(logOf(cells), rich).colToList('load').map(String)).toEqual(expected)
})

test.each([
  ['a table without timestamps', 'Site,Area\nA,5\nB,N/A', '{site:"B"}'],
  [
    'a column of times',
    'Time,Cleared\n2025-03-13 08:00,2025-03-13 08:30\n2025-03-13 09:00,N/A',
    '{time:2025-03-13T09:00:00Z}',
  ],
  [
    'a column of text',
    'Time,Note\n2025-03-13 08:00,Reset\n2025-03-13 09:00,none',
    '{time:2025-03-13T09:00:00Z note:"none"}',
  ],
])('%s has no outages', (_what, text, last) => expect(String(Csv.parse(text, rich).last())).toBe(last))

test.each(['some/path.csv', 'C:\\Logs\\May, June.XLSX', 'https://example.com/export?id=5'])(
  'the name %s is not taken for content',
  async (path) => {
    await expect(openGrid(path)).rejects.toThrow(ArgErr)
    await expect(openGrid(path, { format: 'xlsx' })).rejects.toThrow("pass the file's bytes")
    expect(() => readGrid(path)).toThrow("pass the file's bytes")
  },
)

test.each(['file: a.csv', 'file\na.csv'])('the content %j may end in the name of a file', async (text) => {
  expect(String((await openGrid(text)).first())).toBe('{file:"a.csv"}')
})

test('an outage of a switch is NA', () => {
  const grid = Csv.parse(logOf(['On', 'nan', 'On', '-', 'Off']).replace('Load (kW)', 'Fan'), rich)
  expect(grid.colToList('fan').join()).toBe('On,NA,On,NA,Off')
  expect(String(hisRollup(grid, 'durTrue', '1day').first().get('fan'))).toBe('2hr')
})

test('what the option nulls lists is an outage among any words', () => {
  const text = logOf(['Occupied', '???', 'none']).replace('Load (kW)', 'Mode')
  expect(
    Csv.parse(text, { ...rich, nulls: ['???'] })
      .colToList('mode')
      .join(),
  ).toBe('Occupied,NA,none')
})
