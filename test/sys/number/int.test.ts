import { ArgErr, Decimal, Float, Int, Locale, ParseErr, Range } from 'fanlight/sys'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'

const canonical = (big) => {
  const wrapped = BigInt.asIntN(64, big)
  return Number.isSafeInteger(Number(wrapped)) ? Number(wrapped) : wrapped
}
const nearPowerOfTwo = fc
  .tuple(fc.bigInt(0n, 63n), fc.bigInt(-2n, 2n), fc.constantFrom(1n, -1n))
  .map(([bits, offset, sign]) => sign * (1n << bits) + offset)
const int = fc
  .oneof(nearPowerOfTwo, fc.bigInt(Int.minVal, Int.maxVal), fc.maxSafeInteger().map(BigInt), fc.bigInt(-99n, 99n))
  .map(canonical)

describe('Int agrees with 64-bit bigint arithmetic', () => {
  test.each(
    Object.entries({
      plus: (a, b) => a + b,
      minus: (a, b) => a - b,
      mult: (a, b) => a * b,
      div: (a, b) => a / b,
      mod: (a, b) => a % b,
      and: (a, b) => a & b,
      or: (a, b) => a | b,
      xor: (a, b) => a ^ b,
      shiftl: (a, b) => a << (b & 63n),
      shifta: (a, b) => a >> (b & 63n),
      shiftr: (a, b) => BigInt.asUintN(64, a) >> (b & 63n),
      min: (a, b) => (a < b ? a : b),
      max: (a, b) => (a > b ? a : b),
      not: (a) => ~a,
      negate: (a) => -a,
      abs: (a) => (a < 0n ? -a : a),
    }),
  )('%s', (name, exact) => {
    const holds = (a, b) => {
      fc.pre(b !== 0 || !['div', 'mod'].includes(name))
      const want = canonical(exact(BigInt(a), BigInt(b)))
      return Object.is(Int[name](a, b), want) && Object.is(Int[name](BigInt(a), BigInt(b)), want)
    }
    fc.assert(fc.property(int, int, holds), { numRuns: 1000 })
  })

  test('pow', () => {
    fc.assert(fc.property(int, fc.nat(70), (a, n) => Object.is(Int.pow(a, n), canonical(BigInt(a) ** BigInt(n)))))
    expect(Int.pow(-1, Int.maxVal)).toBe(-1)
  })
})

describe('Int', () => {
  test('never gives -0', () => {
    expect([Int.negate(0), Int.mod(-4, 2), Int.toInt(-0), Int.shifta(-0, 1), Int.plus(-0, -0)]).toEqual([0, 0, 0, 0, 0])
  })

  test.each([1.5, NaN, 2 ** 53, '1', null])('refuses %s as an integer', (bad) => {
    for (const name of ['plus', 'and', 'shiftl', 'compare', 'pow']) expect(() => Int[name](1, bad)).toThrow(ArgErr)
  })

  test('reads what it writes', () => {
    fc.assert(
      fc.property(int, fc.integer({ min: 2, max: 36 }), (value, radix) => {
        expect(Int.fromStr(Int.toStr(value))).toBe(value)
        expect(Int.fromStr(Int.toHex(value, 20), 16)).toBe(value)
        if (value >= 0) expect(Int.fromStr(Int.toRadix(value, radix), radix)).toBe(value)
      }),
    )
  })

  test.each(['-', '+', '1 ', '1_000', '٣', '9'.repeat(100_000)].map((text) => [text.slice(0, 9), text]))(
    'refuses the text "%s"',
    (_, text) => expect(() => Int.fromStr(text)).toThrow(ParseErr),
  )

  test('checks the radix and the width', () => {
    expect(Int.fromStr('1ffffffffffffffff', 16, false)).toBeNull()
    expect(() => Int.fromStr('1', 37, false)).toThrow(ArgErr)
    expect(Int.toRadix(-5, 2, 6)).toBe('-00101')
  })

  test('is exact with decimals, whatever their precision is set to', () => {
    const tiny = new Decimal('1e-30')
    expect(Int.plusDecimal(Int.maxVal, tiny).toFixed()).toBe(`9223372036854775807.${'0'.repeat(29)}1`)
    expect(Int.divDecimal(1, new Decimal(3)).toString()).toBe(`0.${'3'.repeat(34)}`)
    expect(() => Int.divDecimal(1, new Decimal(0))).toThrow(ArgErr)
  })

  test('counts and draws', () => {
    const seen = []
    Int.times(3, (i) => seen.push(i))
    expect(seen).toEqual([0, 1, 2])
    expect(new Set(Array.from({ length: 200 }, () => Int.random(new Range(1, 3))))).toEqual(new Set([1, 2, 3]))
    expect(Int.random()).not.toBe(Int.random())
  })

  test('follows the locale', () => {
    Locale.fromStr('de').use(() => expect([Int.toLocale(1234567), Int.localeDecimal()]).toEqual(['1.234.567', ',']))
    Locale.fromStr('tr').use(() => expect(Int.toChar(Int.localeUpper('i'))).toBe('İ'))
    expect(Int.toChar(Int.localeUpper('ß'))).toBe('ß')
  })

  test('takes one character, not more', () => {
    expect(Int.toChar(0x1f600)).toBe('😀')
    expect(() => Int.isAlpha('ab')).toThrow(ArgErr)
    expect(() => Int.toChar(-1)).toThrow(ArgErr)
  })
})

test('a locale or a zone may be given by name', () => {
  expect([Int.toLocale(1234, null, 'de'), Int.toLocale(1536, 'B', 'de')]).toEqual(['1.234', '1,5KB'])
  expect(Float.toLocale(1.5, '0.00', 'de')).toBe('1,50')
  expect(String(Int.toDateTime(0, 'Tokyo'))).toBe('2000-01-01T09:00:00+09:00 Tokyo')
  expect(() => Int.toLocale(1, null, 'not a locale')).toThrow(ParseErr)
})

test('sizes that cannot be worked out are refused at once', () => {
  expect(() => Int.toHex(1, 2 ** 40)).toThrow(ArgErr)
  expect(() => Int.toRadix(1, 2, 2 ** 40)).toThrow(ArgErr)
  expect(() => Int.modDecimal(1, new Decimal('3e-3000000'))).toThrow(ArgErr)
  expect(String(Int.modDecimal(1, new Decimal('3e-1000')))).toBe('1e-1000')
})
