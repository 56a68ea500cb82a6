import { Printable } from '../../sys/printable.js'
import { Uri } from '../../sys/text/uri.js'
import { wrongType } from '../../sys/wrong-type.js'

/**
 * A namespace, and the prefix that stands for it.
 *
 * @example new XElem('obj', new XNs('', 'http://obix.org/ns/schema/1.1'))
 */
export class XNs extends Printable {
  /** The prefix; "" for the default namespace. */
  readonly prefix: string
  /** The namespace exactly as a document spells it. XML compares namespaces by this text. */
  readonly href: string
  #uri: Uri | null

  constructor(prefix: string, uri: Uri | string) {
    super()
    if (typeof prefix !== 'string') wrongType('a string for the prefix', prefix)
    if (typeof uri !== 'string' && !(uri instanceof Uri)) wrongType('a prefix and then a string or Uri', uri)
    this.prefix = prefix
    this.href = typeof uri === 'string' ? uri : uri.encode()
    this.#uri = typeof uri === 'string' ? null : uri
  }

  /** The namespace as a Uri, decoded and normalised. */
  get uri(): Uri {
    const { href } = this
    return (this.#uri ??=
      Uri.decode(href, false) ?? Uri.fromStr(href, false) ?? Uri.fromStr(href.replace(/[\\:/?#[\]@]/g, '\\$&')))
  }

  /** Whether this is a default namespace, which has no prefix. */
  get isDefault(): boolean {
    return this.prefix === ''
  }

  /** Whether `that` is the same namespace, under any prefix. */
  equals(that: unknown): boolean {
    return that instanceof XNs && that.href === this.href
  }

  /** The same as `href`. */
  toString(): string {
    return this.href
  }
}

/** Refuses the text of a namespace, which would otherwise be dropped without a word. */
export function checkNs(ns: XNs | null): XNs | null {
  return ns === null || ns instanceof XNs ? ns : wrongType('an XNs, as in new XNs(prefix, uri)', ns)
}
