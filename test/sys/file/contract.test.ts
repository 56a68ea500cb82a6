// What File promises on every back end: this runs on node:fs and on IndexedDB.
import fc from 'fast-check'
import { ArgErr, CancelledErr, DateTime, File, IOErr, Regex } from 'fanlight/sys'
import { beforeEach, describe, expect, test } from 'vitest'
import { firstDifference, patterned, plant, scratchDir, treeOf } from './scratch.js'

const block = 256 * 1024
let dir, file

beforeEach(async () => {
  dir = await scratchDir()
  file = dir.plus('a.txt')
})

describe('calls in the form of other libraries', () => {
  test('a target may be a path', async () => {
    await file.write('a')
    await file.copyTo(`${dir}b`)
    await file.copyInto(`${dir}c`)
    await (await file.moveTo(`${dir}d`)).moveInto(dir.plus('e/').uri)
    expect(await treeOf(dir)).toEqual({ b: 'a', 'c/': null, 'c/a.txt': 'a', 'e/': null, 'e/d': 'a' })
  })

  test.each([
    () => file.write('new', true),
    () => file.out({ append: false }),
    () => file.readAllStr('latin1'),
    () => file.setModified(5),
    () => file.writeProps({ a: { b: 1 } }),
    () => file.writeProps({ a: null }),
    () => dir.list('*.txt'),
    () => dir.createFile(5),
  ])('%s is refused and changes nothing', async (call) => {
    await file.write('old')
    await expect(call()).rejects.toThrow(ArgErr)
    expect(await treeOf(dir)).toEqual({ 'a.txt': 'old' })
  })
})

test('equal files have equal hashes', () => {
  expect([new File('a/b').hash(), new File('a/').plus('b').hash()]).toEqual([94772, 94772])
})

describe('content', () => {
  test('a file that is appended to itself doubles', async () => {
    await file.write(patterned(block + 1))
    await file.write(file.stream(), { append: true })
    expect(await file.size()).toBe(2 * block + 2)
  })

  test('a region that memory cannot hold does not pad the file', async () => {
    await file.write('old')
    await expect(file.mmap('rw', 0, 2 ** 50)).rejects.toThrow(IOErr)
    expect(await file.size()).toBe(3)
  })

  test('a missing file has no size or time, and says so when it is read', async () => {
    const answers = [file.exists(), file.size(), file.modified(), file.isEmpty(), file.isReadable(), file.list()]
    expect(await Promise.all(answers)).toEqual([false, null, null, true, false, []])
    await expect(file.readAllStr()).rejects.toThrow(new IOErr(`Cannot read ${file}: it does not exist`))
    await expect(file.eachLine(() => {})).rejects.toThrow(IOErr)
    await expect(file.setModified(new Date())).rejects.toThrow(IOErr)
    await file.delete()
  })

  test('text is written, appended and emptied', async () => {
    await file.write('72°F\r\n')
    await file.write('\rend', { append: true })
    expect([await file.size(), await file.isEmpty()]).toEqual([11, false])
    expect([await file.readAllStr(), await file.readAllStr(false)]).toEqual(['72°F\n\nend', '72°F\r\n\rend'])
    expect(await file.readAllLines()).toEqual(['72°F', '', 'end'])
    expect(await (await file.create()).readAllLines()).toEqual([])
  })

  test('text in Windows-1252 is detected', async () => {
    await file.write(Uint8Array.of(0x37, 0xb0, 0x46))
    expect(await file.readAllStr()).toBe('7°F')
  })

  test.each([0, 1, block - 1, block, 2 * block + 1])('%i bytes read back whole and as a stream', async (size) => {
    const bytes = patterned(size)
    for (const content of [bytes, bytes.buffer, new Blob([bytes])]) {
      await file.write(content)
      expect(firstDifference(await file.readAllBytes(), bytes)).toBe(-1)
    }
    await file.write(patterned(block, size), { append: true })
    const streamed = new Uint8Array(await new Response(file.stream()).arrayBuffer())
    expect(firstDifference(streamed, patterned(size + block))).toBe(-1)
  })

  test('pieces of text may be cut within a character', async () => {
    await file.write(
      (async function* () {
        yield* ['a\ud83d', '', '\ude00', Uint8Array.of(98)]
      })(),
    )
    expect(await file.readAllStr()).toBe('a😀b')
  })

  test('eachLine agrees with readAllLines across blocks, and awaits its visitor', async () => {
    await file.write(`${'a'.repeat(block - 1)}\r\n${'b'.repeat(block - 2)}é\n\nc`)
    const lines = []
    await file.eachLine((line) => new Promise((resolve) => setTimeout(() => resolve(lines.push(line)))))
    expect(lines.map((line) => line.length)).toEqual([block - 1, block - 1, 0, 1])
    expect(lines).toEqual(await file.readAllLines())
  })

  test('what is not content is refused, and the file stays', async () => {
    await file.write('old')
    for (const content of [null, 5, {}, Promise.resolve('a')]) await expect(file.write(content)).rejects.toThrow(ArgErr)
    expect(await treeOf(dir)).toEqual({ 'a.txt': 'old' })
  })

  test('a write shows nothing until it is whole, and one that fails leaves the old content', async () => {
    await file.write('old')
    let during
    async function* failing() {
      yield patterned(3 * block)
      during = await file.readAllStr()
      throw new Error('the line dropped')
    }
    await expect(file.write(failing())).rejects.toThrow(new IOErr(`Cannot write ${file}: the line dropped`))
    expect([during, await treeOf(dir)]).toEqual(['old', { 'a.txt': 'old' }])
  })

  test('a signal stops a write from a stream that has stalled', async () => {
    await file.write('old')
    const stalled = new ReadableStream({ start: (controller) => controller.enqueue(patterned(block)) })
    await expect(file.write(stalled, { signal: AbortSignal.timeout(50) })).rejects.toThrow(CancelledErr)
    await expect(file.write('new', { signal: AbortSignal.abort(), append: true })).rejects.toThrow(CancelledErr)
    expect(await treeOf(dir)).toEqual({ 'a.txt': 'old' })
  })

  test('writes at the same time leave one of them whole, and appends leave all', async () => {
    const texts = [...'abcd'].map((char) => char.repeat(block + 1))
    await Promise.all(texts.map((text) => file.write(new Blob([text]))))
    expect(texts.includes(await file.readAllStr())).toBe(true)
    await file.create()
    await Promise.all([...'abcd'].map((char) => file.write(char, { append: true })))
    expect([...(await file.readAllStr())].sort().join('')).toBe('abcd')
  })

  test('a file can be rewritten from itself', async () => {
    await file.write(patterned(3 * block))
    await file.write(file.stream())
    expect(firstDifference(await file.readAllBytes(), patterned(3 * block))).toBe(-1)
  })
})

describe('directories', () => {
  test('writing creates parents; listing and walking go in order of name', async () => {
    await plant(dir, { 'b/z.csv': '1', 'b/Y/': null, 'b.csv': '2', 'a.txt': '' })
    expect(Object.keys(await treeOf(dir))).toEqual(['a.txt', 'b/', 'b/Y/', 'b/z.csv', 'b.csv'])
    const names = async (files) => (await files).map((child) => child.name)
    expect(await names(dir.list(/^b/g))).toEqual(['b', 'b.csv'])
    expect(await names(dir.list(Regex.glob('*.txt')))).toEqual(['a.txt'])
    expect(await names(dir.listDirs())).toEqual(['b'])
    expect(await names(dir.listFiles(/\.csv$/))).toEqual(['b.csv'])
    expect(await Promise.all([dir.isEmpty(), dir.plus('b/Y/').isEmpty(), dir.size()])).toEqual([false, true, null])
  })

  test('any name is kept as it is', async () => {
    const unit = fc.constantFrom(...'a. #?%:\\é😀*&', '%20', '__proto__')
    const names = fc.string({ unit, minLength: 1, maxLength: 5 }).filter((name) => !/^\.\.?$/.test(name))
    await fc.assert(
      fc.asyncProperty(names, async (name) => {
        const made = await dir.createFile(name)
        const [listed] = await dir.list()
        expect([listed.name, listed.equals(made), new File(String(made)).equals(made)]).toEqual([name, true, true])
        await (await listed.normalize()).delete()
        expect(await dir.isEmpty()).toBe(true)
      }),
      { numRuns: 40 },
    )
  })

  test('a file is never taken for a directory, nor a directory for a file', async () => {
    await plant(dir, { 'a.txt': 'kept', 'sub/b': 'kept' })
    const attempts = [
      () => dir.plus('a.txt/').create(),
      () => dir.plus('a.txt/').readAllStr(),
      () => dir.plus('a.txt/b').write(''),
      () => dir.plus('sub').write(''),
      () => dir.plus('sub').write('', { append: true }),
      () => dir.plus('sub').readAllStr(),
      () => dir.plus('new/').write(''),
      () => File.make(dir.plus('sub').uri),
    ]
    for (const attempt of attempts) await expect(attempt()).rejects.toThrow(IOErr)
    await dir.plus('a.txt/').delete()
    await dir.createDir('sub')
    expect(await treeOf(dir)).toEqual({ 'a.txt': 'kept', 'sub/': null, 'sub/b': 'kept' })
    expect((await File.make(dir.plus('sub').uri, false)).isDir).toBe(true)
  })

  test('delete takes a tree and spares its neighbours', async () => {
    await plant(dir, { 'a/b/c': '', 'a.txt': '', 'a0/d': '', 'a b/e': '' })
    await dir.plus('a').delete()
    expect(Object.keys(await treeOf(dir))).toEqual(['a b/', 'a b/e', 'a.txt', 'a0/', 'a0/d'])
  })

  test('normalize gives an absolute file: Uri', async () => {
    await dir.createDir('sub')
    expect(String(await dir.plus('sub').normalize())).toMatch(/^file:\/.*\/sub\/$/)
    expect(String(await new File('nowhere/x').normalize())).toBe(`${await new File('./').normalize()}nowhere/x`)
    expect((await File.osRoots()).map(String)).toEqual(['/'])
  })
})

describe('copy and move', () => {
  const source = { 'from/a': 'new', 'from/b.tmp': 'new', 'from/sub/c': 'new' }

  test('a tree is copied, less what is excluded', async () => {
    await plant(dir, source)
    const from = dir.plus('from/')
    const copy = await from.copyInto(dir.plus('one/'), { exclude: /\.tmp$/ })
    expect(String(copy)).toBe(`${dir}one/from/`)
    expect(await treeOf(copy)).toEqual({ a: 'new', 'sub/': null, 'sub/c': 'new' })
    const other = await from.copyTo(dir.plus('two'), { exclude: async (child) => child.name === 'sub' })
    expect(await treeOf(other)).toEqual({ a: 'new', 'b.tmp': 'new' })
  })

  test('overwrite decides about what exists', async () => {
    await plant(dir, { ...source, 'to/a': 'old', 'to/sub/c': 'old' })
    const [from, to] = [dir.plus('from/'), dir.plus('to/')]
    await expect(from.copyTo(to)).rejects.toThrow('exists already')
    await from.copyTo(to, { overwrite: false })
    expect(await treeOf(to)).toEqual({ a: 'old', 'sub/': null, 'sub/c': 'old' })
    await from.copyTo(to, { overwrite: (target, origin) => !target.equals(origin) && target.name !== 'sub' })
    expect(await treeOf(to)).toEqual({ a: 'new', 'b.tmp': 'new', 'sub/': null, 'sub/c': 'old' })
    await from.copyTo(to, { overwrite: true })
    expect(await treeOf(to)).toEqual(await treeOf(from))
    const own = new RangeError('mine')
    await expect(from.copyTo(to, { overwrite: () => Promise.reject(own) })).rejects.toBe(own)
  })

  test('a tree is moved and renamed', async () => {
    await plant(dir, source)
    const moved = await dir.plus('from/').moveInto(dir.plus('x/y/'))
    const renamed = await moved.plus('a').rename('a #1')
    expect([String(moved), renamed.name]).toEqual([`${dir}x/y/from/`, 'a #1'])
    expect(await treeOf(moved)).toEqual({ 'a #1': 'new', 'b.tmp': 'new', 'sub/': null, 'sub/c': 'new' })
    expect(await dir.plus('from/').exists()).toBe(false)
  })

  test('what cannot be done changes nothing', async () => {
    await plant(dir, source)
    const before = await treeOf(dir)
    const attempts = [
      () => dir.plus('from/a').rename('b.tmp'),
      () => dir.plus('from/a').moveTo(dir.plus('new/')),
      () => dir.plus('from/').moveTo(dir.plus('from/sub/deep/')),
      () => dir.plus('from/').copyTo(dir.plus('from/sub/deep/')),
      () => dir.plus('from/').copyTo(dir.plus('from/'), { overwrite: true }),
      () => dir.plus('from/a').copyTo(dir.plus('from/sub'), { overwrite: true }),
      () => dir.plus('none').copyTo(dir.plus('x/y')),
      () => dir.plus('none').moveTo(dir.plus('x/y')),
    ]
    for (const attempt of attempts) await expect(attempt()).rejects.toThrow(IOErr)
    await expect(dir.plus('from/').copyTo(dir.plus('x/'), { signal: AbortSignal.abort() })).rejects.toThrow(
      CancelledErr,
    )
    expect(await treeOf(dir)).toEqual(before)
  })
})

describe('facts', () => {
  test('the time of change is kept to the millisecond, also by a move', async () => {
    await file.create()
    expect(Math.abs((await file.modified()).toMillis() - Date.now())).toBeLessThan(60_000)
    const time = DateTime.fromStr('2021-07-04T15:00:00.123Z UTC')
    await file.setModified(time)
    expect((await (await file.rename('b')).modified()).toMillis()).toBe(time.toMillis())
  })

  test('a new file can be read and written, but not run', async () => {
    await file.create()
    expect(await Promise.all([file.isReadable(), file.isWritable(), file.isExecutable()])).toEqual([true, true, false])
  })

  test('temporary files are new and empty', async () => {
    const temps = await Promise.all([1, 2].map(() => File.createTemp('x', '.txt', dir)))
    expect(await dir.list(/^x\w+\.txt$/)).toHaveLength(2)
    expect(await temps[0].size()).toBe(0)
  })

  test('the store has room', async () => {
    const { totalSpace, freeSpace, availSpace } = await file.store()
    expect(totalSpace >= freeSpace && freeSpace >= availSpace && availSpace > 0).toBe(true)
  })
})

test('a DOM File is read directly, and cannot be changed', async () => {
  const picked = File.fromBlob(new globalThis.File(['a\nb'], 'trend #1.csv', { lastModified: 5000 }))
  expect([picked.name, picked.osPath, await picked.size()]).toEqual(['trend #1.csv', null, 3])
  expect([(await picked.modified()).toMillis(), await picked.readAllLines()]).toEqual([5000, ['a', 'b']])
  await picked.copyInto(dir)
  for (const attempt of [() => picked.write(''), () => picked.delete(), () => picked.moveInto(dir.plus('x/'))]) {
    await expect(attempt()).rejects.toThrow('read-only')
  }
  expect(await treeOf(dir)).toEqual({ 'trend #1.csv': 'a\nb' })
})
