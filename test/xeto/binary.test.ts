import { DateSpan, Dict, Filter, Grid, GridBuilder, Num, Ref, Span, Sym, XStr, Zinc } from 'fanlight/haystack'
import { ArgErr, Buf, DateTime, Duration, MimeType, ParseErr, TimeZone, Unit, Version } from 'fanlight/sys'
import { parseBrioConsts, Scalar, XetoBinaryReader, XetoBinaryWriter } from 'fanlight/xeto'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { anyGrid, anyVal } from '../support/arbitraries.js'
import { decode, encode, readerOf, written } from './support.js'

const zincOf = (val) => Zinc.stringify(Grid.from([{ val }]))

/** What the encoding keeps of a value. */
function kept(val) {
  if (val instanceof Ref) return new Ref(val.id, val.disVal?.replace(/^[\0- ]+|[\0- ]+$/g, '') || null)
  if (Array.isArray(val)) return val.map(kept)
  if (val instanceof Dict) return new Dict(new Map(Array.from(val, ([name, tag]) => [name, kept(tag)])))
  if (val instanceof Grid) {
    const builder = new GridBuilder().setMeta(kept(val.meta))
    for (const { name, meta } of val.cols) builder.addCol(name, kept(meta))
    return builder.addDictRows(val.rows.map(kept)).toGrid()
  }
  if (val?.nanoSec === undefined) return val
  return val instanceof DateTime
    ? new DateTime(val.year, val.month, val.day, val.hour, val.min, val.sec, val.nanoSec - (val.nanoSec % 1e6), val.tz)
    : val.constructor.fromStr(String(val).slice(0, 12))
}

describe('values', () => {
  test('any Haystack value comes back, but for the listed losses', () => {
    const property = fc.property(fc.oneof(anyVal, anyGrid), (val) => {
      expect(zincOf(decode(encode(val)))).toBe(zincOf(kept(val)))
    })
    fc.assert(property, { numRuns: 300 })
  })

  test('so do the values that Haystack lacks', () => {
    const vals = [
      ...[0, -0, 32767, -32768, 0.5, NaN, 1e300, 2n ** 63n - 1n, -(2n ** 63n), '\ud800é'.repeat(5000)],
      ...[Duration.fromStr('90min'), Version.fromStr('1.2'), Span.fromStr('2024-03-01'), new Sym('a:b')],
      ...[Unit.fromStr('kW'), TimeZone.utc, MimeType.fromStr('text/zinc'), DateSpan.makeYear(2024)],
      new Scalar('a::B', 'c'),
    ]
    expect(decode(encode(vals), { keepScalars: true })).toStrictEqual(vals)
    expect(decode(encode(Filter.fromStr('a and b'))).equals(Filter.fromStr('a and b'))).toBe(true)
  })

  test('plain values are written as their kinds', () => {
    const dict = decode(encode({ int: 7, gone: null, bytes: Uint8Array.of(1), at: new Date(5), map: new Map() }))
    expect([dict.get('int'), dict.has('gone'), dict.get('bytes').toHex()]).toEqual([7, false, '01'])
    expect([dict.get('at').toMillis(), dict.get('map')]).toEqual([5, Dict.empty])
  })

  test('toHaystack gives only Haystack values', () => {
    const vals = [7, 0.5, Duration.fromStr('2min'), Span.fromStr('today'), Version.fromStr('1.2'), Buf.fromHex('ff')]
    const expected = [new Num(7), new Num(0.5), new Num(2, 'min'), new XStr('Span', 'today'), '1.2', '/w==']
    expect(decode(encode(vals), { toHaystack: true })).toStrictEqual(expected)
  })

  test.each([{}, { toHaystack: true }, { keepScalars: true }])(
    'what was read with %j is written back the same',
    (options) => {
      const hex = written((writer) => {
        writer.write(29).writeVarInt(4).write(14).writeF8(2).writeVal(3)
        writer
          .write(27)
          .writeStr('acme::Widget')
          .writeStr('a')
          .write(23)
          .writeStr('acme::Id')
          .writeStr('x')
          .writeStr('')
        writer
          .write(30)
          .writeVarInt(2)
          .writeVarInt(1)
          .writeVal({})
          .writeStr('a')
          .writeVal({})
          .writeStr('b')
          .writeVal({})
        writer.writeVal(null).writeVal(new Scalar('a::B', 'c'))
      })
      const list = decode(hex, options)
      expect(encode(list)).toBe(hex)
      list[0] = 'changed'
      expect(decode(encode(list))[0]).toBe('changed')
    },
  )

  test('a repeated hour is the earlier one, unless the option says otherwise', () => {
    const hex = encode(DateTime.fromStr('2023-10-29T02:30:00+01:00 Berlin'))
    expect([decode(hex), decode(hex, { disambiguation: 'later' })].map((ts) => ts.toIso().slice(-6))).toEqual([
      '+02:00',
      '+01:00',
    ])
  })
})

describe('streams', () => {
  test('values share their strings, and a call that throws writes nothing', () => {
    const buf = new Buf()
    const writer = new XetoBinaryWriter(buf.out).writeStr('a')
    const cycle = []
    cycle.push('b', cycle)
    for (const bad of [['b', () => {}], cycle, 2n ** 63n, { '': 1 }, new Set()]) {
      expect(() => writer.writeVal(bad)).toThrow(ArgErr)
    }
    writer.writeVal('b').writeDict(new Dict({ a: 'b' }))
    expect(buf.toHex()).toBe('0801610801621a090009010700')
    const reader = new XetoBinaryReader(buf.flip().in)
    expect([reader.readStr(), reader.readVal(), reader.readDict().get('a'), reader.avail]).toEqual(['a', 'b', 'b', 0])
  })

  test('bare numbers', () => {
    const hex = written((writer) =>
      writer
        .write(255)
        .writeI2(-2)
        .writeI4(-3)
        .writeI8(-(2n ** 62n))
        .writeF8(0.5)
        .writeVarInt(-9),
    )
    const reader = readerOf(hex)
    const read = ['read', 'readS2', 'readS4', 'readS8', 'readF8', 'readVarInt'].map((call) => reader[call]())
    expect(read).toEqual([255, -2, -3, -(2n ** 62n), 0.5, -1])
    fc.assert(
      fc.property(fc.maxSafeNat(), fc.nat(52), (nat, shift) => {
        const int = Math.floor(nat / 2 ** shift)
        return readerOf(written((writer) => writer.writeVarInt(int))).readVarInt() === int
      }),
    )
  })
})

describe('constants', () => {
  const lines = Array.from({ length: 1001 }, (_, i) => `${i + 1} word ${i + 1}`)
  const constants = parseBrioConsts(`brio-consts:1\r\n\r\n// words\r\n${lines.join('\r\n')}`)

  test('codes up to 1000 are written, and all are read', () => {
    expect([encode('word 1000', { constants }), encode('word 1001', { constants }).slice(0, 2)]).toEqual([
      '0783e8',
      '08',
    ])
    expect(decode('0783e9', { constants })).toBe('word 1001')
  })

  test('a code that is not known names the option', () => {
    expect(() => decode('0701')).toThrow('constant 1 needs the option "constants"')
    expect(() => decode('0783ea', { constants })).toThrow('constant 1002 is not in the option "constants"')
  })

  test('a table with a gap or without "" is refused', () => {
    expect(() => parseBrioConsts('1 a\n3 c')).toThrow('line 2')
    expect(() => decode('01', { constants: ['a'] })).toThrow(ArgErr)
  })
})

describe('bad input', () => {
  test.each([
    ['1ddfffffff01', 'byte 1: a length of 536870911 does not fit'],
    ['15e0000fffffffffffff', 'does not fit'],
    ['08ff', 'a length of -1'],
    ['1e02bfff18' + '01'.repeat(20_000), 'a length of 16383'],
    ['1e000518', 'rows but no columns'],
    ['1e02001808016118090018', 'the column "a" twice'],
    ['1e01001808014118', 'byte 4: Invalid column name'],
    ['1a0801610209000207 00', 'the tag "a" twice'],
    ['1a080161010700', 'is null'],
    ['1d020112 07e80d01', 'byte 3: Invalid'],
    ['0900', 'has not come before'],
    ['0801f09f9880', 'malformed character'],
    ['0801c080', 'malformed character'],
    ['0d3fe0000000000000', 'not a 64-bit integer'],
    ['1c00', 'only within a lib'],
    ['2000', 'Version'],
    ['1d01'.repeat(257) + '01', 'nest more than 256'],
  ])('case %#', (spaced, reason) => {
    const reader = readerOf(spaced.replaceAll(' ', ''))
    expect(() => reader.readVal()).toThrow(reason)
    expect(() => reader.read()).toThrow(ParseErr)
  })

  test('a cut value is refused, and a damaged one reads or is refused', () => {
    const property = fc.property(fc.oneof(anyVal, anyGrid), fc.nat(), fc.nat(255), (val, place, byte) => {
      const bytes = Buf.fromHex(encode(val)).toBytes()
      expect(() => new XetoBinaryReader(bytes.subarray(0, place % bytes.length)).readVal()).toThrow(ParseErr)
      bytes[place % bytes.length] = byte
      try {
        new XetoBinaryReader(bytes).readVal()
      } catch (err) {
        expect(err).toBeInstanceOf(ParseErr)
      }
    })
    fc.assert(property, { numRuns: 500 })
  })
})
