import { UnsupportedErr } from 'fanlight/sys'
import { XDoc } from 'fanlight/xml'
import { expect, test } from 'vitest'

test('toDom says what it needs', () => {
  expect(() => new XDoc().toDom()).toThrow(UnsupportedErr)
})
