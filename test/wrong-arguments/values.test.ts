import * as haystack from 'fanlight/haystack'
import * as math from 'fanlight/math'
import * as sys from 'fanlight/sys'
import { expect, test } from 'vitest'
import listing from '../../public-api.txt?raw'

const { Buf, DateTime, Duration, Err, MimeType, PlainDate, PlainTime, Range, Regex, TimeZone, Unit, Uri, Version } = sys
const { Coord, DateSpan, Dict, Filter, GridBuilder, Num, Ref, Span, Zinc } = haystack

const samples = [
  ...[DateTime.defVal, PlainDate.fromStr('2025-01-01'), new PlainTime(1, 2), Duration.fromStr('1hr'), TimeZone.utc],
  ...[
    Uri.fromStr('http://a/b/'),
    Unit.fromStr('kW'),
    Version.fromStr('1.2'),
    Range.fromStr('0..1'),
    Regex.fromStr('a'),
  ],
  ...[MimeType.fromStr('a/b'), new Buf(), new Buf().out, new Num(1, 'kW'), new Dict({ a: 1 }), Filter.has('a')],
  ...[new Ref('a'), Span.fromStr('today'), DateSpan.fromStr('today'), new Coord(1, 2), new GridBuilder()],
  Zinc.parse('ver:"3.0"\nts,a\n2025-01-01T00:00:00Z,1\n'),
]
const wrongArguments = [[], [null], [1], ['a'], [{}], [[1]], ['a', 1], [1, 'a'], ['a', {}]]
/** These change the process, are another library's, or are internal but share a name with a public one. */
const leftOut = /Err\.|^File|^Log|^Decimal|setCur|define|^(Uri|Dict)\.(of|parse)$/

function methodsOf(owner, holder, label) {
  const isPublic = (name) => name !== 'constructor' && new RegExp(`\\b${name}[(<]`).test(listing)
  const isGetter = (name) => owner !== holder && Object.getOwnPropertyDescriptor(holder, name).get
  return Object.getOwnPropertyNames(holder)
    .filter((name) => isPublic(name) && !isGetter(name) && typeof owner[name] === 'function')
    .map((name) => [`${label}.${name}`, (...args) => owner[name](...args)])
}

function throwsUntyped(call, args) {
  try {
    call(...args)
    return false
  } catch (err) {
    return !(err instanceof Err)
  }
}

test('a wrong argument to a value, a format or a function is never a TypeError', () => {
  const exported = Object.entries({ ...sys, ...haystack, ...math })
  const calls = [
    ...exported.flatMap(([name, val]) => (/^[a-z]/.test(name) ? [[name, val]] : methodsOf(val, val, name))),
    ...samples.flatMap((val) => methodsOf(val, Object.getPrototypeOf(val), val.constructor.name)),
  ].filter(([name, call]) => typeof call === 'function' && !leftOut.test(name))
  const untyped = calls.filter(([, call]) => wrongArguments.some((args) => throwsUntyped(call, args)))
  expect(calls.length).toBeGreaterThan(700)
  expect(untyped.map(([name]) => name)).toEqual([])
})

test('a huge text for a pattern or a MIME type is refused with a typed error', () => {
  expect(() => MimeType.fromStr(`a/b; x="${'\\a'.repeat(5e6)}"`)).toThrow('more than 1048576 characters')
  expect(throwsUntyped((text) => Regex.fromStr('(a|b)*').matches(text), ['ab'.repeat(1e7)])).toBe(false)
})
