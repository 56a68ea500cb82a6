import fc from 'fast-check'
import { ArgErr, DateTime, Duration, ParseErr, PlainDate, PlainTime, TimeZone } from 'fanlight/sys'
import * as luxon from 'luxon'
import { describe, expect, test } from 'vitest'

const ts = (text) => DateTime.fromStr(text)
const anyZone = fc.constantFrom('UTC', 'New_York', 'St_Johns', 'Kathmandu', 'Chatham', 'GMT+12', 'Amsterdam')
const anyTicks = fc.noBias(fc.bigInt({ min: -(3n * 10n ** 18n), max: 3n * 10n ** 18n }))
const anyTs = fc.tuple(anyTicks, anyZone).map(([ticks, tz]) => DateTime.makeTicks(ticks, tz))

describe('DateTime', () => {
  test('reads back its texts and ticks', () => {
    fc.assert(
      fc.property(anyTs, (val) => {
        expect(`${ts(`${val}`)}`).toBe(`${val}`)
        expect(DateTime.fromIso(val.toIso()).ticks).toBe(val.ticks)
        expect(DateTime.makeTicks(val.ticks).equals(val)).toBe(true)
        expect(DateTime.fromHttpStr(val.toHttpStr()).epochSec).toBe(val.epochSec)
      }),
    )
  })

  test('agrees with Date', () => {
    fc.assert(
      fc.property(anyTs, (val) => {
        expect(Date.parse(val.toIso())).toBe(val.toMillis())
        expect(val.toHttpStr()).toBe(val.toJSDate().toUTCString())
        expect(DateTime.fromJSDate(val.toJSDate()).toMillis()).toBe(val.toMillis())
      }),
    )
  })

  test('agrees with luxon', () => {
    fc.assert(
      fc.property(fc.noBias(fc.integer({ min: 0, max: Date.UTC(2099, 0) })), anyZone, (millis, tz) => {
        const ours = DateTime.fromMillis(millis, tz)
        const theirs = ours.toLuxon<luxon.DateTime>(luxon.DateTime)
        const { year, month, day, hour, minute, second, weekday, ordinal } = theirs
        expect([ours.year, ours.month, ours.day, ours.hour, ours.min, ours.sec, ours.weekday, ours.dayOfYear]).toEqual([
          year,
          month,
          day,
          hour,
          minute,
          second,
          weekday % 7,
          ordinal,
        ])
        expect(`${DateTime.fromLuxon(theirs)}`).toBe(`${ours}`)
      }),
    )
  })

  test('adds, subtracts and compares exactly', () => {
    const gaps = fc.oneof(
      fc.bigInt({ min: -(10n ** 16n), max: 10n ** 16n }),
      anyTicks.map((ticks) => ticks / 30n),
    )
    fc.assert(
      fc.property(anyTs, gaps, (start, gap) => {
        const end = start.plus(new Duration(gap))
        expect(BigInt(end.ticks) - BigInt(start.ticks)).toBe(gap)
        expect(BigInt(end.minusDateTime(start).ticks)).toBe(gap)
        expect(end.minus(new Duration(gap)).equals(start)).toBe(true)
        expect(end.compare(start)).toBe(Math.sign(Number(gap)))
      }),
    )
  })

  test('a damaged text is read as Date reads it, or is a ParseErr', () => {
    fc.assert(
      fc.property(anyTs, fc.nat(34), fc.constantFrom('', ...'0369:-+.TZ x'), (val, at, char) => {
        const text = val.toIso().slice(0, at) + char + val.toIso().slice(at + 1)
        const read = DateTime.fromIso(text, false)
        if (read) expect(read.toMillis()).toBe(Date.parse(text.replace(/(\.\d{3})\d+/, '$1')))
        else expect(() => DateTime.fromIso(text)).toThrow(ParseErr)
      }),
      { numRuns: 500 },
    )
  })

  test("JavaScript's operators compare instants, and + joins text", () => {
    const [earlier, later] = [ts('2024-11-03T01:45:00-04:00 New_York'), ts('2024-11-03T01:15:00-05:00 New_York')]
    expect([earlier < later, Duration.fromStr('9min') < Duration.fromStr('10min')]).toEqual([true, true])
    expect('at ' + later).toBe('at 2024-11-03T01:15:00-05:00 New_York')
    expect(JSON.stringify([later.date, Duration.fromStr('9min')])).toBe('["2024-11-03","9min"]')
  })

  test.each([
    ['+05:30', 'Kolkata'],
    ['-03:30', 'St_Johns'],
    ['+14:00', 'GMT-14'],
    ['+01:23', 'UTC'],
  ])('an offset of %s alone reads in %s', (offset, name) => {
    expect(DateTime.fromIso(`2024-01-01T00:00:00${offset}`).tz.name).toBe(name)
  })

  test('refuses what is not an instant in range', () => {
    for (const millis of [NaN, Infinity, Date.UTC(2100, 0), Date.UTC(1900, 5)])
      expect(() => DateTime.fromMillis(millis, 'UTC')).toThrow(ArgErr)
    expect(() => DateTime.fromJSDate(new Date(NaN))).toThrow(ArgErr)
    expect(() => DateTime.fromLuxon(luxon.DateTime.invalid('no reason'))).toThrow(ArgErr)
    expect(() => new DateTime(2024, 1, 1, 0.5, 0)).toThrow('hour 0.5')
    expect(() => DateTime.weekdayInMonth(2023, 2, 0, 5)).toThrow(ArgErr)
  })

  test('floors toward the past, also before 2000', () => {
    expect(`${ts('1969-12-31T23:59:59.5Z UTC').floor(Duration.fromStr('1min'))}`).toBe('1969-12-31T23:59:00Z UTC')
  })

  test('tells the present', () => {
    expect(Math.abs(DateTime.nowUtc().toMillis() - Date.now())).toBeLessThan(5000)
    expect(DateTime.nowUnique()).toBeLessThan(DateTime.nowUnique())
    expect(DateTime.boot().compare(DateTime.now())).toBe(-1)
    expect(DateTime.now().tz).toBe(TimeZone.cur)
  })
})

describe('PlainDate', () => {
  test('counts days as Date does, in all its years', () => {
    fc.assert(
      fc.property(fc.integer({ min: -719_528, max: 2_932_896 }), (days) => {
        const date = new PlainDate(1970, 1, 1).plusDays(days)
        const native = new Date(days * 86_400_000)
        expect([`${date}`, date.weekday]).toEqual([native.toISOString().slice(0, 10), native.getUTCDay()])
        expect(PlainDate.fromStr(`${date}`).equals(date)).toBe(true)
      }),
      { numRuns: 1000 },
    )
  })

  test('moves by months to the nearest day that there is', () => {
    const moved = [1, 13, -2, 0].map((months) => `${new PlainDate(2024, 1, 31).plusMonths(months)}`)
    expect(moved).toEqual(['2024-02-29', '2025-02-28', '2023-11-30', '2024-01-31'])
    expect(() => new PlainDate(9999, 12, 31).plusDays(1)).toThrow(ArgErr)
    expect(() => PlainDate.defVal.plusDays(0.5)).toThrow(ArgErr)
  })
})

test('PlainTime reads back its text and its duration', () => {
  fc.assert(
    fc.property(fc.nat(86_399), fc.nat(999_999_999), (secs, nanos) => {
      const time = PlainTime.fromDuration(new Duration(secs * 1e9 + nanos))
      expect(PlainTime.fromStr(`${time}`).toDuration().ticks).toBe(secs * 1e9 + nanos)
      expect(time.minus(time.toDuration()).isMidnight).toBe(true)
    }),
  )
})

describe('Duration', () => {
  test('reads back its texts, to 64 bits', () => {
    const units = fc.constantFrom(1n, 10n ** 6n, 10n ** 9n, 6n * 10n ** 10n, 36n * 10n ** 11n, 864n * 10n ** 11n)
    fc.assert(
      fc.property(fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }), units, (ticks, unit) => {
        const duration = new Duration(ticks - (ticks % unit))
        expect([Duration.fromStr(`${duration}`), Duration.fromIso(duration.toIso())]).toEqual([duration, duration])
      }),
    )
  })

  test('has one form for each length', () => {
    expect([new Duration(5n).ticks, new Duration(0).negate().ticks, new Duration(2 ** 60).ticks]).toEqual([
      5,
      0,
      2n ** 60n,
    ])
  })

  test('never wraps around', () => {
    expect(() => Duration.maxVal.plus(new Duration(1))).toThrow(ArgErr)
    expect(() => Duration.minVal.negate()).toThrow(ArgErr)
    expect(() => Duration.fromStr('200000day')).toThrow(ParseErr)
    expect(() => new Duration(1).div(0)).toThrow(ArgErr)
    expect(() => new Duration(1.5)).toThrow(ArgErr)
  })

  test.each([
    ['999ns', '999ns'],
    ['1.5ms', '1.5ms'],
    ['1999ms', '1999ms'],
    ['-90sec', '-1min 30sec'],
    ['183605sec', '2days 3hr 5sec'],
  ])('shows %s as %s', (text, shown) => expect(Duration.fromStr(text).toLocale()).toBe(shown))
})
