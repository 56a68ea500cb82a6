import { Num } from 'fanlight/haystack'
import { ArgErr, Duration, Locale, ParseErr, Unit, UnitErr } from 'fanlight/sys'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'

const num = (text) => Num.fromStr(text)
const english = Locale.fromStr('en-US')

describe('text', () => {
  test('every number reads back from its own text, in every unit', () => {
    const nums = fc.tuple(fc.double(), fc.option(fc.constantFrom(...Unit.list()))).map((args) => new Num(...args))
    fc.assert(
      fc.property(nums, (original) => num(original.toString()).equals(original)),
      { numRuns: 2000 },
    )
  })

  test('a number too large for a float is refused rather than made infinite', () => {
    expect(() => num('1e999kW')).toThrow(ParseErr)
    expect(Num.fromStr('1e999', false)).toBeNull()
  })

  test("a server's own unit is kept", () => {
    expect(String(num('1_000_pallets').plus(1))).toBe('1001_pallets')
  })
})

describe('units', () => {
  test.each([
    ['32°F', '°C', '0°C'],
    ['50°F', '°C', '10°C'],
    ['-40°C', '°F', '-40°F'],
    ['21.5°C', '°F', '70.7°F'],
    ['2500W', 'kW', '2.5kW'],
    ['5', 'kW', '5kW'],
  ])('%s in %s is %s', (from, unit, expected) => {
    expect(String(num(from).to(unit))).toBe(expected)
  })

  test('a number without a unit is not divided by one that has a unit', () => {
    expect(() => num('1').div(num('2h'))).toThrow(UnitErr)
  })
})

describe('among plain JavaScript', () => {
  test('operators compare values, and refuse to ignore a unit', () => {
    expect([num('9') < num('10'), Number(num('-INF')), `${num('9kW')}`, 'at ' + num('9kW')]).toEqual([
      true,
      -Infinity,
      '9kW',
      'at 9kW',
    ])
    expect(() => num('1kW') < num('500W')).toThrow(UnitErr)
  })

  test.each(['5', null, undefined, {}])('%j is not taken for a number', (other) => {
    expect(() => new Num(other)).toThrow(ArgErr)
    for (const method of ['plus', 'mod', 'min', 'compare']) expect(() => num('1kW')[method](other)).toThrow(ArgErr)
  })
})

describe('durations', () => {
  test('whole counts are exact however long they are', () => {
    expect(num('100000001s').toDuration().ticks).toBe(100_000_001_000_000_000n)
    expect(String(num('0.1s').toDuration())).toBe('100ms')
  })

  test('what no Duration holds is refused', () => {
    expect(() => num('300yr').toDuration()).toThrow(ArgErr)
    expect(new Num(NaN, 'h').toDuration(false)).toBeNull()
    expect(() => Num.makeDuration(Duration.fromStr('1hr'), 'kW')).toThrow(UnitErr)
  })
})

describe('toLocale', () => {
  test.each([
    ['-1234.5$', null, '-$1,234.50'],
    ['9.5€', null, '9.50€'],
    ['2048byte', null, '2KB'],
    ['0.00012345', null, '0.00012'],
    ['250µs', null, '250µs'],
    ['2wk', null, '14day'],
    ['-INF', null, '-∞'],
    ['NaN', 'B', 'NaN'],
    ['12.34kW', 'U: 0.0 avg.', 'kW: 12.3 avg.'],
    ['-0.5', '.00;(.0)', '(.50)'],
  ])('%s by %s is %s', (text, pattern, expected) => {
    expect(num(text).toLocale(pattern, english)).toBe(expected)
  })

  test('takes the marks of a locale', () => {
    expect(num('1234.5kWh').toLocale('#,##0.00 U', Locale.fromStr('de'))).toBe('1.234,50 kWh')
    expect(num('-1234.5€').toLocale(null, 'de')).toBe('-1.234,50€')
  })
})
