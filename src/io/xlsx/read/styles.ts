import { spelledUnit } from '../../../haystack/formats/csv/cells/unit-spelling.js'
import type { Unit } from '../../../sys/unit/unit.js'
import type { XElem } from '../../../xml/tree/elem.js'

/** What a cell's format says about its value. */
export interface CellStyle {
  readonly shows: 'number' | 'percent' | 'date' | 'time' | 'dateTime' | 'elapsed'
  readonly showsMillis: boolean
  /** The unit that the format prints after a number, as `0.0 "kWh"` does. */
  readonly unit: Unit | null
  /** The offset that the format prints after a timestamp, as `hh:mm "+01:00"` does; empty for none. */
  readonly offset: string
  /** Whether the text was typed after an apostrophe, so as to stay text. */
  readonly isQuoted: boolean
}

/** The style of a cell that names none. */
export const plainStyle: CellStyle = { shows: 'number', showsMillis: false, unit: null, offset: '', isQuoted: false }

/** Formats that a workbook names by number alone: the first and last number, and a code that shows the same parts. */
// prettier-ignore
const builtIn: readonly (readonly [number, number, string])[] = [
  [9, 10, '0%'], [14, 17, 'd'], [18, 21, 'h'], [22, 22, 'd h'], [27, 31, 'd'], [32, 35, 'h'], [36, 36, 'd'], [45, 45, 's'],
  [46, 46, '[h]'], [47, 47, 's.0'], [50, 58, 'd'], [67, 68, '0%'], [71, 74, 'd'], [75, 76, 'h'], [77, 77, 'd h'],
  [78, 78, 's'], [79, 79, '[h]'], [80, 80, 's.0'], [81, 81, 'd'],
]

const longestCode = 255

function showsOf(code: string): CellStyle['shows'] {
  if (/\[(?:h+|m+|s+)\]/i.test(code)) return 'elapsed'
  const letters = code.replace(/\[[^\]]*\]|general|am\/pm/gi, '')
  const hasTime = /[hs]/i.test(letters)
  if (/[dy]|mmm/i.test(letters)) return hasTime ? 'dateTime' : 'date'
  if (hasTime) return 'time'
  return /m/i.test(letters) ? 'date' : letters.includes('%') ? 'percent' : 'number'
}

/** A comma after the digits shows thousands, so a unit there is not that of the value; `K` and `M` are no units. */
function unitOf(code: string): Unit | null {
  const suffix = /^(?:general|[#0,.]*[#0]) *((?:"[^"]*"|\\.| )+)(?:;|$)/i.exec(code)?.[1] ?? ''
  const text = suffix.replace(/["\\]/g, '').trim()
  return text === '' || /^[kmb]$/i.test(text) ? null : spelledUnit(text)
}

function formatOf(code: string): Omit<CellStyle, 'isQuoted'> {
  const [positive = ''] = code.replace(/"[^"]*"|[\\_*]./g, '').split(';')
  const offset = / ([-+]\d\d:\d\d)(?:;@)?$/.exec(code.replace(/["\\]/g, ''))?.[1] ?? ''
  return { shows: showsOf(positive), showsMillis: /s\]?[.,]0/i.test(positive), unit: unitOf(code), offset }
}

/** Whether an attribute holds XML Schema's true. */
export function isTrue(elem: XElem | null, name: string): boolean {
  const val = elem?.get(name, false)
  return val === '1' || val === 'true'
}

/** The styles of a workbook, by the number that cells give. */
export function readStyles(root: XElem): CellStyle[] {
  const formats = new Map<number, Omit<CellStyle, 'isQuoted'>>()
  for (const [first, last, code] of builtIn) for (let id = first; id <= last; id++) formats.set(id, formatOf(code))
  for (const own of root.elem('numFmts', false)?.elems('numFmt') ?? []) {
    formats.set(Number(own.get('numFmtId')), formatOf(own.get('formatCode').slice(0, longestCode)))
  }
  return (root.elem('cellXfs', false)?.elems('xf') ?? []).map((xf) => ({
    ...(formats.get(Number(xf.get('numFmtId', false))) ?? plainStyle),
    isQuoted: isTrue(xf, 'quotePrefix'),
  }))
}
