/** @internal The method by which Node's console shows an object. */
export const inspect = Symbol.for('nodejs.util.inspect.custom')

/** A value with one text form, which also serves for JSON and for Node's console. */
export abstract class Printable {
  /** The value's text form. */
  abstract toString(): string

  /** The same as `toString`, for `JSON.stringify`. */
  toJSON(): string {
    return this.toString()
  }

  /** @internal */
  [inspect](): string {
    return this.toString()
  }
}
