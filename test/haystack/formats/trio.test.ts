import { Dict, Grid, Marker, Num, Trio, valEquals } from 'fanlight/haystack'
import { ArgErr, ParseErr } from 'fanlight/sys'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { anyDict } from '../../support/arbitraries.js'
import { collect, damaged, encode, faultIn, inChunks, savedForms } from '../../support/reading.js'

const anyRecords = fc.array(
  anyDict.filter((dict) => !dict.isEmpty),
  { maxLength: 5 },
)
const sample = `// Plant room
dis: Kühlraum 2
temp: 4.5°C
doc:
  first

    second
--- pumps
kids: [
  {fan}, // a spare
]
log: Zinc:
  ver:"3.0"
  a
  1
`
const only = (text) => Trio.parse(text)[0]

describe('reading', () => {
  test('the sample', () => {
    expect(Trio.parse(sample).map(String)).toEqual([
      '{dis:"Kühlraum 2" temp:4.5°C doc:"first\\n\\n  second"}',
      '{kids:[{fan}] log:<<\nver:"3.0"\na\n1\n\n>>}',
    ])
  })

  test.each(savedForms(sample))('%s', (_form, bytes) => {
    expect(Trio.parse(bytes).map(String)).toEqual(Trio.parse(sample).map(String))
  })

  test.each(['100 Main St', '2024-01-01 was a holiday', 'Pump (old)', 'Tank(2)', 'Normal', '-ve', 'a // b', '<none>'])(
    '%s is text without quotes',
    (text) => expect(only(`dis: ${text}  `).get('dis')).toBe(text),
  )

  test('M is a marker and N is no tag, as in Zinc', () => {
    expect(String(only('a: M\nb: N\nc: 1'))).toBe('{a c:1}')
  })

  test('empty lines after a block are not part of it', () => {
    expect(only('doc:\n  text\n\n\n---').get('doc')).toBe('text')
  })

  test('a name that begins as the last record’s did is its own name', () => {
    expect(Trio.parse('temp\n-\ntempSp\n-\ntem\n-\ntemp').join()).toBe('{temp},{tempSp},{tem},{temp}')
  })

  test.each([
    ['a\nb: 1\nc\nb: 2', 4, 1, 'duplicate tag "b"'],
    ['a\nsub: Trio:\n  x\n  x', 4, 3, 'duplicate tag "x"'],
    ['a\nb: 5bogons', 2, 5, 'unknown unit "bogons"'],
    ['ip: 10.0.0.1', 1, 9, 'quotes around the whole text'],
    ['ts: 2020-05-01T09:00:00Z Atlantis', 1, 26, 'unknown time zone'],
    ['x\ng: Zinc:\n  ver:"3.0"\n  a\n  1,2', 5, 3, '2 cells for 1 columns'],
    ['sub: Trio:\n  a\n  ---\n  b', 4, 3, 'one record'],
    ['- item', 1, 1, 'expected a tag name'],
    ['Dis: "x"', 1, 1, 'expected a tag name'],
  ])('%j is refused at line %i, column %i', (text, line, col, reason) => {
    expect(faultIn(() => Trio.parse(text))).toMatchObject({ line, col, message: expect.stringContaining(reason) })
  })

  test('deep nesting is refused', () => {
    const text = Array.from({ length: 300 }, (_, depth) => `${' '.repeat(depth)}a: Trio:\n`).join('')
    expect(() => Trio.parse(text)).toThrow(/deeper than 256/)
  })

  test('damage gives records or a ParseErr', () => {
    fc.assert(
      fc.property(fc.nat(), fc.string({ maxLength: 2 }), (at, replacement) => {
        try {
          return Array.isArray(Trio.parse(damaged(sample, at, replacement)))
        } catch (err) {
          return err instanceof ParseErr && err.line !== null
        }
      }),
      { numRuns: 2000 },
    )
  })
})

describe('writing', () => {
  test('any records read back', () => {
    fc.assert(
      fc.property(anyRecords, (records) => valEquals(Trio.parse(Trio.stringify(records)), records)),
      { numRuns: 300 },
    )
  })

  test('any text of several lines reads back', () => {
    const anyLines = fc.string({ unit: fc.constantFrom('a', 'b', '\n', ' ', '\t', '\r', '-', '/', '\u00a0', '\u2028') })
    fc.assert(
      fc.property(anyLines, (doc) => only(Trio.stringify({ doc, next: 1 })).get('doc') === doc),
      { numRuns: 2000 },
    )
  })

  test('takes a record, records or a grid', () => {
    const record = { dis: 'Pump', pump: Marker.val, flow: new Num(12, 'L/s'), note: 'one\ntwo' }
    const text = 'dis:"Pump"\npump\nflow:12L/s\nnote:\n  one\n  two\n---\n'
    expect(Trio.stringify(record)).toBe(text)
    expect(Trio.stringify([record, new Dict(record)])).toBe(text + text)
    expect(Trio.stringify(Grid.from([{ a: 1 }, { b: true }]))).toBe('a:1\n---\nb:T\n---\n')
  })

  test('refuses what would not read back', () => {
    expect(() => Trio.stringify([{ a: 1 }, {}])).toThrow(/Record 2 has no tags/)
    expect(() => Trio.stringify({ 'two words': 1 })).toThrow(ArgErr)
  })
})

describe('streams', () => {
  test('give the same records wherever the chunks are cut', async () => {
    await fc.assert(
      fc.asyncProperty(anyRecords, fc.integer({ min: 1, max: 60 }), fc.boolean(), async (records, size, isCrLf) => {
        const text = Trio.stringify(records).replaceAll('\n', isCrLf ? '\r\n' : '\n')
        return valEquals(await collect(Trio.stream(inChunks(encode(text), size))), records)
      }),
    )
  })

  test.each([1, 9, 1000])('place a fault as parse does, in chunks of %i', async (size) => {
    const text = `${sample}---\nn: 1furlongs\n`
    const { message } = faultIn(() => Trio.parse(text))
    await expect(collect(Trio.stream(inChunks(encode(text), size)))).rejects.toThrow(message)
  })

  test('give records before the source ends, and cancel it when left', async () => {
    let isCancelled = false
    const endless = new ReadableStream({
      pull: (out) => out.enqueue('a\n---\n'),
      cancel: () => void (isCancelled = true),
    })
    for await (const record of Trio.stream(endless)) if (record.has('a')) break
    expect(isCancelled).toBe(true)
  })
})
