import fc from 'fast-check'
import { DateSpan, Dict, Etc, Grid, Hayson, Num, Span, XStr, Zinc } from 'fanlight/haystack'
import { ArgErr, CastErr, DateTime, Duration, Locale, ParseErr, PlainDate, TimeZone } from 'fanlight/sys'
import { beforeAll, describe, expect, test } from 'vitest'

const date = (text) => PlainDate.fromStr(text)
const ts = (text) => DateTime.fromStr(text)
const zone = (name) => TimeZone.fromStr(name)
const anyDate = fc.integer({ min: 0, max: 30_000 }).map((days) => date('1980-01-01').plusDays(days))
const anyZone = fc.constantFrom('UTC', 'New_York', 'Sao_Paulo', 'Havana', 'Lord_Howe', 'Kathmandu').map(zone)

beforeAll(() => {
  TimeZone.setCur(zone('New_York'))
  Locale.setCur(Locale.fromStr('en-US'))
})

describe('relative spans', () => {
  test.each([
    ['today', '2024-02-29,day', '2024-02-29', '2024-03-01'],
    ['yesterday', '2024-02-28,day', '2024-02-28', '2024-02-29'],
    ['thisWeek', '2024-02-25,week', '2024-02-25', '2024-03-03'],
    ['lastWeek', '2024-02-18,week', '2024-02-18', '2024-02-25'],
    ['pastWeek', '2024-02-22,2024-02-29', '2024-02-22', '2024-02-29'],
    ['thisMonth', '2024-02-01,month', '2024-02-01', '2024-03-01'],
    ['lastMonth', '2024-01-01,month', '2024-01-01', '2024-02-01'],
    ['pastMonth', '2024-01-30,2024-02-29', '2024-02-01', '2024-02-29'],
    ['thisQuarter', '2024-01-01,quarter', '2024-01-01', '2024-04-01'],
    ['lastQuarter', '2023-10-01,quarter', '2023-10-01', '2024-01-01'],
    ['pastQuarter', '2023-12-01,2024-02-29', '2023-12-01', '2024-02-29'],
    ['thisYear', '2024-01-01,year', '2024-01-01', '2025-01-01'],
    ['lastYear', '2023-01-01,year', '2023-01-01', '2024-01-01'],
    ['pastYear', '2023-02-28,2024-02-29', '2023-03-01', '2024-02-29'],
  ] as const)('%s on a leap day', (mode, days, start, end) => {
    expect(`${DateSpan.makeRel(mode, date('2024-02-29'))}`).toBe(days)
    const span = Span.makeRel(mode, zone('Tokyo'), date('2024-02-29'))
    expect([span, span.start.date, span.end.date, span.tz].map(String)).toEqual([mode, start, end, 'Tokyo'])
    expect(Span.fromStr(mode).mode).toBe(mode)
    if (mode !== 'pastQuarter') expect(DateSpan[mode]().equals(DateSpan.fromStr(mode))).toBe(true)
  })

  test("today is the zone's", () => {
    const [east, west] = [zone('GMT-14'), zone('GMT+12')]
    expect(Etc.toDateSpan('today', east).start.compare(Etc.toDateSpan('today', west).start)).toBe(1)
    expect(Span.today(east).contains(DateTime.now())).toBe(true)
  })

  test("a week starts on the locale's first day", () => {
    expect(Locale.fromStr('de').use(() => `${DateSpan.makeWeek(date('2024-05-12'))}`)).toBe('2024-05-06,week')
  })

  test('unknown names are refused', () => {
    expect(() => DateSpan.makeRel('constructor' as never)).toThrow(ArgErr)
    expect(() => Span.makeRel('abs' as never)).toThrow(ArgErr)
  })
})

describe('DateSpan', () => {
  test('is made from a length in days', () => {
    expect(`${new DateSpan(date('2024-02-20'), new Num(14, 'day'))}`).toBe('2024-02-20,2024-03-04')
    expect(new DateSpan(date('2024-02-20'), Duration.fromStr('2day')).numDays).toBe(2)
    expect(() => new DateSpan(date('2024-02-20'), new Num(14))).toThrow(ArgErr)
    expect(() => new DateSpan(date('2024-02-20'), date('2024-02-19'))).toThrow(ArgErr)
  })

  test('iterates days and months', () => {
    const span = DateSpan.fromStr('2023-12-31,2024-03-01')
    const months: string[] = []
    span.eachMonth((month) => months.push(month.toCode()))
    expect(months).toEqual(['2023-12', '2024-01', '2024-02', '2024-03'])
    expect([...span]).toHaveLength(62)
  })

  test.each([
    ['2024-05-15', 'Wed 15-May-2024', '2024-05-15'],
    ['2024-05-15,week', 'Week of 12-May-2024', '2024-05-12..2024-05-18'],
    ['2024-05-15,month', 'May-2024', '2024-05'],
    ['2024-05-15,year', '2024', '2024'],
    ['2024-05-15, 2024-06-01', '15-May-24..1-Jun-24', '2024-05-15..2024-06-01'],
  ])('labels %s', (text, dis, code) => {
    expect([DateSpan.fromStr(text).dis(), DateSpan.fromStr(text).toCode()]).toEqual([dis, code])
  })

  test.each(['', '2024-05-15,', '2024-05-15,day,day', '2024-05-15,2024-05-01', '2024-05-15,range'])(
    'refuses %j',
    (text) => {
      expect(() => DateSpan.fromStr(text)).toThrow(ParseErr)
      expect(DateSpan.fromStr(text, false)).toBeNull()
    },
  )

  test('periods hold their date, tile the calendar and read back', () => {
    const anyPeriod = fc.constantFrom('day', 'week', 'month', 'quarter', 'year' as const)
    fc.assert(
      fc.property(anyDate, anyPeriod, anyZone, (day, period, tz) => {
        const days = new DateSpan(day, period)
        expect(days.contains(day)).toBe(true)
        expect(days.next().start.equals(days.end.plusDays(1))).toBe(true)
        expect(days.next().prev().equals(days)).toBe(true)
        expect(DateSpan.fromStr(`${days}`).equals(days)).toBe(true)
        expect(days.toSpan(tz).next().equals(days.next().toSpan(tz))).toBe(true)
        expect(days.toSpan(tz).prev().equals(days.prev().toSpan(tz))).toBe(true)
        expect(days.toSpan(tz).toDateSpan().numDays).toBe(days.numDays)
      }),
    )
  })
})

describe('Span', () => {
  test('a day whose midnight is skipped is still a whole day', () => {
    const span = Span.makeDate(date('2018-11-04'), zone('Sao_Paulo'))
    expect([span, span.start.time, span.duration].map(String)).toEqual(['2018-11-04', '01:00:00', '23hr'])
  })

  test('holds its start and not its end', () => {
    const span = Span.fromStr('2024-05-01T08:00:00,2024-05-02', zone('Paris'))
    expect([span.contains(span.start.toUtc()), span.contains(span.end)]).toEqual([true, false])
    expect(`${span.toDateSpan()}`).toBe('2024-05-01,2024-05-01')
    expect(`${span.next().end}`).toBe('2024-05-02T16:00:00+02:00 Paris')
  })

  test.each([
    ['lastWeek', 'Last Week'],
    ['2024-04-01,2024-07-01', 'Q2 2024'],
    ['2024-04-01,2024-04-04', '1-Apr-24..3-Apr-24'],
    ['2024-04-01T08:00:00,2024-04-01T17:30:00', '1-Apr-2024 8:00AM..1-Apr-2024 5:30PM'],
  ])('labels %s', (text, dis) => expect(Span.fromStr(text).dis()).toBe(dis))

  test.each(['', 'abs', '2024-02-30', '2024-05-02,2024-05-01', '2024-05-01,2024-05-02,2024-05-03'])(
    'refuses %j',
    (text) => {
      expect(() => Span.fromStr(text)).toThrow(ParseErr)
      expect(Span.fromStr(text, undefined, false)).toBeNull()
    },
  )

  test('reads back what it writes', () => {
    fc.assert(
      fc.property(
        anyDate,
        anyZone,
        fc.constantFrom(0, 1, 24),
        fc.constantFrom(0, 0.5, 24, 72),
        (day, tz, from, hours) => {
          const start = day.midnight(tz).plus(Duration.fromStr(`${from}hr`))
          const span = new Span(start, start.plus(Duration.fromStr(`${hours}hr`)))
          expect(Span.fromStr(`${span}`, tz).equals(span)).toBe(true)
        },
      ),
    )
  })
})

describe('coercion', () => {
  const noon = ts('2024-07-09T12:00:00-05:00 Chicago')

  test.each([
    [2021, '2021-01-01,year'],
    [() => date('2024-07-09'), '2024-07-09,day'],
    [noon, '2024-07-09,2024-07-09'],
    [{ start: date('2024-07-09'), end: new Num(3, 'day') }, '2024-07-09,2024-07-11'],
    [{ start: noon.midnight(), end: ts('2024-07-11T00:00:00-05:00 Chicago') }, '2024-07-09,2024-07-10'],
    [new XStr('Span', '2024-07-01,2024-08-01'), '2024-07-01,month'],
  ])('toDateSpan(%s)', (val, text) => expect(`${Etc.toDateSpan(val)}`).toBe(text))

  test('a date beside a timestamp is a whole day in its zone', () => {
    expect(`${Etc.toSpan({ start: noon, end: date('2024-07-10') }).end}`).toBe('2024-07-11T00:00:00-05:00 Chicago')
    expect(`${Etc.toSpan({ start: date('2024-07-08'), end: noon }).start}`).toBe('2024-07-08T00:00:00-05:00 Chicago')
  })

  test('a zone moves whole days and leaves instants', () => {
    expect(`${Etc.toSpan(Span.fromStr('2024-07-09'), zone('Tokyo')).start}`).toBe('2024-07-09T00:00:00+09:00 Tokyo')
    expect(Etc.toSpan(new Span(noon, noon), zone('Tokyo')).start).toBe(noon)
  })

  test.each([true, null, new Num(3, 'day'), { start: 1, end: 2 }])('refuses %s', (val) => {
    expect(() => Etc.toSpan(val as never)).toThrow(CastErr)
  })
})

test.each(['lastMonth', '2024-05-01,2024-05-04', '2024-05-01T08:00:00+02:00 Paris,2024-05-02T17:30:00+02:00 Paris'])(
  'a dict or grid holds the span %s as an XStr',
  (text) => {
    const span = Span.fromStr(text)
    expect(Zinc.stringify(new Dict({ span, spans: [span] }))).toBe(`{span:Span("${text}") spans:[Span("${text}")]}`)
    const row = Hayson.parse(Hayson.stringify(Grid.from([{ span }]))).get(0)
    expect(Etc.toSpan(row.xstr('span')).equals(span)).toBe(true)
  },
)
