import { IOErr } from '../../sys/errors.js'
import type { Buf } from '../../sys/io/buf.js'
import { encodeUtf8 } from '../../sys/io/codecs.js'
import { concatBytes } from '../../sys/io/concat.js'
import { bytesOf, chunksOf, type ChunkSource } from '../../sys/io/decode.js'
import { ignore, streamOf } from './chunks.js'

/**
 * Where a body goes: whole, or as a stream from its first flush on.
 * @internal
 */
export interface BodySink {
  readonly canStream: boolean
  /** Called once. */
  start(body: Uint8Array | ReadableStream<Uint8Array>): void
  /** Bounds the wait of a flush. */
  wait(taken: Promise<void>): Promise<void>
}

/**
 * The body of a request or a response, with text in UTF-8. What is written is held until `flush` or `close`,
 * so a body that is never flushed goes out whole, with its length.
 *
 * @example
 * for (const line of lines) await res.out.printLine(line).flush()
 */
export class WebOutStream {
  /**
   * Whether the receiver stopped reading.
   * @internal
   */
  isAbandoned = false
  readonly #sink: BodySink
  #chunks: Uint8Array[] = []
  #text = ''
  #isClosed = false
  #isStreaming = false
  #isFlushDue = false
  #isRefused = false
  #failure: { reason: unknown } | null = null
  #sleepers: (() => void)[] = []

  /** @internal */
  constructor(sink: BodySink) {
    this.#sink = sink
  }

  /** Writes a value as text. */
  print(val: unknown): this {
    this.#checkOpen()
    this.#text += String(val)
    return this
  }

  /** Writes a value as text, and a line feed. */
  printLine(val: unknown = ''): this {
    return this.print(val).print('\n')
  }

  /** Writes a copy of the bytes. */
  writeBuf(bytes: Buf | Uint8Array): this {
    this.#checkOpen()
    this.#encodeText()
    this.#chunks.push(bytesOf(bytes).slice())
    return this
  }

  /** Writes and flushes each chunk of a stream or an async iterable, at the pace of the receiver. */
  async writeFrom(source: ChunkSource): Promise<this> {
    try {
      for await (const chunk of chunksOf(source)) {
        await (typeof chunk === 'string' ? this.print(chunk) : this.writeBuf(chunk)).flush()
      }
    } catch (err) {
      this.fail(err)
      throw err
    }
    return this
  }

  /**
   * Sends what was written, and waits until it is taken. A browser holds a request's body until it is closed.
   *
   * @throws {IOErr} when the receiver has gone; an HttpErr when a server has refused the request, as `readRes` then shows
   */
  async flush(): Promise<this> {
    this.#checkOpen()
    if (!this.#sink.canStream) return this
    this.#isFlushDue = true
    if (!this.#isStreaming) this.#startStream()
    this.#wake()
    await this.#sink.wait(this.#until(() => !this.#isFlushDue).catch(ignore))
    if (this.#failure !== null) throw this.#failure.reason
    return this
  }

  /** Ends the body. */
  close(): void {
    if (this.#isClosed || this.#isRefused) return
    if (this.#failure !== null) throw this.#failure.reason
    this.#isClosed = true
    if (this.#isStreaming) this.#wake()
    else this.#sink.start(this.#take())
  }

  /**
   * Breaks the body off, so that the receiver cannot take it for whole.
   * @internal
   */
  fail(reason: unknown): void {
    this.#failure ??= { reason }
    this.#wake()
  }

  /**
   * Stops the writer. The stream neither ends, which would look whole, nor fails, which would cost the response.
   * @internal
   */
  refuse(reason: unknown): void {
    if (this.#isClosed) return
    this.#isRefused = true
    this.fail(reason)
  }

  #startStream(): void {
    this.#isStreaming = true
    const cancel = (cause: unknown): void => {
      this.isAbandoned = true
      this.fail(new IOErr('The receiver stopped reading the body', { cause }))
    }
    this.#sink.start(streamOf(() => this.#nextChunk(), cancel))
  }

  async #nextChunk(): Promise<Uint8Array | null> {
    for (;;) {
      await this.#until(() => this.#isFlushDue || this.#isClosed).catch((reason: unknown) =>
        this.#isRefused ? new Promise(ignore) : Promise.reject(reason),
      )
      const chunk = this.#take()
      this.#isFlushDue = false
      this.#wake()
      if (chunk.length > 0) return chunk
      if (this.#isClosed) return null
    }
  }

  #take(): Uint8Array {
    // Half of a surrogate pair waits for the other half.
    const held = !this.#isClosed && /[\ud800-\udbff]/.test(this.#text.slice(-1)) ? this.#text.slice(-1) : ''
    this.#text = this.#text.slice(0, this.#text.length - held.length)
    this.#encodeText()
    this.#text = held
    return concatBytes(this.#chunks.splice(0))
  }

  #encodeText(): void {
    if (this.#text !== '') this.#chunks.push(encodeUtf8(this.#text))
    this.#text = ''
  }

  async #until(isReady: () => boolean): Promise<void> {
    while (this.#failure === null && !isReady()) await new Promise<void>((wake) => this.#sleepers.push(wake))
    if (this.#failure !== null) throw this.#failure.reason
  }

  #wake(): void {
    for (const wake of this.#sleepers.splice(0)) wake()
  }

  #checkOpen(): void {
    if (this.#failure !== null) throw this.#failure.reason
    if (this.#isClosed) throw new IOErr('The body is closed')
  }
}
