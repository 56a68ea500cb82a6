import fc from 'fast-check'
import { Dict, Filter, Grid, Marker, Num, Ref, Zinc } from 'fanlight/haystack'
import { ArgErr, ParseErr } from 'fanlight/sys'
import { describe, expect, test } from 'vitest'
import { anyDate, anyDateTime, anyRef, anyText, anyTime } from '../support/arbitraries.js'

const site = Zinc.parse(`ver:"3.0"
id,site,geoCity,ahu,siteRef,feeds,equipRef,curVal
@s,M,"Oslo",,,,,
@a1,,,M,@s,,,
@a2,,,M,@gone,,,
@v,,,,@s,[@a2,@a1],,
@p1,,,,,,@a1,75°F
@p2,,,,,,@v,23°C
`)
const idsOf = (filter, options) => site.filter(filter, options).mapToList((row) => row.id.id)

const anyName = fc.constantFrom('a', 'b', 'c', 'android', 'notes', 'order')
const anyLiteral = fc.oneof(fc.nat(2), fc.boolean(), anyText, anyRef, anyDate, anyTime, anyDateTime)
const { anyFilter } = fc.letrec((tie) => ({
  anyFilter: fc.oneof(
    { maxDepth: 4 },
    fc.tuple(fc.constantFrom('has', 'missing'), anyName).map(([test, name]) => Filter[test](name)),
    fc
      .tuple(fc.constantFrom('eq', 'ne', 'lt', 'le', 'gt', 'ge'), anyName, anyLiteral)
      .map(([op, name, val]) => Filter[op](name, val)),
    fc.tuple(fc.constantFrom('and', 'or'), tie('anyFilter'), tie('anyFilter')).map(([op, a, b]) => a[op](b)),
  ),
}))
const anyRecs = fc.array(fc.dictionary(anyName, fc.oneof(fc.nat(2), fc.constant(Marker.val))), { minLength: 10 })

describe('paths', () => {
  test('lead to the rows of the same grid, also through lists of refs', () => {
    expect(idsOf('equipRef->siteRef->geoCity == "Oslo"')).toEqual(['p1', 'p2'])
    expect(idsOf('feeds->siteRef->site')).toEqual(['v'])
    expect(idsOf('ahu and not siteRef->site')).toEqual(['a2'])
  })

  test('use deref in place of the grid', () => {
    const deref = (ref) => (ref.id === 'gone' ? new Dict({ geoCity: 'Bergen' }) : null)
    expect(idsOf('siteRef->geoCity', { deref })).toEqual(['a2'])
  })

  test('through lists that lead back to themselves do not multiply', () => {
    const refs = Array.from({ length: 20 }, (_, i) => new Ref(`r${i}`))
    const grid = Grid.from(refs.map((id) => ({ id, next: refs })))
    expect(grid.filter(`${'next->'.repeat(30)}nothing`).size).toBe(0)
  })
})

test('a number in another unit does not match', () => {
  expect(idsOf('curVal > 20°F')).toEqual(['p1'])
})

test('a filter keeps its meaning as text, and a grid selects as matches does', () => {
  fc.assert(
    fc.property(anyFilter, anyRecs, (filter, recs) => {
      const grid = Grid.from(recs)
      expect(Filter.fromStr(String(filter)).equals(filter)).toBe(true)
      expect(grid.filter(String(filter)).equals(grid.findAll((row) => filter.matches(row)))).toBe(true)
    }),
    { numRuns: 300 },
  )
})

describe('the template', () => {
  test('keeps any text a value', () => {
    fc.assert(
      fc.property(fc.oneof(anyText, fc.constant('" or id or dis == "')), (text) => {
        const filter = Filter.fromStr(String(Filter.of`dis == ${text}`))
        return filter.matches({ dis: text }) && !filter.matches({ id: new Ref('a'), dis: `${text}.` })
      }),
    )
  })

  test('takes numbers, refs and whole filters', () => {
    const filter = Filter.of`${Filter.fromStr('a or b')} and siteRef == ${new Ref('s', 'Site')} and t > ${new Num(3, 'h')}`
    expect(String(filter)).toBe('(a or b) and siteRef == @s and t > 3hr')
  })

  test('refuses a value in the place of a tag, or inside quotes', () => {
    expect(() => Filter.of`${'site'}`).toThrow(/must follow a comparison/)
    expect(() => Filter.of`dis == "${'x'}"`).toThrow(/without quotes/)
    expect(() => Filter.of`dis == ${null}`).toThrow(ArgErr)
  })
})

describe('bad text', () => {
  test('names the place', () => {
    expect(() => Filter.fromStr('site and\n  area = 5')).toThrow('Filter line 2, column 8: expected "=="')
    expect(Filter.fromStr('site and', false)).toBe(null)
  })

  test('is refused past 256 levels, while a long flat filter is fine', () => {
    expect(() => Filter.fromStr(`${'('.repeat(1e5)}a`)).toThrow(ParseErr)
    expect(idsOf(`${'other or '.repeat(50_000)}site`)).toEqual(['s'])
  })
})

test('a filter is built up from thousands of ids', () => {
  const ids = Array.from({ length: 10_000 }, (_, i) => new Ref(`a${i}`))
  const filter = ids.map((id) => Filter.eq('id', id)).reduce((all, one) => all.or(one))
  expect(site.filter(filter).colToList('id').map(String)).toEqual(['a1', 'a2'])
  expect(Filter.fromStr(String(filter)).equals(filter)).toBe(true)
})
