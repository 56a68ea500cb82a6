import { ArgErr } from '../../sys/errors.js'
import { quoteInput } from '../../sys/parse-failure.js'
import { optionsOf, wrongType } from '../../sys/wrong-type.js'
import { checkDepth, XErr } from '../errors.js'
import { PrefixScope } from '../scope.js'
import {
  attrKey,
  bindingFault,
  declaredPrefix,
  illegalChar,
  indexOfIllegal,
  isBlank,
  isName,
  splitQName,
  xmlNamespace,
} from '../syntax.js'
import type { XAttr } from './attr.js'
import type { XDocType } from './doc-type.js'
import type { XDoc } from './doc.js'
import type { XChild, XElem } from './elem.js'
import { attrText, charRef, escapeText } from './escape.js'
import type { XWriteOptions } from './node.js'
import type { XPi } from './pi.js'
import type { XText } from './text.js'

const widestIndent = 100
const beyondAscii = /[\x80-\u{10FFFF}]/gu
const beyondLatin1 = /[\u0100-\u{10FFFF}]/gu

function refuse(reason: string): never {
  throw new XErr(`Cannot write XML: ${reason}`)
}

function checkChars(text: string): string {
  if (typeof text !== 'string') wrongType('a string to write as XML', text)
  const index = indexOfIllegal(text)
  return index < 0 ? text : refuse(`${illegalChar(text.charCodeAt(index))}; remove it from ${quoteInput(text)}`)
}

function prefixOf(qname: string): string {
  return splitQName(qname)?.prefix ?? refuse(`${quoteInput(qname)} is not a name for an element or attribute`)
}

export function checkedAttrText({ qname, val }: XAttr): string {
  prefixOf(qname)
  return attrText(qname, checkChars(val))
}

interface Binding {
  href: string
  depth: number
  /** A default namespace given only as an `xmlns` attribute, which elements without an XNs are meant to be in. */
  isByHand: boolean
}

class Writer {
  private readonly scope = new PrefixScope<Binding>()
  private readonly prefixes = new Map<string, string>()
  /** Matches what the charset may lack; null for Unicode's own. */
  private readonly unencodable: RegExp | null

  constructor(
    private readonly indent: string,
    private readonly charset: string,
  ) {
    this.unencodable = /^utf/i.test(charset) ? null : /^iso-8859-1$/i.test(charset) ? beyondLatin1 : beyondAscii
    this.scope.bind(-1, 'xml', { href: xmlNamespace, depth: -1, isByHand: false })
  }

  doc({ docType, pis, root, trailingPis }: XDoc): string {
    const lines = [
      `<?xml version='1.0' encoding='${this.charset}'?>`,
      ...(docType ? [this.docType(docType)] : []),
      ...[...pis, root, ...trailingPis].map((node) => this.child(node, 0, this.indent)),
    ]
    return `${lines.join('\n')}\n`
  }

  child(node: XChild, depth: number, indent: string): string {
    if (node.nodeType === 'elem') return this.elem(node, depth, indent)
    return node.nodeType === 'text' ? this.text(node) : this.pi(node)
  }

  private docType(docType: XDocType): string {
    const { rootElem, publicId, systemId } = docType
    const hasBadId = /[^-\w \n'()+,./:=?;!*#@$%]/.test(publicId ?? '') || systemId?.includes('\r')
    if (!isName(rootElem) || hasBadId || (systemId?.includes('"') && systemId.includes("'"))) {
      refuse(`${quoteInput(docType.toString())} is not a DOCTYPE`)
    }
    return this.literal(docType.toString())
  }

  private pi(pi: XPi): string {
    if (!isName(pi.target) || pi.target.toLowerCase() === 'xml') {
      refuse(`${quoteInput(pi.target)} is not a target for a processing instruction`)
    }
    if (/^[ \t\n]|\r|\?>/.test(pi.val)) {
      refuse(`a processing instruction cannot start with a space, or hold "?>" or a CR: ${quoteInput(pi.val)}`)
    }
    return this.literal(pi.toString())
  }

  private text({ val, cdata, isLayout }: XText): string {
    checkChars(val)
    if (cdata && !/\]\]>|\r/.test(val) && this.isEncodable(val)) return `<![CDATA[${val}]]>`
    // A parser drops a text that is only whitespace, unless some of it is a reference.
    if (val !== '' && !isLayout && isBlank(val)) return charRef(val[0]!) + escapeText(val.slice(1))
    return this.encodable(escapeText(val))
  }

  private elem(elem: XElem, depth: number, outerIndent: string): string {
    checkDepth(depth)
    const { children, qname } = elem
    let xml = `<${qname}${this.attrs(elem, depth)}`
    if (children.length === 0) xml += '/>'
    else {
      const indent = outerIndent && !elem.text ? outerIndent : ''
      const margin = indent && `\n${indent.repeat(depth)}`
      xml += '>'
      for (const child of children) xml += margin + indent + this.child(child, depth + 1, indent)
      xml += `${margin}</${qname}>`
    }
    this.scope.leave(depth)
    return xml
  }

  /** The element's attributes, after the namespace declarations that it needs and lacks. */
  private attrs(elem: XElem, depth: number): string {
    let own = ''
    for (const { qname, val } of elem.attrs) {
      const prefix = declaredPrefix(qname)
      if (prefix !== null) this.bind(prefix, { href: val, depth, isByHand: prefix === '' && !elem.ns })
      own += this.attr(qname, val)
    }
    let added = this.declare(elem, depth)
    for (const attr of elem.attrs) if (attr.ns) added += this.declare(attr, depth)
    this.checkAttrNames(elem)
    return added + own
  }

  private attr(qname: string, val: string): string {
    this.prefixOf(qname)
    return ` ${this.encodable(attrText(qname, checkChars(val)))}`
  }

  private checkAttrNames(elem: XElem): void {
    const keys = elem.attrs.length > 1 ? new Set<string>() : null
    for (const { qname } of elem.attrs) {
      const prefix = this.prefixOf(qname)
      const ns = prefix === '' || prefix === 'xmlns' ? null : this.boundTo(prefix, qname)
      const key = attrKey({ name: ns ? qname.slice(prefix.length + 1) : qname, ns })
      if (keys?.has(key)) refuse(`<${elem.qname}> has the attribute "${qname}" twice: replace one with setAttr`)
      keys?.add(key)
    }
  }

  /** The declaration that puts the node in its namespace; "" if that is in force. */
  private declare({ qname, ns }: XElem | XAttr, depth: number): string {
    const prefix = this.prefixOf(qname)
    const bound = ns || prefix === '' ? this.scope.get(prefix) : this.boundTo(prefix, qname)
    if (!ns && (prefix !== '' || bound?.isByHand)) return ''
    const href = ns?.href ?? ''
    if (href === (bound?.href ?? '') && (bound || prefix === '')) {
      // Held at this depth, so that a later attribute cannot take the prefix for another namespace.
      if (bound && prefix !== '') this.bind(prefix, { ...bound, depth })
      return ''
    }
    if (bound?.depth === depth) refuse(`the prefix of "${qname}" stands for both "${href}" and "${bound.href}"`)
    this.bind(prefix, { href, depth, isByHand: false })
    return this.attr(prefix ? `xmlns:${prefix}` : 'xmlns', href)
  }

  private bind(prefix: string, binding: Binding): void {
    const fault = bindingFault(prefix, binding.href)
    if (fault) refuse(fault)
    this.scope.bind(binding.depth, prefix, binding)
  }

  private boundTo(prefix: string, qname: string): Binding {
    return this.scope.get(prefix) ?? refuse(`the prefix of "${qname}" is not declared: give the node an XNs`)
  }

  private prefixOf(qname: string): string {
    let prefix = this.prefixes.get(qname)
    if (prefix === undefined) this.prefixes.set(this.literal(qname), (prefix = prefixOf(qname)))
    return prefix
  }

  private isEncodable(text: string): boolean {
    return !this.unencodable || text.search(this.unencodable) < 0
  }

  private encodable(escaped: string): string {
    return this.unencodable ? escaped.replace(this.unencodable, (char) => `&#${char.codePointAt(0)};`) : escaped
  }

  /** For the places where XML has no references. */
  private literal(text: string): string {
    return this.isEncodable(checkChars(text)) ? text : refuse(`${quoteInput(text)} needs UTF-8, not ${this.charset}`)
  }
}

export function writeXml(node: XDoc | XChild, options?: XWriteOptions, charset = 'UTF-8'): string {
  const { indent = 0 } = optionsOf(options)
  if (!Number.isInteger(indent) || indent < 0 || indent > widestIndent)
    throw new ArgErr(`indent must be a count of spaces up to ${widestIndent}, not ${indent}`)
  const spaces = ' '.repeat(indent)
  const writer = new Writer(spaces, charset)
  return node.nodeType === 'doc' ? writer.doc(node) : writer.child(node, 0, spaces)
}
