import { codeOf, textOf, type Char } from '../../text/char.js'
import { Locale } from '../../time/locale.js'

export { isSpace } from '../../text/char.js'

/** The string of one code point. Anything else is an ArgErr. */
export function toChar(char: Char): string {
  return textOf(char)
}

/** Whether a character is one of A to Z. */
export function isUpper(char: Char): boolean {
  const code = codeOf(char)
  return code >= 65 && code <= 90
}

/** Whether a character is one of a to z. */
export function isLower(char: Char): boolean {
  const code = codeOf(char)
  return code >= 97 && code <= 122
}

/** Whether a character is an ASCII letter. */
export function isAlpha(char: Char): boolean {
  return isUpper(char) || isLower(char)
}

/** Whether a character is an ASCII letter or digit. */
export function isAlphaNum(char: Char): boolean {
  return isAlpha(char) || isDigit(char)
}

/** The capital of an ASCII letter; any other character as it is. */
export function upper(char: Char): number {
  return isLower(char) ? codeOf(char) - 32 : codeOf(char)
}

/** The small form of an ASCII letter; any other character as it is. */
export function lower(char: Char): number {
  return isUpper(char) ? codeOf(char) + 32 : codeOf(char)
}

/** Whether two characters are the same but for ASCII case. */
export function equalsIgnoreCase(a: Char, b: Char): boolean {
  return lower(a) === lower(b)
}

/** Whether a character is a digit in a radix. Letters of either case count from 10. */
export function isDigit(char: Char, radix = 10): boolean {
  return fromDigit(char, radix) !== null
}

/** The value of a digit; null when the character is none in the radix. */
export function fromDigit(char: Char, radix = 10): number | null {
  const code = lower(char)
  const value = code >= 48 && code <= 57 ? code - 48 : isLower(code) ? code - 87 : radix
  return value < radix ? value : null
}

/** The code point of the digit for a value, in lower case; null when it takes more than one. */
export function toDigit(value: number, radix = 10): number | null {
  if (!Number.isInteger(value) || value < 0 || value >= Math.min(radix, 36)) return null
  return value + (value < 10 ? 48 : 87)
}

/** Whether a character is a capital in any script. */
export function localeIsUpper(char: Char): boolean {
  return /\p{Uppercase}/u.test(textOf(char))
}

/** Whether a character is a small letter in any script. */
export function localeIsLower(char: Char): boolean {
  return /\p{Lowercase}/u.test(textOf(char))
}

/** The capital in the current locale; the character itself where that takes several, as for ß. */
export function localeUpper(char: Char): number {
  return soleCode(textOf(char).toLocaleUpperCase(Locale.cur.lang)) ?? codeOf(char)
}

/** The small form in the current locale; the character itself where that takes several. */
export function localeLower(char: Char): number {
  return soleCode(textOf(char).toLocaleLowerCase(Locale.cur.lang)) ?? codeOf(char)
}

function soleCode(text: string): number | undefined {
  return [...text].length === 1 ? text.codePointAt(0) : undefined
}
