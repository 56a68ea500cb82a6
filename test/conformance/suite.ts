import { Locale, TimeZone } from 'fanlight/sys'
import { beforeAll, describe, expect, test } from 'vitest'
import { decode, same } from './notation.js'

function invoke(calls, call, args) {
  if (call in calls) return calls[call](...args)
  const [pod, typeName, slot] = call.split('.')
  const type = calls[pod][typeName]
  if (slot === 'make') return new type(...args)
  const isStatic = Object.hasOwn(type, slot) && !(typeof type === 'function' && ['name', 'length'].includes(slot))
  const owner = isStatic ? type : args.shift()
  if (!(slot in Object(owner))) throw new ReferenceError(`${call} is missing`)
  return typeof owner[slot] === 'function' ? owner[slot](...args) : owner[slot]
}

function classNames(err) {
  const names = []
  for (let type = err?.constructor; type; type = Object.getPrototypeOf(type)) names.push(type.name)
  return names
}

function failure(calls, { call, args, is, throws }) {
  try {
    const got = invoke(calls, call, args.map(decode))
    return !throws && same(got, is) ? null : `gave ${String(got)}`
  } catch (err) {
    return throws && classNames(err).includes(throws) ? null : `threw ${err}`
  }
}

/**
 * Declares a test for each kind of call in a file of cases recorded from Haxall.
 * `calls` holds pods by name (`{ sys }`) and functions for the two-part calls (`{ 'filter.ids': ... }`).
 */
export function conformanceSuite(name, jsonl, calls) {
  const byCall = new Map()
  for (const line of jsonl.split('\n').filter(Boolean)) {
    const { call } = JSON.parse(line)
    byCall.set(call, [...(byCall.get(call) ?? []), line])
  }
  describe(`conformance: ${name}`, () => {
    beforeAll(() => {
      TimeZone.setCur(TimeZone.fromStr('New_York'))
      Locale.setCur(Locale.fromStr('en-US'))
    })
    test.each([...byCall])('%s', (_call, lines) => {
      const outcomes = lines.map((line) => ({ line, why: failure(calls, JSON.parse(line)) }))
      expect(outcomes.filter(({ why }) => why !== null)).toEqual([])
    })
  })
}
