import { ArgErr } from '../../sys/errors.js'
import type { OutStream } from '../../sys/io/out-stream.js'
import { Printable } from '../../sys/printable.js'
import type { Uri } from '../../sys/text/uri.js'
import { checkInstance, checkObject, checkOut, wrongType } from '../../sys/wrong-type.js'
import { attrText } from './escape.js'
import { checkNs, type XNs } from './ns.js'
import { checkedAttrText } from './writer.js'

/**
 * An attribute. It is immutable, so elements may share it.
 *
 * @example new XAttr('val', '72.5').toString() // val='72.5'
 */
export class XAttr extends Printable {
  /** The name without its prefix. `xml:` and `xmlns:` do not count as prefixes: they stay in the name. */
  declare readonly name: string
  /** The value, with references resolved. */
  declare readonly val: string
  /** The namespace of a prefixed attribute, else null. */
  declare readonly ns: XNs | null

  /** @throws {ArgErr} when `ns` is a default namespace, which never applies to attributes */
  constructor(name: string, val: string, ns: XNs | null = null) {
    super()
    if (typeof name !== 'string') wrongType('a string for the name', name)
    if (typeof val !== 'string')
      throw new ArgErr(`The value of attribute "${name}" must be a string, not ${typeof val}`)
    if (ns?.isDefault) throw new ArgErr(`Attribute "${name}" cannot be in a default namespace: give the XNs a prefix`)
    this.name = name
    this.val = val
    this.ns = checkNs(ns)
  }

  /** The `xmlns` or `xmlns:prefix` attribute that declares a namespace. */
  static makeNs(ns: XNs): XAttr {
    checkObject(ns, 'an XNs')
    return new XAttr(ns.isDefault ? 'xmlns' : `xmlns:${ns.prefix}`, ns.href)
  }

  /** The prefix of the namespace, or null. */
  get prefix(): string | null {
    return this.ns?.prefix ?? null
  }

  /** The Uri of the namespace, or null. */
  get uri(): Uri | null {
    return this.ns?.uri ?? null
  }

  /** The name with its prefix. */
  get qname(): string {
    return this.ns ? `${this.ns.prefix}:${this.name}` : this.name
  }

  /** Whether `that` has the same name, namespace and value. */
  equals(that: unknown): boolean {
    return that instanceof XAttr && that.name === this.name && that.val === this.val && that.ns?.href === this.ns?.href
  }

  /** Orders by the text form. */
  compare(that: XAttr): -1 | 0 | 1 {
    checkInstance(that, XAttr, 'an XAttr')
    const [ours, theirs] = [this.toString(), that.toString()]
    return ours < theirs ? -1 : ours > theirs ? 1 : 0
  }

  /** Writes `qname='val'`. */
  write(out: OutStream): void {
    checkOut(out)
    out.print(checkedAttrText(this))
  }

  /** `qname='val'`, with the value escaped. */
  toString(): string {
    return attrText(this.qname, this.val)
  }
}
