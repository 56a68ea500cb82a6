import { ArgErr, Range } from 'fanlight/sys'
import { Random } from 'fanlight/util'
import { expect, test } from 'vitest'

test('a seed gives the values of java.util.Random', () => {
  expect(Random.makeSeeded(42).next()).toBe(-5025562857975149833n)
  expect(Random.makeSeeded(42).nextFloat()).toBe(0.7275636800328681)
  expect(Random.makeSeeded(0n).nextBuf(4).toHex()).toBe('60b420bb')
  expect(Random.makeSeeded(42).nextBool()).toBe(true)
})

test('a range is covered evenly, ends included', () => {
  const [random, counts] = [Random.makeSeeded(1), {}]
  for (let i = 0; i < 3000; i++) {
    const int = random.next(new Range(-1, 1))
    counts[int] = (counts[int] ?? 0) + 1
  }
  expect(Object.keys(counts).sort()).toEqual(['-1', '0', '1'])
  for (const count of Object.values(counts)) expect(Math.abs(count - 1000)).toBeLessThan(100)
  expect(() => random.next(new Range(1, 1, true))).toThrow(ArgErr)
})

test('a secure generator does not repeat itself', () => {
  const random = Random.makeSecure()
  expect(new Set(Array.from({ length: 300 }, () => random.nextBuf(16).toHex())).size).toBe(300)
})
