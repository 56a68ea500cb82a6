import fc from 'fast-check'
import { Num } from 'fanlight/haystack'
import { ArgErr, Buf, Charset, Decimal } from 'fanlight/sys'
import { CsvInStream, CsvOutStream } from 'fanlight/util'
import { expect, test } from 'vitest'
import { scratchDir } from '../sys/file/scratch.js'
import { collect } from './streams.js'

function written(rows, options, charset = Charset.utf8) {
  const buf = new Buf()
  buf.charset = charset
  const csv = new CsvOutStream(buf.out, options)
  for (const row of rows) csv.writeRow(row)
  return buf.flip().readAllStr(false)
}

test('quotes only what needs it', () => {
  expect(written([['a b', 'a,b', 'a"b', ' a', '', null, -1.5], [null], []])).toBe(
    'a b,"a,b","a""b"," a","",,-1.5\n""\n\n',
  )
  expect(written([['a,b', 'c']], { delimiter: ';', newline: '\r\n' })).toBe('a,b;c\r\n')
})

test('guards formulas on request, and leaves numbers alone', () => {
  expect(written([['=A1', '@x', -1]], { guardFormulas: true })).toBe("'=A1,'@x,-1\n")
  const numbers = [-1e-9, new Num(-2.5, 'kW/m²'), new Decimal('-1e30')]
  expect(written([numbers], { guardFormulas: true })).toBe(`${numbers}\n`)
  expect(written([[['=A1'], ['-1+A1'], ['@a']]], { guardFormulas: true })).toBe("'=A1,'-1+A1,'@a\n")
})

test('refuses text for a row', () => expect(() => written(['a,b'])).toThrow(ArgErr))

test('gives the same text in any charset', () => {
  const cell = fc.option(
    fc.string({ unit: fc.constantFrom(...'a,"\n \0°\u07ff\u0800€😀'), maxLength: 200, size: 'max' }),
  )
  fc.assert(
    fc.property(fc.array(fc.array(cell, { maxLength: 3 })), fc.constantFrom(',', '°', '€€'), (rows, delimiter) => {
      expect(written(rows, { delimiter })).toBe(written(rows, { delimiter }, Charset.utf16BE))
    }),
  )
})

test('any rows read back', () => {
  const cell = fc.string({ unit: fc.constantFrom(...'a,;| \t"\r\n\ufeff°😀'), maxLength: 4 })
  fc.assert(
    fc.property(fc.array(fc.array(cell)), fc.constantFrom(',', '\t', ' ', '||'), (rows, delimiter) => {
      expect(new CsvInStream(written(rows, { delimiter }), { delimiter }).readAllRows()).toEqual(rows)
    }),
  )
})

test('streams to a file and back', async () => {
  const file = (await scratchDir()).plus('a.csv')
  const rows = Array.from({ length: 3000 }, (_, i) => [String(i), '°\n'.repeat(40)])
  const csv = new CsvOutStream(await file.out())
  for (const row of rows) csv.writeRow(row)
  await csv.close()
  expect(await collect(new CsvInStream(file.stream()))).toEqual(rows)
})
