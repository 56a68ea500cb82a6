/* eslint-disable no-control-regex -- control characters are what must be escaped */

import { unicodeEscape } from '../../sys/text/unicode-escape.js'

const shortEscapes: Readonly<Record<string, string>> = {
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
  '\f': '\\f',
  '"': '\\"',
  $: '\\$',
  '\\': '\\\\',
}

const mostRemembered = 256

const mayNeedEscape = /[\0-\x1f"$\\\ud800-\udfff]/
// With the u flag the surrogate range matches only unpaired halves, which UTF-8 cannot carry.
const strEscapes = /[\0-\x1f"$\\\ud800-\udfff]/gu
const uriEscapes = /\\[:/?#[\]@\\&=;]|[\0-\x1f`\\\ud800-\udfff]/gu

const escapeInStr = (char: string): string => shortEscapes[char] ?? unicodeEscape(char)

/** A Uri's own escapes, such as `\#`, are part of its text and pass through. */
function escapeInUri(found: string): string {
  if (found.length === 2) return found
  return found === '`' ? '\\`' : unicodeEscape(found)
}

export function quoteStr(text: string): string {
  return `"${mayNeedEscape.test(text) ? text.replace(strEscapes, escapeInStr) : text}"`
}

/** A `quoteStr` that escapes each distinct text once: macros and actions repeat down a column. */
export function rememberingQuoter(): (text: string) => string {
  const known = new Map<string, string>()
  return (text) => {
    if (!mayNeedEscape.test(text)) return `"${text}"`
    let quoted = known.get(text)
    if (quoted === undefined) {
      quoted = quoteStr(text)
      if (known.size < mostRemembered) known.set(text, quoted)
    }
    return quoted
  }
}

export function quoteUri(text: string): string {
  return `\`${text.replace(uriEscapes, escapeInUri)}\``
}
