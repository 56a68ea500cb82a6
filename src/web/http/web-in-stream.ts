import { IOErr } from '../../sys/errors.js'
import { Buf } from '../../sys/io/buf.js'
import { decodeChunks, decodeText } from '../../sys/io/decode.js'
import { onDemand, type NextChunk } from './chunks.js'

/**
 * Where a body comes from.
 * @internal
 */
export interface BodySource {
  readonly charset: string | undefined
  readonly nextChunk: NextChunk
  /** The rest of the body, within a limit of size. */
  readBytes(): Promise<Uint8Array>
  close(): void
  /** The error to throw for bytes that are not text in their charset. */
  readonly blame?: (cause: Error) => Error
}

/**
 * A body that is being received: a standard `ReadableStream` of bytes that knows its charset. It can be read once.
 *
 * @example
 * for await (const row of Zinc.stream(await new WebClient(url).getIn())) console.log(row.dis())
 */
export class WebInStream extends ReadableStream<Uint8Array> {
  readonly #source: BodySource

  /** @internal */
  constructor(source: BodySource) {
    super(
      onDemand(source.nextChunk, () => source.close()),
      { highWaterMark: 0 },
    )
    this.#source = source
  }

  /** The charset that the Content-Type header names, or null. */
  get charset(): string | null {
    return this.#source.charset ?? null
  }

  /** Reads the rest as bytes, up to `maxBodySize`. */
  async readAllBuf(): Promise<Buf> {
    return Buf.fromBytes(await this.#readAll())
  }

  /** Reads the rest as text in its charset (by default UTF-8), up to `maxBodySize`. */
  async readAllStr(): Promise<string> {
    const bytes = await this.#readAll()
    try {
      return decodeText(bytes, this.#source.charset)
    } catch (err) {
      throw this.#source.blame?.(err as Error) ?? err
    }
  }

  /** The text, piece by piece as it arrives, decoded from its charset. */
  decoded(): AsyncGenerator<string> {
    return decodeChunks(this, this.#source.charset)
  }

  #readAll(): Promise<Uint8Array> {
    if (this.locked) throw new IOErr('The body is already read, or being read')
    this.getReader()
    return this.#source.readBytes()
  }
}
