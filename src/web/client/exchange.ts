import { http } from '#platform/http'
import { Err, IOErr, TimeoutErr } from '../../sys/errors.js'
import { chunksOf, decodeText } from '../../sys/io/decode.js'
import { timeLimit, Timer } from '../../sys/time/timer.js'
import { HttpErr, NeverSentErr, TooLongErr } from '../errors.js'
import { ignore, readUpTo, streamOf } from '../http/chunks.js'
import { reasonPhrase } from '../http/status.js'
import { charsetOf } from '../http/syntax.js'
import { showUrl } from '../http/url.js'
import { Watchdog } from '../http/watchdog.js'
import { whyNeverSent } from './never-sent.js'
import type { ConnectionOptions } from './options.js'
import { send, type SendInit } from './send.js'

const defaultSilenceMs = 60_000
const defaultMaxBodySize = 256 * 2 ** 20
const longestErrBody = 16_384
const errBodyWaitMs = 2000

function lengthOf(header: string | null | undefined): number | null {
  return header && /^\d+$/.test(header) ? Number(header) : null
}

/** One request with its redirects and its response's body, under one set of time limits. Its errors are typed. */
export class Exchange {
  method: string
  /** Where the latest request went. */
  url: URL
  /** True until the response is read to its end or given up. */
  isOpen = true

  readonly #options: ConnectionOptions
  readonly #watchdog: Watchdog
  readonly #connectMs: number
  readonly #silenceMs: number
  readonly #deadline: Timer
  #response: Response | null = null
  #reader: ReadableStreamDefaultReader<Uint8Array> | undefined
  #loaded = 0

  constructor(method: string, url: URL, options: ConnectionOptions, signal?: AbortSignal) {
    const { receiveTimeout = defaultSilenceMs, connectTimeout, timeout = null } = options.socketConfig ?? {}
    const totalMs = timeLimit('timeout', timeout)
    this.#silenceMs = timeLimit('receiveTimeout', receiveTimeout)
    this.#connectMs = connectTimeout === undefined ? this.#silenceMs : timeLimit('connectTimeout', connectTimeout)
    this.url = url
    this.method = method
    this.#options = options
    this.#watchdog = new Watchdog(signal, options.socketConfig?.signal)
    this.#deadline = new Timer(totalMs, () => {
      this.abort(new TimeoutErr(`${this} took more than ${totalMs} ms, the limit of socketConfig.timeout`))
    })
    this.#deadline.keepAlive(false)
  }

  get charset(): string | undefined {
    return charsetOf(this.#response?.headers.get('content-type'))
  }

  toString(): string {
    return `${this.method} ${showUrl(this.url)}`
  }

  /** Sends a request, giving up the previous response if there is one. Await the result through `awaitResponse`. */
  async send(url: URL, init: SendInit): Promise<Response> {
    this.url = url
    this.#discardBody()
    this.#watchdog.throwIfAborted()
    init.method = this.method
    init.signal = this.#watchdog.signal
    const { body } = init
    if (body instanceof ReadableStream) {
      const total = lengthOf(init.headers.find(([name]) => name === 'content-length')?.[1])
      Object.assign(init, { body: this.#counted(body, total), duplex: 'half', hidesRedirect: true })
    }
    const response = (this.#response = await send(url, init, this.#options))
    if (body instanceof Uint8Array) {
      this.#options.onProgress?.({ direction: 'upload', loaded: body.length, total: body.length })
    }
    return response
  }

  awaitResponse(response: Promise<Response>): Promise<Response> {
    return this.#wait(response, this.#connectMs, 'got no response')
  }

  awaitUpload(taken: Promise<void>, millis = this.#silenceMs): Promise<void> {
    return this.#wait(taken, millis, 'could send nothing')
  }

  /** The next chunk of the response's body, or null at its end. */
  readonly nextChunk = (): Promise<Uint8Array | null> => this.#awaitBody(this.#read())

  async readBytes(): Promise<Uint8Array> {
    const limit = this.#options.maxBodySize ?? defaultMaxBodySize
    const isTooLong = Number(this.#response?.headers.get('content-length')) > limit
    const bytes = isTooLong ? null : await this.#awaitBody(readUpTo(this.#read, limit))
    if (bytes !== null && bytes.length <= limit) return bytes
    throw this.abort(new TooLongErr(`The response to ${this} passes ${limit} bytes; raise maxBodySize, or stream it`))
  }

  async readText(): Promise<string> {
    return decodeText(await this.readBytes(), this.charset)
  }

  /** The error for the response's status, with what comes promptly of its body. Ends the exchange. */
  async statusErr(): Promise<HttpErr> {
    const { status, statusText } = this.#response!
    const timer = setTimeout(() => this.close(), errBodyWaitMs)
    const bytes = await readUpTo(this.nextChunk, longestErrBody).catch(() => undefined)
    clearTimeout(timer)
    this.close()
    const body = new TextDecoder().decode(bytes?.subarray(0, longestErrBody))
    return new HttpErr(`${this} gave ${status} ${statusText || reasonPhrase(status)}`.trim(), status, { body })
  }

  /** Marks the response as wholly read. */
  finish(): void {
    this.isOpen = false
    this.#deadline.cancel()
    this.#watchdog.release()
  }

  abort<T>(reason: T): T {
    this.finish()
    this.#watchdog.abort(reason)
    this.#discardBody()
    return reason
  }

  /** Ends the exchange, and gives the typed error for what was thrown within it. */
  failure(cause: unknown): unknown {
    const { failure } = this.#watchdog
    if (failure || cause instanceof Err) return this.abort(failure ? failure.reason : cause)
    const explanation = http.explain(cause, this.url)
    const obstacle = this.#reader || this.#options.fetch ? null : whyNeverSent(this.url, explanation)
    if (obstacle) return this.abort(new NeverSentErr(`${this} was not sent: ${obstacle}`, { cause }))
    const outcome = this.#reader ? `broke off after ${this.#loaded} bytes of the response` : 'failed'
    return this.abort(new IOErr(`${this} ${outcome}: ${explanation}`, { cause }))
  }

  close(): void {
    if (this.isOpen) this.abort(new IOErr(`${this} was closed before its response was read`))
  }

  readonly #read = async (): Promise<Uint8Array | null> => {
    const result = await (this.#reader ??= this.#response?.body?.getReader())?.read()
    // An abort cancels the reader, which then reports an end.
    this.#watchdog.throwIfAborted()
    if (!result || result.done) {
      this.finish()
      return null
    }
    this.#watchdog.noteProgress()
    this.#loaded += result.value.length
    this.#options.onProgress?.({ direction: 'download', loaded: this.#loaded, total: this.#total() })
    return result.value
  }

  #awaitBody<T>(reading: Promise<T>): Promise<T> {
    return this.#wait(reading, this.#silenceMs, 'received nothing more')
  }

  #wait<T>(work: Promise<T>, millis: number, what: string): Promise<T> {
    const describe = (): string => `${this} ${what} for ${millis} ms; see socketConfig`
    return this.#watchdog.wait(work, millis, describe).catch((cause: unknown) => Promise.reject(this.failure(cause)))
  }

  /** The length of the body as it is read, which a compressed one does not tell. */
  #total(): number | null {
    const { headers } = this.#response!
    const total = headers.has('content-encoding') ? null : lengthOf(headers.get('content-length'))
    return total !== null && total >= this.#loaded ? total : null
  }

  #counted(body: ReadableStream<Uint8Array>, total: number | null): ReadableStream<Uint8Array> {
    const chunks = chunksOf(body)
    let loaded = 0
    const next = async (): Promise<Uint8Array | null> => {
      const { done, value } = await chunks.next()
      loaded += done ? 0 : value.length
      if (total !== null && (done ? loaded < total : loaded > total)) {
        throw this.abort(new IOErr(`The body of ${this} does not have the ${total} bytes of its Content-Length`))
      }
      if (done) return null
      this.#options.onProgress?.({ direction: 'upload', loaded, total })
      return value
    }
    return streamOf(next, () => void chunks.return(undefined).catch(ignore))
  }

  #discardBody(): void {
    const body = this.#reader ?? this.#response?.body
    body?.cancel().catch(ignore)
  }
}
