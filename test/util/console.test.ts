import { Zinc } from 'fanlight/haystack'
import { Buf, UnsupportedErr } from 'fanlight/sys'
import { Console } from 'fanlight/util'
import { expect, test, vi } from 'vitest'

function printed(work) {
  const buf = new Buf()
  work(Console.wrap(buf.out))
  return buf.flip().readAllLines()
}

test('groups indent, and levels are labelled', () => {
  expect(printed((out) => out.group('Site').warn('a\nb').groupEnd().info(5))).toEqual(['Site', '  WARN: a', '  b', '5'])
})

test.each([
  ['arrays', [['dis', 'kW'], ['Fan 1', 2], ['P']]],
  ['objects', [{ dis: 'Fan 1', kW: 2 }, { dis: 'P' }]],
  ['a grid', Zinc.parse('ver:"3.0"\ndis,kW\n"Fan 1",2\n"P",\n')],
])('prints a table of %s', (_kind, data) => {
  expect(printed((out) => out.table(data))).toEqual(['dis    kW', '-----  --', 'Fan 1  2', 'P'])
})

test('a grid keeps its columns, whatever cells are empty', () => {
  expect(printed((out) => out.table(Zinc.parse('ver:"3.0"\na,b,c\n,1,\n2,3,\n')))).toEqual([
    'a  b  c',
    '-  -  -',
    '   1',
    '2  3',
  ])
})

test('the platform console takes a message as text, never as a format', () => {
  const [spy, err] = [vi.spyOn(console, 'error').mockImplementation(() => {}), new Error('x')]
  Console.cur.err('100%c', err)
  expect(spy).toHaveBeenCalledWith('%s', '100%c', err)
  spy.mockRestore()
})

test('a console on a stream cannot prompt', async () => {
  await expect(Console.wrap(new Buf().out).prompt()).rejects.toThrow(UnsupportedErr)
})
