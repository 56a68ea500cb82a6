import { ArgErr } from '../sys/errors.js'
import { parseErrAt, placeOf, quoteInput } from '../sys/parse-failure.js'
import { checkFunc, checkStr } from '../sys/wrong-type.js'

/**
 * Text with keys between `{{` and `}}`. A key is taken exactly as written, spaces included.
 *
 * @example new Macro('{{site}} is {{state}}').apply((key) => key.toUpperCase()) // 'SITE is STATE'
 */
export class Macro {
  /** The text, with its keys unresolved. */
  readonly pattern: string

  constructor(pattern: string) {
    checkStr(pattern)
    this.pattern = pattern
  }

  /**
   * The text with each key replaced by what `resolve` gives for it, which is not searched for keys again.
   *
   * @throws {ParseErr} when a `{{` is never closed
   * @throws {ArgErr} when `resolve` gives null or undefined
   */
  apply(resolve: (key: string) => unknown): string {
    checkFunc(resolve)
    const { pattern } = this
    let result = ''
    let pos = 0
    for (let open; (open = pattern.indexOf('{{', pos)) >= 0;) {
      const close = pattern.indexOf('}}', open + 2)
      if (close < 0) throw parseErrAt('Macro', placeOf(pattern, open), '"{{" is never closed by "}}"')
      const key = pattern.slice(open + 2, close)
      const val = resolve(key)
      if (val == null) throw new ArgErr(`No value for the macro key ${quoteInput(key)}; give "" to leave it out`)
      result += pattern.slice(pos, open) + String(val)
      pos = close + 2
    }
    return result + pattern.slice(pos)
  }

  /** The keys in order, repeats included. */
  keys(): string[] {
    const keys: string[] = []
    this.apply((key) => keys.push(key))
    return keys
  }

  /** The pattern. */
  toString(): string {
    return this.pattern
  }
}
