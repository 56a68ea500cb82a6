import { parseFailure } from '../../sys/parse-failure.js'
import { Printable } from '../../sys/printable.js'
import { idRule, isId } from './names.js'

/** The name of a definition, such as `^hot-water`. Haystack calls this kind Symbol. */
export class Sym extends Printable {
  /** The name, without the `^`. */
  readonly val: string

  /** @throws {ParseErr} when `val` has other than ASCII letters, digits and `_ : - . ~` */
  constructor(val: string) {
    super()
    if (!isId(val)) parseFailure('Sym', val, true, idRule)
    this.val = val
  }

  /** Makes a symbol from its name, written without the `^`. Unchecked, an invalid name gives null. */
  static fromStr(val: string, checked?: true): Sym
  static fromStr(val: string, checked: boolean): Sym | null
  static fromStr(val: string, checked = true): Sym | null {
    return checked || isId(val) ? new Sym(val) : null
  }

  /** Whether `that` is a symbol of the same name. */
  equals(that: unknown): boolean {
    return that instanceof Sym && that.val === this.val
  }

  /** Orders by name. */
  compare(that: Sym): -1 | 0 | 1 {
    return this.val < that.val ? -1 : this.val > that.val ? 1 : 0
  }

  /** The name with its `^`, as a filter or Axon writes it. */
  toCode(): string {
    return `^${this.val}`
  }

  /** The name. */
  toString(): string {
    return this.val
  }
}
