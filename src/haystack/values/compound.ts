import { inspect } from '../../sys/printable.js'

/** What Dict and Grid share. Code that they depend on recognises them by this, without importing them. */
export abstract class Compound {
  /** @internal */
  abstract get kind(): 'dict' | 'grid'

  /** The value as Zinc. */
  abstract toString(): string

  /** @internal */
  protected preview(): string {
    return this.toString()
  }

  /** @internal */
  [inspect](): string {
    return this.preview()
  }
}
