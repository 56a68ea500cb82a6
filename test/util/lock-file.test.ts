import { CannotAcquireLockFileErr, LockFile } from 'fanlight/util'
import { expect, test } from 'vitest'
import { scratchDir } from '../sys/file/scratch.js'
import fromAnotherHost from './fixtures/v1.lock?raw'

const newLockFile = async () => (await scratchDir()).plus('db.lock')

test('has one holder at a time, and leaves nothing behind', async () => {
  const file = await newLockFile()
  const [first, second] = [await new LockFile(file).lock(), new LockFile(file)]
  await expect(second.lock()).rejects.toThrow(CannotAcquireLockFileErr)
  await second.unlock()
  await expect(first.lock()).rejects.toThrow(CannotAcquireLockFileErr)
  await first.unlock()
  await (await second.lock()).unlock()
  expect(await file.parent.isEmpty()).toBe(true)
})

test('a holder on another host keeps it until it falls silent; then one of many gets it', async () => {
  const file = await newLockFile()
  await file.write(fromAnotherHost)
  await expect(new LockFile(file).lock()).rejects.toThrow(CannotAcquireLockFileErr)
  await file.setModified(new Date(Date.now() - 180_000))
  const tries = await Promise.allSettled(Array.from({ length: 8 }, () => new LockFile(file).lock()))
  const holders = tries.flatMap(({ value }) => value ?? [])
  expect(holders).toHaveLength(1)
  expect(tries.filter(({ reason }) => reason instanceof CannotAcquireLockFileErr)).toHaveLength(7)
  await holders[0].unlock()
  expect(await file.parent.isEmpty()).toBe(true)
})

test.each([
  ['my notes', 'it holds other data'],
  ['fanlight-lock 2\nx\n', 'its format 2 is newer than 1'],
])('leaves a file with %j alone', async (text, reason) => {
  const file = await newLockFile()
  await file.write(text)
  await expect(new LockFile(file).lock()).rejects.toThrow(reason)
  expect(await file.readAllStr()).toBe(text)
})
