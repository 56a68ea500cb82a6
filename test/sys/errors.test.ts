import * as sys from 'fanlight/sys'
import { expect, test } from 'vitest'

test('every error class carries its exported name and its cause', () => {
  const classes = Object.entries(sys).filter(([name]) => name.endsWith('Err'))
  expect(classes.length).toBeGreaterThan(5)
  for (const [name, type] of classes) {
    const err = new type('went wrong', { cause: 7 })
    expect(err).toBeInstanceOf(sys.Err)
    expect([err.name, String(err), err.cause]).toEqual([name, `${name}: went wrong`, 7])
    expect(err.stack).toMatch(new RegExp(`^${name}: went wrong`))
  }
})
