import fc from 'fast-check'
import { ArgErr, DateTime, Locale, ParseErr, PlainDate, PlainTime } from 'fanlight/sys'
import { describe, expect, test } from 'vitest'

const anyMillis = fc.noBias(fc.integer({ min: Date.UTC(1987, 0), max: Date.UTC(2029, 0) }))
const anyLocale = fc
  .constantFrom('en-US', 'en-GB', 'de', 'fr', 'pl', 'ru', 'ja', 'tr', 'fi', 'ar', 'ko')
  .map((tag) => Locale.fromStr(tag))

describe('patterns', () => {
  test.each([
    "YYYY-MM-DD'T'hh:mm:ss.FFFz",
    'YYYYMMDDhhmmssfff z zzzz',
    'WWWW, MMMM DDD YYYY k:m:s.FFF AA z',
    'WWW D MMM YY kk:mm:SS.FFFa zzz',
    "M/D/YYYY 'at' h''mm''ss,fff zzz",
  ])('%s reads back in any locale', (pattern) => {
    const zones = fc.constantFrom('UTC', 'New_York', 'Kathmandu', 'Sao_Paulo', 'Sydney')
    fc.assert(
      fc.property(anyMillis, fc.constantFrom(1, 1000, 60_000), zones, anyLocale, (millis, step, tz, locale) => {
        const ts = DateTime.fromMillis(millis - (millis % step), tz)
        expect(locale.use(() => `${DateTime.fromLocale(ts.toLocale(pattern), pattern, tz)}`)).toBe(`${ts}`)
      }),
    )
  })

  test('an abbreviation or an option tells the two repeated hours apart', () => {
    const read = (text, pattern, options?) =>
      DateTime.fromLocale(`2024-11-03 ${text}`, `YYYY-MM-DD ${pattern}`, 'Chicago', true, options).toLocale('z')
    expect([read('1:30 CDT', 'h:mm zzz'), read('1:30 CST', 'h:mm zzz')]).toEqual(['-05:00', '-06:00'])
    expect([read('1:30', 'h:mm'), read('1:30', 'h:mm', { disambiguation: 'later' })]).toEqual(['-05:00', '-06:00'])
    expect(() => read('1:30 PDT', 'h:mm zzz')).toThrow('pass the zone that uses it')
  })

  test('two-digit years run from 1930 to 2029', () => {
    expect(['29', '30'].map((year) => PlainDate.fromLocale(`1/1/${year}`, 'M/D/YY').year)).toEqual([2029, 1930])
  })

  test.each([
    ['13:05 AM', 'k:mm AA', 'not before noon'],
    ['10:05 and more', 'hh:mm', 'expected the end at character 6'],
    ['10:5', 'hh:mm', 'digits for mm'],
    ['10:05:07.', 'hh:mm:ss.fff', 'a fraction'],
  ])('refuses %j as %s', (text, pattern, reason) => {
    expect(() => PlainTime.fromLocale(text, pattern)).toThrow(reason)
    expect(PlainTime.fromLocale(text, pattern, false)).toBeNull()
  })

  test.each(['YYY', 'hh T', "'open", 'zzz', 'YYYY'])('a time cannot be written as %s', (pattern) => {
    expect(() => PlainTime.defVal.toLocale(pattern)).toThrow(ArgErr)
  })
})

describe('Locale', () => {
  test("names are Intl's", () => {
    fc.assert(
      fc.property(anyMillis, anyLocale, (millis, locale) => {
        const intl = (options) =>
          new Date(millis).toLocaleString(`${locale}`, { ...options, timeZone: 'UTC', calendar: 'gregory' })
        expect(DateTime.fromMillis(millis, 'UTC').toLocale('WWWW|MMMM', locale)).toBe(
          `${intl({ weekday: 'long' })}|${intl({ month: 'long' })}`,
        )
      }),
      { numRuns: 40 },
    )
  })

  test.each([
    ['en-US', null, '7-Mar-2025'],
    ['de', null, '07.03.2025'],
    ['ja', null, '2025/03/07'],
    ['pl', 'D MMMM', '7 marca'],
    ['pl', 'MMMM', 'marzec'],
  ])('%s writes a date by %s', (locale, pattern, text) => {
    expect(new PlainDate(2025, 3, 7).toLocale(pattern, locale)).toBe(text)
  })

  test('chooses the clock and the start of the week', () => {
    const habits = (tag) => [new PlainTime(15, 4).toLocale(null, tag), Locale.fromStr(tag).startOfWeek]
    expect([habits('en-US'), habits('en-GB'), habits('de')]).toEqual([
      ['3:04PM', 0],
      ['15:04', 1],
      ['15:04', 1],
    ])
  })

  test('use puts the former locale back, even after a throw', () => {
    const before = Locale.cur
    expect(() => Locale.fromStr('fi').use(() => Locale.fromStr('Finnish'))).toThrow(ParseErr)
    expect(Locale.cur).toBe(before)
  })
})

test('GMT is read as GMT in a British summer', () => {
  const read = (text) => String(DateTime.fromLocale(text, 'YYYY-MM-DD hh:mm zzz', 'London'))
  expect(read('2021-07-04 15:06 GMT')).toBe('2021-07-04T15:06:00Z GMT')
  expect(read('2021-01-04 15:06 GMT')).toBe('2021-01-04T15:06:00Z London')
})

test('a locale may be given as any value of navigator.language', () => {
  const march = (tag) => new PlainDate(2025, 3, 7).toLocale('MMMM', tag)
  expect(['es-419', 'de-de', 'sr-Cyrl-RS', 'en-US-u-hc-h23'].map(march)).toEqual(['marzo', 'März', 'март', 'March'])
  expect(() => march('en_US')).toThrow(ParseErr)
})
