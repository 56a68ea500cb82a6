import { toIOErr, type FileHandle, type FileWriter } from '../../platform/file-system.js'
import { CancelledErr } from '../errors.js'
import { encodeUtf8 } from '../io/codecs.js'
import { bytesOf, chunksOf, type ChunkSource, type TextInput } from '../io/decode.js'
import { isChunkSource } from '../io/is-chunk-source.js'
import type { ByteSink } from '../io/sink.js'

/** What can be written to a file. Text is written as UTF-8. */
export type FileContent = TextInput | Blob | ChunkSource

/** How many bytes go to or from a file system at a time. */
export const blockSize = 256 * 1024

/** Throws a CancelledErr once the signal has fired. */
export function checkCancelled(signal: AbortSignal | undefined, action: string): void {
  if (signal?.aborted) throw new CancelledErr(`Cannot ${action}: it was cancelled`, { cause: signal.reason })
}

/**
 * The bytes of a file, which is opened at the first read and closed when the stream ends, fails or is cancelled.
 * What is appended meanwhile is left out, or a file that is appended to itself would fill the disk.
 */
export function streamBytes(open: () => Promise<FileHandle>, action: string): ReadableStream<Uint8Array<ArrayBuffer>> {
  let opened: Promise<FileHandle> | undefined
  let pos = 0
  let end: number | undefined
  const close = async (): Promise<void> => opened?.then((handle) => handle.close()).catch(() => {})

  async function pull(controller: ReadableStreamDefaultController<Uint8Array<ArrayBuffer>>): Promise<void> {
    try {
      const handle = await (opened ??= open())
      // Pipes, and the files of /proc, have content but no size.
      end ??= (await handle.size()) || Infinity
      const bytes = pos < end ? await handle.read(pos, Math.min(blockSize, end - pos)) : new Uint8Array()
      pos += bytes.length
      if (bytes.length > 0) return controller.enqueue(bytes)
      await close()
      controller.close()
    } catch (err) {
      await close()
      throw toIOErr(action, err)
    }
  }

  return new ReadableStream({ pull, cancel: close }, { highWaterMark: 0 })
}

/** The bytes of each piece. A surrogate pair may be cut between two pieces of text. */
async function* encoded(source: ChunkSource): AsyncGenerator<Uint8Array> {
  let halfPair = ''
  for await (const chunk of chunksOf(source)) {
    const text = typeof chunk === 'string' ? halfPair + chunk : halfPair
    halfPair = typeof chunk === 'string' && /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : ''
    if (text !== '') yield encodeUtf8(halfPair ? text.slice(0, -1) : text)
    if (typeof chunk !== 'string') yield bytesOf(chunk)
  }
  yield encodeUtf8(halfPair)
}

/** Writes whole blocks, and gives the bytes that are left over. */
async function writeBlocks(writer: FileWriter, source: ChunkSource, signal?: AbortSignal): Promise<Uint8Array> {
  const block = new Uint8Array(blockSize)
  let size = 0
  // Through a pipe, the signal also ends a wait for a stream that has stalled.
  const watched = signal && 'getReader' in source ? source.pipeThrough(new TransformStream(), { signal }) : source
  for await (let bytes of encoded(watched)) {
    signal?.throwIfAborted()
    while (size + bytes.length >= blockSize) {
      block.set(bytes.subarray(0, blockSize - size), size)
      bytes = bytes.subarray(blockSize - size)
      size = 0
      await writer.write(block)
    }
    block.set(bytes, size)
    size += bytes.length
  }
  return block.subarray(0, size)
}

/** The bytes of content that is in memory, or else the source of its pieces. */
export function toBytesOrSource(content: FileContent): Uint8Array | ChunkSource {
  if (typeof content === 'string') return encodeUtf8(content)
  if (content instanceof Blob) return content.stream()
  return isChunkSource(content) ? content : bytesOf(content)
}

/** Writes everything and commits it, or aborts the writer. */
export async function writeAll(
  writer: FileWriter,
  content: Uint8Array | ChunkSource,
  signal?: AbortSignal,
): Promise<void> {
  try {
    const last = content instanceof Uint8Array ? content : await writeBlocks(writer, content, signal)
    signal?.throwIfAborted()
    await writer.commit(last)
  } catch (err) {
    await writer.abort()
    throw err
  }
}

/** Lets an OutStream drive a writer. */
export function sinkOf(writer: FileWriter, action: string): ByteSink {
  const explain = (err: unknown): Promise<never> => Promise.reject(toIOErr(action, err))
  return {
    write: (bytes) => writer.write(bytes).catch(explain),
    sync: () => writer.sync?.().catch(explain),
    close: () => writer.commit(new Uint8Array()).catch(explain),
    abort: () => writer.abort(),
  }
}
