import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'

test('the classic script is ASCII, so it loads in a page of any charset', () => {
  const script = readFileSync(new URL('../dist/fanlight.global.js', import.meta.url), 'utf8')
  expect(script.match(/[\u0080-\uffff]+/g)).toBeNull()
})
