import { ArgErr } from 'fanlight/sys'
import { Macro } from 'fanlight/util'
import { expect, test } from 'vitest'

test('replaces each key once', () => {
  const macro = new Macro('{a} {{x}}{{ y }} {{x}}}')
  expect(macro.keys()).toEqual(['x', ' y ', 'x'])
  expect(macro.apply((key) => `{{${key.trim()}$&}}`)).toBe('{a} {{x$&}}{{y$&}} {{x$&}}}')
})

test('refuses an open key and a missing value', () => {
  expect(() => new Macro('a\n {{b}').keys()).toThrow('Macro line 2, column 2')
  expect(() => new Macro('{{b}}').apply(() => undefined)).toThrow(ArgErr)
})
