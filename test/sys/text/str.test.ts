import { ArgErr, Charset, IndexErr, IOErr, Locale, ParseErr, Str } from 'fanlight/sys'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'

const unicode = fc.string({ unit: 'binary' })

describe('characters', () => {
  test('are code points, at UTF-16 indexes', () => {
    const forward = []
    const backward = []
    Str.each('a😀b', (char, index) => forward.push([char, index]))
    Str.eachr('a😀b', (char, index) => backward.unshift([char, index]))
    expect(forward.flat()).toEqual([97, 0, 0x1f600, 1, 98, 3])
    expect(backward).toEqual(forward)
    expect([Str.get('a😀', 1), Str.reverse('a😀'), Str.padl('', 2, '😀')]).toEqual([0x1f600, '😀a', '😀😀'])
  })

  test('can be tested one by one', () => {
    const isA = (char) => char === 97
    expect([Str.any('ba', isA), Str.any('', isA), Str.all('ba', isA), Str.all('', isA)]).toEqual([
      true,
      false,
      false,
      true,
    ])
    expect(Str.eachWhile('ab', (char, index) => (isA(char) ? index : null))).toBe(0)
  })

  test('survive every conversion', () => {
    fc.assert(
      fc.property(unicode, (text) => {
        expect(Str.fromChars(Str.chars(text))).toBe(text)
        expect(Str.fromUtf8(Str.toUtf8(text))).toBe(text)
        expect(Str.in(text).readAllStr(false)).toBe(text)
        expect(Str.toBuf(text, Charset.utf16LE).readAllStr(false)).toBe(text)
        expect(JSON.parse(Str.toCode(text, '"', true).replace(/\\([^])/g, (all, c) => (c === '$' ? c : all)))).toBe(
          text,
        )
      }),
    )
  })
})

test('bytes', () => {
  expect([Str.byteLen('a°温😀'), Str.getByte('a°', 1)]).toEqual([10, 0xc2])
  expect(Str.fromUtf8(Str.toUtf8('a°b'), 1, 2)).toBe('°')
  expect(() => Str.getByte('a', 1)).toThrow(IndexErr)
  expect(() => Str.fromUtf8(new Uint8Array(2), 1, 2)).toThrow(IndexErr)
  expect(() => Str.fromUtf8(Uint8Array.of(97, 0xff))).toThrow(IOErr)
})

test('find and findr give -1', () => {
  expect([Str.find('abab', 'b', 2), Str.find('ab', 'x'), Str.findr('abab', 'b', -2)]).toEqual([3, -1, 1])
  expect(Str.findr('ab', 'a', -3)).toBe(-1)
})

test('replace takes no patterns', () => {
  expect([Str.replace('a.b', '.', '$&$$'), Str.replace('ab', '', '-')]).toEqual(['a$&$$b', 'ab'])
})

test('escapes', () => {
  expect(Str.toCode('$x "q"', null)).toBe('\\$x "q"')
  expect(Str.toXml(`'a' "b"`)).toBe('&#39;a&#39; &quot;b&quot;')
})

test('display names', () => {
  const names = ['foo33bar', 'AHU1', 'vav_2', 'Zone Temp']
  expect(names.map(Str.toDisplayName)).toEqual(['Foo 33 Bar', 'AHU 1', 'Vav 2', 'Zone Temp'])
  expect(Str.fromDisplayName('foo 33 bar')).toBe('foo33Bar')
})

test('hash is that of Java', () => {
  expect([Str.hash(''), Str.hash('hello'), Str.hash('Aa') - Str.hash('BB')]).toEqual([0, 99162322, 0])
})

test('the locale decides case and order', () => {
  Locale.fromStr('tr').use(() => expect(Str.localeCapitalize('istanbul')).toBe('İstanbul'))
  Locale.fromStr('sv').use(() => expect(Str.localeCompare('ä', 'z')).toBe(1))
  Locale.fromStr('de').use(() => expect(Str.localeCompare('ä', 'z')).toBe(-1))
})

test.each(['NaN', 'INF', '0x10', '1_0', '1e99999999999999999999'])('toDecimal refuses %s', (text) => {
  expect(() => Str.toDecimal(text)).toThrow(ParseErr)
})

describe('format', () => {
  test.each([
    ['%s=%d%%%n', ['a', 2n ** 62n], 'a=4611686018427387904%\n'],
    ['[%5s][%-5s][%.2s]', ['ab', 'ab', 'xyz'], '[   ab][ab   ][xy]'],
    ['%05d %+d % d %,d', [-42, 7, 7, 1234567], '-0042 +7  7 1,234,567'],
    ['%f %.2f %,.0f %08.2f', [1.5, 1.005, 1234.5, -3.14159], '1.500000 1.01 1,235 -0003.14'],
    ['%.2e %05f', [12345, NaN], '1.23e+04   NaN'],
    ['%x %04X %o %c %b', [255, 255, 8, 176, null], 'ff 00FF 10 ° false'],
    ['%2$s %1$s %s', ['a', '$&'], '$& a a'],
  ])('%s', (pattern, args, text) => expect(Str.format(pattern, args)).toBe(text))

  test.each([
    ['%s', []],
    ['%d', [1.5]],
    ['%f', ['1']],
    ['%q', [1]],
    ['100%', [1]],
  ])('refuses %s with %j', (pattern, args) => expect(() => Str.format(pattern, args)).toThrow(ArgErr))
})

test('localeCompare overlooks accents, unless they make another letter of the alphabet', () => {
  Locale.fromStr('en').use(() => expect(Str.localeCompare('École', 'ecole')).toBe(0))
  Locale.fromStr('sv').use(() => expect(Str.localeCompare('ä', 'a')).toBe(1))
})

test.each(['mult', 'padl', 'padr', 'justl', 'justr'])('%s refuses a result that no string can hold', (name) => {
  expect(() => Str[name]('ab', 2 ** 40)).toThrow(ArgErr)
})
