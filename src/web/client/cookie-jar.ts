import { checkCookie, cookieAttrs, receivedCookie, type Cookie } from '../cookie.js'
import { toUrl, type UriLike } from '../http/url.js'

interface Entry {
  readonly cookie: Cookie
  /** A host with its port, or a domain after a dot. */
  readonly scope: string
  readonly path: string
  readonly expires: number
}

const mostCookies = 1000
const months = 'janfebmaraprmayjunjulaugsepoctnovdec'

/** RFC 6265 §5.1.1: the parts come in any order, and always mean UTC. Anything else never expires. */
function parseExpires(text: string): number {
  const tokens = text.toLowerCase().split(/[^\da-z:]+/)
  function take(pattern: RegExp): string {
    const index = tokens.findIndex((token) => pattern.test(token))
    return index < 0 ? 'NaN' : tokens.splice(index, 1)[0]!
  }
  const [hour, min, sec] = take(/^\d\d?:\d\d?:\d\d?$/)
    .split(':')
    .map(Number)
  const day = Number(take(/^\d\d?$/))
  const month = months.indexOf(take(/^(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)/).slice(0, 3)) / 3
  const year = Number(take(/^\d{2,4}$/))
  const millis = Date.UTC(year < 70 ? year + 2000 : year, month, day, hour, min, sec)
  return month < 0 || Number.isNaN(millis) ? Infinity : millis
}

const folderOf = (url: URL): string => url.pathname.slice(0, url.pathname.lastIndexOf('/')) || '/'
const domainScope = (domain: string): string => `.${domain.toLowerCase().replace(/^\./, '')}`

function isInScope(url: URL, scope: string): boolean {
  return scope.startsWith('.') ? `.${url.hostname}`.endsWith(scope) : url.host === scope
}

function isOnPath({ pathname }: URL, path: string): boolean {
  return pathname === path || pathname.startsWith(path.endsWith('/') ? path : `${path}/`)
}

/** The scope that the server at `url` gets for a cookie; null when it claims more than its own. */
function grantedScope(url: URL, domain: string | null): string | null {
  if (domain === null) return url.host
  const scope = domainScope(domain)
  const canBeShared = scope.includes('.', 1) && !/^\[|^[\d.]+$/.test(url.hostname)
  if (canBeShared) return isInScope(url, scope) ? scope : null
  return scope === `.${url.hostname}` ? url.host : null
}

/**
 * The cookies of a client, each sent only to its domain and path, and until it expires. A cookie with no domain
 * belongs to one host and port. Holds the 1,000 newest.
 *
 * @example
 * const cookieJar = new CookieJar()
 * await new WebClient(loginUrl, { cookieJar }).postForm({ user, password })
 * await new WebClient(reportUrl, { cookieJar }).getStr()
 */
export class CookieJar {
  readonly #entries = new Map<string, Entry>()
  #isRefused: (cookie: Cookie) => boolean = () => false

  /** Keeps a cookie for the server at `uri`, or for the cookie's own domain if it has one. */
  add(cookie: Cookie, uri: UriLike): this {
    checkCookie(cookie)
    const url = toUrl(uri)
    const scope = cookie.domain === null ? url.host : domainScope(cookie.domain)
    this.#put(cookie, scope, cookie.path ?? folderOf(url), Infinity)
    return this
  }

  /** The cookies that a request for `uri` carries, longest path first; without `uri`, all that have not expired. */
  list(uri?: UriLike): Cookie[] {
    const now = Date.now()
    const live = [...this.#entries.values()].filter(({ expires }) => expires > now)
    if (uri === undefined) return live.map(({ cookie }) => cookie)
    const url = toUrl(uri)
    return live
      .filter(({ scope, path }) => isInScope(url, scope) && isOnPath(url, path))
      .sort((a, b) => b.path.length - a.path.length)
      .map(({ cookie }) => cookie)
      .filter(({ secure }) => !secure || url.protocol === 'https:')
  }

  /** Forgets every cookie. */
  clear(): void {
    this.#entries.clear()
  }

  /**
   * The value of the Cookie header; empty when there is none.
   * @internal
   */
  headerFor(url: URL): string {
    if (this.#entries.size === 0) return ''
    return this.list(url)
      .map(({ name, val }) => `${name}=${val}`)
      .join('; ')
  }

  /**
   * Takes a Set-Cookie header. One that is malformed or for a foreign domain is ignored, as in a browser.
   * @internal
   */
  receive(header: string, url: URL): void {
    const cookie = receivedCookie(header)
    const scope = cookie && grantedScope(url, cookie.domain)
    if (cookie === null || scope === null || this.#isRefused(cookie)) return
    const attrs = cookieAttrs(header)
    const path = attrs.get('path')
    this.#put(cookie, scope, path?.startsWith('/') ? path : folderOf(url), parseExpires(attrs.get('expires') ?? ''))
  }

  /**
   * Drops the cookies that pass a test, and takes none such from a server again.
   * @internal
   */
  refuse(test: (cookie: Cookie) => boolean): void {
    this.#isRefused = test
    for (const [key, { cookie }] of this.#entries) if (test(cookie)) this.#entries.delete(key)
  }

  #put(cookie: Cookie, scope: string, path: string, expiresWithoutAge: number): void {
    const now = Date.now()
    const expires = cookie.maxAge === null ? expiresWithoutAge : now + cookie.maxAge.toSec() * 1000
    const key = `${cookie.name};${scope};${path}`
    if (expires > now) this.#entries.set(key, { cookie, scope, path, expires })
    else this.#entries.delete(key)
    if (this.#entries.size > mostCookies) this.#entries.delete(this.#entries.keys().next().value!)
  }
}
