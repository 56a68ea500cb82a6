import { ParseErr, Regex } from 'fanlight/sys'
import fc from 'fast-check'
import { expect, test } from 'vitest'

test.each([
  ['a|ab', 'ab', 'abc'],
  ['(?i)ahu\\-\\d+', 'AHU-12', 'AHU-'],
  ['\\Qa.b\\E+', 'a.bb', 'axb'],
  ['\\A\\p{Alpha}+\\P{Digit}\\z', 'ab-', 'éb-'],
  ['[\\w-.]+', 'a-b.c', 'a,b'],
  ['[]a]+}', ']a}', 'b}'],
  ['[\\p{Punct}x]{2}', '[x', 'ax'],
  ['\\p{L}.', 'é😀', '1😀'],
  ['(a)\\1', 'aa', 'ab'],
])('%s matches %s and not %s', (pattern, yes, no) => {
  const regex = Regex.fromStr(pattern)
  expect([regex.matches(yes), regex.matches(yes), regex.matches(no)]).toEqual([true, true, false])
})

test.each(['(', 'a)(b', 'a++', '(?>a)', '\\h', '[a-z&&[^b]]', '[a[b]]', '\\'])('%s is refused', (pattern) => {
  expect(() => Regex.fromStr(pattern)).toThrow(ParseErr)
})

test('flags', () => {
  expect(Regex.fromStr('a$', 'mi').matches('A\nb')).toBe(false)
  expect(Regex.fromStr('a.b', 's').matches('a\nb')).toBe(true)
  expect(Regex.fromStr('a', 'i').equals(Regex.fromStr('a'))).toBe(false)
  expect(() => Regex.fromStr('a', 'g')).toThrow(ParseErr)
  expect('a1b22'.replace(Regex.fromStr('\\d+').toRegExp('g'), '#')).toBe('a#b#')
})

test('quoted text matches itself alone', () => {
  const text = fc.oneof(fc.string(), fc.string({ unit: 'binary' }))
  fc.assert(fc.property(text, (s) => Regex.quote(s).matches(s) && !Regex.quote(s).matches(`${s}x`)))
})
