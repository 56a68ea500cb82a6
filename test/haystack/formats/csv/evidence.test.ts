import { Csv } from 'fanlight/haystack'
import { describe, expect, test } from 'vitest'
import { collect, encode, faultIn, inChunks } from '../../../support/reading.js'

const utc = { tz: 'UTC' }
const rich = { ...utc, rich: true }
const linesOf = (rows) => `${rows.replaceAll(' ', '\n')}\n`
const messagesIn = (text, options) => Csv.inspect(text, options).doubts.map(({ message }) => message)
const streamed = (text, options, size = 4000) => collect(Csv.stream(inChunks(encode(text), size), options))

describe('numbers under Time', () => {
  const logOf = (times, header = 'Time') => `${header},n\n${times.replaceAll(' ', ',1\n')},1\n`

  test.each([
    ['minutes', '36000 36060 36120 36180'],
    ['tenths of a second', '40000.1 40000.2 40000.3'],
    ['a timer that wavers', '36000.02 36010.07 36019.98 36030.01'],
    ['seconds that as days lie far ahead', '72000 72001 72002'],
    ['seconds since 1904', '3820000000.5 3820000001.5'],
  ])('%s stay numbers', (_what, times) => {
    expect(
      Csv.parse(logOf(times), rich)
        .colToList('time')
        .map(({ val }) => val)
        .join(' '),
    ).toBe(times)
    expect(messagesIn(logOf(times), rich)).toEqual([expect.stringContaining('set columns.time.epoch')])
  })

  test.each([
    ['45729.33333 45729.34375 45729.35417', 'Time', '2025-03-13T08:00:00Z UTC'],
    ['69763.04167 69763.08333 69763.125', 'Time', '2090-12-31T01:00:00Z UTC'],
    ['45748 45778 45809 45839', 'Time', '2025-04-01'],
    ['45729 45739 45749', 'Date', '2025-03-13'],
    ['2240000000 2240000060', 'Time', '2040-12-24T22:13:20Z UTC'],
  ])('%s under %s are times', (times, header, first) => {
    expect(String(Csv.parse(logOf(times, header), utc).first().get(header.toLowerCase()))).toBe(first)
    expect(messagesIn(logOf(times, header), utc)).toEqual([])
  })

  test('steps of one are days, with a doubt', () => {
    const text = logOf('45729 45730 45731')
    expect(String(Csv.parse(text).first())).toBe('{time:2025-03-13 n:1}')
    expect(messagesIn(text, utc)).toEqual([expect.stringContaining('elapsed seconds')])
  })

  test('the option epoch overrules the evidence', () => {
    const grid = Csv.parse(logOf('45729 45739 45749'), { columns: { Time: { epoch: 'spreadsheet' } } })
    expect(String(grid.last().get('time'))).toBe('2025-04-02')
  })
})

describe('a last row that only its value gives away', () => {
  const loads = Array.from({ length: 2500 }, (_, i) => (i === 70 ? 987.25 : 10 + (i % 7)))
  const sum = loads.reduce((all, load) => all + load)
  const sites = `Site,Load\n${loads.map((load, i) => `S${i},${load}\n`).join('')}`
  const log = `Time,Load\n${loads.map((load, i) => `${new Date(i * 60_000).toISOString()},${load}\n`).join('')}`

  test.each([
    ['a highest', `${sites},987.25\n`, 1],
    ['a labelled sum', `${sites}All sites,${sum}\n`, 1],
    ['a sum and a mean', `${sites},${sum}\n,13.39\n`, 2],
    ['a dated sum', `${log}1970-01-03T00:00:00Z,${sum}\n`, 1],
  ])('%s is found in a stream as in the whole', async (_what, text, count) => {
    const question = { option: 'footer', choices: [count, 0], line: 2502 }
    expect(faultIn(() => Csv.parse(text))).toMatchObject(question)
    for (const size of [7, 4000]) await expect(streamed(text, {}, size)).rejects.toMatchObject(question)
    expect(await streamed(text, { footer: count })).toHaveLength(2500)
  })

  test('a stream may end in a peak', async () => {
    expect(await streamed(`${log}1970-01-03T00:00:00Z,5000\n`, {})).toHaveLength(2501)
  })
})

describe('a total with a date', () => {
  const daysOf = (vals) => `Date,Use\n${vals.map((val, i) => `2025-03-1${i},${val}\n`).join('')}`

  test('asks for footer at the end', () => {
    expect(faultIn(() => Csv.parse(daysOf([120, 135, 99, 141, 495])))).toMatchObject({ option: 'footer', line: 6 })
  })

  test.each([
    [[10, 20, 15, 45], 'row 4'],
    [[120, 135, 99, 354, 141, 100], 'row 4'],
    [[354, 120, 135, 99], 'row 1'],
  ])('in %j is a doubt', (vals, place) => {
    expect(Csv.parse(daysOf(vals)).size).toBe(vals.length)
    expect(messagesIn(daysOf(vals), {})).toEqual([expect.stringContaining(place)])
  })

  test.each([[[1, 2, 3, 6]], [[1.25, 2.5, 3.75]], [[120, -119, 135, -3, 133]]])('is not seen in %j', (vals) => {
    expect(Csv.inspect(daysOf(vals))).toMatchObject({ size: vals.length, doubts: [] })
  })
})

describe('a further row of the header', () => {
  test.each([
    [
      'Agency,Site,Day,Flow 4s,12s,10d,9n WX,0042,2025-03-13,51 WX,0042,2025-03-14,52',
      '{agency:"WX" site:"0042" day:2025-03-13 flow:51}',
    ],
    ['Day,Flow,Code 10d,9n,3s 2025-03-13,51,P 2025-03-14,52,P', '{day:2025-03-13 flow:51 code:"P"}'],
    ['Name,Rated,Area Units,W,m2 [0],mod_p,mod_area One,175,1.3 Two,185,1.4', '{name:"One" rated:175W area:1.3m²}'],
    ['Run,Wait,Hold 5s,15s,20s 6s,16s,21s', '{run:5sec wait:15sec hold:20sec}'],
  ])('in %j is told from data', (rows, first) => {
    const grid = Csv.parse(linesOf(rows), utc)
    expect([grid.size, String(grid.first())]).toEqual([2, first])
  })

  test('that may be a record is a doubt', () => {
    const text = linesOf('Name,Rated,Area Units,W,m2 Zero,open,unknown One,175,1.3 Two,185,1.4')
    expect(Csv.parse(text).size).toBe(3)
    expect(messagesIn(text, {}).at(-1)).toContain('may be a header')
  })
})

describe('a column of units', () => {
  test.each([
    ['Datum;Wert;Einheit 13.03.2025;1,5;kWh 14.03.2025;2,5;MWh', 'wert', '1.5kWh 2.5MWh'],
    ['Id,Unit,Value 1,°C,20 2,%,45 3,,7 4,A,3 5,°F,2kW', 'value', '20°C 45% 7 3A 2kW'],
    ['Value,Status,UOM 1,ok,m3 2,ok,m3', 'value', '1m³ 2m³'],
    ['Time,Supply,Unit 2025-03-13T08:00,17,degC 2025-03-13T09:00,nan,degC', 'supply', '17°C NA'],
    ['Usage,Unit 5,A 6,B 7,W', 'usage', '5 6 7'],
    ['Usage,Unit 5,A 6,C', 'usage', '5 6'],
    ['Time,Price,Unit 2025-03-13T08:00,0.3,kWh', 'price', '0.3'],
    ['Name,Floor,Unit Fan,2,kW', 'floor', '2'],
  ])('in %j gives %s as %s', (rows, name, cells) => {
    expect(Csv.parse(linesOf(rows), rich).colToList(name).join(' ')).toBe(cells)
  })

  test('is applied past the first thousand rows, in streams too', async () => {
    const text = `Value,Unit\n${'1.5,kWh\n'.repeat(1500)}2,Wh\n`
    expect(String(Csv.parse(text, rich).last())).toBe('{value:2Wh unit:"Wh"}')
    expect(String((await streamed(text, rich)).at(-1))).toBe('{value:2Wh unit:"Wh"}')
  })

  test.each([
    ['Value,Unit 1,kWh', utc, 'rich'],
    ['Value,Unit 1,kWh 2,pulses', rich, 'columns'],
    ['Value(kWh),Unit 1,Wh', rich, 'columns'],
  ])('that is not applied in %j is a doubt', (rows, options, option) => {
    expect(Csv.inspect(linesOf(rows), options).doubts).toMatchObject([{ column: 'unit', option }])
  })
})

describe('counted hours on the day when the clocks go forward', () => {
  const berlin = { tz: 'Berlin', rich: true }
  const dayOf = (date, first, last) =>
    Array.from({ length: last - first + 1 }, (_, i) => `${date},${first + i},1\n`).join('')
  const before = (days) =>
    Array.from({ length: days }, (_, i) => new Date(Date.UTC(2025, 2, 30 - days + i)).toISOString().slice(0, 10))
  const logOf = (days, first, last) =>
    `Date,Hour,n\n${before(days)
      .map((date) => dayOf(date, first, first + 23))
      .join('')}${dayOf('2025-03-30', first, last)}`

  test.each([1, 60])('23 of them after %d days are hours since midnight', (days) => {
    for (const [first, last] of [
      [1, 23],
      [0, 22],
    ]) {
      const text = logOf(days, first, last) + dayOf('2025-03-31', first, first + 23)
      const millis = Csv.parse(text, berlin).rows.map((row) => row.get('date').toMillis())
      expect(millis).toEqual(millis.map((_, i) => Date.UTC(2025, 2, 30 - days, first - 1 + i)))
    }
  })

  test.each([0, 1])('24 of them from %d are not taken for 23 where the first thousand rows end', async (first) => {
    const [header, ...rows] = logOf(41, first, first + 23).split('\n')
    const text = [header, ...rows.slice(-1002)].join('\n')
    expect(faultIn(() => Csv.parse(text, berlin)).choices[0]).toBe('GMT-1')
    await expect(streamed(text, berlin)).rejects.toThrow('standard time')
  })

  test('a day whose length is not known offers no zone', async () => {
    const apart = 'set columns.date.timeFrom to null'
    await expect(streamed(logOf(60, 1, 23), berlin)).rejects.toThrow(apart)
    const cutOff = logOf(1, 1, 10)
    expect(Csv.inspect(cutOff, berlin).doubts[0]).toMatchObject({
      message: expect.stringContaining(apart),
      choices: [],
    })
    expect(Csv.parse(cutOff, { ...berlin, columns: { date: { timeFrom: null } } }).size).toBe(34)
  })

  test.each([1, 60])('24 of them after %d days offer standard time', (days) => {
    for (const text of [logOf(days, 1, 24), logOf(days, 0, 23)]) {
      expect(faultIn(() => Csv.parse(text, berlin)).choices[0]).toBe('GMT-1')
    }
  })
})
