import { Csv, Zinc } from 'fanlight/haystack'
import { ArgErr } from 'fanlight/sys'
import { describe, expect, test } from 'vitest'
import { faultIn } from '../../support/reading.js'

const chicago = { tz: 'Chicago' }
const rowsOf = (text, options = chicago) => Csv.parse(text, options).rows.map(String)
const cellsOf = (text, name) => Csv.parse(text, chicago).colToList(name).map(Zinc.stringify).join(' ')
const logOf = (cells) => `Time\tVal\n${cells.map((cell) => `2025-03-13 08:00\t${cell}\n`).join('')}`

describe('a log in the manner of', () => {
  test('Niagara', () => {
    const log = `Timestamp,Trend Flags,Status,Energy (kW-hr)
13-Mar-25 8:00:00 AM CDT,{start},{ok},72.3
13-Mar-25 8:15:00 AM CDT,{ },{ok} @ 16,nan`
    expect(rowsOf(log)).toEqual([
      '{timestamp:2025-03-13T08:00:00-05:00 Chicago trendFlags:"{start}" status:"{ok}" energy:72.3kWh}',
      '{timestamp:2025-03-13T08:15:00-05:00 Chicago trendFlags:"{ }" status:"{ok} @ 16"}',
    ])
  })

  test('Metasys, with every point in one column', () => {
    expect(cellsOf(logOf(['On', 'Occupied', '72.3 deg F', 'Off', 'Cool', '45 % open']), 'val')).toBe(
      '"On" "Occupied" 72.3°F "Off" "Cool" 45%',
    )
  })

  test('Siemens', () => {
    const log = `Point_1:,AHU1.SAT,,15 minutes

<>Date,Time,Point_1,Point_2
3/13/2025,00:00:00,55.2,ON
3/13/2025,00:15:00,Data Loss,OFF
 ***** End of Report *****`
    expect(rowsOf(log, { ...chicago, footer: 1 })).toEqual([
      '{date:2025-03-13T00:00:00-05:00 Chicago point_1:55.2 point_2:"ON"}',
      '{date:2025-03-13T00:15:00-05:00 Chicago point_2:"OFF"}',
    ])
  })

  test('HOBO', () => {
    const log = '"Date Time, GMT-06:00","Temp, °F (LGR S/N: 1, SEN S/N: 2)"\n03/13/25 08:00:00 AM,72.345'
    expect(rowsOf(log)).toEqual(['{dateTime:2025-03-13T09:00:00-05:00 Chicago temp:72.345°F}'])
  })

  test("Excel's accounting format, its errors in other languages, and its quoted codes", () => {
    expect(cellsOf(logOf([' $(5.00)', ' $  1,200.50 ', ' $-   ', '#NV', '#¡VALOR!']), 'val')).toBe('-5$ 1200.5$ N N N')
    expect(cellsOf(logOf(['="00123"']), 'val')).toBe('"00123"')
  })

  test('a German or Danish system', () => {
    expect(Csv.parse('Außentemperatur;Fremløb\n1,5;2').colNames()).toEqual(['aussentemperatur', 'fremlob'])
  })
})

test.each([
  [['Comm Loss', 'Comm Loss', '72.5'], '"Comm Loss" "Comm Loss" 72.5'],
  [['400', 'Error', 'Comm Fail'], '400 "Error" "Comm Fail"'],
  [['101', '102', 'Lobby'], '"101" "102" "Lobby"'],
])('in a log, %j reads as %s', (cells, expected) => {
  expect(cellsOf(logOf(cells), 'val')).toBe(expected)
})

test('in a log, a few numbers among names stay names', () => {
  expect(cellsOf(logOf(['1.10', 'Lobby', 'Roof']).replace('Val', 'Room'), 'room')).toBe('"1.10" "Lobby" "Roof"')
})

describe('a date and a time in two columns', () => {
  test.each([
    ['Date,Time,Val\n3/13/2025,8:00 AM,1', 'date', 'val'],
    ['Time,Date,Val\n08:00:00,2025-03-13,1', 'date', 'val'],
    ['Date;Heure;Val\n13/03/2025;08h00;1', 'date', 'val'],
    ['Datum;Uhrzeit (UTC);Val\n13.03.2025;13:00;1', 'datum', 'val'],
    ['Start Date,Start Time,Val\n3/13/2025,9:00 AM EDT,1', 'startDate', 'val'],
    ['2025-03-13,08:00,1', 'ts', 'v0'],
  ])('join in %j', (text, ts, val) => {
    expect(rowsOf(text)).toEqual([`{${ts}:2025-03-13T08:00:00-05:00 Chicago ${val}:1}`])
  })

  test.each([
    ['Date,Run Time\n3/13/2025,8:00', chicago],
    ['Date,Time\n3/13/2025,8:00\n3/14/2025,', chicago],
    ['Date,Time\n3/13/2025,8:00', { columns: { Date: { timeFrom: null } } }],
    ['Date,Time\n3/13/2025,8:00', { columns: { Date: { kind: 'date' } } }],
    ['Date,Time\n3/13/2025,8:00', { columns: { Time: { kind: 'time' } } }],
    ['date,time\n2025-03-13,08:00:00', {}],
  ])('stay apart in %j with %j', (text, options) => {
    expect(Csv.parse(text, options).rows[0].vals().join()).toBe('2025-03-13,08:00:00')
  })

  test('ask for tz', () => {
    expect(faultIn(() => Csv.parse('Date,Time\n3/13/2025,8:00'))).toMatchObject({ option: 'tz' })
  })

  test('cannot be one column', () => {
    expect(() => Csv.parse('Date\n3/13/2025', { columns: { Date: { timeFrom: 'Date' } } })).toThrow(ArgErr)
  })
})

describe('an abbreviation that several zones use', () => {
  test.each([
    ['2025-01-13 08:00 CST', 'New_York', '2025-01-13T09:00:00-05:00 New_York'],
    ['2025-07-13 08:00 CST', 'Chicago', '2025-07-13T09:00:00-05:00 Chicago'],
    ['2025-11-02 01:30 CST', 'Chicago', '2025-11-02T01:30:00-06:00 Chicago'],
    ['2025-01-13 08:00 CST', 'Shanghai', '2025-01-13T08:00:00+08:00 Shanghai'],
    ['2025-07-13 08:00 IST', 'Dublin', '2025-07-13T08:00:00+01:00 Dublin'],
    ['2025-01-13 08:00 IST', 'Jerusalem', '2025-01-13T08:00:00+02:00 Jerusalem'],
  ])('%s in %s', (cell, tz, expected) => {
    expect(rowsOf(`ts\n${cell}`, { tz })).toEqual([`{ts:${expected}}`])
  })

  test.each(['UTC', 'Chicago', undefined])('is not settled by the zone %s', (tz) => {
    expect(faultIn(() => Csv.parse('ts\n2025-01-13 08:00 IST', { tz }))).toMatchObject({ option: 'tz' })
  })
})
