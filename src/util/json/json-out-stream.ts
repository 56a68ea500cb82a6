import type { OutStream } from '../../sys/io/out-stream.js'
import { checkCount } from '../../sys/number/int64.js'
import { unicodeEscape } from '../../sys/text/unicode-escape.js'
import { optionsOf } from '../../sys/wrong-type.js'
import { OutWrapper } from '../out-wrapper.js'
import { stringifyJson } from './stringify.js'

/** How a {@link JsonOutStream} writes. */
export interface JsonOutStreamOptions {
  /** How many spaces indent each level; with 0, the default, everything is on one line. */
  indent?: number
  /** Whether characters beyond ASCII are written as `\u` escapes; false by default. */
  escapeUnicode?: boolean
}

/**
 * Writes values as JSON with no type tags. A `bigint` or a Decimal is written as an exact number, a Map as an object,
 * and a value with `toJSON` (a date, a Uri) as what that gives. Any other object is written as its own fields, less
 * those that its class lists in `static transient`.
 *
 * @example JsonOutStream.writeJsonToStr({ id: 2n ** 60n, day: PlainDate.fromStr('2024-02-29') })
 */
export class JsonOutStream extends OutWrapper {
  readonly #options: JsonOutStreamOptions | undefined

  constructor(out: OutStream, options?: JsonOutStreamOptions) {
    super(out)
    this.#options = options
  }

  /**
   * The JSON text of a value.
   *
   * @throws {IOErr} naming the place, for a cycle, NaN, an infinity, or an object with no JSON form
   */
  static writeJsonToStr(val: unknown, options?: JsonOutStreamOptions): string {
    const { indent = 0, escapeUnicode = false } = optionsOf(options, { escapeUnicode: 'boolean' })
    const text = stringifyJson(val, ' '.repeat(checkCount('indent', indent)))
    return escapeUnicode ? text.replace(/[\x7f-\uffff]/g, unicodeEscape) : text
  }

  /** Writes a value; when that fails, nothing is written. */
  writeJson(val: unknown): this {
    this.out.print(JsonOutStream.writeJsonToStr(val, this.#options))
    return this
  }
}
