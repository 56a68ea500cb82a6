import fc from 'fast-check'
import { ArgErr, IndexErr, Range } from 'fanlight/sys'
import { BoolArray, FloatArray, IntArray } from 'fanlight/util'
import { expect, test } from 'vitest'

test('BoolArray fills as a plain array does', () => {
  const index = fc.nat(99)
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.boolean(), index, index)), (fills) => {
      const [bools, model] = [new BoolArray(100), Array(100).fill(false)]
      for (const [val, a, b] of fills) {
        bools.fill(val, new Range(Math.min(a, b), Math.max(a, b)))
        model.fill(val, Math.min(a, b), Math.max(a, b) + 1)
      }
      const trues = []
      bools.eachTrue((at) => trues.push(at))
      expect([...bools]).toEqual(model)
      expect(trues).toEqual(model.flatMap((val, at) => (val ? [at] : [])))
    }),
  )
})

test('BoolArray copies, swaps and clears', () => {
  const bools = new BoolArray(40).fill(true).copyFrom(new BoolArray(35))
  expect([...bools].indexOf(true)).toBe(35)
  expect([bools.getAndSet(31, true), bools.get(31), bools.clear().get(31)]).toEqual([false, true, false])
  expect(() => bools.copyFrom(new BoolArray(41))).toThrow(IndexErr)
})

test.each([
  ['makeS1', -1],
  ['makeU1', 255],
  ['makeS2', -1],
  ['makeU2', 65535],
  ['makeS4', -1],
  ['makeU4', 4294967295],
  ['makeS8', 2n ** 63n - 1n],
])('IntArray.%s keeps the low bits', (make, kept) => {
  const ints = IntArray[make](2)
  ints.set(1, 2n ** 63n - 1n)
  expect([...ints]).toEqual([0, kept])
})

test('number arrays fill, copy and sort ranges', () => {
  const ints = IntArray.makeS8(5).fill(10).fill(9, new Range(-2, -1))
  expect([...ints.sort(new Range(1, 4))]).toEqual([10, 9, 9, 10, 10])
  expect([...IntArray.makeS8(4).copyFrom(ints, new Range(0, 1), 2)]).toEqual([0, 0, 10, 9])
  expect(FloatArray.makeF4(1).fill(0.1).get(0)).toBe(Math.fround(0.1))
  expect(JSON.stringify(FloatArray.makeF8(2).fill(0.1))).toBe('[0.1,0.1]')
})

test('arrays refuse what does not fit', () => {
  for (const array of [new BoolArray(2), IntArray.makeU1(2), FloatArray.makeF8(2)]) {
    for (const index of [-1, 2, 0.5, NaN]) expect(() => array.get(index)).toThrow(IndexErr)
    expect(() => array.set(2, 1)).toThrow(IndexErr)
  }
  expect(() => new BoolArray(2).fill(true, [0, 1])).toThrow(ArgErr)
  expect(() => FloatArray.makeF8(1).set(0, null)).toThrow(ArgErr)
  expect(() => new BoolArray(-1)).toThrow(ArgErr)
  expect(() => IntArray.makeS4(1).set(0, 1.5)).toThrow(ArgErr)
  expect(() => IntArray.makeS4(1).copyFrom(IntArray.makeU4(1))).toThrow(ArgErr)
  expect(() => IntArray.makeS4(1).copyFrom(IntArray.makeS4(2))).toThrow(IndexErr)
})
