// The part of File's contract that goes through Buf and the streams; it too runs on both back ends.
import fc from 'fast-check'
import { ArgErr, Buf, IOErr } from 'fanlight/sys'
import { beforeEach, describe, expect, test } from 'vitest'
import { firstDifference, patterned, scratchDir, treeOf } from './scratch.js'

let dir, file

beforeEach(async () => {
  dir = await scratchDir()
  file = dir.plus('a')
})

describe('in and out', () => {
  test('out replaces the content when it is closed', async () => {
    await file.write('old')
    const out = await file.out(false, null)
    await out.writeI2(7).print('°C').flush()
    expect(await file.readAllStr()).toBe('old')
    await out.close()
    const input = await file.in()
    expect([input.readU2(), input.readAllStr()]).toEqual([7, '°C'])
    expect((await file.readAllBuf()).toHex()).toBe('0007c2b043')
  })

  test('an aborted out leaves the old content', async () => {
    await file.write(new Buf().print('old'))
    const out = await file.out()
    await out.writeBuf(patterned(600_000)).flush()
    await out.abort()
    expect(await treeOf(dir)).toEqual({ a: 'old' })
  })

  test('an appending out shows what is flushed', async () => {
    await file.write('a')
    const out = await file.out(true)
    await out.print('b').sync()
    expect(await file.readAllStr()).toBe('ab')
    await out.print('c').close()
    expect(await file.readAllStr()).toBe('abc')
  })
})

describe('random access', () => {
  test('the file follows its Buf through any writes and resizes', async () => {
    const place = fc.oneof(fc.nat(20), fc.integer({ min: 262_130, max: 262_160 }), fc.nat(600_000))
    const edit = fc.record({ size: place, pos: place, count: fc.nat(40), byte: fc.nat(2), syncs: fc.boolean() })
    await fc.assert(
      fc.asyncProperty(fc.array(edit, { maxLength: 4 }), async (edits) => {
        await file.write(patterned(300_000))
        const buf = await file.open()
        for (const { size, pos, count, byte, syncs } of edits) {
          buf.size = size
          buf.seek(Math.min(pos, size)).fill(byte, count)
          if (syncs) await buf.sync()
        }
        await buf.close()
        expect(firstDifference(await file.readAllBytes(), buf.toBytes())).toBe(-1)
      }),
      { numRuns: 15 },
    )
  })

  test('two regions are written back without touching each other', async () => {
    await file.write('0123456789')
    const [head, tail] = [await file.mmap('rw', 1, 3), await file.mmap('rw', 8)]
    expect([head.print('ab').flip().readAllStr(), tail.print('Z').size]).toEqual(['ab', 2])
    expect(() => tail.print('too long')).toThrow(IOErr)
    expect(await file.readAllStr()).toBe('0123456789')
    await Promise.all([head.close(), tail.close()])
    expect(await file.readAllStr()).toBe('0ab34567Z9')
    expect(() => tail.write(0)).toThrow('it is closed')
  })

  test('rw creates and pads; r and p do neither, and never write', async () => {
    for (const mode of ['r', 'p']) await expect(file.open(mode)).rejects.toThrow('does not exist')
    await (await file.mmap('rw', 2, 2)).write(1).close()
    await expect(file.mmap('r', 2, 3)).rejects.toThrow('it has 4 bytes')
    await expect(file.open('w')).rejects.toThrow(ArgErr)
    const readOnly = await file.open('r')
    expect(() => readOnly.write(9)).toThrow(IOErr)
    await (await file.mmap('p')).write(9).close()
    expect((await file.readAllBuf()).toHex()).toBe('00000100')
  })

  test('changes to a file that has been replaced are an error, not lost in silence', async () => {
    const buf = await file.open()
    await file.write('new')
    await expect(buf.print('mine').close()).rejects.toThrow('replaced or deleted while it was open')
    expect(await file.readAllStr()).toBe('new')
  })
})
