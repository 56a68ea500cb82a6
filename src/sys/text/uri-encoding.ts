import { encodeUtf8 } from '../io/codecs.js'
import { joinUri, splitUri, type UriParts } from './uri-parts.js'

/** How one section of a URI is percent-encoded, by RFC 3986. */
interface Section {
  /** Finds a backslash escape, or a character that must be encoded. */
  readonly toEncode: RegExp
  /** Finds a character that may not appear in encoded form. */
  readonly illegal: RegExp
  /** Characters that need a backslash once they are decoded. */
  readonly delimiters: string
  /** What a space is encoded as. */
  readonly space: string
}

/** The standard form has no escapes in the authority, so delimiters stay encoded there. */
const authDelimiters = /%(2f|3f|23|5c)/gi

const auth: Section = {
  toEncode: /%(?!2f|3f|23|5c)|[^\w.~!$&'()*+,;=:[\]%-]/giu,
  illegal: /[^\w.~!$&'()*+,;=:[\]%-]/,
  delimiters: '',
  space: '%20',
}
const path: Section = {
  toEncode: /\\.|[^\w.~!$&'()*+,;=:@/-]/gsu,
  illegal: /[^\w.~!$&'()*+,;=:@/%-]/,
  delimiters: '\\:/?#',
  space: '%20',
}
/** Browsers leave brackets, braces and a few more unencoded in a query, so any visible ASCII but `"#<>` is read. */
const query: Section = {
  toEncode: /\\.|[^\w.~!$&'()*,;=:@/?-]/gsu,
  illegal: /[^!-~]|["#<>]/,
  delimiters: '\\&;=#',
  space: '+',
}
const frag: Section = {
  toEncode: /\\.|[^\w.~!$&'()*+,;=:@/?-]/gsu,
  illegal: /[^\w.~!$&'()*+,;=:@/?%-]/,
  delimiters: '\\',
  space: '%20',
}

/** The percent-encoded form of a URI. */
export function encodeUri(parts: UriParts): string {
  return joinUri(mapSections(parts, encodeSection))
}

/** The sections of a percent-encoded URI, in standard form. Throws a URIError for a malformed one. */
export function decodeUri(text: string): UriParts {
  return mapSections(splitUri(text), decodeSection)
}

/** Encodes a query that is in standard form. */
export function encodeQueryStr(text: string): string {
  return encodeSection(text, query)
}

/** The standard form of an encoded query. Throws a URIError for a malformed one. */
export function decodeQueryStr(text: string): string {
  return decodeSection(text, query)
}

function mapSections(parts: UriParts, convert: (text: string, section: Section) => string): UriParts {
  return {
    ...parts,
    userInfo: parts.userInfo && convert(parts.userInfo, auth),
    host: parts.host && convert(parts.host, auth),
    pathStr: convert(parts.pathStr, path),
    queryStr: parts.queryStr && convert(parts.queryStr, query),
    frag: parts.frag && convert(parts.frag, frag),
  }
}

function encodeSection(text: string, section: Section): string {
  return text.replace(section.toEncode, (match) => {
    const char = match.length > 1 && match.startsWith('\\') ? match.slice(1) : match
    if (char === ' ') return section.space
    return Array.from(encodeUtf8(char), (byte) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`).join('')
  })
}

function decodeSection(text: string, section: Section): string {
  const illegal = section.illegal.exec(text)
  if (illegal) throw new URIError(`${JSON.stringify(illegal[0])} must be percent-encoded`)
  const escaped = (section === auth ? text.replace(authDelimiters, '%25$1') : text).replace(/%..|[+\\]/g, (match) => {
    if (match === '+') return section.space === '+' ? ' ' : match
    const char = match === '\\' ? match : String.fromCharCode(parseInt(match.slice(1), 16))
    return section.delimiters.includes(char) ? `\\${match}` : match
  })
  try {
    return decodeURIComponent(escaped)
  } catch {
    throw new URIError('each % must start two hex digits, and the bytes must be UTF-8')
  }
}
