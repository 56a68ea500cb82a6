import { secPerDay } from '../../../../sys/time/calendar.js'
import type { Cell } from '../cells/cell.js'
import { decimalMarks, type Numeral } from '../cells/numeral.js'
import { dateOrders, type Stamp } from '../cells/stamp.js'
import type { CsvDateOrder } from '../options.js'
import { Poll } from './poll.js'

const trouble =
  /\b(?:err(?:or)?|fault|fail(?:ed|ure)?|comms?|off-?line|down|bad|invalid|unreliable|timeout|fehler|störung)\b/i

/** What the cells of one column have in common. */
export class Survey {
  readonly counts: Record<Cell['form'], number> = {
    empty: 0,
    gap: 0,
    text: 0,
    code: 0,
    numeral: 0,
    stamp: 0,
    clock: 0,
    literal: 0,
  }
  readonly decimal: Poll<'.' | ','> = new Poll(decimalMarks)
  readonly dateOrder: Poll<CsvDateOrder> = new Poll(dateOrders)

  /** How many of the words say that a reading failed. */
  troubles = 0
  isEmpty = true
  hasTellingNumeral = false
  /** Whether a numeral is as likely a label, as the floor `2F` is. */
  hasDoubtfulNumeral = false
  hasUnit = false
  hasComma = false
  hasBraces = false
  hasFraction = false
  lowest = Infinity
  highest = -Infinity

  hasLocalTime = false
  /** How much more often the times rise from row to row than they fall. */
  rises = 0
  private lastWallSec = NaN
  private firstOpenDate: Stamp['openFields'] = null
  private firstFieldVaries = false
  private lastFieldVaries = false

  add(cell: Cell, text: string): void {
    this.counts[cell.form]++
    this.isEmpty &&= cell.form === 'empty'
    if (cell.form === 'numeral') this.addNumeral(cell, text)
    else if (cell.form === 'stamp') this.addStamp(cell)
    else if (cell.form === 'literal') this.hasBraces ||= text.startsWith('{')
    else if (cell.form === 'text' && trouble.test(text)) this.troubles++
  }

  /** The orders that such dates are in by custom. With two-digit years, the year is first only if the file hints so. */
  get customaryDateOrders(): readonly CsvDateOrder[] {
    const separator = this.firstOpenDate?.separator
    if (separator === '-' || (this.lastFieldVaries && !this.firstFieldVaries)) return dateOrders
    return separator === '.' ? ['dmy'] : ['dmy', 'mdy']
  }

  private addNumeral({ readings, unit, isTelling }: Numeral, text: string): void {
    const val = readings[0] ?? readings[1]!
    this.decimal.count(readings)
    this.hasTellingNumeral ||= isTelling
    this.hasDoubtfulNumeral ||= !isTelling && /[CEFcef]/.test(text)
    this.hasUnit ||= unit !== null
    this.hasComma ||= text.includes(',')
    this.hasFraction ||= !Number.isInteger(val)
    this.lowest = Math.min(this.lowest, val)
    this.highest = Math.max(this.highest, val)
  }

  private addStamp({ readings, openFields, clock, note }: Stamp): void {
    this.dateOrder.count(readings)
    this.hasLocalTime ||= clock !== null && note.offset === null
    const wallSec = (readings[0] ?? readings[1] ?? readings[2] ?? NaN) * secPerDay + (clock?.seconds ?? 0)
    this.rises += Math.sign(wallSec - this.lastWallSec) || 0
    this.lastWallSec = wallSec
    if (openFields === null) return
    this.firstOpenDate ??= openFields
    this.firstFieldVaries ||= openFields.first !== this.firstOpenDate.first
    this.lastFieldVaries ||= openFields.last !== this.firstOpenDate.last
  }
}
