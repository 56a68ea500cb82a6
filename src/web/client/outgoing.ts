import { http } from '#platform/http'
import { IOErr, UnsupportedErr } from '../../sys/errors.js'
import { HttpErr } from '../errors.js'
import { ignore } from '../http/chunks.js'
import { WebOutStream } from '../http/web-out-stream.js'
import type { Exchange } from './exchange.js'
import { travel, type Journey } from './redirects.js'

/** A request from the time that it is written until its response begins. */
export class Outgoing {
  /** Where the body is written, if it is not given at once. */
  out: WebOutStream | null = null
  #turn: Promise<unknown> | null
  #response: Promise<Response> | null = null
  #upload: Promise<void> | null = null
  #skipUpload: () => void = ignore

  /** It is sent once `previous` is answered, so that the server sees the two in order. */
  constructor(
    readonly exchange: Exchange,
    readonly journey: Journey,
    previous: Outgoing | undefined,
  ) {
    this.#turn = previous ? previous.#response : null
  }

  start(body: Journey['body']): void {
    const { exchange, journey } = this
    const length = body && journey.headers.find(([name]) => name === 'content-length')?.[1]
    if (body instanceof Uint8Array && length && Number(length) !== body.length) {
      const fault = `The body of ${exchange} has ${body.length} bytes, not the ${length} of its Content-Length`
      throw exchange.abort(new IOErr(fault))
    }
    const send = (): Promise<Response> => travel(exchange, Object.assign(journey, { body }))
    this.#response = this.#turn ? this.#turn.then(send, send) : send()
    this.#turn = null
    this.#response.then(
      ({ ok, status }) => ok || this.#stopUpload(status),
      (err: unknown) => this.out?.fail(exchange.failure(err)),
    )
  }

  openBody(): WebOutStream {
    return (this.out = new WebOutStream({
      canStream: !http.isBrowser,
      start: (body) => this.start(body),
      wait: (taken) => this.exchange.awaitUpload(taken),
    }))
  }

  /** Has `write` make the body in the background. Its failure becomes that of the response. */
  upload(write: (out: WebOutStream) => Promise<unknown>): void {
    const out = this.openBody()
    this.#upload = new Promise((resolve, reject) => {
      this.#skipUpload = resolve
      write(out)
        .then(() => out.close())
        .then(resolve, reject)
    })
    this.#upload.catch(ignore)
  }

  /** Ends a body that is written by hand. */
  endBody(): void {
    if (this.#upload === null) this.out?.close()
  }

  async response(): Promise<Response> {
    try {
      this.endBody()
    } catch (err) {
      throw this.exchange.failure(err)
    }
    if (this.#upload !== null) await this.exchange.awaitUpload(this.#upload, Infinity)
    const response = await this.exchange.awaitResponse(this.#response!)
    if (response.type !== 'opaqueredirect') return response
    const why = this.journey.body === null ? 'followRedirects is off' : 'a request with a body does not follow it'
    const fault = `${this.exchange} was answered with a redirect: ${why}, and fetch hides it from scripts`
    throw this.exchange.abort(new UnsupportedErr(fault))
  }

  /** A server may refuse a body before it has read it; its answer is then worth more than the error of the upload. */
  #stopUpload(status: number): void {
    this.#skipUpload()
    this.out?.refuse(new HttpErr(`${this.exchange} gave ${status} before its body was sent`, status))
  }
}
