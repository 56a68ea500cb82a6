import { ArgErr, MimeType, ParseErr, Range, Version } from 'fanlight/sys'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'

describe('Range', () => {
  test('describes the integers that it yields', () => {
    const bound = fc.integer({ min: -5, max: 5 })
    fc.assert(
      fc.property(bound, bound, fc.boolean(), bound, (start, end, exclusive, probe) => {
        const range = new Range(start, end, exclusive)
        const list = [...range]
        const sorted = list.toSorted((a, b) => a - b)
        expect([range.size, range.first, range.last]).toEqual([list.length, list[0] ?? null, list.at(-1) ?? null])
        expect([range.min, range.max]).toEqual([sorted[0] ?? null, sorted.at(-1) ?? null])
        expect([range.toList(), range.contains(probe)]).toEqual([list, list.includes(probe)])
        expect(Range.fromStr(String(range)).equals(range)).toBe(true)
      }),
    )
  })

  test('runs downwards, moves and stops early', () => {
    expect(Range.fromStr('3..<0').offset(1).toList()).toEqual([4, 3, 2])
    expect(new Range(1, 9).eachWhile((n) => (n > 2 ? n : null))).toBe(3)
  })

  test('refuses bounds that are not exact', () => {
    expect(() => new Range(0, 1.5)).toThrow(ArgErr)
    expect(() => Range.fromStr('0..9007199254740993')).toThrow(ParseErr)
    expect(() => new Range(1, 1, true).random()).toThrow(ArgErr)
  })
})

describe('MimeType', () => {
  test('reads any quoted parameter', () => {
    fc.assert(
      fc.property(fc.string(), (val) => {
        const type = MimeType.fromStr(`a/b; X="${val.replace(/["\\]/g, '\\$&')}" ; y=1`)
        return type.param('x') === val && type.param('Y') === '1'
      }),
    )
  })

  test('knows its charset and whether it is text', () => {
    expect(MimeType.fromStr('text/csv;Charset=ISO-8859-1').charset).toBe('ISO-8859-1')
    expect(['zinc', 'json', 'svg', 'png'].map((ext) => MimeType.forExt(ext).isText)).toEqual([true, true, true, false])
    expect(MimeType.forExt('constructor')).toBeNull()
  })

  test('is equal whatever the order and case of names', () => {
    expect(MimeType.fromStr('A/B; x=1; y=2').equals(MimeType.fromStr('a/b;Y=2;x="1"'))).toBe(true)
    expect(MimeType.fromStr('a/b; x=1').equals(MimeType.fromStr('a/b'))).toBe(false)
  })

  test.each(['a/', 'a/b c', 'a/b; x="open', 'a/b; x=1\r\nSet-Cookie: y'])('refuses %j', (text) => {
    expect(() => MimeType.fromStr(text)).toThrow(ParseErr)
  })
})

describe('Version', () => {
  test('reads what it writes', () => {
    const versions = fc.array(fc.nat(), { minLength: 1 }).map((segments) => new Version(segments))
    fc.assert(fc.property(versions, (version) => Version.fromStr(String(version)).equals(version)))
  })

  test('refuses what is no version', () => {
    for (const text of ['', '1.', '-1', '1.2 ', '9'.repeat(20)]) expect(Version.fromStr(text, false)).toBeNull()
    expect(() => new Version([])).toThrow(ArgErr)
  })
})

test('the widest Range has exact ends, and is no array', () => {
  const most = Number.MAX_SAFE_INTEGER
  const widest = new Range(-most, most)
  expect([widest.last, widest.max, new Range(most, -most, true).last]).toEqual([most, most, 1 - most])
  expect(() => Range.fromStr('0..2000000000').toList()).toThrow(ArgErr)
})
