export const xmlNamespace = 'http://www.w3.org/XML/1998/namespace'
const xmlnsNamespace = 'http://www.w3.org/2000/xmlns/'

const notNameStart =
  /^[^:A-Z_a-z\xC0-\xD6\xD8-\xF6\xF8-\u02FF\u0370-\u037D\u037F-\u1FFF\u200C-\u200D\u2070-\u218F\u2C00-\u2FEF\u3001-\uD7FF\uF900-\uFDCF\uFDF0-\uFFFD\u{10000}-\u{EFFFF}]/u
const notNameChar =
  /[^-.:\w\xB7\xC0-\xD6\xD8-\xF6\xF8-\u037D\u037F-\u1FFF\u200C-\u200D\u203F\u2040\u2070-\u218F\u2C00-\u2FEF\u3001-\uD7FF\uF900-\uFDCF\uFDF0-\uFFFD\u{10000}-\u{EFFFF}]/u
/* eslint-disable no-control-regex */
const illegalOrSurrogate = /[\0-\x08\x0B\x0C\x0E-\x1F\uD800-\uDFFF\uFFFE\uFFFF]/
const illegal = /[\0-\x08\x0B\x0C\x0E-\x1F\uD800-\uDFFF\uFFFE\uFFFF]/u
/* eslint-enable no-control-regex */
const notSpace = /[^ \t\n\r]/

export function isName(text: string): boolean {
  return text !== '' && !notNameStart.test(text) && !notNameChar.test(text)
}

export function isLocalName(text: string): boolean {
  return isName(text) && !text.includes(':')
}

/** A name and its parts. The prefix is "" when there is none. */
export interface QName {
  readonly qname: string
  readonly prefix: string
  readonly local: string
}

/** Null unless the text is `local` or `prefix:local`. */
export function splitQName(qname: string): QName | null {
  const colon = qname.indexOf(':')
  const prefix = colon < 0 ? '' : qname.slice(0, colon)
  const local = qname.slice(colon + 1)
  return isLocalName(local) && (colon < 0 || isLocalName(prefix)) ? { qname, prefix, local } : null
}

export function isSpace(char: number): boolean {
  return char === 32 || char === 10 || char === 9 || char === 13
}

export function isBlank(text: string): boolean {
  return !notSpace.test(text)
}

/** The index of the first character that no XML document may hold, or -1. */
export function indexOfIllegal(text: string): number {
  return illegalOrSurrogate.test(text) ? text.search(illegal) : -1
}

export function illegalChar(code: number): string {
  return `U+${code.toString(16).toUpperCase().padStart(4, '0')} is not a character that XML can hold`
}

/** The prefix that an attribute of this name declares ("" for the default namespace), or null. */
export function declaredPrefix(attrName: string): string | null {
  if (attrName === 'xmlns') return ''
  return attrName.startsWith('xmlns:') ? attrName.slice(6) : null
}

/** Why a prefix cannot stand for a namespace, or null if it can. */
export function bindingFault(prefix: string, href: string): string | null {
  if (prefix === 'xmlns' || href === xmlnsNamespace) return 'the prefix "xmlns" and its namespace cannot be declared'
  if ((prefix === 'xml') !== (href === xmlNamespace)) return `the prefix "xml", and no other, means ${xmlNamespace}`
  return prefix !== '' && href === '' ? `the prefix "${prefix}" cannot stand for an empty namespace` : null
}

/** The same for two attributes when one element cannot hold both. */
export function attrKey({ name, ns }: { name: string; ns: { href: string } | null }): string {
  return ns ? `${name} ${ns.href}` : name
}
