import { quoteInput } from '../../sys/parse-failure.js'
import { Unit } from '../../sys/unit/unit.js'
import type { Num } from '../num/num.js'
import { isAlpha, isDigit } from '../values/chars.js'
import type { ScalarReader } from './scalar-reader.js'

export const powersOfTen: readonly number[] = [
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
]

/**
 * The number that has these digits, of which the last `decimals` follow the point. While both the digits and their power
 * of ten are exact floats, their quotient rounds right. Past that it is NaN, and the text must be read.
 */
export const exactDecimal = (digits: number, decimals: number): number =>
  digits < 2 ** 53 && decimals < powersOfTen.length ? digits / powersOfTen[decimals]! : NaN

const isUnitChar = (char: number): boolean =>
  isAlpha(char) || (char > 128 && char !== 0xa0) || char === 37 || char === 47 || char === 36 || char === 95

/** Reads the number that is next, which starts with a digit or with `-` and a digit. */
export function readNum(reader: ScalarReader): Num {
  return reader.nums.get(readFloat(reader), readAnyUnit(reader))
}

/** Reads the unit that is next, if there is one. */
export function readAnyUnit(reader: ScalarReader): Unit | null {
  return isUnitChar(reader.peek()) ? readUnit(reader) : null
}

/** Reads a number as far as its unit. */
export function readFloat(reader: ScalarReader): number {
  const start = reader.pos
  const isNegative = reader.charAt(start) === 45
  let pos = isNegative ? start + 1 : start
  let digits = 0
  let decimals = 0
  let char = reader.charAt(pos)
  for (; isDigit(char); char = reader.charAt(++pos)) digits = digits * 10 + (char - 48)
  if (char === 46 && isDigit(reader.charAt(pos + 1))) {
    for (char = reader.charAt(++pos); isDigit(char); char = reader.charAt(++pos), decimals++) {
      digits = digits * 10 + (char - 48)
    }
  }
  if (char === 95 || char === 101 || char === 69 || char === 120) return readUnusual(reader)
  reader.pos = pos
  const size = exactDecimal(digits, decimals)
  if (Number.isNaN(size)) return readLong(reader, start, reader.text.slice(start, pos))
  return isNegative ? -size : size
}

/** A number with separators, an exponent or, as Haxall reads it, a `0x` prefix. */
function readUnusual(reader: ScalarReader): number {
  const start = reader.pos
  const [hex] = reader.text.startsWith('0x', start)
    ? (/^0x[\da-fA-F]+/.exec(reader.text.slice(start, start + 18)) ?? [])
    : []
  if (hex !== undefined && reader.take(hex)) return Number(hex)
  reader.take('-')
  skipDigits(reader)
  if (reader.peek() === 46 && isDigit(reader.charAt(reader.pos + 1)) && reader.take('.')) skipDigits(reader)
  const [exponent] = /^[eE][+-]?\d/.exec(reader.text.slice(reader.pos, reader.pos + 3)) ?? []
  if (exponent !== undefined && reader.take(exponent)) skipDigits(reader)
  return readLong(reader, start, reader.text.slice(start, reader.pos).replaceAll('_', ''))
}

/** A `_` that no digit follows starts a server's own unit. */
function skipDigits(reader: ScalarReader): void {
  while (isDigit(reader.peek()) || (reader.peek() === 95 && isDigit(reader.charAt(reader.pos + 1)))) reader.pos++
}

function readLong(reader: ScalarReader, start: number, text: string): number {
  const val = Number(text)
  return Number.isFinite(val) ? val : reader.fail(`${quoteInput(text)} is too large for a number`, start)
}

export function readUnit(reader: ScalarReader): Unit {
  const { text, pos: start, lastUnitName } = reader
  let isLast = true
  let end = start
  for (let char = reader.charAt(end); isUnitChar(char) || isDigit(char); char = reader.charAt(++end)) {
    isLast &&= end - start < lastUnitName.length && char === lastUnitName.charCodeAt(end - start)
  }
  reader.pos = end
  if (isLast && end - start === lastUnitName.length) return reader.lastUnit!
  const name = text.slice(start, end)
  reader.lastUnit = Unit.fromStr(name, false) ?? reader.fail(`unknown unit ${quoteInput(name)}`, start)
  reader.lastUnitName = name
  return reader.lastUnit
}
