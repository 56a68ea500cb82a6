import { ArgErr, Float, Int, Locale } from 'fanlight/sys'
import fc from 'fast-check'
import { expect, test } from 'vitest'

test('text and bits give back the same float', () => {
  fc.assert(
    fc.property(fc.double(), fc.float(), (double, single) => {
      expect(Float.fromStr(Float.toStr(double))).toBe(double)
      expect(Float.makeBits(Float.bits(double))).toBe(double)
      expect(Float.makeBits32(Float.bits32(single))).toBe(single)
    }),
  )
  expect([Float.bits32(-2), Int.toHex(Float.bits(1))]).toEqual([0xc0000000, '3ff0000000000000'])
})

test('a pattern rounds as Intl does', () => {
  const intl = new Intl.NumberFormat('en', { minimumFractionDigits: 1, maximumFractionDigits: 3 })
  const value = fc.double({ min: 0.001, max: 1e25, noNaN: true })
  fc.assert(fc.property(value, (x) => Float.toLocale(x, '#,##0.0##', Locale.en) === intl.format(String(x))))
})

test('toLocale chooses a pattern, and takes a locale', () => {
  expect(Float.toLocale(2.5, null, Locale.fromStr('de'))).toBe('2,5')
})

test('round goes to the even neighbour', () => {
  expect([0.5, 1.5, 2.5, -1.5, -2.5, 2.51].map(Float.round)).toEqual([0, 2, 2, -2, -2, 3])
})

test('toInt stays within 64 bits', () => {
  expect([-2.9, -0.1, NaN, 2 ** 60, 1e30, -Infinity].map(Float.toInt)).toEqual([
    -2,
    0,
    0,
    2n ** 60n,
    Int.maxVal,
    Int.minVal,
  ])
})

test('NaN sorts first, and is near itself', () => {
  expect([1, NaN, -Infinity].sort(Float.compare)).toEqual([NaN, -Infinity, 1])
  expect([Float.approx(NaN, NaN), Float.approx(Infinity, Infinity), Float.approx(Infinity, 1)]).toEqual([
    true,
    true,
    false,
  ])
  expect(Float.approx(Infinity, -Infinity)).toBe(false)
})

test('bits must be an integer', () => {
  for (const make of [Float.makeBits, Float.makeBits32]) expect(() => make(NaN)).toThrow(ArgErr)
})
