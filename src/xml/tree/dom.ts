import { UnsupportedErr } from '../../sys/errors.js'
import { wrongType } from '../../sys/wrong-type.js'
import { checkDepth, XErr, xErrAt } from '../errors.js'
import { isBlank } from '../syntax.js'
import { XAttr } from './attr.js'
import { XDocType } from './doc-type.js'
import type { XDoc } from './doc.js'
import { XElem } from './elem.js'
import { XNs } from './ns.js'
import { XPi } from './pi.js'
import { layoutText, XText } from './text.js'

/** The DOM's `Document`, spelled so that a project without the DOM's types still compiles. */
export type DomDocument = typeof globalThis extends { Document: { prototype: infer T } } ? T : never

/** How a browser's document is converted. */
export interface XDomOptions {
  /** Keeps texts that are only whitespace, which are dropped by default. */
  keepWhitespace?: boolean
}

/** Where Chromium and Safari, and where Firefox, put the element that reports an error. */
const errorNamespaces = ['http://www.w3.org/1999/xhtml', 'http://www.mozilla.org/newlayout/xml/parsererror.xml']

function checkParsed(dom: DomDocument): void {
  const report = errorNamespaces.map((ns) => dom.getElementsByTagNameNS(ns, 'parsererror')[0]).find(Boolean)
  if (!report) return
  const message = ((report.querySelector('div') ?? report).textContent ?? '').trim()
  const [, line, col] = /line (?:number )?(\d+)(?: at|,) column (\d+)/i.exec(message) ?? []
  if (!line) throw new XErr(`XML: ${message}`)
  throw xErrAt({ line: Number(line), col: Number(col) }, message.replace(/^error on line \d+ at column \d+: /, ''))
}

export function parseDom(xml: string): DomDocument {
  if (typeof DOMParser === 'undefined') {
    throw new UnsupportedErr('toDom needs the DOMParser of a page: in Node or a worker, use writeToStr')
  }
  const dom = new DOMParser().parseFromString(xml, 'application/xml')
  checkParsed(dom)
  return dom
}

function readAttr({ name, localName, prefix, namespaceURI, value }: Attr): XAttr {
  if (!prefix || prefix === 'xml' || prefix === 'xmlns') return new XAttr(name, value)
  return new XAttr(localName, value, new XNs(prefix, namespaceURI!))
}

function readPi(node: Node): XPi {
  return new XPi(node.nodeName, node.nodeValue!)
}

function readElem(source: Element, depth: number, keepWhitespace: boolean): XElem {
  checkDepth(depth)
  const { localName, prefix, namespaceURI } = source
  const elem = new XElem(localName, namespaceURI ? new XNs(prefix ?? '', namespaceURI) : null)
  for (const attr of source.attributes) elem.add(readAttr(attr))
  for (let node = source.firstChild; node; node = node.nextSibling) {
    const text = node.nodeValue ?? ''
    if (node.nodeType === node.ELEMENT_NODE) elem.append(readElem(node as Element, depth + 1, keepWhitespace))
    else if (node.nodeType === node.PROCESSING_INSTRUCTION_NODE) elem.append(readPi(node))
    else if (node.nodeType === node.CDATA_SECTION_NODE) elem.append(new XText(text, { cdata: true }))
    else if (node.nodeType !== node.TEXT_NODE) continue
    else if (!isBlank(text)) elem.append(new XText(text))
    else if (keepWhitespace) elem.append(layoutText(text))
  }
  return elem
}

export function readDom(dom: DomDocument, doc: XDoc, options?: XDomOptions): XDoc {
  if (dom?.nodeName !== '#document') wrongType('a DOM Document', dom)
  checkParsed(dom)
  const { doctype, documentElement } = dom
  if (!documentElement) throw new XErr('XML: the document has no root element')
  if (doctype) {
    doc.docType = new XDocType(doctype.name, { publicId: doctype.publicId || null, systemId: doctype.systemId || null })
  }
  doc.root = readElem(documentElement, 0, options?.keepWhitespace ?? false)
  let trailing = false
  for (const node of dom.childNodes) {
    if (node === documentElement) trailing = true
    else if (node.nodeType === node.PROCESSING_INSTRUCTION_NODE) doc.add(readPi(node), { trailing })
  }
  return doc
}
