import { ArgErr } from '../errors.js'
import { quoteInput } from '../parse-failure.js'

/** A character: a Unicode code point, or a string of one. */
export type Char = number | string

/** The code point of a character. A number is passed on unchecked. */
export function codeOf(char: Char): number {
  if (typeof char !== 'string') return char
  const code = char.codePointAt(0)
  if (code !== undefined && char.length === unitsOf(code)) return code
  throw new ArgErr(`Expected one character, not ${quoteInput(char)}`)
}

/** A character as a string. */
export function textOf(char: Char): string {
  const code = codeOf(char)
  if (Number.isInteger(code) && code >= 0 && code <= 0x10ffff) return String.fromCodePoint(code)
  throw new ArgErr(`${code} is not a Unicode code point`)
}

/** How many UTF-16 units a code point takes. */
export function unitsOf(code: number): number {
  return code > 0xffff ? 2 : 1
}

/** Whether a character is a space, tab, line feed, carriage return or form feed. */
export function isSpace(char: Char): boolean {
  const code = codeOf(char)
  return code === 32 || code === 9 || code === 10 || code === 13 || code === 12
}
