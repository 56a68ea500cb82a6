import { valEquals } from '../../haystack/values/compare.js'
import type { Val } from '../../haystack/values/val.js'
import { Printable } from '../../sys/printable.js'
import type { AxonVal } from './axon-val.js'

/** The value of `start..end`. Its ends may be of any kind, and both belong to it; two dates make a DateSpan instead. */
export class AxonRange extends Printable {
  constructor(
    /** The first value. */
    readonly start: AxonVal,
    /** The last value. */
    readonly end: AxonVal,
  ) {
    super()
  }

  /** Whether `that` is a range with equal ends. */
  equals(that: unknown): boolean {
    return that instanceof AxonRange && valEquals([this.start, this.end] as Val, [that.start, that.end] as Val)
  }

  /** The range as `start..end`. */
  toString(): string {
    return `${String(this.start)}..${String(this.end)}`
  }
}
