import { ArgErr, Err, IOErr } from '../../sys/errors.js'
import { Range } from '../../sys/text/range.js'
import { Uri } from '../../sys/text/uri.js'
import { Version } from '../../sys/text/version.js'
import { Duration } from '../../sys/time/duration.js'
import type { Locale } from '../../sys/time/locale.js'
import { checkFunc, checkInstance, optionsOf } from '../../sys/wrong-type.js'
import { Cookie } from '../cookie.js'
import { BadRequestErr } from '../errors.js'
import { HeaderMap } from '../http/header-map.js'
import { parseParams } from '../http/syntax.js'
import { decodeTarget } from '../http/url.js'
import { WebInStream, type BodySource } from '../http/web-in-stream.js'
import { boundaryOf, readParts, type MultiPartLimits, type PartHandler } from './multipart.js'
import { requestBody, type SocketOptions } from './request-body.js'
import { parseCookies, parseLocales } from './request-headers.js'
import type { WebMod } from './web-mod.js'
import type { SessionStore, WebSession } from './web-session.js'

/**
 * What only a real server knows of a request.
 * @internal
 */
export interface Peer {
  readonly address?: string
  readonly port?: number
  readonly httpVersion?: string
}

/** @internal */
export interface ReqContext {
  readonly mod: WebMod
  readonly peer: Peer
  readonly sessions: SessionStore
  readonly socketOptions: SocketOptions
}

function targetOf(url: URL): Uri {
  if (url.pathname.includes('//')) throw new BadRequestErr('The path has an empty segment')
  try {
    return decodeTarget(url.pathname + url.search)
  } catch (cause) {
    throw new BadRequestErr('The path or query is not valid percent-encoded UTF-8', 400, { cause })
  }
}

/** A request that a {@link WebMod} is asked to answer. */
export class WebReq {
  /** The standard request. Read its body through this object or through that one, not both. */
  readonly request: Request
  /** The method, in upper case. */
  readonly method: string
  /** The path and query, such as `/a/b?q=1`. */
  readonly uri: Uri
  /** The headers, read-only. */
  readonly headers: HeaderMap
  /** The mod that is answering now. */
  mod: WebMod
  /** A place for mods to leave values for each other during this request. */
  readonly stash: Map<string, unknown> = new Map()
  /** The limits for reading this request's body. */
  readonly socketOptions: SocketOptions

  readonly #url: URL
  readonly #context: ReqContext
  #modBase = Uri.fromStr('/')
  #cookies: HeaderMap | undefined
  #session: WebSession | undefined
  #isSessionSettled = false
  #body: BodySource | undefined
  #in: WebInStream | undefined
  #form: Promise<ReadonlyMap<string, string> | null> | undefined

  /** @internal */
  constructor(request: Request, context: ReqContext) {
    this.request = request
    this.method = request.method.toUpperCase()
    this.#url = new URL(request.url)
    this.uri = targetOf(this.#url)
    this.headers = HeaderMap.received(request.headers)
    this.mod = context.mod
    this.socketOptions = context.socketOptions
    this.#context = context
  }

  /** Whether the method is GET. */
  get isGet(): boolean {
    return this.method === 'GET'
  }

  /** Whether the method is POST. */
  get isPost(): boolean {
    return this.method === 'POST'
  }

  /** The HTTP version; 1.1 where no network is involved. */
  get version(): Version {
    return Version.fromStr(this.#context.peer.httpVersion ?? '1.1')
  }

  /** The client's IP address; null where no network is involved. */
  get remoteAddr(): string | null {
    return this.#context.peer.address ?? null
  }

  /** The client's port; null where no network is involved. */
  get remotePort(): number | null {
    return this.#context.peer.port ?? null
  }

  /** Aborts when the client goes away. */
  get signal(): AbortSignal {
    return this.request.signal
  }

  /** `uri` with its scheme and authority. The authority is what the client says that it is. */
  get absUri(): Uri {
    return decodeTarget(this.#url.pathname + this.#url.search, this.#url.origin)
  }

  /** The start of the path, which led to `mod`. It ends in a slash, and is `/` until a router sets it. */
  get modBase(): Uri {
    return this.#modBase
  }

  set modBase(base: Uri | string) {
    const uri = typeof base === 'string' ? Uri.fromStr(base) : base
    checkInstance(uri, Uri, 'a Uri or a string')
    const { path } = this.uri
    if (!uri.isPathOnly || !uri.isPathAbs || !uri.isDir || uri.path.some((name, i) => name !== path[i])) {
      throw new ArgErr(`modBase must be a start of the path ${this.uri.pathStr} that ends in a slash, not ${uri}`)
    }
    this.#modBase = uri
  }

  /**
   * What follows `modBase` in `uri`.
   *
   * @example req.modRel // his/kw?day=1, for /api/his/kw?day=1 under the base /api/
   */
  get modRel(): Uri {
    const depth = this.#modBase.path.length
    if (depth === this.uri.path.length) return decodeTarget(this.#url.search)
    return depth === 0 ? this.uri.relTo(this.#modBase) : this.uri.getRange(new Range(depth, -1))
  }

  /** The languages of the Accept-Language header, best first. `en` is always among them. */
  get locales(): readonly Locale[] {
    return parseLocales(this.headers.get('accept-language'))
  }

  /** The values of the cookies, read-only, by names that ignore case. */
  get cookies(): ReadonlyMap<string, string> {
    return (this.#cookies ??= HeaderMap.received(parseCookies(this.headers.get('cookie'))))
  }

  /**
   * The visitor's session, made on first use.
   *
   * @throws {Err} when first used after the response is committed, since its cookie could not be set
   */
  get session(): WebSession {
    if (this.#session) return this.#session
    if (this.#isSessionSettled) throw new Err('The session must first be used before the response is committed')
    const { sessions } = this.#context
    return (this.#session = sessions.open(this.cookies.get(sessions.cookieName)))
  }

  /**
   * Replaces `session` by one with the same values and a new id. Call it at login, before storing who the user is, so
   * that an id that was known before is of no use.
   *
   * @example req.renewSession().set('user', name)
   * @throws {Err} after the response is committed, since the cookie could not be set
   */
  renewSession(): WebSession {
    if (this.#isSessionSettled) throw new Err('The session must be renewed before the response is committed')
    return (this.#session = this.#context.sessions.renew(this.session))
  }

  /**
   * The body.
   *
   * @throws {BadRequestErr} when the request has none
   */
  get in(): WebInStream {
    return (this.#in ??= new WebInStream(this.#takeBody()))
  }

  /**
   * The fields of an `application/x-www-form-urlencoded` body, read as `Uri.decodeQuery` does; null for another type.
   *
   * @throws {BadRequestErr} when the form is malformed or passes `maxBodySize`
   */
  form(): Promise<ReadonlyMap<string, string> | null> {
    return (this.#form ??= this.#readForm())
  }

  /**
   * Reads a `multipart/form-data` body as it arrives, and awaits `handle` for each part in turn.
   *
   * @example await req.parseMultiPartForm(async (name, content) => fields.set(name, await content.readAllStr()))
   * @throws {BadRequestErr} when the body is of another type, is malformed or passes a limit
   */
  async parseMultiPartForm(handle: PartHandler, limits?: MultiPartLimits): Promise<void> {
    checkFunc(handle)
    limits = optionsOf(limits, { maxParts: 'number', maxPartSize: 'number', maxSize: 'number' })
    const boundary = boundaryOf(this.headers.get('content-type'))
    await readParts(this.#takeBody(), boundary, { ...this.socketOptions, ...limits }, handle)
  }

  /**
   * The cookie that tells the client of a new, renewed or ended session.
   * @internal
   */
  settleSession(): Cookie | null {
    this.#isSessionSettled = true
    if (!this.#session) return null
    const { sessions } = this.#context
    const { cookieName, secure = this.#url.protocol === 'https:' } = sessions
    if (this.#session.isEnded) return new Cookie(cookieName, '', { secure, maxAge: Duration.defVal })
    const { id } = this.#session
    return id === this.cookies.get(cookieName) ? null : new Cookie(cookieName, id, { secure })
  }

  #takeBody(): BodySource {
    if (this.#body) throw new IOErr('The body is already read, or being read')
    if (this.request.body === null) throw new BadRequestErr(`The ${this.method} request has no body`)
    return (this.#body = requestBody(this.request, this.socketOptions))
  }

  async #readForm(): Promise<ReadonlyMap<string, string> | null> {
    if (parseParams(this.headers.get('content-type')).main !== 'application/x-www-form-urlencoded') return null
    const text = this.request.body === null ? '' : await this.in.readAllStr()
    try {
      return Uri.decodeQuery(text)
    } catch (cause) {
      throw new BadRequestErr('The form is not valid percent-encoded UTF-8', 400, { cause })
    }
  }
}
