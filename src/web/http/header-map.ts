import { ArgErr, ReadonlyErr } from '../../sys/errors.js'
import { quoteInput } from '../../sys/parse-failure.js'
import { checkObject, checkStr, wrongType } from '../../sys/wrong-type.js'
import { isToken } from './syntax.js'

/** Names with their values: a plain object, a `Map`, a `Headers` or a list of pairs. */
export type Pairs = Readonly<Record<string, string>> | Iterable<readonly [string, string]>

const headerText = /^[\t\x20-\x7e\x80-\xff]*$/

/** @internal */
export function entriesOf(pairs: Pairs): Iterable<readonly [string, string]> {
  checkObject(pairs, 'names with their values')
  if (!(Symbol.iterator in pairs)) return Object.entries(pairs)
  return Array.from(pairs, (pair) => (Array.isArray(pair) ? pair : wrongType('a name and its value', pair)))
}

/**
 * The text of a value to send. It refuses what would go out as `undefined` or `[object Object]`.
 * @internal
 */
export function textOf(what: string, val: unknown): string {
  if (typeof val === 'string') return val
  const text = String(val)
  if (typeof val === 'function') throw new ArgErr(`${what} must be text, not a function`)
  if (val == null || /^\[object \w+]$/.test(text)) throw new ArgErr(`${what} must be text, not ${text}`)
  return text
}

function keyOf(name: string): string {
  checkStr(name)
  return name.toLowerCase()
}

/**
 * HTTP headers: a `Map` whose keys ignore case, and are kept in lower case.
 *
 * @example new HeaderMap({ Accept: 'text/zinc' }).get('ACCEPT') // 'text/zinc'
 */
export class HeaderMap extends Map<string, string> {
  #whyLocked: string | null = null

  constructor(headers?: Pairs) {
    super()
    if (headers) for (const [name, val] of entriesOf(headers)) this.set(name, val)
  }

  /**
   * Headers as they came, unchecked, with repeated ones joined by commas.
   * @internal
   */
  static received(headers: Iterable<readonly [string, string]>): HeaderMap {
    const map = new HeaderMap()
    for (const [name, val] of headers) {
      const earlier = map.get(name)
      Map.prototype.set.call(map, name.toLowerCase(), earlier === undefined ? val : `${earlier}, ${val}`)
    }
    return map.lock('they were received')
  }

  /** @internal */
  lock(reason: string): this {
    this.#whyLocked = reason
    return this
  }

  /** The value of a header. */
  override get(name: string): string | undefined {
    return super.get(keyOf(name))
  }

  /** Whether a header is present. */
  override has(name: string): boolean {
    return super.has(keyOf(name))
  }

  /**
   * Adds or replaces a header.
   *
   * @throws {ArgErr} when the name is no HTTP token, or the value holds a line break or is not Latin-1
   */
  override set(name: string, val: string): this {
    this.#checkUnlocked()
    if (!isToken(name)) throw new ArgErr(`Invalid header name ${quoteInput(name)}`)
    const text = textOf(`The header ${name}`, val)
    if (!headerText.test(text)) {
      const fault = /[\r\n]/.test(text) ? 'a line break' : 'a control character or one beyond Latin-1'
      throw new ArgErr(`The header ${name} holds ${fault}; encode the value first, as with encodeURIComponent`)
    }
    return super.set(name.toLowerCase(), text)
  }

  /** Removes a header. */
  override delete(name: string): boolean {
    this.#checkUnlocked()
    return super.delete(keyOf(name))
  }

  /** Removes every header. */
  override clear(): void {
    this.#checkUnlocked()
    super.clear()
  }

  #checkUnlocked(): void {
    if (this.#whyLocked !== null) throw new ReadonlyErr(`The headers cannot change: ${this.#whyLocked}`)
  }
}
