import { ArgErr } from '../sys/errors.js'
import { parseFailure, quoteInput } from '../sys/parse-failure.js'
import { Printable } from '../sys/printable.js'
import { Duration } from '../sys/time/duration.js'
import { checkStr, optionsOf, wrongType } from '../sys/wrong-type.js'
import { isToken, splitPair } from './http/syntax.js'

/** When a browser sends a cookie with a request that another site started. */
export type SameSite = 'strict' | 'lax' | 'none'

/** The attributes of a cookie; see the fields of {@link Cookie}. */
export type CookieOptions = Partial<Pick<Cookie, 'maxAge' | 'domain' | 'path' | 'secure' | 'httpOnly' | 'sameSite'>>

const cookieText = /^[\x20-\x3a\x3c-\x7e]*$/
const receivedText = /^[\t\x20-\x7e\x80-\xff]*$/
const sameSiteText = /^(strict|lax|none)$/
const longestCookie = 4096
/** About the most that a Duration holds. */
const longestAgeSec = 9e9

function checkText<T extends string | null>(part: string, text: T): T {
  if (text === null) return text
  checkStr(text)
  if (cookieText.test(text)) return text
  throw new ArgErr(`A cookie's ${part} must be printable ASCII with no semicolon; encode it first, as with Base64`)
}

/** @internal */
export function checkCookieName(name: string): void {
  if (isToken(name) && !name.startsWith('$')) return
  throw new ArgErr(`The cookie name ${quoteInput(name)} must be an HTTP token that does not begin with $`)
}

/** @internal */
export function checkCookie(cookie: Cookie): Cookie {
  return cookie instanceof Cookie ? cookie : wrongType('a Cookie', cookie)
}

/**
 * The attributes of a Set-Cookie header by their lower-case names; of repeated ones, the last.
 * @internal
 */
export function cookieAttrs(header: string): Map<string, string> {
  const pairs = header.split(';').slice(1).map(splitPair)
  return new Map(pairs.map(([name, val]) => [name.toLowerCase(), val ?? '']))
}

function optionsIn(attrs: Map<string, string>): CookieOptions {
  const age = attrs.get('max-age') ?? ''
  const seconds = Math.min(Math.max(Number(age), 0), longestAgeSec)
  const sameSite = attrs.get('samesite')?.toLowerCase() ?? ''
  return {
    maxAge: /^-?\d+$/.test(age) ? Duration.fromMillis(seconds * 1000) : null,
    domain: attrs.get('domain') || null,
    path: attrs.get('path') || '/',
    secure: attrs.has('secure'),
    sameSite: sameSiteText.test(sameSite) ? (sameSite as SameSite) : 'strict',
  }
}

/**
 * The cookie of a Set-Cookie header as a browser keeps it, which allows names and values that must not be written, such
 * as `a[b]`. Null for one that a browser ignores.
 * @internal
 */
export function receivedCookie(header: string): Cookie | null {
  const [name, val] = splitPair(header.split(';', 1)[0]!)
  if (name === '' || val === null || name.length + val.length > longestCookie || !receivedText.test(header)) return null
  return Object.assign(new Cookie('unnamed', ''), { name, val }, optionsIn(cookieAttrs(header)))
}

/**
 * An HTTP cookie (RFC 6265). Its text form is the value of a Set-Cookie header.
 *
 * @example String(new Cookie('theme', 'dark')) // 'theme=dark;Path=/;HttpOnly;SameSite=strict'
 */
export class Cookie extends Printable {
  /** The name: an HTTP token that does not begin with `$`. */
  readonly name: string
  /** The value: printable ASCII with no semicolon. */
  readonly val: string
  /** How long it lives, counted in whole seconds. Zero deletes it; null, the default, keeps it until the client ends. */
  readonly maxAge: Duration | null
  /** The domain whose hosts all get it; null, the default, for only the host that set it. */
  readonly domain: string | null
  /** The path below which it is sent, `/` by default; null for the folder of the page that set it. */
  readonly path: string | null
  /** Whether it is sent only over https; false by default. */
  readonly secure: boolean
  /** Whether it is hidden from a page's scripts; true by default. */
  readonly httpOnly: boolean
  /** Its SameSite attribute, `strict` by default; null for none. */
  readonly sameSite: SameSite | null

  /** @throws {ArgErr} when a part holds characters that a cookie cannot, or name and value pass 4,096 characters */
  constructor(name: string, val: string, options?: CookieOptions) {
    super()
    options = optionsOf(options, { secure: 'boolean', httpOnly: 'boolean' })
    const { maxAge = null, domain = null, path = '/', secure = false, httpOnly = true, sameSite = 'strict' } = options
    if (typeof name !== 'string' || typeof val !== 'string')
      throw new ArgErr("A cookie's name and value must be strings")
    if (maxAge !== null && !(maxAge instanceof Duration)) throw new ArgErr(`maxAge must be a Duration, not ${maxAge}`)
    checkCookieName(name)
    if (name.length + val.length > longestCookie) {
      throw new ArgErr(
        `The cookie ${quoteInput(name)} is longer than the ${longestCookie} characters that browsers keep`,
      )
    }
    if (sameSite !== null && !sameSiteText.test(sameSite)) {
      throw new ArgErr(`sameSite must be 'strict', 'lax', 'none' or null, not ${quoteInput(sameSite)}`)
    }
    this.name = name
    this.val = checkText('value', val)
    this.maxAge = maxAge
    this.domain = checkText('domain', domain)
    this.path = checkText('path', path)
    this.secure = secure
    this.httpOnly = httpOnly
    this.sameSite = sameSite
  }

  /**
   * Reads a Set-Cookie header. Attributes that are absent take their defaults, and unknown ones are skipped.
   *
   * @example Cookie.fromStr('sid=abc; Path=/api; Secure').path // '/api'
   */
  static fromStr(text: string, checked?: true): Cookie
  static fromStr(text: string, checked: boolean): Cookie | null
  static fromStr(text: string, checked = true): Cookie | null {
    if (typeof text !== 'string') return parseFailure('Cookie', text, checked, 'expected a string')
    const [name, val] = splitPair(text.split(';', 1)[0]!)
    if (val === null) return parseFailure('Cookie', text, checked, 'expected name=value')
    try {
      return new Cookie(name, val, optionsIn(cookieAttrs(text)))
    } catch (err) {
      if (!(err instanceof ArgErr)) throw err
      return parseFailure('Cookie', text, checked, err.message)
    }
  }

  /** Whether `that` is a cookie with the same name, value and attributes. */
  equals(that: unknown): boolean {
    const plainFields = ['name', 'val', 'domain', 'path', 'secure', 'httpOnly', 'sameSite'] as const
    return (
      that instanceof Cookie &&
      plainFields.every((field) => this[field] === that[field]) &&
      (this.maxAge?.equals(that.maxAge) ?? that.maxAge === null)
    )
  }

  /** The value of a Set-Cookie header. With a `maxAge` it also has an Expires attribute, counted from now. */
  toString(): string {
    const parts = [`${this.name}=${this.val}`]
    if (this.maxAge !== null) {
      const seconds = this.maxAge.toSec()
      const expires = new Date(seconds > 0 ? Date.now() + seconds * 1000 : Date.UTC(2000, 0))
      parts.push(`Max-Age=${seconds}`, `Expires=${expires.toUTCString()}`)
    }
    if (this.domain !== null) parts.push(`Domain=${this.domain}`)
    if (this.path !== null) parts.push(`Path=${this.path}`)
    if (this.secure) parts.push('Secure')
    if (this.httpOnly) parts.push('HttpOnly')
    if (this.sameSite !== null) parts.push(`SameSite=${this.sameSite}`)
    return parts.join(';')
  }
}
