import { ArgErr } from '../../sys/errors.js'
import { quoteInput } from '../../sys/parse-failure.js'
import { Printable } from '../../sys/printable.js'
import { wrongType } from '../../sys/wrong-type.js'
import { quoteStr } from '../zinc/quote.js'
import { isKindName } from './names.js'

/** A string labelled with a type that Haystack does not define, such as `Bin("image/png")`. */
export class XStr extends Printable {
  /** The type's name, which starts with a capital. */
  declare readonly type: string
  /** The value, as that type spells it. */
  declare readonly val: string

  /** @throws {ArgErr} when `type` is not a valid type name */
  constructor(type: string, val: string) {
    super()
    if (!isKindName(type)) {
      throw new ArgErr(`Invalid XStr type ${quoteInput(String(type))}: use a capital, then ASCII letters, digits or _`)
    }
    if (typeof val !== 'string') wrongType('a string', val)
    this.type = type
    this.val = val
  }

  /** Whether `that` has the same type and value. */
  equals(that: unknown): boolean {
    return that instanceof XStr && that.type === this.type && that.val === this.val
  }

  /** Gives `Type("value")`. */
  toString(): string {
    return `${this.type}(${quoteStr(this.val)})`
  }
}
