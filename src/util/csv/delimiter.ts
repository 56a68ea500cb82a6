import { ArgErr } from '../../sys/errors.js'

/** Checks a delimiter, given as text or as a code point, and gives it as text. */
export function toDelimiter(delimiter: string | number): string {
  const isCodePoint = Number.isInteger(delimiter) && Number(delimiter) >= 0 && Number(delimiter) <= 0x10ffff
  const text = isCodePoint ? String.fromCodePoint(Number(delimiter)) : delimiter
  if (typeof text !== 'string' || text === '' || /["\r\n]/.test(text)) {
    throw new ArgErr(`Invalid CSV delimiter ${JSON.stringify(text)}: give text with no quote or line break in it`)
  }
  return text
}

/** Whether a character is one that trimming removes: a space, a tab or a form feed. */
export function isPadding(char: number): boolean {
  return char <= 32 && (char === 32 || char === 9 || char === 12)
}
