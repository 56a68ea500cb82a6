import { secPerDay } from '../../../../sys/time/calendar.js'
import type { Val } from '../../../values/val.js'
import type { Cell } from '../cells/cell.js'
import { compactWallSec } from '../cells/epoch.js'
import { decimalMarks, endsInLetter, type Numeral } from '../cells/numeral.js'
import { Periods } from '../cells/periods.js'
import { dateOrders, type Stamp } from '../cells/stamp.js'
import type { RawRow } from '../layout/raw-row.js'
import { isTrouble } from '../layout/words.js'
import type { CsvDateOrder } from '../options.js'
import { CountedHours } from '../times/counted-hours.js'
import { cellOf, reaches, textOf, type Column } from './column.js'
import { Poll } from './poll.js'

const lateClock = /^\d{2,4}:[0-5]\d(?::[0-5]\d)?$/
const halfDay = /\d\s?[ap]\.?\s?m\b/i
const monthAndYear = /^\s*(?:0?[1-9]|1[0-2])\.(?:19|20)\d\d\s*$/
const yearLastHour = /^[1-3]\d[0-3]\d20[0-4]\d(?:[01]\d|2[0-4])$/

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
  /** How many numerals have no unit, and how many have a lone letter for one. */
  bare = 0
  lettered = 0
  hasComma = false
  hasBraces = false
  hasFraction = false
  lowest = Infinity
  highest = -Infinity
  /** Whether every number spells a date, from the year down. */
  isCompact = true
  /** Whether every number spells a day, a month, a year and an hour, as 1704202322 does. */
  isYearLast = true
  /** Whether every number spells a month and a year, as 10.2025 does. */
  isMonthly = true
  /** Whether a cell is `R`, which Haystack writes for a tag to remove, and a meter for a real reading. */
  hasRemove = false
  /** The first cell that says it has no value, as `nan` does. */
  noValueText: string | null = null
  readonly periods = new Periods()

  /** Whether a time of day is 24:00, and whether one is later still. */
  hasEndOfDay = false
  hasLateClock = false

  hasTime = false
  hasLocalTime = false
  /** How much more often the times rise from row to row than they fall. */
  rises = 0
  private lastDay = NaN
  private lastMonthFirstDay = NaN
  /** Whether the rows ran on through a midnight that only month-first dates show. */
  private runsOnMonthFirst = false
  private runsOnDayFirst = false
  /** Whether dotted dates have AM or PM, which those who put the day first seldom write. */
  private hasHalfDays = false
  private lastWallSec = NaN
  private firstOpenDate: Stamp['openFields'] = null
  private firstFieldVaries = false
  private lastFieldVaries = false

  constructor(readonly countedHours: CountedHours | null) {}

  get hasUnit(): boolean {
    return this.bare < this.counts.numeral
  }

  add(cell: Cell, text: string): void {
    this.addAgain(cell, text, 1)
    this.isEmpty &&= cell.form === 'empty'
    if (cell.form === 'numeral') this.addNumeral(cell, text)
    else if (cell.form === 'stamp') this.addStamp(cell, text)
    else if (cell.form === 'literal') this.hasBraces ||= text.startsWith('{')
    else if (cell.form === 'gap') this.addGap(cell.val, text.trim())
    else if (cell.form === 'clock') this.hasEndOfDay ||= cell.clock.seconds === secPerDay
    else if (cell.form === 'text') this.hasLateClock ||= lateClock.test(text)
  }

  /** Counts cells that are spelled like one which was added. */
  addAgain(cell: Cell, text: string, times: number): void {
    this.counts[cell.form] += times
    if (cell.form === 'text' && isTrouble(text)) this.troubles += times
    if (cell.form !== 'numeral') return
    if (cell.unit === null) this.bare += times
    else if (endsInLetter(text)) this.lettered += times
  }

  /** Takes note of the value of a numeral. */
  addNumber(val: number): void {
    if (val < this.lowest) this.lowest = val
    if (val > this.highest) this.highest = val
    if (this.isCompact) this.isCompact = !Number.isNaN(compactWallSec(val))
    if (this.isYearLast) this.isYearLast = yearLastHour.test(String(val))
  }

  /** Adds a timestamp that differs from the last only in its time of day. */
  addStampOfSameDay(seconds: number): void {
    this.counts.stamp++
    this.addTimeOfDay(seconds)
  }

  private addTimeOfDay(seconds: number): void {
    const wallSec = this.lastDay * secPerDay + seconds
    if (wallSec > this.lastWallSec) this.rises++
    else if (wallSec < this.lastWallSec) this.rises--
    this.lastWallSec = wallSec
  }

  /** The orders that such dates are in by custom. With two-digit years, the year is first only if the file hints so. */
  get customaryDateOrders(): readonly CsvDateOrder[] {
    const separator = this.firstOpenDate?.separator
    if (separator === '-' || (this.lastFieldVaries && !this.firstFieldVaries)) return dateOrders
    if (separator !== '.') return ['dmy', 'mdy']
    if (!this.hasHalfDays) return this.runsOnMonthFirst ? ['dmy', 'mdy'] : ['dmy']
    if (this.runsOnDayFirst === this.runsOnMonthFirst) return ['dmy', 'mdy']
    return this.runsOnDayFirst ? ['dmy'] : ['mdy']
  }

  private addGap(val: Val, text: string): void {
    this.hasRemove ||= text === 'R'
    if (val === null) this.noValueText ??= text
  }

  private addNumeral({ readings, isTelling }: Numeral, text: string): void {
    const val = readings[0] ?? readings[1]!
    this.decimal.count(readings)
    this.hasTellingNumeral ||= isTelling
    this.hasDoubtfulNumeral ||= !isTelling && /[CEFcef]/.test(text)
    this.isMonthly &&= monthAndYear.test(text)
    this.hasComma ||= text.includes(',')
    this.hasFraction ||= !Number.isInteger(val)
    this.addNumber(val)
  }

  private checkMidnight([dayFirst, monthFirst]: Stamp['readings'], seconds: number): void {
    const lastSeconds = this.lastWallSec - this.lastDay * secPerDay
    const byDayFirst = (dayFirst ?? NaN) - this.lastDay
    const byMonthFirst = (monthFirst ?? NaN) - this.lastMonthFirstDay
    const runsOn = (days: number): boolean =>
      days !== 0 && Math.abs(days * secPerDay + seconds - lastSeconds) <= 6 * 3600
    this.runsOnMonthFirst ||= runsOn(byMonthFirst) && Math.abs(byDayFirst) > 27
    this.runsOnDayFirst ||= runsOn(byDayFirst) && Math.abs(byMonthFirst) > 27
    this.lastMonthFirstDay = monthFirst ?? NaN
  }

  private addStamp(stamp: Stamp, text: string): void {
    const { readings, openFields, clock, note } = stamp
    this.countedHours?.add(stamp)
    this.dateOrder.count(readings)
    this.hasEndOfDay ||= clock?.seconds === secPerDay
    this.hasTime ||= clock !== null
    if (note.offset !== null && note.offset < 0 && text.at(-9) === ':') this.periods.add(text)
    this.hasLocalTime ||= clock !== null && note.offset === null
    if (clock !== null && openFields !== null) this.checkMidnight(readings, clock.seconds)
    this.lastDay = readings[0] ?? readings[1] ?? readings[2] ?? NaN
    this.addTimeOfDay(clock?.seconds ?? 0)
    if (openFields === null) return
    if (openFields.separator === '.') this.hasHalfDays ||= halfDay.test(text)
    this.firstOpenDate ??= openFields
    this.firstFieldVaries ||= openFields.first !== this.firstOpenDate.first
    this.lastFieldVaries ||= openFields.last !== this.firstOpenDate.last
  }
}

export function surveysOf(columns: readonly Column[], rows: readonly RawRow[]): Survey[] {
  const surveys = columns.map(({ join }) => new Survey(join?.countsHours ? new CountedHours() : null))
  for (const row of rows) {
    for (let i = 0; i < columns.length && reaches(row.cells, columns[i]!); i++) {
      const text = textOf(columns[i]!, row.cells)
      if (text !== '') surveys[i]!.add(cellOf(columns[i]!, row, text), text)
    }
  }
  return surveys
}
