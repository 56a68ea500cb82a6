import { fileFault, type FileHandle, type FileWriter } from '../../file-system.js'
import type { Presence } from '../../presence.js'
import { randomId } from '../../random-id.js'
import { announce } from '../presence.js'
import { dropBytes, readBytes, writeBytes } from './chunks.js'
import { read, write, type Reading, type Writing } from './database.js'
import { existing, findFile, findOrCreateFile, putEntry, type FileEntry } from './entries.js'
import { discard } from './leftovers.js'

async function writeInPlace(tx: Writing, file: FileEntry, pos: number, bytes: Uint8Array): Promise<void> {
  if (bytes.length === 0) return
  await writeBytes(tx, file.content, pos, bytes)
  await tx.objectStore('entries').put({ ...file, size: Math.max(file.size, pos + bytes.length), modified: Date.now() })
}

/** A handle follows its content, so it survives a move, and never mixes two versions of a file. */
export async function openHandle(path: string, writable: boolean): Promise<FileHandle> {
  const { content } = await (writable
    ? write((tx) => findOrCreateFile(tx, path))
    : read((tx) => findFile(tx, path)).then(existing))

  async function current(tx: Reading): Promise<FileEntry> {
    const entry = await tx.objectStore('entries').index('content').get(content)
    if (entry === undefined) throw fileFault('ESTALE')
    return entry as FileEntry
  }

  return {
    size: async () => (await read(current)).size,
    read: (pos, length) =>
      read(async (tx) => readBytes(tx, content, pos, Math.min(pos + length, (await current(tx)).size))),
    write: (pos, bytes) => write(async (tx) => writeInPlace(tx, await current(tx), pos, bytes), 'relaxed'),
    resize: (size) =>
      write(async (tx) => {
        await tx.objectStore('entries').put({ ...(await current(tx)), size, modified: Date.now() })
        await dropBytes(tx, content, size)
      }, 'relaxed'),
    // A strict transaction reaches the disk together with those before it, but only if it writes something.
    sync: () => write(async (tx) => void (await tx.objectStore('entries').put(await current(tx)))),
    async close() {},
  }
}

/** A writer to the end of a file. */
export async function openAppender(path: string): Promise<FileWriter> {
  const append = (bytes: Uint8Array): Promise<void> =>
    write(async (tx) => {
      const file = await findOrCreateFile(tx, path)
      await writeInPlace(tx, file, file.size, bytes)
    })
  await write((tx) => findOrCreateFile(tx, path), 'relaxed')
  return { write: append, commit: append, async abort() {} }
}

/** A writer to new content, which the file's entry points at only once it is whole. */
export async function openReplacer(path: string): Promise<FileWriter> {
  await read((tx) => findFile(tx, path))
  const content = randomId()
  let size = 0
  let owner: Presence | null = null

  async function add(tx: Writing, bytes: Uint8Array): Promise<void> {
    const wasCleared = size > 0 && (await tx.objectStore('leftovers').count(content)) === 0
    if (wasCleared) throw fileFault('ESTALE')
    await writeBytes(tx, content, size, bytes)
  }

  return {
    async write(bytes) {
      const { id } = (owner ??= await announce())
      await write(async (tx) => {
        await add(tx, bytes)
        await tx.objectStore('leftovers').put({ id: content, owner: id, content })
      }, 'relaxed')
      size += bytes.length
    },
    async commit(bytes) {
      await write(async (tx) => {
        const old = await findFile(tx, path)
        await add(tx, bytes)
        await putEntry(tx, path, content, size + bytes.length)
        if (old !== null) await dropBytes(tx, old.content)
        await tx.objectStore('leftovers').delete(content)
      })
      owner?.end()
    },
    async abort() {
      if (owner === null) return
      const draft = { id: content, owner: owner.id, content }
      await write((tx) => discard(tx, draft)).catch(() => {})
      owner.end()
    },
  }
}
