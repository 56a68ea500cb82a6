import fc from 'fast-check'
import { Num } from 'fanlight/haystack'
import * as math from 'fanlight/math'
import { ArgErr, CastErr, Range } from 'fanlight/sys'
import { describe, expect, test } from 'vitest'

describe('functions of one number', () => {
  test.each([
    ['ceil', -2.9, -2],
    ['ceil', -0.5, 0],
    ['floor', -2.1, -3],
    ['round', 2.5, 2],
    ['round', 3.5, 4],
    ['round', -2.5, -2],
    ['round', -3.5, -4],
    ['round', 0.49999999999999994, 0],
  ])('%s(%d) is %d and keeps the unit', (name, val, result) => {
    expect(math[name](val)).toBe(result)
    expect(math[name](new Num(val, 'kW'))).toEqual(new Num(result, 'kW'))
  })

  test.each([
    ['exp', 1, Math.E],
    ['logE', Math.E, 1],
    ['log10', 1000, 3],
    ['sqrt', 16, 4],
    ['sin', math.pi() / 6, 0.5],
    ['cos', math.pi() / 3, 0.5],
    ['tan', math.pi() / 4, 1],
    ['asin', 0.5, Math.PI / 6],
    ['acos', 0.5, Math.PI / 3],
    ['atan', 1, Math.PI / 4],
    ['sinh', Math.LN2, 0.75],
    ['cosh', Math.LN2, 1.25],
    ['tanh', Math.LN2, 0.6],
    ['toDegrees', Math.PI, 180],
    ['toRadians', 90, Math.PI / 2],
  ])('%s(%d) is %d and drops the unit', (name, val, result) => {
    expect(math[name](val)).toBeCloseTo(result, 12)
    expect(math[name](new Num(val, 'm'))).toEqual(new Num(math[name](val)))
  })

  test('take nothing but numbers', () => {
    for (const val of [null, '2', undefined]) expect(() => math.sqrt(val as never)).toThrow(CastErr)
  })
})

test('remainder, pow and atan2', () => {
  expect(`${math.remainder(new Num(-7.5, 'kW'), 2)}`).toBe('-1.5kW')
  expect(`${math.pow(new Num(3, 'm'), new Num(2))}`).toBe('9')
  expect(math.atan2(1, 0)).toBe(Math.PI / 2)
})

test('random picks every number of a range and no other', () => {
  const picks = (range) => [...new Set(Array.from({ length: 500 }, () => math.random(Range.fromStr(range))))].sort()
  expect([picks('1..3'), picks('1..<3'), picks('3..1')]).toEqual([
    [1, 2, 3],
    [1, 2],
    [1, 2, 3],
  ])
  expect(Number.isSafeInteger(math.random())).toBe(true)
  expect(() => math.random(Range.fromStr('1..<1'))).toThrow(ArgErr)
  expect(() => math.random(6 as never)).toThrow(ArgErr)
})

describe('bits', () => {
  test('reach past 32 bits', () => {
    expect(math.bitOr(2 ** 40, 1)).toBe(2 ** 40 + 1)
    expect(math.bitShiftl(1, 63)).toBe(-(2n ** 63n))
    expect(math.bitShiftl(1, 65)).toBe(2)
    expect(math.bitShiftr(-16, 2)).toBe(4611686018427387900n)
    expect(math.bitShiftr(new Num(-1), 60)).toEqual(new Num(15))
    expect(() => math.bitAnd(1.5, 1)).toThrow(ArgErr)
    expect(math.bitNot(new Num(0xffff_ffff, 'kW'))).toEqual(new Num(-(2 ** 32)))
    expect(() => math.bitAnd(null as never, 1)).toThrow(CastErr)
  })

  test('are exact to 64', () => {
    const int = fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n })
    fc.assert(
      fc.property(int, int, (a, b) => {
        expect([math.bitAnd(a, b), math.bitOr(a, b), math.bitXor(a, b)].map(BigInt)).toEqual([a & b, a | b, a ^ b])
      }),
    )
  })
})
