import { AxonContext } from 'fanlight/axon'
import { Trio } from 'fanlight/haystack'
import { expect, test } from 'vitest'
import siteText from '../conformance/cases/site.trio?raw'

export const recs = Trio.parse(siteText)

export const context = (options = {}) => new AxonContext({ recs, tz: 'New_York', locale: 'en-US', ...options })

export function errorOf(work) {
  try {
    work()
  } catch (err) {
    return err
  }
  throw new Error('Nothing was thrown')
}

/** Declares a test for each source: `toStr` of its result is the text, or its error's message matches the pattern. */
export function examples(cases, options = {}) {
  const cx = context(options)
  test.each(cases)('%s', (source, expected) => {
    if (expected instanceof RegExp) expect(() => cx.eval(source)).toThrow(expected)
    else expect(cx.eval('val.toStr', { val: cx.eval(source) })).toBe(expected)
  })
}
