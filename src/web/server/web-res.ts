import { ArgErr, Err, IOErr } from '../../sys/errors.js'
import { Uri } from '../../sys/text/uri.js'
import { checkStr } from '../../sys/wrong-type.js'
import type { Cookie } from '../cookie.js'
import { HeaderMap, textOf } from '../http/header-map.js'
import { allowsBody, isRedirect, reasonPhrase } from '../http/status.js'
import { keepHeaders } from '../http/unguarded.js'
import type { UriLike } from '../http/url.js'
import { WebOutStream } from '../http/web-out-stream.js'

/**
 * Where a response goes.
 * @internal
 */
export interface ResSink {
  readonly isHead: boolean
  /** The session's cookie, asked for once as the response is committed. */
  lastCookie(): Cookie | null
  send(response: Response): void
  drop(reason: unknown): void
}

/**
 * The response that a {@link WebMod} builds. It is committed, and its status and headers are sent, when `out` is first
 * flushed or closed, or else when the mod ends.
 */
export class WebRes {
  /** The headers, which can change until the response is committed. */
  readonly headers: HeaderMap = new HeaderMap()
  /** The cookies to set; add to it until the response is committed. */
  readonly cookies: Cookie[] = []

  readonly #sink: ResSink
  #statusCode = 200
  #statusPhrase: string | null = null
  #out: WebOutStream | undefined
  #isCommitted = false
  #isDone = false

  /** @internal */
  constructor(sink: ResSink) {
    this.#sink = sink
  }

  /** The status, from 200 to 599; 200 by default. */
  get statusCode(): number {
    return this.#statusCode
  }

  set statusCode(code: number) {
    this.#checkUncommitted()
    if (!Number.isInteger(code) || code < 200 || code > 599)
      throw new ArgErr(`A status is from 200 to 599, not ${code}`)
    this.#statusCode = code
  }

  /** The reason phrase; by default the usual one for the status. */
  get statusPhrase(): string {
    return this.#statusPhrase ?? reasonPhrase(this.#statusCode)
  }

  set statusPhrase(phrase: string) {
    this.#checkUncommitted()
    checkStr(phrase)
    if (!/^[ -~]*$/.test(phrase)) throw new ArgErr('A reason phrase must be printable ASCII')
    this.#statusPhrase = phrase
  }

  /** Whether the status and headers are sent. */
  get isCommitted(): boolean {
    return this.#isCommitted
  }

  /** Whether the request is dealt with, so that a mod that wraps others should call no more of them. */
  get isDone(): boolean {
    return this.#isDone
  }

  /** The stream for the body, which is plain text unless a Content-Type header says otherwise. */
  get out(): WebOutStream {
    return (this.#out ??= new WebOutStream({
      canStream: true,
      start: (body) => this.#commit(body),
      wait: (taken) => taken,
    }))
  }

  /** Ends the response with what has been written. */
  done(): void {
    if (this.#isDone) return
    this.out.close()
    this.#isDone = true
  }

  /** Answers with a redirect, 303 by default. A string is taken as already percent-encoded. */
  redirect(uri: UriLike, statusCode = 303): void {
    if (!isRedirect(statusCode)) throw new ArgErr(`${statusCode} is not the status of a redirect`)
    const location = uri instanceof Uri ? uri.encode() : textOf('An address', uri).replace(/[^\0-\x7f]+/g, encodeURI)
    this.#restart(statusCode)
    this.headers.set('location', location)
    this.done()
  }

  /** Answers with a status and a message in plain text, in place of anything that was written. */
  sendErr(statusCode: number, message?: string): void {
    this.#restart(statusCode)
    this.out.printLine(message ?? `${statusCode} ${this.statusPhrase}`)
    this.done()
  }

  /** Breaks the connection off, so that the client sees a failure in place of a response, or of the rest of one. */
  abort(reason: unknown = new IOErr('The server broke the connection off')): void {
    this.#isCommitted = this.#isDone = true
    this.out.fail(reason)
    this.#sink.drop(reason)
  }

  #restart(statusCode: number): void {
    this.statusCode = statusCode
    this.#statusPhrase = null
    this.#out?.fail(new IOErr('The response was replaced'))
    this.#out = undefined
    for (const name of this.headers.keys()) if (/^content-(?!security)/.test(name)) this.headers.delete(name)
  }

  #commit(body: Uint8Array | ReadableStream<Uint8Array>): void {
    const { headers, statusCode: status, statusPhrase: statusText } = this
    const isEmpty = body instanceof Uint8Array && body.length === 0
    const { isHead } = this.#sink
    if (body instanceof Uint8Array && allowsBody(status) && !(isHead && isEmpty)) {
      headers.set('content-length', String(body.length))
    }
    if (!isEmpty && !headers.has('content-type')) {
      headers.set('content-type', 'text/plain; charset=utf-8').set('x-content-type-options', 'nosniff')
    }
    const pairs = [...headers.lock('the response is committed')]
    for (const cookie of [...Object.freeze(this.cookies), this.#sink.lastCookie()]) {
      if (cookie !== null) pairs.push(['set-cookie', String(cookie)])
    }
    this.#isCommitted = true
    const hasBody = !isHead && allowsBody(status)
    if (!hasBody && body instanceof ReadableStream) void body.cancel()
    const response = new Response(hasBody ? (body as BodyInit) : null, { status, statusText, headers: pairs })
    this.#sink.send(keepHeaders(response, pairs))
  }

  #checkUncommitted(): void {
    if (this.#isCommitted) throw new Err('The response is committed, so its status and headers cannot change')
  }
}
