import { Csv, Hayson, Trio, Zinc, readGrid } from 'fanlight/haystack'
import { MimeType } from 'fanlight/sys'
import { describe, expect, test } from 'vitest'
import { encode, savedForms } from '../../support/reading.js'

const grid = Zinc.parse('ver:"3.0"\nid,area,dis,site\n@a,5m²,"Süd",M\n@b,,"Annex",M\n')
const files = {
  'a.zinc': Zinc.stringify(grid),
  'a.trio': Trio.stringify(grid),
  'a.json': Hayson.stringify(grid),
  'a.v3.JSON': Hayson.stringify(grid, { version: 3 }),
  'list.json': Hayson.stringify(grid.rows),
  'a.csv': Csv.stringify(grid),
}

describe.each(Object.entries(files))('%s', (name, text) => {
  test('is told from its name, and from its content', () => {
    expect(String(readGrid(text, { name }))).toBe(String(grid))
    expect(String(readGrid(text, { name: 'export.txt', mimeType: 'text/plain' }))).toBe(String(grid))
  })

  test('is read in any encoding', () => {
    for (const [, bytes] of savedForms(text.replaceAll('✓', ''))) expect(readGrid(bytes).rows[0].get('dis')).toBe('Süd')
  })
})

test.each([
  [{}, 'pump'],
  [{ name: 'https://host/x.trio?v=2' }, 'fan,pump'],
  [{ mimeType: 'text/trio; charset=utf-8' }, 'fan,pump'],
  [{ mimeType: MimeType.fromStr('text/trio') }, 'fan,pump'],
  [{ name: 'x.csv', format: 'trio' }, 'fan,pump'],
] as const)('what could be either goes by %j', (options, names) => {
  expect(readGrid('pump\nfan\n', options).colNames().join()).toBe(names)
})

test('Zinc under a wrong label is Zinc', () => {
  expect(String(readGrid(files['a.zinc'], { name: 'a.csv' }))).toBe(String(grid))
})

test("a MIME type's charset and the CSV options are used", () => {
  const bytes = Uint8Array.of(...encode('ts,s\n2025-01-01 00:00,'), 0xc4, 0xe0)
  const read = readGrid(bytes, { mimeType: 'text/csv; charset=windows-1251', tz: 'UTC' })
  expect(read.rows.join()).toBe('{ts:2025-01-01T00:00:00Z s:"Да"}')
})

test.each([
  [encode('PK\x03\x04…'), /workbook/],
  [Uint8Array.of(0x1f, 0x8b, 8), /gzip/],
  ['<!DOCTYPE html><title>Log in</title>', /HTML/],
  ['[{"Zone Temp": 1}]', /tag name/],
  ['{"error": "denied"}', /expected a grid/],
])('what is no grid is refused by name: %#', (input, reason) => {
  expect(() => readGrid(input)).toThrow(reason)
})
