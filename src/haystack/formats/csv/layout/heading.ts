import type { Unit } from '../../../../sys/unit/unit.js'
import { rarelySpelledUnit, spelledUnit } from '../cells/unit-spelling.js'
import { scanZoneNote, type ZoneNote } from '../cells/zone-spelling.js'
import type { CsvDateOrder } from '../options.js'
import { findRareUnit, isScaled, onlyLooksLikeUnit } from './heading-units.js'
import { zoneInWords } from './heading-zone.js'

/** What the head of a column says. */
export interface Heading {
  /** The header's cell; empty when there is none. */
  readonly text: string
  /** The text without a unit, a zone or a date pattern. */
  readonly label: string
  readonly unit: Unit | null
  /** What spells the unit, or would seem to. */
  readonly remark: string
  readonly note: ZoneNote | null
  readonly dateOrder: CsvDateOrder | null
}

/** How to read a heading. */
export interface HeadingContext {
  /** The column's cell in the row of units, if there is such a row. */
  readonly below?: string
  readonly rich?: boolean
  /** Whether a lone letter is known to tell columns apart, as phases do. */
  readonly isLetterLabel?: boolean
}

const bracketed = /[([（［]([^()[\]（）［］]{1,40})[)\]）］]$/
const unbracketed = /[\s,]([°º%]\S{0,8}|(?:UTC|GMT)(?: ?[-+][\d:]{1,5})?)$/
/** A HOBO logger writes `Temp, °F (LGR S/N: 123)`. */
const beforeSerial = /, ([^,()]{1,20}) \(LGR S\/N/

function withoutBrackets(cell: string): string {
  const match = bracketed.exec(cell)
  return (match?.index === 0 ? match[1]! : cell).trim()
}

/** The unit in a cell of a row of units, which may be in brackets. Bare, `_value` is a name and no custom unit. */
export function unitInCell(cell: string, rich = false): Unit | null {
  if (cell.trimStart().startsWith('_')) return null
  return (rich ? rarelySpelledUnit : spelledUnit)(withoutBrackets(cell))
}

export function dateOrderIn(remark: string): CsvDateOrder | null {
  const letters = /^([dmy])\1*[-/.]([dmy])\2*[-/.]([dmy])/.exec(remark.toLowerCase())?.slice(1).join('')
  return letters === 'dmy' || letters === 'mdy' || letters === 'ymd' ? letters : null
}

export function readHeading(text: string, { below = '', rich, isLetterLabel }: HeadingContext = {}): Heading {
  const match = beforeSerial.exec(text) ?? bracketed.exec(text) ?? unbracketed.exec(text)
  const before = text.slice(0, match?.index)
  const remark = match?.[1]!.trim() ?? ''
  const note = remark === '' ? null : scanZoneNote(remark)
  const isNoUnit = (spelling: string): boolean => isLetterLabel === true && spelling.length === 1 && spelling !== '%'
  const unit = note !== null || isNoUnit(remark) || onlyLooksLikeUnit(before, remark) ? null : spelledUnit(remark)
  const dateOrder = dateOrderIn(remark)
  const belowText = withoutBrackets(below)
  const heading = {
    text,
    label: ((unit ?? note ?? dateOrder) !== null && before.trim().replace(/,$/, '')) || text,
    unit: unit ?? (isNoUnit(belowText) && !isNoUnit(remark) ? null : unitInCell(below, rich)),
    remark: unit !== null || belowText === '' ? remark : belowText,
    note: note ?? (below === '' ? null : scanZoneNote(below)) ?? zoneInWords(text),
    dateOrder: dateOrder ?? dateOrderIn(below) ?? dateOrderIn(text),
  }
  if (isScaled(text)) return { ...heading, unit: null }
  const isOpen = rich && (heading.unit ?? note ?? dateOrder) === null
  return isOpen ? { ...heading, ...findRareUnit(text, isNoUnit) } : heading
}
