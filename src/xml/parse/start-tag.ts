import { quoteInput } from '../../sys/parse-failure.js'
import { xErrAt } from '../errors.js'
import { PrefixScope } from '../scope.js'
import { attrKey, bindingFault, declaredPrefix, splitQName, xmlNamespace, type QName } from '../syntax.js'
import { XAttr } from '../tree/attr.js'
import { XElem } from '../tree/elem.js'
import { XNs } from '../tree/ns.js'
import { readAttrVal } from './references.js'
import type { TextWindow } from './window.js'

const recentSlots = 128
/** Up to this many attributes, comparing each pair is faster than filling a set. */
const fewAttrs = 8

/** Gathers the parts of each start tag and makes its element, with namespaces resolved. */
export class StartTag {
  line = 0
  col = 0
  name: QName | null = null
  private readonly recentNames = new Array<QName | null>(recentSlots).fill(null)
  private readonly recentAttrs = new Array<XAttr | null>(recentSlots).fill(null)
  private readonly scope = new PrefixScope<XNs | null>()
  private readonly attrs: XAttr[] = []
  private attrCount = 0
  private hasPrefixedAttr = false

  constructor(private readonly window: TextWindow) {
    this.scope.bind(-1, 'xml', new XNs('xml', xmlNamespace))
  }

  /** Documents repeat a few names, so each is checked once and then shared. */
  readName(start: number, end: number): QName {
    const { window } = this
    const slot = this.slotOf(start, end)
    const recent = this.recentNames[slot]
    if (recent && window.spells(recent.qname, start, end)) return recent
    const text = window.slice(start, end)
    const name = splitQName(text)
    if (!name) throw window.errAt(start, `${quoteInput(text)} is not a name for an element or attribute`)
    return (this.recentNames[slot] = name)
  }

  begin(nameStart: number, nameEnd: number): void {
    this.line = this.window.lineAt(nameStart)
    this.col = this.window.colAt(nameStart - 1)
    this.name = this.readName(nameStart, nameEnd)
    this.attrCount = 0
    this.hasPrefixedAttr = false
  }

  addAttr({ qname, prefix }: QName, valStart: number, valEnd: number, depth: number): void {
    const attr = this.readAttr(qname, valStart, valEnd)
    if (prefix !== '' || qname === 'xmlns') {
      const declared = declaredPrefix(qname)
      if (declared === null) this.hasPrefixedAttr = true
      else this.declare(declared, attr.val, depth)
    }
    this.attrs[this.attrCount++] = attr
  }

  finish(): XElem {
    const { prefix, local } = this.name!
    const elem = new XElem(local, prefix === '' ? (this.scope.get('') ?? null) : this.namespaceOf(prefix))
    elem.line = this.line
    if (this.attrCount > 0) {
      const attrs = this.attrs.slice(0, this.attrCount)
      elem.attrList = this.hasPrefixedAttr ? attrs.map((attr) => this.qualify(attr)) : attrs
      const repeated = repeatedAttr(elem.attrList)
      if (repeated) throw xErrAt(this, `<${elem.qname}> has the attribute "${repeated.qname}" twice`)
    }
    this.name = null
    return elem
  }

  /** Ends the declarations of the element at this depth. */
  leave(depth: number): void {
    this.scope.leave(depth)
  }

  private slotOf(start: number, end: number): number {
    return ((end - start) * 31 + this.window.charAt(start) * 7 + this.window.charAt(end - 1)) & (recentSlots - 1)
  }

  /** Attributes repeat too, and are immutable. Only those that read as they are spelled are shared. */
  private readAttr(qname: string, start: number, end: number): XAttr {
    const slot = this.slotOf(start, end)
    const recent = this.recentAttrs[slot]
    if (recent?.name === qname && this.window.spells(recent.val, start, end)) return recent
    const attr = new XAttr(qname, readAttrVal(this.window, start, end))
    if (attr.val.length === end - start) this.recentAttrs[slot] = attr
    return attr
  }

  private declare(prefix: string, href: string, depth: number): void {
    const fault = bindingFault(prefix, href)
    if (fault) throw xErrAt(this, fault)
    this.scope.bind(depth, prefix, href === '' ? null : new XNs(prefix, href))
  }

  private qualify(attr: XAttr): XAttr {
    const colon = attr.name.indexOf(':')
    const prefix = attr.name.slice(0, colon)
    if (colon < 0 || prefix === 'xmlns') return attr
    const local = attr.name.slice(colon + 1)
    if (prefix.toLowerCase() === 'xml') return new XAttr(`xml:${local}`, attr.val)
    return new XAttr(local, attr.val, this.namespaceOf(prefix))
  }

  private namespaceOf(prefix: string): XNs {
    const ns = this.scope.get(prefix)
    if (!ns) throw xErrAt(this, `the prefix "${prefix}" is not declared: add xmlns:${prefix}="..."`)
    return ns
  }
}

function repeatedAttr(attrs: readonly XAttr[]): XAttr | undefined {
  if (attrs.length > fewAttrs) {
    const keys = new Set<string>()
    return attrs.find((attr) => keys.size === keys.add(attrKey(attr)).size)
  }
  for (let i = 1; i < attrs.length; i++) {
    const attr = attrs[i]!
    for (let j = 0; j < i; j++) if (attrs[j]!.name === attr.name && attrs[j]!.ns?.href === attr.ns?.href) return attr
  }
  return undefined
}
