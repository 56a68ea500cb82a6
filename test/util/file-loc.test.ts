import { Err, Uri } from 'fanlight/sys'
import { FileLoc, FileLocErr } from 'fanlight/util'
import { expect, test } from 'vitest'

test.each([
  ['a.trio', 'a.trio', 0, 0],
  ['a (copy).trio(3)', 'a (copy).trio', 3, 0],
  ['a.trio(3,14)', 'a.trio', 3, 14],
])('%s reads back', (text, file, line, col) => {
  expect(FileLoc.fromStr(text)).toMatchObject({ file, line, col })
  expect(String(new FileLoc(file, line, col))).toBe(text)
})

test('orders by file, line and column', () => {
  const locs = ['b(1)', 'a(10)', 'a(9,2)', 'a(9,1)'].map((text) => FileLoc.fromStr(text))
  expect(locs.sort((a, b) => a.compare(b)).join(' ')).toBe('a(9,1) a(9,2) a(10) b(1)')
  expect([new FileLoc('unknown').isUnknown, FileLoc.inputs.isUnknown]).toEqual([true, false])
})

test('FileLocErr prints its place', () => {
  const err = new FileLocErr('no id', new FileLoc(Uri.fromStr('file:/a.trio'), 2))
  expect([err instanceof Err, err.name, String(err)]).toEqual([true, 'FileLocErr', '/a.trio(2): no id'])
})
