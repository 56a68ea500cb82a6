/// <reference lib="esnext.disposable" preserve="true" />
import { http } from '#platform/http'
import { ArgErr, IOErr, UnsupportedErr } from '../../sys/errors.js'
import { Buf } from '../../sys/io/buf.js'
import { encodeUtf8 } from '../../sys/io/codecs.js'
import { bytesOf } from '../../sys/io/decode.js'
import { quoteInput } from '../../sys/parse-failure.js'
import type { Uri } from '../../sys/text/uri.js'
import { Version } from '../../sys/text/version.js'
import { checkInstance, listOf, optionsOf } from '../../sys/wrong-type.js'
import { checkCookie, type Cookie } from '../cookie.js'
import { entriesOf, HeaderMap, textOf, type Pairs } from '../http/header-map.js'
import { allowsBody, reasonPhrase } from '../http/status.js'
import { toUri, toUrl, type UriLike } from '../http/url.js'
import { WebInStream } from '../http/web-in-stream.js'
import type { WebOutStream } from '../http/web-out-stream.js'
import { CookieJar } from './cookie-jar.js'
import { Exchange } from './exchange.js'
import { typeOfFile, writeFileTo, type UploadFile } from './file-body.js'
import {
  connectionOptionsOf,
  type CallOptions,
  type ConnectionOptions,
  type Fetch,
  type Progress,
  type SocketConfig,
} from './options.js'
import { Outgoing } from './outgoing.js'
import { canHaveBody, checkMethod, withoutUserInfo } from './request-head.js'
import { basicAuth, checkHeaders } from './send.js'

/** The first values of a {@link WebClient}'s fields. */
export interface WebClientOptions extends ConnectionOptions {
  /** The method; GET by default. */
  reqMethod?: string
  /** Headers for every request. */
  reqHeaders?: Pairs
  /** Whether redirects are followed; true by default. */
  followRedirects?: boolean
  /** The most redirects of one request; 20 by default. */
  maxRedirects?: number
  /** A jar to share with other clients. */
  cookieJar?: CookieJar
}

/**
 * An HTTP client on `fetch`. The `get` and `post` methods make a whole request. For full control, set the `req` fields,
 * call `writeReq`, write to `reqOut`, await `readRes`, and read the `res` fields.
 *
 * @example
 * const text = await new WebClient('https://example.com/points.zinc').getStr()
 */
export class WebClient {
  /** The method of the next request. */
  reqMethod: string
  /** Whether a request without a body follows redirects, which also moves `reqUri`. */
  followRedirects: boolean
  /** The most redirects of one request. A browser applies its own limit. */
  maxRedirects: number
  /** Keeps the cookies that servers set. In a browser, the browser keeps them instead. */
  cookieJar: CookieJar
  /** Time limits, abort and a private CA. */
  socketConfig: SocketConfig
  /** Node only: the proxy for all requests. */
  proxy: UriLike | null
  /** Hosts that are reached without the proxy; `*` stands for any text. */
  proxyExceptions: readonly string[] | undefined
  /** Sends each request in place of the network. */
  fetch: Fetch | undefined
  /** Browser only: when the browser adds its own cookies. */
  credentials: ConnectionOptions['credentials']
  /** The most bytes of a response that is read whole; 256 MiB when undefined. */
  maxBodySize: number | undefined
  /** Called as bodies are sent and received. */
  onProgress: ((progress: Progress) => void) | undefined

  #url: URL | null
  #isAbroad = false
  #reqHeaders: HeaderMap
  #givenCookies: readonly Cookie[] = []
  readonly #unanswered: Outgoing[] = []
  #exchange: Exchange | null = null
  #response: Response | null = null
  #resHeaders: HeaderMap | null = null
  #resIn: WebInStream | null = null

  /** @throws {ArgErr} when `reqUri` is not an http or https address */
  constructor(reqUri: UriLike | null = null, options?: WebClientOptions) {
    options = connectionOptionsOf(options, { reqMethod: 'string', followRedirects: 'boolean', maxRedirects: 'number' })
    if (options.cookieJar != null) checkInstance(options.cookieJar, CookieJar, 'a CookieJar')
    this.#url = reqUri === null ? null : toUrl(reqUri)
    this.#reqHeaders = new HeaderMap(options.reqHeaders)
    this.reqMethod = options.reqMethod ?? 'GET'
    this.followRedirects = options.followRedirects ?? true
    this.maxRedirects = options.maxRedirects ?? 20
    this.cookieJar = options.cookieJar ?? new CookieJar()
    this.socketConfig = { ...options.socketConfig }
    this.proxy = options.proxy ?? null
    this.proxyExceptions = options.proxyExceptions
    this.fetch = options.fetch
    this.credentials = options.credentials
    this.maxBodySize = options.maxBodySize
    this.onProgress = options.onProgress
  }

  /** The absolute address of the next request. After a redirect to another origin, credentials wait until it is set. */
  get reqUri(): Uri {
    return toUri(this.#target())
  }

  set reqUri(uri: UriLike) {
    this.#url = toUrl(uri)
    this.#isAbroad = false
  }

  /** The headers of the next request, but for Host, which comes from `reqUri`. */
  get reqHeaders(): HeaderMap {
    return this.#reqHeaders
  }

  set reqHeaders(headers: Pairs) {
    this.#reqHeaders = new HeaderMap(headers)
  }

  /** The HTTP version to ask for. Only 1.1 can be set, and a browser may still agree on a later one. */
  get reqVersion(): Version {
    return Version.fromStr('1.1')
  }

  set reqVersion(version: Version | string) {
    if (String(version) === '1.0') throw new UnsupportedErr('fetch cannot speak HTTP/1.0')
    if (String(version) !== '1.1') throw new ArgErr(`reqVersion must be 1.1, not ${version}`)
  }

  /** The cookies in the jar. Setting them empties the jar; those without a domain go to the server that is called next. */
  get cookies(): readonly Cookie[] {
    return [...this.cookieJar.list(), ...this.#givenCookies]
  }

  set cookies(cookies: readonly Cookie[]) {
    this.#givenCookies = listOf(cookies, 'cookies').map(checkCookie)
    this.cookieJar.clear()
  }

  /** @deprecated The same object as `socketConfig`. */
  get socketOptions(): SocketConfig {
    return this.socketConfig
  }

  /** Whether a request is under way, or a response's body is still unread. */
  get isConnected(): boolean {
    return this.#exchange?.isOpen === true || this.#unanswered.some(({ exchange }) => exchange.isOpen)
  }

  /** The stream for the body of the request that `writeReq` began. It needs a Content-Type among `reqHeaders`. */
  get reqOut(): WebOutStream {
    const out = this.#unanswered.at(-1)?.out
    if (out) return out
    throw new IOErr('reqOut needs a method with a body, a Content-Type header, and then a call of writeReq')
  }

  /** The response's status, such as 200; 0 before `readRes`. */
  get resCode(): number {
    return this.#response?.status ?? 0
  }

  /** The response's reason phrase, or the usual one where the protocol carries none. */
  get resPhrase(): string {
    return this.#response?.statusText || reasonPhrase(this.resCode)
  }

  /**
   * The HTTP version of the exchange, which in Node is always 1.1.
   *
   * @throws {UnsupportedErr} in a browser
   */
  get resVersion(): Version {
    if (http.isBrowser) throw new UnsupportedErr('A browser does not tell scripts the HTTP version of a response')
    return this.reqVersion
  }

  /** The response's headers, read-only. Repeated ones are joined by commas. */
  get resHeaders(): HeaderMap {
    return (this.#resHeaders ??= HeaderMap.received(this.#response?.headers ?? []))
  }

  /**
   * The response's body.
   *
   * @throws {IOErr} when there is none, as after HEAD or with status 204
   */
  get resIn(): WebInStream {
    if (this.#response === null) throw new IOErr('There is no response yet: await readRes first')
    if (!this.#hasResBody()) throw new IOErr(`The response to ${this.#exchange} has no body`)
    return (this.#resIn ??= new WebInStream(this.#exchange!))
  }

  /** One header of the response. A missing one is an IOErr, or null when `checked` is false. */
  resHeader(name: string, checked?: true): string
  resHeader(name: string, checked: boolean): string | null
  resHeader(name: string, checked = true): string | null {
    const val = this.resHeaders.get(name) ?? null
    if (val !== null || !checked) return val
    const hint = this.#response?.type === 'cors' ? ', or the server does not expose it by CORS' : ''
    throw new IOErr(`The response has no header ${quoteInput(name)}${hint}`)
  }

  /** Reads the response's body as text in its charset; empty when there is none. */
  async resStr(): Promise<string> {
    return this.#response && !this.#hasResBody() ? '' : this.resIn.readAllStr()
  }

  /** Reads the response's body as bytes; empty when there is none. */
  async resBuf(): Promise<Buf> {
    return this.#response && !this.#hasResBody() ? Buf.fromBytes(new Uint8Array()) : this.resIn.readAllBuf()
  }

  /** Sets the Authorization header for HTTP Basic, in UTF-8. */
  authBasic(username: string, password: string): this {
    this.#reqHeaders.set('authorization', basicAuth(textOf('The username', username), textOf('The password', password)))
    return this
  }

  /**
   * Gets the body as text in its charset, and closes the client.
   *
   * @throws {HttpErr} when the status is not 200
   */
  async getStr(options?: CallOptions): Promise<string> {
    return (await this.#get(options)).readText()
  }

  /**
   * Gets the body as bytes, and closes the client.
   *
   * @throws {HttpErr} when the status is not 200
   */
  async getBuf(options?: CallOptions): Promise<Buf> {
    return Buf.fromBytes(await (await this.#get(options)).readBytes())
  }

  /**
   * Gets the body as a stream. Read it to its end, cancel it, or close the client.
   *
   * @throws {HttpErr} when the status is not 200
   */
  async getIn(options?: CallOptions): Promise<WebInStream> {
    await this.#get(options)
    return this.resIn
  }

  /** Posts text as `writeStr` does, and awaits the response, whatever its status. */
  async postStr(content: string, options?: CallOptions): Promise<this> {
    return this.#checkIdle().writeStr('POST', content, options).readRes()
  }

  /** Posts bytes as `writeBuf` does, and awaits the response, whatever its status. */
  async postBuf(content: Buf | Uint8Array, options?: CallOptions): Promise<this> {
    return this.#checkIdle().writeBuf('POST', content, options).readRes()
  }

  /** Posts a form as `writeForm` does, and awaits the response, whatever its status. */
  async postForm(form: Pairs, options?: CallOptions): Promise<this> {
    return this.#checkIdle().writeForm('POST', form, options).readRes()
  }

  /** Posts a file as `writeFile` does, and awaits the response, whatever its status. */
  async postFile(file: UploadFile, options?: CallOptions): Promise<this> {
    return this.#checkIdle().writeFile('POST', file, options).readRes()
  }

  /** Sends text in UTF-8, as `text/plain` unless `reqHeaders` has a Content-Type. Follow it with `readRes`. */
  writeStr(method: string, content: string, options?: CallOptions): this {
    const bytes = encodeUtf8(textOf('The body', content))
    this.#beginWithBody(method, 'text/plain; charset=utf-8', options).start(bytes)
    return this
  }

  /** Sends bytes, as `application/octet-stream` unless `reqHeaders` has a Content-Type. Follow it with `readRes`. */
  writeBuf(method: string, content: Buf | Uint8Array, options?: CallOptions): this {
    const bytes = bytesOf(content).slice()
    this.#beginWithBody(method, 'application/octet-stream', options).start(bytes)
    return this
  }

  /** Sends fields as `application/x-www-form-urlencoded`. Follow it with `readRes`. */
  writeForm(method: string, form: Pairs, options?: CallOptions): this {
    const fields = new URLSearchParams()
    for (const [name, val] of entriesOf(form)) fields.append(name, textOf(`The field ${name}`, val))
    const type = 'application/x-www-form-urlencoded'
    this.#beginWithBody(method, type, options, type).start(encodeUtf8(fields.toString()))
    return this
  }

  /** Sends a file, as the type of its extension unless `reqHeaders` has a Content-Type. Follow it with `readRes`. */
  writeFile(method: string, file: UploadFile, options?: CallOptions): this {
    const outgoing = this.#beginWithBody(method, typeOfFile(file), options)
    outgoing.upload((out) => writeFileTo(out, file, outgoing.journey))
    return this
  }

  /**
   * Begins a request from the `req` fields. If the method allows a body and there is a Content-Type, write the body to
   * `reqOut`. Several requests may be written before their responses are read, in order. Faults of the network show in
   * `readRes`.
   */
  writeReq(options?: CallOptions): this {
    const hasBody = canHaveBody(checkMethod(this.reqMethod)) && this.#reqHeaders.has('content-type')
    const headers = new Map(this.#reqHeaders)
    if (!hasBody) headers.delete('content-length')
    const outgoing = this.#begin(headers, options)
    if (hasBody) outgoing.openBody()
    else outgoing.start(null)
    return this
  }

  /**
   * Ends the request's body, and awaits the status and headers of the response. The previous response is given up.
   *
   * @throws {IOErr} when the network fails
   * @throws {TimeoutErr} when a limit of `socketConfig` passes
   */
  async readRes(): Promise<this> {
    if (this.#isAwaited()) throw new IOErr('readRes is already awaiting a response')
    const outgoing = this.#unanswered.shift()
    if (!outgoing) throw new IOErr('readRes has no request to answer: call writeReq first')
    const { exchange, journey } = outgoing
    this.#exchange?.close()
    this.#exchange = exchange
    this.#response = this.#resHeaders = this.#resIn = null
    this.#response = await outgoing.response()
    if (journey.wasRedirected) {
      this.#url = exchange.url
      this.#isAbroad = journey.isAbroad
    }
    if (!this.#hasResBody()) exchange.finish()
    return this
  }

  /** Gives up every request under way and any unread body. The client can be used again. */
  close(): this {
    this.#exchange?.close()
    for (const { exchange } of this.#unanswered.splice(0)) exchange.close()
    return this
  }

  /** Closes the client at the end of a `using` block. */
  [Symbol.dispose](): void {
    this.close()
  }

  #target(): URL {
    if (this.#url === null) throw new ArgErr('The WebClient has no reqUri')
    return this.#url
  }

  #hasResBody(): boolean {
    return this.#exchange!.method !== 'HEAD' && allowsBody(this.resCode)
  }

  #isAwaited(): boolean {
    return this.#exchange?.isOpen === true && this.#response === null
  }

  /** The `res` fields hold one response, so a second call would be handed that of the first. */
  #checkIdle(): this {
    if (!this.#isAwaited() && this.#unanswered.length === 0) return this
    throw new IOErr('The WebClient has a request under way: await its response first, or make another client')
  }

  async #get(options: CallOptions | undefined): Promise<Exchange> {
    this.#checkIdle()
    this.reqMethod = 'GET'
    await this.writeReq(options).readRes()
    if (this.resCode !== 200) throw await this.#exchange!.statusErr()
    return this.#exchange!
  }

  #beginWithBody(method: string, defaultType: string, options: CallOptions | undefined, fixedType?: string): Outgoing {
    if (!canHaveBody(checkMethod(method))) throw new ArgErr(`A ${method} request cannot have a body`)
    this.reqMethod = method
    const headers = new Map(this.#reqHeaders)
    headers.set('content-type', fixedType ?? headers.get('content-type') ?? defaultType).delete('content-length')
    return this.#begin(headers, options)
  }

  #begin(headers: Map<string, string>, options: CallOptions | undefined): Outgoing {
    const { signal } = optionsOf(options)
    const { cookieJar: jar, credentials, followRedirects, maxRedirects } = this
    const url = withoutUserInfo(this.#target(), headers)
    for (const cookie of this.#givenCookies) jar.add(cookie, url)
    this.#givenCookies = []
    checkHeaders(jar.headerFor(url) === '' ? [...headers.keys()] : [...headers.keys(), 'cookie'], this)
    const previous = this.#unanswered.at(-1)
    previous?.endBody()
    const exchange = new Exchange(checkMethod(this.reqMethod), url, this, signal)
    const journey = {
      headers: [...headers],
      body: null,
      jar,
      credentials,
      followRedirects,
      maxRedirects,
      isAbroad: this.#isAbroad,
    }
    const outgoing = new Outgoing(exchange, journey, previous)
    this.#unanswered.push(outgoing)
    return outgoing
  }
}
