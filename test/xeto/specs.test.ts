import { Filter, Grid, None, Num, Ref, UnknownRecErr } from 'fanlight/haystack'
import { ArgErr, Buf, ParseErr } from 'fanlight/sys'
import { AmbiguousSpecErr, Namespace, UnknownLibErr, UnknownSpecErr, XetoBinaryReader } from 'fanlight/xeto'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import expected from './fixtures/mill.expected.json'
import { millHex, packOf, readerOf, written } from './support.js'

const load = (libs) => readerOf(packOf(libs)).readLibpack()
const rewritten = (libs) => written((writer) => writer.writeLibpack(libs))
const withMembers = (spec) => [spec, ...[...spec.slotsOwn.values(), ...spec.globalsOwn.values()].flatMap(withMembers)]
const mill = readerOf(millHex).readLibpack()

describe('a libpack of Haxall', () => {
  test('has the libs and specs that Haxall says', () => {
    const libs = mill.libs.map(({ name, version, specs, instances, depends }) => ({
      name,
      version: String(version),
      specs: specs.length,
      instances: instances.length,
      depends: depends.map(({ lib }) => lib),
    }))
    expect(libs).toEqual(expected.libs)
    const specs = mill.specs.flatMap(withMembers).map((spec) => {
      const names = ['slotsOwn', 'slots', 'globalsOwn'].map((key) => [key, [...spec[key].keys()]])
      const { qname, flavor, base, type, flags } = spec
      return [qname, { flavor, base: String(base), type: String(type), flags, ...Object.fromEntries(names) }]
    })
    expect(Object.fromEntries(specs)).toEqual(expected.specs)
  })

  test('isa is as Haxall says', () => {
    const isa = mill.specs.map((a) => [
      a.qname,
      mill.specs
        .filter((b) => a.isa(b))
        .map(String)
        .sort(),
    ])
    expect(Object.fromEntries(isa)).toEqual(expected.isa)
  })

  test('is written back the same, however it was read and in whatever order', () => {
    expect(rewritten(mill)).toBe(millHex)
    expect(rewritten(readerOf(millHex, { toHaystack: true }).readLibpack().libs.toReversed())).toBe(millHex)
  })

  test('meta is inherited, and references are followed as far as they are loaded', () => {
    const machine = mill.spec('Machine')
    expect(mill.spec('Pump').meta.get('doc')).toBe('An asset that does work')
    expect([machine.meta.has('abstract'), machine.base.meta.has('abstract')]).toEqual([false, true])
    expect(machine.slot('feeds').of).toBe(machine)
    expect([machine.base.base, mill.spec('mill.core::Pump.curve').of]).toEqual(['sys::Dict', 'sys::Number'])
    expect([machine.slot('serial').hasFlag('maybe'), machine.slot('dis').hasFlag('maybe')]).toEqual([true, false])
    expect(mill.instance(new Ref('mill.site::pump1')).get('mode')).toBe('running')
  })

  test('what is missing is an error, or null', () => {
    expect(() => mill.lib('sys')).toThrow(UnknownLibErr)
    expect(() => mill.spec('sys::Dict')).toThrow(UnknownSpecErr)
    expect(() => mill.lib('mill.site').spec('Pump')).toThrow(UnknownSpecErr)
    expect(() => mill.spec('Fan').slot('pump')).toThrow(UnknownSpecErr)
    expect(() => mill.instance('pump1')).toThrow(UnknownRecErr)
    expect([mill.lib('x', false), mill.spec('X', false), mill.instance('x::y', false)]).toEqual([null, null, null])
  })

  test('libs that were read apart are joined', () => {
    const [core, site] = mill.libs.map((lib) => readerOf(written((writer) => writer.writeLib(lib))).readLib())
    expect(site.spec('BoosterPump').base).toBe('mill.core::Pump')
    expect(new Namespace([site, core]).spec('BoosterPump').isa('Mover')).toBe(true)
    expect(() => new Namespace([core, core])).toThrow(ArgErr)
  })

  test('when damaged, reads or is refused', () => {
    const property = fc.property(fc.nat(millHex.length / 2 - 1), fc.nat(255), (place, byte) => {
      try {
        const { specs } = new XetoBinaryReader(Buf.fromHex(millHex).set(place, byte)).readLibpack()
        for (const spec of specs.flatMap(withMembers)) spec.slots.forEach((slot) => slot.meta.size + slot.isa(spec))
      } catch (err) {
        expect(err).toBeInstanceOf(ParseErr)
      }
    })
    fc.assert(property, { numRuns: 500 })
  })
})

describe('filters', () => {
  const others = [
    { id: new Ref('small'), spec: new Ref('mill.core::Pump'), rating: new Num(1, 'kW') },
    { id: new Ref('foreign'), spec: new Ref('ph::Ahu') },
    { id: new Ref('plain') },
  ]
  const grid = Grid.from([...mill.instances, ...others])

  test.each([
    ['Pump and rating > 5kW', 'mill.site::pump1'],
    ['mill.core::Mover', 'mill.site::pump1,small'],
    ['Heated and feeds->mode == "running"', 'mill.site::kiln1'],
    ['sys::Dict', 'mill.site::pump1,mill.site::kiln1,small'],
    ['ph::Ahu', 'foreign'],
  ])('%s', (filter, ids) => expect(grid.filter(filter, mill).colToList('id').join()).toBe(ids))

  test('isa stands alone', () => {
    expect(Filter.fromStr('Asset').matches(others[0], { isa: mill.isa })).toBe(true)
  })

  test('a name that is unknown or ambiguous is an error', () => {
    expect(() => grid.filter('Pomp', mill)).toThrow(UnknownSpecErr)
    expect(() => grid.filter('mill.core::Pomp', mill)).toThrow(UnknownSpecErr)
    const ns = load({ a: { Pump: {}, Fan: {} }, b: { Pump: {}, Fan: { flavor: 1, base: 'a::Fan' } } })
    expect(() => grid.filter('Pump', ns)).toThrow(AmbiguousSpecErr)
    expect(ns.spec('Fan').qname).toBe('a::Fan')
  })
})

describe('inheritance', () => {
  test('None removes a tag; automatic names append; a mixin has only its own slots', () => {
    const ns = load({
      t: {
        B: { base: 't::A', inherits: ['x', 'y'], meta: { y: None.val }, slots: { _0: {}, a: {} } },
        A: { meta: { x: '1', y: '2', z: '3' }, slots: { a: {}, _0: {}, _1: {} } },
        M: { flavor: 1, base: 't::A', slots: { m: {} } },
      },
    })
    expect(ns.spec('B').meta.names()).toEqual(['x'])
    expect([...ns.spec('B').slots].join(' ')).toBe('a,t::B.a _0,t::A._0 _1,t::A._1 _2,t::B._0')
    expect([...ns.spec('t::M').slots.keys()]).toEqual(['m'])
  })

  test('a maybe is a None, but not through its base', () => {
    const ns = load({
      t: { A: { flag: 'maybe' }, B: { base: 't::A' }, O: { flag: 'or', ofs: ['sys::Str', 'sys::None'] } },
    })
    expect([ns.isa('A', 'sys::None'), ns.isa('A', 'O'), ns.isa('B', 'sys::None'), ns.isa('B', 'sys::Obj')]).toEqual([
      true,
      true,
      false,
      true,
    ])
  })

  test('long paths, and specs as values, are read and written back', () => {
    const meta = (writer) => writer.write(26).writeStr('of').write(28).write(1).writeStr('t').writeStr('A').writeStr('')
    const hex = packOf({
      t: { A: { slots: { b: { slots: { c: {} } } } }, D: { meta, slots: { c: { base: 't::A.b.c' } } } },
    })
    const ns = readerOf(hex).readLibpack()
    expect([ns.spec('D').slot('c').base.parent.name, ns.spec('D').of.name, rewritten(ns)]).toEqual(['b', 'A', hex])
  })

  test('many paths between two specs are not each walked', () => {
    const level = (i) => ({ flag: i % 2 ? 'and' : 'or', ofs: [`t::S${i + 1}`, `t::S${i + 2}`] })
    const specs = Object.fromEntries(Array.from({ length: 200 }, (_, i) => [`S${i}`, level(i)]))
    const ns = load({ t: { ...specs, S200: {}, S201: {}, Other: {} } })
    expect([ns.isa('S0', 'Other'), ns.isa('S0', 'sys::Dict')]).toEqual([false, true])
  })

  test.each([
    ['a circle of bases', { A: { base: 't::B' }, B: { base: 't::A' } }, 'inherits from itself'],
    ['an Or of itself', { A: { flag: 'or', ofs: ['t::A'] } }, 'inherits from itself'],
    ['a base that its lib lacks', { A: { base: 't::B' } }, 't::A refers to t::B'],
    ['a name with a dot', { 'A.b': {} }, 'not a name for a spec'],
    [
      'a long line',
      Object.fromEntries(Array.from({ length: 300 }, (_, i) => [`S${i}`, i ? { base: `t::S${i - 1}` } : {}])),
      'more than 256',
    ],
  ])('%s is refused', (_, specs, reason) => expect(() => load({ t: specs })).toThrow(reason))
})
