import { chmodSync, lstatSync, statSync, symlinkSync } from 'node:fs'
import { File } from 'fanlight/sys'
import { expect, test } from 'vitest'
import { plant, scratchDir, treeOf } from './scratch.js'

const modeOf = (file) => statSync(file.osPath).mode & 0o777

test('a rewritten or copied file keeps its permissions, and a temporary one is private', async () => {
  const dir = await scratchDir()
  const file = await dir.createFile('a')
  chmodSync(file.osPath, 0o700)
  await file.write('new')
  const files = [file, await file.copyTo(dir.plus('b')), await File.createTemp('t', '', dir)]
  expect(files.map(modeOf)).toEqual([0o700, 0o700, 0o600])
  expect([await file.isExecutable(), File.os(file.osPath).equals(file)]).toEqual([true, true])
})

test('a write goes through a link, and a delete does not', async () => {
  const dir = await scratchDir()
  await plant(dir, { 'real/a': 'old', 'links/': null })
  symlinkSync('../real/a', dir.plus('links/file').osPath)
  symlinkSync('../real', dir.plus('links/dir').osPath)
  await dir.plus('links/file').write('new')
  expect(lstatSync(dir.plus('links/file').osPath).isSymbolicLink()).toBe(true)
  expect(await dir.plus('links/dir').normalize()).toEqual(await dir.plus('real/').normalize())
  await dir.plus('links/dir/').delete()
  await dir.plus('links/').delete()
  expect(await treeOf(dir)).toEqual({ 'real/': null, 'real/a': 'new' })
})

test('a link that leads in a circle ends a walk and a copy', async () => {
  const dir = await scratchDir()
  const from = await dir.createDir('from')
  symlinkSync('.', from.plus('loop').osPath)
  expect(await treeOf(from)).toEqual({ 'loop/': null })
  await expect(from.copyTo(dir.plus('to/'))).rejects.toThrow('it is a link to a directory that holds it')
})
