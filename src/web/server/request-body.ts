import { TimeoutErr } from '../../sys/errors.js'
import { timeLimit, type DurationLike } from '../../sys/time/timer.js'
import { BadRequestErr } from '../errors.js'
import { ignore, readUpTo, type NextChunk } from '../http/chunks.js'
import { charsetOf } from '../http/syntax.js'
import { Watchdog } from '../http/watchdog.js'
import type { BodySource } from '../http/web-in-stream.js'

/** The limits of one request, which a mod may change before it reads the body. */
export interface SocketOptions {
  /** The longest that the client may be silent while its body is awaited; null for no limit. */
  receiveTimeout: DurationLike | null
  /** The most bytes of a body, or of a part of one, that is read whole. */
  maxBodySize: number
}

/** @internal */
export async function readWhole(next: NextChunk, { maxBodySize }: SocketOptions): Promise<Uint8Array> {
  const bytes = await readUpTo(next, maxBodySize)
  if (bytes.length > maxBodySize) throw new BadRequestErr(`The body is longer than ${maxBodySize} bytes`, 413)
  return bytes
}

/** @internal */
export function requestBody(request: Request, options: SocketOptions): BodySource {
  const watchdog = new Watchdog()
  let reader: Promise<ReadableStreamDefaultReader<Uint8Array>> | undefined

  /** Firefox has no `Request.body`. */
  const open = async (): NonNullable<typeof reader> => (request.body ?? (await request.blob()).stream()).getReader()

  async function nextChunk(): Promise<Uint8Array | null> {
    const millis = timeLimit('receiveTimeout', options.receiveTimeout)
    try {
      const { value } = await watchdog.wait((await (reader ??= open())).read(), millis)
      if (!value) watchdog.release()
      return value ?? null
    } catch (cause) {
      if (cause instanceof TimeoutErr) throw new BadRequestErr(`The body stalled for ${millis} ms`, 408)
      throw new BadRequestErr('The body broke off', 400, { cause })
    }
  }

  return {
    charset: charsetOf(request.headers.get('content-type')),
    nextChunk,
    readBytes: () => readWhole(nextChunk, options),
    close: () => void reader?.then((opened) => opened.cancel()).catch(ignore),
    blame: (cause) => new BadRequestErr(`The body is not text: ${cause.message}`, 400, { cause }),
  }
}
