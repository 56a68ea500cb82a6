import fc from 'fast-check'
import { Dict, Grid, GridBuilder, Marker, None, Num, Ref, Row, UnknownNameErr, Zinc } from 'fanlight/haystack'
import { ArgErr, CastErr, DateTime, IndexErr } from 'fanlight/sys'
import { describe, expect, test } from 'vitest'
import { anyGrid } from '../support/arbitraries.js'

const fans = Zinc.parse('ver:"3.0" plant\nid,dis,kw unit:"kW"\n@a,"Fan 10",3\n@b,"fan 2",\n@c,"Éolienne",1\n')
const column = (grid, name) => grid.colToList(name).map((cell) => cell && String(cell))

describe('a dict', () => {
  const fan = new Dict({ dis: 'Fan', fan: Marker.val, kw: 3, since: new Date(0), parts: [{ n: 1 }], gone: null })

  test('converts plain values and drops nulls', () => {
    expect(fan.names()).toEqual(['dis', 'fan', 'kw', 'since', 'parts'])
    expect(fan.num('kw')).toEqual(new Num(3))
    expect(fan.dateTime('since')).toBeInstanceOf(DateTime)
    expect(fan.list('parts')[0]).toBeInstanceOf(Dict)
  })

  test('checks the kind in typed getters', () => {
    expect(() => fan.num('dis')).toThrow(CastErr)
    expect(() => fan.num('nope')).toThrow(UnknownNameErr)
    expect([fan.num('dis', false), fan.num('nope', false)]).toEqual([null, null])
  })

  test('is not changed by its copies, nor by the list that it was given', () => {
    const parts = ['a']
    const dict = new Dict({ parts })
    parts.push('b')
    expect(String(dict.set('x', 1).merge({ parts: None.val }))).toBe('{x:1}')
    expect(String(dict)).toBe('{parts:["a"]}')
  })

  test('refuses what has no kind, and a cycle', () => {
    const loop = {}
    loop.self = loop
    for (const val of [() => 1, new Set(), 2n ** 60n + 1n, loop]) expect(() => new Dict({ val })).toThrow(ArgErr)
  })
})

describe('rows', () => {
  test('are dicts of their filled cells', () => {
    expect(fans.get(1)).toBeInstanceOf(Row)
    expect(fans.get(1).equals(new Dict({ dis: 'fan 2', id: new Ref('b') }))).toBe(true)
    expect([...fans].map((row) => row.val(fans.col('kw'))?.val)).toEqual([3, undefined, 1])
    expect(() => fans.get(3)).toThrow(IndexErr)
  })

  test('are searched', () => {
    const hasKw = (row) => row.has('kw')
    expect([fans.any(hasKw), fans.all(hasKw), fans.slice(0, 0).all(hasKw)]).toEqual([true, false, false])
    expect([fans.findIndex((row) => !hasKw(row)), fans.findIndex(() => false)]).toEqual([1, null])
    expect(fans.find((_, i) => i === 2)).toBe(fans.findById(new Ref('c')))
    expect(column(fans.findAll(hasKw), 'id')).toEqual(['a', 'c'])
    expect(fans.eachWhile((row, i) => (i > 0 ? row.get('dis') : null))).toBe('fan 2')
  })

  test('are mapped, keeping meta', () => {
    const mapped = fans.map((row) => (row.has('kw') ? { kw: row.num('kw').plus(1), on: true } : null))
    expect(String(mapped)).toBe('ver:"3.0" plant\nkw unit:"kW",on\n4,T\n2,T\n\n')
    expect(fans.flatMap((row) => [row, row]).size).toBe(6)
  })
})

describe('sorting', () => {
  test('reads text as people do', () => {
    expect(column(fans.sortCol('dis'), 'dis')).toEqual(['Éolienne', 'fan 2', 'Fan 10'])
  })

  test('converts units', () => {
    const temps = Grid.from(['70°F', '20°C', '22°C'].map((text) => ({ t: Num.fromStr(text) })))
    expect(column(temps.sortCol('t'), 't')).toEqual(['20°C', '70°F', '22°C'])
  })

  test('is stable in both directions', () => {
    const anyKey = fc.oneof(fc.integer({ min: -3, max: 3 }), fc.constantFrom(Infinity, -Infinity, -0))
    fc.assert(
      fc.property(fc.array(anyKey, { minLength: 1, maxLength: 60 }), (keys) => {
        const grid = Grid.from(keys.map((key, place) => ({ key, place })))
        const byKey = (a, b) => a.num('key').val - b.num('key').val || 0
        return grid.sortCol('key').equals(grid.sort(byKey)) && grid.sortColr('key').equals(grid.sortr(byKey))
      }),
    )
  })

  test('tells timestamps a nanosecond apart', () => {
    const stamps = ['00.000000002', '00.000000001', '00'].map((sec) => `2025-01-01T00:00:${sec}Z UTC`)
    const grid = Grid.from(stamps.map((text) => ({ ts: DateTime.fromStr(text) })))
    expect(column(grid.sortCol('ts'), 'ts')).toEqual(stamps.toReversed())
  })

  test('takes any mix of kinds, and keeps every row', () => {
    fc.assert(
      fc.property(anyGrid, (grid) => {
        expect(new Set(grid.sortCol(grid.cols[0]).rows)).toEqual(new Set(grid.rows))
      }),
      { numRuns: 50 },
    )
  })
})

describe('columns', () => {
  test('are added, and swapped by renaming', () => {
    expect(
      column(
        fans.addCol('n', null, (_, i) => i || null),
        'n',
      ),
    ).toEqual([null, '1', '2'])
    expect(column(fans.renameCols({ id: 'dis', dis: 'id' }), 'dis')).toEqual(['a', 'b', 'c'])
    expect(() => fans.addCol('kw', null, () => 1)).toThrow(ArgErr)
  })

  test('may be added to a builder after rows', () => {
    const builder = new GridBuilder().addCol('a').addRow([1]).addCol('b').addDictRow({ b: 2, other: 3 })
    expect(String(builder.toGrid())).toBe('ver:"3.0"\na,b\n1,\n,2\n\n')
    expect(() => builder.addRow([1])).toThrow('Row 2 has 1 cells for 2 columns')
  })
})

test('join and unique handle 50,000 rows', () => {
  const keys = Array.from({ length: 50_000 }, (_, key) => key)
  const joined = Grid.from(keys.map((key) => ({ key, a: key % 7 }))).join(
    Grid.from(keys.map((key) => ({ key: key + 1, b: key }))),
    'key',
  )
  expect(joined.size).toBe(50_001)
  expect(String(joined.get(8))).toBe('{a:1 key:8 b:7}')
  expect([joined.unique(['a']).size, joined.unique(['a', 'b']).size]).toEqual([8, 50_001])
})
