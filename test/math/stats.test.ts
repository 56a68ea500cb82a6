import fc from 'fast-check'
import { hisRollup, NA, Num, Zinc } from 'fanlight/haystack'
import { cvRmse, mean, meanBiasErr, median, nmbe, quantile, rootMeanSquareErr, standardDeviation } from 'fanlight/math'
import { ArgErr, CastErr, UnitErr } from 'fanlight/sys'
import { describe, expect, test } from 'vitest'

const kW = (...vals) => vals.map((val) => (val === null ? null : new Num(val, 'kW')))

describe.each([
  ['mean', mean, 4],
  ['median', median, 2],
  ['quantile', (items) => quantile(items, 0.75), 5.5],
  ['standardDeviation', standardDeviation, Math.sqrt(19)],
  ['rootMeanSquareErr', rootMeanSquareErr, Math.sqrt(50) / 3],
  ['meanBiasErr', meanBiasErr, 2],
])('%s', (_name, stat: (items) => unknown, result) => {
  test('gives the form that it is given', () => {
    expect(stat([9, 1, 2])).toBe(result)
    expect(stat(new Set(kW(9, null, 1, 2)))).toEqual(new Num(result, 'kW'))
  })

  test('leaves its input alone', () => {
    const floats = Float64Array.of(9, 1, 2)
    stat(floats)
    expect([...floats]).toEqual([9, 1, 2])
  })

  test('passes on gaps, NA and NaN', () => {
    expect([stat([]), stat([null, undefined]), stat([1, NA.val]), stat([1, NaN, 2])]).toEqual([null, null, NA.val, NaN])
  })

  test('refuses text and mixed units', () => {
    expect(() => stat(1)).toThrow(ArgErr)
    expect(() => stat([1, '2'])).toThrow(new CastErr('Expected a number at index 1, not the text "2"'))
    expect(() => stat([new Num(1, 'kW'), new Num(1, 'W')])).toThrow(UnitErr)
  })
})

describe('stability', () => {
  test('near 1e9', () => {
    expect(standardDeviation([4, 7, 13, 16].map((x) => 1e9 + x))).toBe(Math.sqrt(30))
    expect(standardDeviation(new Array(1000).fill(1e9 + 0.1))).toBe(0)
  })

  test('with huge, tiny and cancelling values', () => {
    expect(mean([1e16, 1, -1e16, 3])).toBe(1)
    expect(mean([1.5e308, 1.5e308])).toBe(1.5e308)
    expect(median([1.5e308, 1.5e308])).toBe(1.5e308)
    expect(mean([Infinity, 1])).toBe(Infinity)
    expect(quantile([-Infinity, 1], 0.25)).toBe(-Infinity)
    for (const scale of [1e200, 1e-200])
      expect(standardDeviation([scale, 2 * scale, 3 * scale])! / scale).toBeCloseTo(1, 14)
  })
})

describe('quantile', () => {
  test.each([
    ['linear', 22],
    ['nearest', 25],
    ['lower', 10],
    ['higher', 25],
    ['midpoint', 17.5],
  ] as const)('%s', (method, result) => {
    expect(quantile([100, 10, 25, 10, 10], 0.7, method)).toBeCloseTo(result, 12)
    const hundred = Array.from({ length: 101 }, (_, i) => i)
    expect(hundred.map((i) => quantile(hundred, i / 100, method))).toEqual(hundred)
  })

  test('takes a percentage', () => expect(quantile([0, 10], new Num(90, '%'))).toBe(9))

  test('refuses what is no quantile, even with no items', () => {
    for (const p of [-0.1, 1.5, NaN]) expect(() => quantile([], p)).toThrow(ArgErr)
    expect(() => quantile([], 0.5, 'constructor' as never)).toThrow(ArgErr)
  })

  test('agrees with sorting', () => {
    const lists = fc.array(fc.oneof(fc.integer(), fc.nat(3)), { minLength: 1, maxLength: 200, size: 'max' })
    fc.assert(
      fc.property(lists, fc.nat(16), (list, sixteenths) => {
        const sorted = list.toSorted((a, b) => a - b)
        const around = (rank) => [sorted[Math.floor(rank)]!, sorted[Math.ceil(rank)]!] as const
        const p = sixteenths / 16
        expect([quantile(list, p, 'lower'), quantile(list, p, 'higher')]).toEqual(around(p * (list.length - 1)))
        const [below, above] = around((list.length - 1) / 2)
        expect(median(list)).toBe((below + above) / 2)
      }),
    )
  })
})

test("Haxall's errors subtract degrees of freedom", () => {
  expect([rootMeanSquareErr([1, 2, 9], 1), meanBiasErr([1, 2, 9], 1), meanBiasErr([4, 5], 2)]).toEqual([
    Math.sqrt(50) / 2,
    3,
    null,
  ])
  expect(() => meanBiasErr([1], -1)).toThrow(ArgErr)
})

describe('cvRmse and nmbe', () => {
  const measured = [...kW(90, 100, null, 110), NA.val]
  const predicted = kW(87, 100, 50, 106, 50)

  test('are percentages of the measured mean, over the whole pairs', () => {
    expect([cvRmse(measured, predicted, 2), nmbe(measured, predicted, 1)].map(String)).toEqual(['5%', '3.5%'])
    expect(cvRmse(measured, predicted)!.val).toBeCloseTo(Math.sqrt(25 / 3), 12)
    expect(nmbe(measured, predicted, 3)).toBeNull()
  })

  test('need as many predictions as measurements, in one unit', () => {
    expect(() => cvRmse([1, 2], [1])).toThrow(ArgErr)
    expect(() => nmbe(kW(1), [new Num(1000, 'W')])).toThrow(UnitErr)
  })
})

test('a statistic is a fold for hisRollup', () => {
  const history = Zinc.parse('ver:"3.0"\nts,val\n2024-01-01T01:00:00Z,1kW\n2024-01-01T02:00:00Z,4kW\n')
  expect(hisRollup(history, median, '1day').colToList('val')).toEqual(kW(2.5))
})
