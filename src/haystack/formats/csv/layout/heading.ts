import type { Unit } from '../../../../sys/unit/unit.js'
import { spelledUnit } from '../cells/unit-spelling.js'
import { scanZoneNote, type ZoneNote } from '../cells/zone-spelling.js'
import type { CsvDateOrder } from '../options.js'

/** What the head of a column says. */
export interface Heading {
  /** The header's cell; empty when there is none. */
  readonly text: string
  /** The text without a unit, a zone or a date pattern. */
  readonly label: string
  readonly unit: Unit | null
  readonly note: ZoneNote | null
  readonly dateOrder: CsvDateOrder | null
}

const bracketed = /[([（［]([^()[\]（）［］]{1,40})[)\]）］]$/
const unbracketed = /[\s,]([°º%]\S{0,8}|(?:UTC|GMT)(?: ?[-+][\d:]{1,5})?)$/
/** A HOBO logger writes `Temp, °F (LGR S/N: 123)`. */
const beforeSerial = /, ([^,()]{1,20}) \(LGR S\/N/

/** Whether a label is one that a column of timestamps has. */
export function namesTime(label: string): boolean {
  return /^(?:ts|(?:date|unix|local)?[ _/-]*time(?:[ _]?stamp)?|date|day|epoch|datum|zeit(?:stempel|punkt)?)$/i.test(
    label,
  )
}

/** The unit in a cell of a row of units, which may be in brackets. */
export function unitInCell(cell: string): Unit | null {
  const match = bracketed.exec(cell)
  return spelledUnit((match?.index === 0 ? match[1]! : cell).trim())
}

/** `Temp (min)`, `Phase (A)` and `Point(s)` name no unit. */
function onlyLooksLikeUnit(label: string, remark: string): boolean {
  if (/^min\.?$/i.test(remark)) return !/time|dur|run|interval|delay|period|zeit/i.test(label)
  if (remark === 's') return /[a-z]$/.test(label) && !/(?:time|duration)$/i.test(label)
  return /^[A-Z]$/.test(remark) && /\b(?:phase|wing|block|building|side)\s*$/i.test(label)
}

function dateOrderIn(remark: string): CsvDateOrder | null {
  const letters = /^([dmy])\1*[-/.]([dmy])\2*[-/.]([dmy])/.exec(remark.toLowerCase())?.slice(1).join('')
  return letters === 'dmy' || letters === 'mdy' || letters === 'ymd' ? letters : null
}

/** `below` is the column's cell in the row of units, if there is such a row. */
export function readHeading(text: string, below = ''): Heading {
  const match = beforeSerial.exec(text) ?? bracketed.exec(text) ?? unbracketed.exec(text)
  const before = text.slice(0, match?.index)
  const remark = match?.[1]!.trim() ?? ''
  const note = remark === '' ? null : scanZoneNote(remark)
  const unit = note !== null || onlyLooksLikeUnit(before, remark) ? null : spelledUnit(remark)
  const dateOrder = dateOrderIn(remark)
  return {
    text,
    label: ((unit ?? note ?? dateOrder) !== null && before.trim().replace(/,$/, '')) || text,
    unit: unit ?? unitInCell(below),
    note: note ?? (below === '' ? null : scanZoneNote(below)),
    dateOrder: dateOrder ?? dateOrderIn(below),
  }
}
