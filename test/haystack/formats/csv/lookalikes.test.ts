import { Csv } from 'fanlight/haystack'
import { describe, expect, test } from 'vitest'
import { faultIn } from '../../../support/reading.js'

const berlin = { tz: 'Berlin' }
const rowsOf = (text, options = {}) => Csv.parse(text, { ...berlin, ...options }).rows.map(String)
const cellsOf = (text, name) => Csv.parse(text, berlin).colToList(name)
/** The time in UTC of each row's first cell. */
const utcClocks = (text, options = {}) =>
  Csv.parse(text, { ...berlin, ...options }).rows.map((row) =>
    new Date(row.vals()[0].toMillis()).toJSON().slice(11, 16),
  )
const doubtsIn = (text) => Csv.inspect(text, berlin).doubts.map(({ message }) => message)

describe('the zone of a time', () => {
  test.each([
    ['time_utc', '08:00'],
    ['UTC Time', '08:00'],
    ['DateTimeUTC', '08:00'],
    ['utcTimestamp', '08:00'],
    ['Time (UTC+1) - start', '07:00'],
    ['Time EST', '13:00'],
    ['Timezone : America/Chicago', '13:00'],
    ['Delivery EST', '06:00'],
    ['UTC made local', '06:00'],
    ['Time GMT/BST', '06:00'],
    ['Outcome', '06:00'],
  ])('under %j makes 08:00 %s in UTC', (header, clock) => {
    expect(utcClocks(`${header},n\n2025-06-13 08:00,1`)).toEqual([clock])
  })

  test('may head the hour of a date in parts', () => {
    expect(utcClocks('Year,Month,Day,Hour (UTC),n\n2025,6,13,8,1', { rich: true })).toEqual(['08:00'])
  })

  test('may stand in the next column, however far down it changes', () => {
    const rows = '2025-11-02 01:30,EDT,1\n'.repeat(1200)
    const clocks = utcClocks(`Time,tz_cd,n\n${rows}2025-11-02 01:30,EST,1\n`)
    expect(clocks.slice(-2)).toEqual(['05:30', '06:30'])
  })

  test('is not taken from the next column by a time that has its own', () => {
    expect(cellsOf('at,tz\n2025-06-13T08:00:00Z,UTC', 'at').join()).toBe('2025-06-13T10:00:00+02:00 Berlin')
  })

  test('is doubted where only a title names it', () => {
    expect(doubtsIn('Time zone: UTC\nTime,n\n2025-06-13 08:00,1')).toContain(
      'time is read in Berlin; check that against "Time zone: UTC"',
    )
  })
})

test('PM in the next column belongs to the time, unless it names a shift', () => {
  expect(utcClocks('Date,Time,Half,n\n6/13/2025,12:00,AM,1\n6/13/2025,8:00,PM,1')).toEqual(['22:00', '18:00'])
  expect(utcClocks('Time,Shift,n\n2025-06-13 11:00,PM,1\n2025-06-13 15:00,PM,1')).toEqual(['09:00', '13:00'])
})

test('the end of a period is no offset', () => {
  expect(cellsOf('When;n\n2025-06-13 08:00-09:00;1\n2025-06-13 09:00-10:00;2', 'when')[0]).toBe(
    '2025-06-13 08:00-09:00',
  )
  expect(rowsOf('Date;Time;n\n2025-06-13;09:00-10:00;1\n2025-06-13;08:00-09:00;2')[0]).toBe(
    '{date:2025-06-13 time:"09:00-10:00" n:1}',
  )
  expect(utcClocks('When;n\n2025-01-13 04:00-05:00;1\n2025-01-13 05:00-05:00;2')).toEqual(['09:00', '10:00'])
})

test('a month and a year are no fraction', () => {
  const rows = '\n09.2025;1\n10.2020;2'
  expect(cellsOf(`Monat;n${rows}`, 'monat')).toEqual(['09.2025', '10.2020'])
  expect(cellsOf(`Level;n${rows}`, 'level').join()).toBe('9.2025,10.202')
})

test('R is a flag in the log of a meter, and a removal in what Haystack writes', () => {
  expect(cellsOf('Day;n;Real\n15/01/2025;0,5;R', 'real')).toEqual(['R'])
  expect(cellsOf('ts,a,b\n2025-01-15T00:00:00Z UTC,1,R', 'b')).not.toEqual(['R'])
})

test.each([
  ['Energy (kWh) x1000', '5'],
  ['Energy ×0.1 [kWh]', '5'],
  ['Energy in thousands (kWh)', '5'],
  ['Meter X10 (kWh)', '5kWh'],
  ['Box 100 (kWh)', '5kWh'],
])('a 5 under %j is %s', (header, val) => {
  expect(Csv.parse(`${header}\n5`, { rich: true }).rows[0].vals().join()).toBe(val)
})

describe('a head', () => {
  test.each([',kW,°C\nTime,Load,Temp\n', 'Time,Load,Temp\n[],[kW],[°C]\n'])(
    'such as %j gives names and units',
    (head) => {
      expect(rowsOf(`${head}2025-06-13 08:00,1,2`, { rich: true })).toEqual([
        '{time:2025-06-13T08:00:00+02:00 Berlin load:1kW temp:2°C}',
      ])
    },
  )

  test('may have the pattern of its dates for a name', () => {
    const grid = Csv.parse(';Watt;Volt\ndd/MM/yyyy HH:mm;Pdc;Udc\n03/04/2025 08:00;1;2', { ...berlin, rich: true })
    expect(String(grid.rows[0])).toMatch(/:2025-04-03T08:00:00\+02:00 Berlin pdc:1W udc:2V}/)
  })

  test('has no unit in a name that begins with an underscore', () => {
    const text = '#datatype,long,dateTime:RFC3339,double\n#default,,,\n,table,_time,_value\n,0,2025-06-13T08:00:00Z,1.5'
    expect(rowsOf(text, { tz: 'UTC' })).toEqual(['{table:0 _time:2025-06-13T08:00:00Z _value:1.5}'])
  })

  test('has rows of details over a log that numbers its rows', () => {
    const text = ',Time,Air\nS/N,,6001\nProperty,,Temperature\n1,2025-06-13 08:00,20.5\n2,2025-06-13 09:00,20.6'
    expect(cellsOf(text, 'air').join()).toBe('20.5,20.6')
  })
})

describe('among the readings', () => {
  test('a title that changes only in its date is left out, and one of another meter asks', () => {
    const page = (title) => `${title}\nPeriod,Usage\nfirst,1.5\nlast,2.5\n`
    expect(rowsOf(page('Meter 7 on 2025-06-13') + page('Meter 7 on 2025-06-14'))).toHaveLength(4)
    const other = page('Meter 7 on 2025-06-13') + page('Meter 8 on 2025-06-13')
    expect(faultIn(() => Csv.parse(other))).toMatchObject({ option: 'skip' })
  })

  test('a comment is left out, with a doubt', () => {
    const text = 'Time,n\n2025-06-13 08:00,1\n# restart\n2025-06-13 09:00,2'
    expect([cellsOf(text, 'n').join(), doubtsIn(text)]).toEqual(['1,2', ['Line 3 is a comment, and is left out']])
  })

  test('a last line that was cut off within its date asks for footer', () => {
    const text = 'Time,n\n2025-06-13 08:00,1\n2025-06-13 09:00,2\n2025-06-1'
    expect(faultIn(() => Csv.parse(text, berlin))).toMatchObject({ option: 'footer', line: 4 })
  })

  test('a midnight under the date of the day that it ends is doubted', () => {
    const text = 'Time,n\n2025-06-13 23:30,1\n2025-06-13 23:45,1\n2025-06-13 00:00,1\n2025-06-14 00:15,1'
    expect(doubtsIn(text)).toEqual([expect.stringMatching(/^time has 2025-06-13T00:00.* after 2025-06-13T23:45/)])
  })
})
