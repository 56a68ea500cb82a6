import fc from 'fast-check'
import { Buf } from 'fanlight/sys'
import { CsvInStream, CsvOutStream } from 'fanlight/util'
import { expect, test } from 'vitest'
import { scratchDir } from '../sys/file/scratch.js'
import { collect } from './streams.js'

function written(rows, options) {
  const buf = new Buf()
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
})

test('any rows read back', () => {
  const cell = fc.string({ unit: fc.constantFrom(...'a,;| \t"\r\n\ufeff😀'), maxLength: 4 })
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
