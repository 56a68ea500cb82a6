import { ArgErr, File, Uri } from 'fanlight/sys'
import { expect, test } from 'vitest'

test('describes its path', () => {
  const file = new File('/a/b/trend #2.csv')
  const { name, basename, ext, path, pathStr, isDir, isHidden } = file
  expect({ name, basename, ext, path, pathStr, isDir, isHidden }).toEqual({
    name: 'trend #2.csv',
    basename: 'trend #2',
    ext: 'csv',
    path: ['a', 'b', 'trend #2.csv'],
    pathStr: '/a/b/trend #2.csv',
    isDir: false,
    isHidden: false,
  })
  expect([file.mimeType.subType, String(file.parent), JSON.stringify(file.parent)]).toEqual(['csv', '/a/b/', '"/a/b/"'])
  expect(['.env', '..', 'a/.git/'].map((text) => new File(text).isHidden)).toEqual([true, false, true])
  expect(['/', 'a', 'a/'].map((text) => new File(text).parent)).toEqual([null, null, null])
})

test.each([
  ['a/b/', 'c', 'a/b/c'],
  ['a/b', 'c', 'a/c'],
  ['a/b/', '../c/', 'a/c/'],
  ['a/', '..', './'],
  ['a/', '/c', '/c'],
  ['file:/a/', 'b?', 'file:/a/b\\?'],
])('%s plus %s is %s', (base, path, sum) => {
  expect(String(new File(base).plus(path))).toBe(sum)
})

test.each([
  ['//a//b', '/a/b'],
  ['12:30.log', '12:30.log'],
  ['ts:a', 'ts:a'],
  ['100%25', '100%25'],
  ['file:///a%20b%23', '/a b#'],
  [new URL('file:///é'), '/é'],
  [Uri.fromStr('a\\#b'), 'a#b'],
])('%s names the path %s, and reads back from its text', (path, pathStr) => {
  const file = new File(path)
  expect(file.pathStr).toBe(pathStr)
  expect(new File(String(file)).equals(file)).toBe(true)
})

test.each([
  '',
  'http://127.0.0.1/a',
  'file://host/a',
  'file:///a%2F..',
  'C:\\data\\a.csv',
  'a\0b',
  Uri.fromStr('a#b'),
  Uri.fromStr('a\\/b'),
  undefined,
])('refuses the path %j', (path) => {
  expect(() => new File(path)).toThrow(ArgErr)
})

test.each(['', '.', '..', '../a', '/a', 'a/b'])('child refuses the name %j', (name) => {
  expect(() => new File('dir/').child(name)).toThrow(ArgErr)
})

test('is equal and ordered by its path as given', () => {
  expect([new File('a').equals(new File('a')), new File('a').equals(new File('a/'))]).toEqual([true, false])
  expect(new File('a').compare(new File('b'))).toBe(-1)
})
