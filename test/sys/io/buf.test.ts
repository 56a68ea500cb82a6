import { Zinc } from 'fanlight/haystack'
import { ArgErr, Buf, Charset, IndexErr, InStream, Int, IOErr, ParseErr, Range, Str } from 'fanlight/sys'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'

const unicode = fc.string({ unit: 'binary' })

describe('Buf', () => {
  test('reads back every kind of value, in either byte order', () => {
    const values = fc.tuple(fc.integer(), fc.bigInt(Int.minVal, Int.maxVal), fc.float(), fc.double(), unicode)
    fc.assert(
      fc.property(fc.constantFrom('big', 'little'), values, (endian, [int, long, single, double, text]) => {
        const buf = new Buf(0)
        buf.endian = endian
        buf.write(int).writeI2(int).writeI4(int).writeI8(long).writeF4(single).writeF8(double)
        buf.writeBool(true).writeUtf(text).print(text).flip()
        expect([buf.readU1(), buf.readU2(), buf.readS4()]).toEqual([int & 0xff, int & 0xffff, int])
        expect([buf.readS8(), buf.readF4(), buf.readF8()]).toEqual([Int.toInt(long), single, double])
        expect([buf.readBool(), buf.readUtf(), buf.readAllStr(false), buf.more]).toEqual([true, text, text, false])
      }),
    )
  })

  test('lays bytes out as Java does', () => {
    expect(new Buf().writeI4(0xfffffffe).writeUtf('\0😀').toHex()).toBe('fffffffe0008c080eda0bdedb880')
    const signed = Buf.fromHex('ff fffe fffffffd')
    expect([signed.readS1(), signed.readS2(), signed.readU4()]).toEqual([-1, -2, 0xfffffffd])
    expect(() => new Buf().writeUtf('é'.repeat(40_000))).toThrow(IOErr)
    expect(() => new Buf().writeI2(1.5)).toThrow(ArgErr)
  })

  test('hex and base64 read back, and agree with btoa', () => {
    fc.assert(
      fc.property(fc.uint8Array(), (bytes) => {
        const buf = Buf.fromBytes(bytes)
        expect(buf.toBase64()).toBe(btoa(String.fromCharCode(...bytes)))
        const copies = [Buf.fromHex(buf.toHex()), Buf.fromBase64(buf.toBase64()), Buf.fromBase64(buf.toBase64Uri())]
        for (const copy of copies) expect(copy.toBytes()).toEqual(bytes)
      }),
    )
    expect(Buf.fromBase64('aw==Vw==').readAllStr()).toBe('kW')
    expect(() => Buf.fromBase64('a1doa')).toThrow(ParseErr)
    expect(() => Buf.fromHex('a b')).toThrow('index 0')
  })

  test('overwrites at the position, and never shows old bytes', () => {
    const buf = Buf.fromHex('01020304').seek(-3).write(9).set(-1, 7)
    expect([buf.toHex(), buf.pos, buf.get(-1)]).toEqual(['01090307', 2, 7])
    buf.size = 1
    buf.size = 3
    expect([buf.toHex(), buf.pos]).toEqual(['010000', 1])
    expect(buf.clear().fill(0xab, 2).trim().capacity).toBe(2)
    for (const outside of [() => buf.seek(3), () => buf.get(2), () => buf.set(-3, 0)]) expect(outside).toThrow(IndexErr)
  })

  test('shares no bytes with its source or its copies', () => {
    const bytes = Uint8Array.of(1, 2, 3)
    const buf = Buf.fromBytes(bytes)
    bytes[0] = buf.toBytes()[1] = 9
    buf.dup().set(2, 9)
    expect([...buf]).toEqual([1, 2, 3])
    expect(buf.getRange(new Range(1, -1)).equals(Buf.fromHex('0203'))).toBe(true)
    expect(JSON.stringify(buf)).toBe('"AQID"')
  })

  test('writeBuf drains its source', () => {
    const source = Buf.fromHex('010203')
    expect(new Buf().writeBuf(source, 1).writeBuf(Uint8Array.of(8, 9), 1).writeBuf(source).toHex()).toBe('01080203')
    expect(() => new Buf().writeBuf(source, 1)).toThrow(IOErr)
  })

  test('random bytes and checksums', () => {
    expect(new Set(Buf.random(100_000).getRange(new Range(70_000, -1))).size).toBe(256)
    expect(Str.toBuf('Wikipedia').crc('CRC-32-Adler')).toBe(0x11e60398)
  })
})

describe('InStream', () => {
  test.each(['UTF-8', 'UTF-16BE', 'UTF-16LE'])('reads characters and lines in %s', (name) => {
    const text = fc.string({ unit: fc.constantFrom(...'a\r\n°温😀\u0a0d\ufeff') })
    fc.assert(
      fc.property(text, (content) => {
        const open = () => Str.toBuf(content, Charset.fromStr(name)).in
        const lines = []
        open().eachLine((line) => lines.push(line))
        expect(lines).toEqual(
          content.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g)?.map((l) => l.replace(/[\r\n]/g, '')) ?? [],
        )
        expect(open().readAllLines()).toEqual(lines)
        expect(open().readChars([...content].length)).toBe(content)
      }),
    )
  })

  test('reads tokens and cut lines', () => {
    const input = new InStream('74°F rest of\nit')
    expect([input.readStrToken(), input.readChar(), input.readLine(4), input.readLine()]).toEqual([
      '74°F',
      32,
      'rest',
      ' of',
    ])
    expect([input.peekChar(), input.skip(9), input.readLine(), input.read()]).toEqual([105, 2, null, null])
  })

  test("pushes back without changing the caller's bytes", () => {
    const bytes = Uint8Array.of(97, 98)
    const input = new InStream(bytes)
    input.read()
    expect(input.unread(97).unreadChar('°').unread(120).readAllStr()).toBe('x°ab')
    expect([...bytes]).toEqual([97, 98])
  })

  test('a failed read names the place, and consumes nothing', () => {
    const input = new InStream(Uint8Array.of(0, 9, 0xff))
    expect(() => input.readS4()).toThrow('at byte 0: 4 bytes are needed and 3 remain')
    expect(() => input.readAllStr()).toThrow('Invalid UTF-8 at byte 2')
    expect(() => input.readUtf()).toThrow(IOErr)
    expect(() => input.readChars(3)).toThrow(IOErr)
    expect(input.readAllBuf().toHex()).toBe('0009ff')
  })

  test('moves bytes into buffers', () => {
    const input = new InStream('abcde')
    const buf = new Buf()
    expect(input.readBufFully(null, 2).readAllStr()).toBe('ab')
    expect([input.pipe(buf.out, 1), input.readBuf(buf, 9), input.readBuf(buf, 9)]).toEqual([1, 2, null])
    expect(buf.flip().readAllStr()).toBe('cde')
  })

  test('is input for parsers, as a Buf is', () => {
    const zinc = 'ver:"3.0"\na\n"Ã©"\n'
    const input = new InStream(`skip${zinc}`)
    input.skip(4)
    for (const source of [input, new Buf().print(zinc), Str.toBuf(zinc, Charset.iso8859_1)]) {
      expect(Zinc.parse(source).get(0).get('a')).toBe('Ã©')
    }
  })
})

describe('Charset', () => {
  test('tells apart what the web merges', () => {
    const decoded = ['latin1', 'cp1252'].map((name) => Charset.fromStr(name).decode(Uint8Array.of(0x80)))
    expect(decoded).toEqual(['\x80', '€'])
    expect([...Charset.fromStr('windows-1252').encode('€é')]).toEqual([0x80, 0xe9])
    expect(() => Charset.fromStr('ascii').decode(Uint8Array.of(65, 0x80))).toThrow('at byte 1')
  })

  test('reads multi-byte charsets', () => {
    const buf = Buf.fromHex('89b7410a')
    buf.charset = Charset.fromStr('shift_jis')
    expect([buf.readChar(), buf.readLine()]).toEqual([Str.get('温', 0), 'A'])
  })

  test('refuses what it cannot hold or does not know', () => {
    expect(() => Charset.iso8859_1.encode('a温')).toThrow('Cannot write "温", at index 1, in ISO-8859-1')
    expect(() => Charset.fromStr('klingon')).toThrow(ParseErr)
    expect(Charset.fromStr('UTF-16', false)).toBeNull()
    expect(Charset.fromStr('utf8')).toBe(Charset.utf8)
  })
})

test('a charset may be given by name', () => {
  const buf = Str.toBuf('é', 'UTF-16BE')
  expect([buf.toHex(), buf.charset]).toEqual(['00e9', Charset.utf16BE])
  for (const target of [buf, buf.in, buf.out]) {
    buf.charset = 'utf-8'
    target.charset = 'latin1'
    expect(buf.charset).toBe(Charset.iso8859_1)
    expect(() => (target.charset = 'klingon')).toThrow(ParseErr)
  }
})

test.each(['windows-1252', 'latin1', 'ascii', 'utf-8', 'koi8-r'])('%s decodes an ArrayBuffer byte by byte', (name) => {
  expect(Charset.fromStr(name).decode(Uint8Array.of(107, 87, 104).buffer)).toBe('kWh')
})

test('a string is refused where bytes are needed', () => {
  const uses = [(text) => Charset.iso8859_1.decode(text), (text) => new Buf().writeBuf(text), Buf.fromBytes]
  for (const use of uses) expect(() => use('12')).toThrow('Expected bytes, not a string')
})

test.each([NaN, 1.5, 'a', null])('%s is refused as a byte, and changes nothing', (bad) => {
  const buf = Buf.fromHex('ff')
  for (const use of [() => buf.write(bad), () => buf.set(0, bad), () => buf.fill(bad, 2), () => buf.in.unread(bad)]) {
    expect(use).toThrow(ArgErr)
  }
  expect([buf.toHex(), buf.pos]).toEqual(['ff', 0])
})

test('unread replaces what a stream has read, and inserts into a Buf', () => {
  const bytes = Uint8Array.of(97, 98, 99)
  const buf = Buf.fromBytes(bytes)
  for (const input of [new InStream('abc'), new InStream(bytes), buf.in]) {
    input.read()
    expect(input.unread(65).unreadChar('é').readAllStr()).toBe('éAbc')
  }
  expect([[...bytes], buf.seek(0).readAllStr()]).toEqual([[97, 98, 99], 'aéAbc'])
})
