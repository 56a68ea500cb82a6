import { ArgErr, IndexErr } from '../../sys/errors.js'
import type { Uri } from '../../sys/text/uri.js'
import { checkFunc, wrongType } from '../../sys/wrong-type.js'
import { checkDepth, XErr } from '../errors.js'
import { attrKey } from '../syntax.js'
import { XAttr } from './attr.js'
import { sameElems } from './equality.js'
import { adopt, XNode } from './node.js'
import { checkNs, type XNs } from './ns.js'
import { XPi } from './pi.js'
import { XText } from './text.js'
import { ThinnedList } from './thinned-list.js'

/** What an element can hold. */
export type XChild = XElem | XText | XPi

/** Picks elements: by their name without a prefix, or by a test. */
export type XElemMatch = string | ((elem: XElem) => boolean)

/** Shared by the many elements that have no attributes or no children. */
const none = /* @__PURE__ */ Object.freeze([]) as never[]
/** Up to this many children, removing one copies the others. */
const fewChildren = 64

/**
 * An element: a name, attributes and children.
 *
 * @example
 * const obj = new XElem('obj').add(new XElem('real').addAttr('val', '72.5'))
 * obj.elem('real').get('val') // '72.5'
 */
export class XElem extends XNode {
  /** The name without its prefix. */
  declare name: string
  /** The namespace, or null. */
  declare ns: XNs | null
  /** The line of the start tag in the parsed text; 0 when unknown. */
  declare line: number
  /** @internal */
  declare attrList: XAttr[]
  declare private childList: XChild[] | ThinnedList<XChild>

  constructor(name: string, ns: XNs | null = null) {
    super()
    if (typeof name !== 'string') wrongType('a string for the name', name)
    this.name = name
    this.ns = checkNs(ns)
    this.line = 0
    this.attrList = none
    this.childList = none
  }

  /** Always `'elem'`. */
  get nodeType(): 'elem' {
    return 'elem'
  }

  /** The prefix of the namespace: "" for a default namespace, null for none. */
  get prefix(): string | null {
    return this.ns?.prefix ?? null
  }

  /** The Uri of the namespace, or null. */
  get uri(): Uri | null {
    return this.ns?.uri ?? null
  }

  /** The name with its prefix. */
  get qname(): string {
    return this.ns?.prefix ? `${this.ns.prefix}:${this.name}` : this.name
  }

  /** The attributes in order, namespace declarations included. */
  get attrs(): readonly XAttr[] {
    return this.attrList
  }

  /** The elements, texts and processing instructions directly inside. A later removal leaves the array as it is. */
  get children(): readonly XChild[] {
    return Array.isArray(this.childList) ? this.childList : this.childList.toArray()
  }

  /** The first text directly inside, or null. See also `allText`. */
  get text(): XText | null {
    for (const child of this.childList) if (child instanceof XText) return child
    return null
  }

  /** The first attribute with this name, prefix aside. If there is none: an XErr, or null when not `checked`. */
  attr(name: string, checked?: true): XAttr
  attr(name: string, checked: boolean): XAttr | null
  attr(name: string, checked = true): XAttr | null {
    for (const attr of this.attrList) if (attr.name === name) return attr
    return this.absent('attribute', name, checked)
  }

  /** The value of `attr(name, checked)`. */
  get(name: string, checked?: true): string
  get(name: string, checked: boolean): string | null
  get(name: string, checked = true): string | null {
    return this.attr(name, checked)?.val ?? null
  }

  /** Calls `f` for each attribute. */
  eachAttr(f: (attr: XAttr, index: number) => void): void {
    checkFunc(f)
    this.attrList.forEach((attr, index) => f(attr, index))
  }

  /** Adds an attribute after the others. */
  addAttr(name: string, val: string, ns: XNs | null = null): this {
    return this.add(new XAttr(name, val, ns))
  }

  /** Replaces the attribute with this name and namespace where it stands, or adds it. */
  setAttr(name: string, val: string, ns: XNs | null = null): this {
    const attr = new XAttr(name, val, ns)
    const index = this.attrList.findIndex((other) => attrKey(other) === attrKey(attr))
    if (index < 0) return this.add(attr)
    this.attrList[index] = attr
    return this
  }

  /** Removes this very attribute and returns it; null if the element does not hold it. */
  removeAttr(attr: XAttr): XAttr | null {
    const index = this.attrList.indexOf(attr)
    return index < 0 ? null : this.removeAttrAt(index)
  }

  /** Removes and returns the attribute at an index; a negative one counts from the end. */
  removeAttrAt(index: number): XAttr {
    const attr = itemAt(this.attrList, index)
    this.attrList = this.attrList.toSpliced(index, 1)
    return attr
  }

  /** Removes every attribute. */
  clearAttrs(): this {
    this.attrList = none
    return this
  }

  /** The first child element that matches. If there is none: an XErr, or null when not `checked`. */
  elem(match: XElemMatch, checked?: true): XElem
  elem(match: XElemMatch, checked: boolean): XElem | null
  elem(match: XElemMatch, checked = true): XElem | null {
    for (const child of this.childList) if (child instanceof XElem && isMatch(child, match)) return child
    return this.absent('element', match, checked)
  }

  /** The child elements: all, or those that match. */
  elems(match?: XElemMatch): XElem[] {
    return this.children.filter((child): child is XElem => child instanceof XElem && isMatch(child, match))
  }

  /** The elements at any depth below, in document order: all, or those that match. */
  descendants(match?: XElemMatch): XElem[] {
    return nodesBelow(this).filter((node): node is XElem => node instanceof XElem && isMatch(node, match))
  }

  /** The texts at any depth below, joined. */
  allText(): string {
    return nodesBelow(this).reduce((joined, node) => (node instanceof XText ? joined + node.val : joined), '')
  }

  /** Calls `f` for each child. */
  each(f: (child: XChild, index: number) => void): void {
    checkFunc(f)
    this.children.forEach((child, index) => f(child, index))
  }

  /** Iterates over the children. */
  [Symbol.iterator](): Iterator<XChild> {
    return this.children[Symbol.iterator]()
  }

  /**
   * Adds an attribute or a last child. A string becomes an XText.
   *
   * @throws {ArgErr} when the node already has a parent, or holds this element
   */
  add(child: XChild | XAttr | string): this {
    if (typeof child === 'string') return this.add(new XText(child))
    if (child instanceof XAttr) {
      if (this.attrList === none) this.attrList = []
      this.attrList.push(child)
      return this
    }
    if (!(child instanceof XElem || child instanceof XText || child instanceof XPi)) {
      throw new ArgErr(`An element holds an XElem, XText, XPi, XAttr or string, not ${String(child)}`)
    }
    if (child instanceof XElem && isWithin(this, child)) throw new ArgErr(`${child} cannot be put inside itself`)
    adopt(this, child)
    this.append(child)
    return this
  }

  /**
   * `add` for a node that is known to be new.
   * @internal
   */
  append(child: XChild): void {
    child.owner = this
    const list = this.childList
    // The first push would reserve room for 17, and most elements hold one or two.
    if (list === none) this.childList = [child]
    else if (list.length === 1) this.childList = [list.at(0)!, child]
    else list.push(child)
  }

  /** Removes this very child and returns it; null if the element does not hold it. */
  remove<T extends XChild>(child: T): T | null {
    if (child?.owner !== this) return null
    let list = this.childList
    if (list.length <= fewChildren) this.childList = [...list].filter((other) => other !== child)
    else {
      if (Array.isArray(list) || list.isSparse) list = this.childList = new ThinnedList(list)
      list.remove(child)
    }
    child.owner = null
    return child
  }

  /** Removes and returns the child at an index; a negative one counts from the end. */
  removeAt(index: number): XChild {
    return this.remove(itemAt(this.childList, index))!
  }

  /** A deep copy, which has no parent. */
  copy(): XElem {
    return copyElem(this, 0)
  }

  /**
   * Whether `that` has the same name, namespace, attributes and content. Prefixes, namespace declarations,
   * the order of attributes, CDATA and the seams between texts do not count.
   */
  equals(that: unknown): boolean {
    return that instanceof XElem && sameElems(this, that)
  }

  /** The start tag. `writeToStr` gives the whole element. */
  toString(): string {
    return `<${[this.qname, ...this.attrList].join(' ')}>`
  }

  private absent(kind: string, match: XElemMatch, checked: boolean): null {
    if (!checked) return null
    const { line, qname } = this
    const what = typeof match === 'string' ? `${kind} "${match}"` : `matching ${kind}`
    throw new XErr(`${line ? `XML line ${line}: ` : ''}<${qname}> has no ${what}`, line ? { line } : {})
  }
}

export function isMatch(elem: XElem, match?: XElemMatch): boolean {
  if (typeof match === 'string') return elem.name === match
  return match === undefined || (typeof match === 'function' ? match(elem) : wrongType('a name or a function', match))
}

function itemAt<T>(items: Pick<T[], 'at' | 'length'>, index: number): T {
  const item = Number.isInteger(index) ? items.at(index) : undefined
  if (item === undefined) throw new IndexErr(`Index ${index} is outside a list of ${items.length}`)
  return item
}

function isWithin(inner: XElem, outer: XElem): boolean {
  if (outer.children.length === 0) return inner === outer
  for (let node: XNode | null = inner; node; node = node.owner) if (node === outer) return true
  return false
}

function nodesBelow(top: XElem): XChild[] {
  const nodes: XChild[] = []
  const pending = top.children.toReversed()
  for (let node; (node = pending.pop());) {
    nodes.push(node)
    if (node instanceof XElem) for (let i = node.children.length - 1; i >= 0; i--) pending.push(node.children[i]!)
  }
  return nodes
}

function copyElem(elem: XElem, depth: number): XElem {
  checkDepth(depth)
  const copy = new XElem(elem.name, elem.ns)
  copy.line = elem.line
  if (elem.attrs.length > 0) copy.attrList = elem.attrs.slice()
  for (const child of elem.children) copy.append(child instanceof XElem ? copyElem(child, depth + 1) : child.copy())
  return copy
}
