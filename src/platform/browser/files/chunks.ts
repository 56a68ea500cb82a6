import type { Reading, Writing } from './database.js'

/** Part of the stored format. A chunk that is short or missing reads as zeros. */
export const chunkSize = 256 * 1024

const chunkIndex = (pos: number): number => Math.floor(pos / chunkSize)

/** The bytes from `start` up to `end`. */
export async function readBytes(
  tx: Reading,
  content: string,
  start: number,
  end: number,
): Promise<Uint8Array<ArrayBuffer>> {
  const bytes = new Uint8Array(Math.max(end - start, 0))
  for (let pos = start; pos < end; pos += chunkSize - (pos % chunkSize)) {
    const chunk = await tx.objectStore('chunks').get([content, chunkIndex(pos)])
    const offset = pos % chunkSize
    if (chunk) bytes.set(chunk.subarray(offset, offset + end - pos), pos - start)
  }
  return bytes
}

/** Puts `bytes` at `start`, keeping what surrounds them. */
export async function writeBytes(tx: Writing, content: string, start: number, bytes: Uint8Array): Promise<void> {
  const chunks = tx.objectStore('chunks')
  for (let done = 0; done < bytes.length;) {
    const key: [string, number] = [content, chunkIndex(start + done)]
    const offset = (start + done) % chunkSize
    const part = bytes.subarray(done, done + chunkSize - offset)
    const old = part.length < chunkSize ? await chunks.get(key) : undefined
    // Always a copy: storing a view would store the whole of its buffer.
    const chunk = new Uint8Array(Math.max(old?.length ?? 0, offset + part.length))
    if (old) chunk.set(old)
    chunk.set(part, offset)
    await chunks.put(chunk, key)
    done += part.length
  }
}

/** Drops every byte from `start` on. */
export async function dropBytes(tx: Writing, content: string, start = 0): Promise<void> {
  const chunks = tx.objectStore('chunks')
  const key: [string, number] = [content, chunkIndex(start)]
  const kept = start % chunkSize > 0 ? await chunks.get(key) : undefined
  await chunks.delete(IDBKeyRange.bound(key, [content, Infinity]))
  if (kept) await chunks.put(kept.slice(0, start % chunkSize), key)
}
