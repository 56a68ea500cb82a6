import { Printable } from '../../sys/printable.js'

/** The value of a tag that only has to be present, such as `site`. */
export class Marker extends Printable {
  /** The only instance. */
  static readonly val: Marker = /* @__PURE__ */ new Marker()

  private readonly text = 'marker'

  private constructor() {
    super()
  }

  /** Whether `that` is `Marker.val`. */
  equals(that: unknown): boolean {
    return that === this
  }

  /** Gives `marker`. */
  toString(): string {
    return this.text
  }
}

/** Not available: a reading that is missing or invalid. */
export class NA extends Printable {
  /** The only instance. */
  static readonly val: NA = /* @__PURE__ */ new NA()

  private readonly text = 'NA'

  private constructor() {
    super()
  }

  /** Whether `that` is `NA.val`. */
  equals(that: unknown): boolean {
    return that === this
  }

  /** Gives `NA`. */
  toString(): string {
    return this.text
  }
}

/** In a change to a record, the value that removes a tag. Zinc writes it as `R`. */
export class None extends Printable {
  /** The only instance. */
  static readonly val: None = /* @__PURE__ */ new None()

  private readonly text = 'none'

  private constructor() {
    super()
  }

  /** Whether `that` is `None.val`. */
  equals(that: unknown): boolean {
    return that === this
  }

  /** Gives `none`. */
  toString(): string {
    return this.text
  }
}
