import { optionsOf, wrongType } from '../../sys/wrong-type.js'
import { XNode } from './node.js'

/** Character data in an element. */
export class XText extends XNode {
  /** The text, with references resolved. */
  declare val: string
  /** Whether it was read from a CDATA section, and is written as one where a section can hold it. */
  declare cdata: boolean
  /**
   * Set on whitespace that only `keepWhitespace` let through, which is written back as it stood.
   * @internal
   */
  declare isLayout: boolean

  constructor(val: string, options?: { cdata?: boolean }) {
    super()
    if (typeof val !== 'string') wrongType('a string for the text', val)
    this.val = val
    this.cdata = options === undefined ? false : (optionsOf(options, { cdata: 'boolean' }).cdata ?? false)
    this.isLayout = false
  }

  /** Always `'text'`. */
  get nodeType(): 'text' {
    return 'text'
  }

  /** A copy, which has no parent. */
  copy(): XText {
    const copy = new XText(this.val)
    copy.cdata = this.cdata
    copy.isLayout = this.isLayout
    return copy
  }

  /** Whether `that` holds the same text, as CDATA or not. */
  equals(that: unknown): boolean {
    return that instanceof XText && that.val === this.val
  }

  /** The same as `val`. */
  toString(): string {
    return this.val
  }
}

export function layoutText(whitespace: string): XText {
  const text = new XText(whitespace)
  text.isLayout = true
  return text
}
