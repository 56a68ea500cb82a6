import fc from 'fast-check'
import { ArgErr, Buf, Decimal, Duration, IOErr, PlainDate, Uri } from 'fanlight/sys'
import { IntArray, JsonInStream, JsonOutStream } from 'fanlight/util'
import { expect, test } from 'vitest'

const write = JsonOutStream.writeJsonToStr

test('simples are strings, and exact numbers stay exact', () => {
  const simples = [PlainDate.fromStr('2024-02-29'), Uri.fromStr('a/b'), Duration.fromStr('5min')]
  expect(write(simples)).toBe('["2024-02-29","a/b","5min"]')
  const numbers = [2n ** 63n - 1n, new Decimal('0.10000000000000000001'), IntArray.makeS8(1).fill(2n ** 60n)]
  expect(write(numbers)).toBe('[9223372036854775807,0.10000000000000000001,[1152921504606846976]]')
})

test('other objects are their fields, less the transient ones, with no type tag', () => {
  class Equip {
    static transient = ['cache']
    dis = 'AHU'
    cache = this
  }
  class Ahu extends Equip {
    static transient = ['conn']
    conn = 1
    tags = new Map([['__proto__', new Set([1])]])
    absent = undefined
  }
  expect(write(new Ahu())).toBe('{"dis":"AHU","tags":{"__proto__":[1]}}')
})

test('lays out any document as JSON.stringify does', () => {
  fc.assert(
    fc.property(fc.jsonValue(), fc.nat(3), (val, indent) => {
      const text = write([1n, val], { indent })
      expect(JSON.parse(text)).toEqual(JSON.parse(JSON.stringify([1, val])))
      if (!text.includes('e+')) expect(text).toBe(JSON.stringify([1, val], null, indent))
    }),
  )
})

test('any number reads back as itself', () => {
  const float = fc.oneof(
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.double({ noNaN: true, min: 2 ** 53, max: 2 ** 64 }),
  )
  fc.assert(
    fc.property(fc.oneof(float, fc.bigInt(2n ** 53n, 2n ** 63n - 1n)), (val) => {
      expect(new JsonInStream(write(val)).readJson() === val).toBe(true)
    }),
  )
})

test('a cycle is an error that names its place, and nothing is written', () => {
  const [buf, shared, site] = [new Buf(), {}, { equips: [] }]
  site.equips.push({ site })
  const out = new JsonOutStream(buf.out, { escapeUnicode: true })
  expect(() => out.writeJson(site)).toThrow('Cannot write JSON at $.equips[0].site: the value contains itself')
  out.writeJson([shared, shared, '°', 1n])
  expect(buf.flip().readAllStr()).toBe('[{},{},"\\u00b0",1]')
})

test.each([NaN, [Infinity], new Map([[1, 2]]), Promise.resolve(), () => {}, new Date(NaN)].map((val) => [val]))(
  'refuses %s',
  (val) => {
    expect(() => write(val)).toThrow(IOErr)
  },
)

test('a Decimal may be larger than any float, and an indent is a count', () => {
  expect(write(new Decimal('1e400'))).toBe('1e+400')
  expect(() => write(new Decimal(NaN))).toThrow(IOErr)
  expect(() => write([1], { indent: '\t' })).toThrow(ArgErr)
})
