import { Dict, Grid, Hayson, Zinc } from 'fanlight/haystack'
import { ArgErr, ParseErr } from 'fanlight/sys'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { anyGrid, anyVal } from '../../support/arbitraries.js'
import { damaged, faultIn, savedForms } from '../../support/reading.js'

const grid = Zinc.parse(
  'ver:"3.0" site\nid,temp unit:"°C",ts\n@a "Kühl",4.5°C,2024-11-03T01:30:00-05:00 New_York\n@b,[1,{x}],\n',
)
const pretty = (version) => JSON.stringify(JSON.parse(Hayson.stringify(grid, { version })), null, 2)

describe.each([4, 3] as const)('version %i', (version) => {
  test('any value reads back', () => {
    fc.assert(
      fc.property(anyVal, (val) => {
        const again = Hayson.parseVal(Hayson.stringify(val, { version }), { version })
        expect(Zinc.stringify(again)).toBe(Zinc.stringify(val))
      }),
      { numRuns: 500 },
    )
  })

  test('any grid reads back, with its version detected', () => {
    fc.assert(fc.property(anyGrid, (any) => Hayson.parse(Hayson.stringify(any, { version })).equals(any)))
  })

  test.each(savedForms(pretty(version)))('%s', (_form, bytes) => {
    expect(String(Hayson.parse(bytes))).toBe(String(grid))
  })

  test('damage gives a grid, or a ParseErr with a place', () => {
    const text = pretty(version)
    fc.assert(
      fc.property(fc.nat(), fc.string({ maxLength: 2 }), (at, replacement) => {
        try {
          return Hayson.parse(damaged(text, at, replacement)) instanceof Grid
        } catch (err) {
          return err instanceof ParseErr && err.line !== null && !err.message.includes('expected ,')
        }
      }),
      { numRuns: 2000 },
    )
  })

  test('deep nesting is refused', () => {
    for (const [open, close] of ['[]', ['{"a":', '}']]) {
      const text = `${open.repeat(20_000)}1${close.repeat(20_000)}`
      expect(() => Hayson.parseVal(text, { version })).toThrow(/deeper than 256/)
    }
  })

  test('a timestamp from before standard zones reads back', () => {
    const early = Zinc.parseVal('1880-01-01T00:00:00Z London')
    expect(Hayson.parseVal(Hayson.stringify(early, { version }), { version })).toEqual(early)
  })
})

describe('reading', () => {
  test('version 4 is told from a cell when the grid lacks its own _kind', () => {
    const read = Hayson.parse('{"cols":[{"name":"a"},{"name":"b"}],"rows":[{"a":{"_kind":"marker"},"b":"m:"}]}')
    expect(String(read.rows[0])).toBe('{a b:"m:"}')
  })

  test('a tag that is not among the columns becomes one', () => {
    const read = Hayson.parse('{"_kind":"grid","cols":[{"name":"a"}],"rows":[{"b":2,"a":1}]}')
    expect(String(read)).toBe('ver:"3.0"\na,b\n1,2\n\n')
  })

  test('a space may stand for the T of a timestamp', () => {
    const text = '{"_kind":"dateTime","val":"2025-03-13 08:00:00+01:00","tz":"Berlin"}'
    expect(String(Hayson.parseVal(text))).toBe('2025-03-13T08:00:00+01:00 Berlin')
  })

  test('__proto__ is an ordinary tag', () => {
    expect(String(Hayson.parseVal('{"__proto__":{"a":1}}'))).toBe('{__proto__:{a:1}}')
  })

  test.each([
    ['{"a": [1,\n 2,]}', 2, 4, 'expected a value, found "]"'],
    ['{"a": 1,\n}', 2, 1, 'expected a name in double quotes'],
    ['{"a": "x\ny"}', 1, 9, 'a closing quote'],
    ['[1, {}, []\n', 2, 1, 'expected "," or "]", found the end'],
    ['{"a": [0,\n {"_kind":"number","val":1,"unit":"bogons"}]}', 2, 2, 'unknown unit "bogons" (at a[1])'],
    ['[1e999]', 1, 2, 'too large'],
    ['{"_kind":"dateTime","val":"2020-05-01T09:00:00"}', 1, 1, 'Z or an offset'],
    ['{"_kind":"date","val":"2020-05-01T09:00:00Z"}', 1, 1, 'a date without a time'],
    ['{"_kind":"grid","cols":[],"rows":[{"_kind":"marker"}]}', 1, 44, 'expected a dict'],
    ['{"_kind":"grid","cols":[]}', 1, 1, '"rows"'],
  ])('%j is refused at line %i, column %i', (text, line, col, reason) => {
    expect(faultIn(() => Hayson.parseVal(text))).toMatchObject({ line, col, message: expect.stringContaining(reason) })
  })
})

test('writing refuses what would read back as something else', () => {
  const named = Zinc.parse('ver:"3.0"\na name:"b"\n')
  expect(() => Hayson.stringify(named, { version: 3 })).toThrow(ArgErr)
  expect(() => Hayson.stringify({ meta: Dict.empty, cols: [], rows: [] }, { version: 3 })).toThrow(ArgErr)
  expect(() => Hayson.stringify({ _kind: 'marker' })).toThrow(ArgErr)
  expect(() => Hayson.stringify({ 'Not a tag': 1 })).toThrow(ArgErr)
  expect(() => Hayson.stringify(1, JSON.parse('{"version":5}'))).toThrow(ArgErr)
})
