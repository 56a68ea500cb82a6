import { Printable } from '../sys/printable.js'
import { wrongType } from '../sys/wrong-type.js'

/**
 * A text that is an instance of a scalar spec, such as an item of an enum.
 *
 * @example new Scalar('mill.core::Mode', 'idle')
 */
export class Scalar extends Printable {
  /** The qualified name of the spec. */
  readonly qname: string
  /** The value, as the spec spells it. */
  readonly val: string

  constructor(qname: string, val: string) {
    super()
    for (const part of [qname, val]) if (typeof part !== 'string') wrongType('a string', part)
    this.qname = qname
    this.val = val
  }

  /** Whether `that` has the same spec and value. */
  equals(that: unknown): boolean {
    return that instanceof Scalar && that.qname === this.qname && that.val === this.val
  }

  /** The same as `val`. */
  toString(): string {
    return this.val
  }
}
