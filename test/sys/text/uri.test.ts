import { IndexErr, NameErr, ParseErr, Range, Uri } from 'fanlight/sys'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'

const pieces = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 10 })
const awkward = pieces(...'ab./:?#@&;=+% \\[]é😀', '..', '//', 'http://')
const anyText = fc.oneof(awkward, fc.string({ unit: 'binary' }))
const many = { numRuns: 2000 }

describe('any Uri', () => {
  const uris = awkward.map((text) => Uri.fromStr(text, false)).filter((uri) => uri !== null)

  test('reads back from its text', () => {
    fc.assert(
      fc.property(uris, (uri) => Uri.fromStr(String(uri)).equals(uri)),
      many,
    )
  })

  test('encodes to ASCII that decodes to the same sections', () => {
    fc.assert(
      fc.property(uris, (uri) => {
        const again = Uri.decode(uri.encode())
        expect(uri.encode()).toMatch(/^[!-~]*$/)
        expect([again.scheme, again.port, again.path.length]).toEqual([uri.scheme, uri.port, uri.path.length])
        expect(again.query).toEqual(uri.query)
      }),
      many,
    )
  })

  test('keeps any query that is added', () => {
    fc.assert(
      fc.property(uris, anyText, anyText, (uri, key, val) => {
        const added = uri.plusQuery(new Map([[key, val]]))
        expect([added.query.get(key), Uri.decode(added.encode()).query.get(key)]).toEqual([val, val])
      }),
      many,
    )
  })

  test('becomes a directory by plusSlash', () => {
    fc.assert(
      fc.property(uris, (uri) => uri.plusSlash().isDir),
      many,
    )
  })
})

test('plus resolves as URL does', () => {
  const path = fc.array(fc.constantFrom('a', 'b.c', '.', '..'), { maxLength: 4 }).map((names) => names.join('/'))
  const reference = fc
    .tuple(fc.constantFrom('', '/', '//h/'), path, fc.constantFrom('', 'z/', '?x', '#y'))
    .map((parts) => parts.join(''))
  const base = fc.constantFrom('http://host/', 'http://host/p/q', 'https://u@host:81/p/q/?k=v#f')
  fc.assert(
    fc.property(base, reference, (from, to) => {
      expect(String(Uri.fromStr(from).plus(to))).toBe(new URL(to, from).href)
    }),
    many,
  )
})

test('relTo undoes plus', () => {
  const dir = fc.array(fc.constantFrom('a/', 'b/'), { maxLength: 3 }).map((names) => `http://h/${names.join('')}`)
  fc.assert(
    fc.property(dir, dir, fc.constantFrom('', 'f', 'f?q#g'), (base, target, name) => {
      const uri = Uri.fromStr(target + name)
      expect(String(Uri.fromStr(base).plus(uri.relTo(base)))).toBe(String(uri))
    }),
    many,
  )
})

test('a form query survives encoding, with any key', () => {
  const key = fc.oneof(anyText, fc.constant('__proto__'))
  fc.assert(
    fc.property(key, anyText, (name, val) => {
      const encoded = Uri.encodeQuery(new Map([[name, val]]))
      expect([...Uri.decodeQuery(encoded)]).toEqual([[name, val]])
      expect([...new URLSearchParams(`?${encoded}`)]).toEqual([[name, val]])
    }),
  )
})

test('a name stays one name', () => {
  expect(Uri.fromStr('/logs/').plusName('a/b?c#d').encode()).toBe('/logs/a%2Fb%3Fc%23d')
  expect(Uri.fromStr('').plusName('c:d').scheme).toBeNull()
  for (const dots of ['.', '..', '\\..']) expect(() => Uri.fromStr('/logs/').plusName(dots)).toThrow(NameErr)
  expect(Uri.fromStr('/logs/').plusName('...').name).toBe('...')
  expect(() => Uri.checkName('..')).toThrow(NameErr)
})

test('decoding moves nothing between the user, the host and the port', () => {
  expect(Uri.decode('http://a%40b:c%2Fd@host/').encode()).toBe('http://a%40b:c%2Fd@host/')
  expect(() => Uri.decode('http://one%40two/')).toThrow(ParseErr)
  expect(() => Uri.decode('http://one%3A81/')).toThrow(ParseErr)
})

test('sections', () => {
  const uri = Uri.fromStr('http://host/a/b/c.csv?q')
  expect(String(uri.getRangeToPathAbs(new Range(1, 1)))).toBe('/b/')
  expect(uri.mimeType.subType).toBe('csv')
  expect([uri.isPathOnly, uri.pathOnly().isPathOnly]).toEqual([false, true])
  expect([Uri.fromStr('/').parent, Uri.fromStr('a.txt').parent]).toEqual([null, null])
  expect(() => uri.getRange(new Range(0, 3))).toThrow(IndexErr)
})
