import { encodeBase64 } from '../../sys/io/byte-text.js'

const token = /^[!#$%&'*+\-.^_`|~0-9A-Za-z]+$/

export function isToken(text: string): boolean {
  return typeof text === 'string' && token.test(text)
}

/** Splits at each `separator` that is outside double quotes. */
export function splitUnquoted(text: string, separator: string): string[] {
  const parts: string[] = []
  let start = 0
  let isQuoted = false
  for (let i = 0; i < text.length; i++) {
    if (isQuoted && text[i] === '\\') i++
    else if (text[i] === '"') isQuoted = !isQuoted
    else if (!isQuoted && text[i] === separator) {
      parts.push(text.slice(start, i))
      start = i + 1
    }
  }
  parts.push(text.slice(start))
  return parts
}

/** The trimmed sides of the first `=`; the value is null when there is none. */
export function splitPair(text: string): [name: string, val: string | null] {
  const equals = text.indexOf('=')
  return equals < 0 ? [text.trim(), null] : [text.slice(0, equals).trim(), text.slice(equals + 1).trim()]
}

/** Keeps a backslash before other characters, since some senders leave those of a Windows path unescaped. */
export function unquote(text: string): string {
  return text.length > 1 && text.startsWith('"') && text.endsWith('"')
    ? text.slice(1, -1).replace(/\\(["\\])/g, '$1')
    : text
}

/** Reads a header of the form `text/csv; charset=utf-8`. The main value and the parameters' names are in lower case. */
export function parseParams(header: string | null | undefined): { main: string; params: Map<string, string> } {
  const [main = '', ...rest] = splitUnquoted(header ?? '', ';')
  const params = new Map<string, string>()
  for (const [name, val] of rest.map(splitPair)) {
    if (val !== null && !params.has(name.toLowerCase())) params.set(name.toLowerCase(), unquote(val))
  }
  return { main: main.trim().toLowerCase(), params }
}

export function charsetOf(contentType: string | null | undefined): string | undefined {
  return contentType?.includes(';') ? parseParams(contentType).params.get('charset') || undefined : undefined
}

/** An unguessable token of `size` random bytes. */
export function randomToken(size: number): string {
  return encodeBase64(crypto.getRandomValues(new Uint8Array(size)), true)
}
