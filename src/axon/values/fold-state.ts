import type { Num } from '../../haystack/num/num.js'
import { Printable } from '../../sys/printable.js'

/** What `foldStart()` and `foldEnd()` give, and the accumulator of a built-in fold such as `median`. It is opaque. */
export class FoldState extends Printable {
  /** @internal */
  static readonly start: FoldState = /* @__PURE__ */ new FoldState('foldStart')
  /** @internal */
  static readonly end: FoldState = /* @__PURE__ */ new FoldState('foldEnd')

  /** @internal */
  readonly samples: Num[] = []

  /** @internal */
  constructor(private readonly label = 'FoldState') {
    super()
  }

  /** A label. */
  toString(): string {
    return this.label
  }
}
