import { digitPairAt } from '../../sys/time/iso-text.js'
import type { TimeZone } from '../../sys/time/time-zone.js'
import type { Unit } from '../../sys/unit/unit.js'
import type { CellSink } from '../grid/store/cell-sink.js'
import { exactDecimal } from './read-num.js'
import { readFraction, readTimestamp } from './read-time.js'
import type { ScalarReader } from './scalar-reader.js'

/** A reading in a row: a decimal, a truth value, or nothing. */
export interface CellForm {
  readonly col: number
  /** The number of characters between the cell before and this one. */
  readonly gap: number
  readonly unit: Unit | null
  /** The unit's text, where it stands only after a number, and so is no part of a gap. */
  readonly suffix: string
}

/** How a format spells the rows of one history. Each has a timestamp, and then its readings. */
export interface RowForm {
  /** The text before the timestamp. */
  readonly lead: string
  readonly timeCol: number
  /** The pattern of what follows the time of day. */
  readonly zoneSyntax: string
  /** The zone, unless `zoneSyntax` holds its name. */
  readonly zone: TimeZone | null
  /** The pattern of all that follows, up to the next row. */
  readonly restSyntax: string
  readonly cells: readonly CellForm[]
  /** The number of characters after the last cell. */
  readonly tail: number
}

/** Gives the form of rows like `row`, which the general reader has accepted. */
export type FormLearner = (row: string, last: RowForm | null) => RowForm | null

const clock = String.raw`(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{1,9})?`
/** A pattern repays its making only over some rows. While it does not, more and more rows pass between attempts. */
export const shortestRun = 8
const longestWait = 1024

export const literally = (text: string): string => text.replace(/[$+./\\[\]()^*?{}|]/g, '\\$&')

const secOfDayAt = (text: string, start: number): number =>
  digitPairAt(text, start + 11) * 3600 + digitPairAt(text, start + 14) * 60 + digitPairAt(text, start + 17)

/**
 * Most rows of a history differ from the one before only in the digits of their time and readings. One pattern checks
 * all else in a day's rows, several times sooner than the general reader, which is left every other row.
 */
export class HistoryRows {
  #form: RowForm | null = null
  #pattern: RegExp | null = null
  #wait = shortestRun
  #nextWait = shortestRun
  readonly #reader: ScalarReader
  readonly #formOf: FormLearner

  constructor(reader: ScalarReader, formOf: FormLearner) {
    this.#reader = reader
    this.#formOf = formOf
  }

  /** Like `readOn`, for a reader that calls it after every row. */
  follow(sink: CellSink, start: number): void {
    if (--this.#wait > 0) return
    this.#nextWait = this.readOn(sink, start) >= shortestRun ? 1 : Math.min(this.#nextWait * 2, longestWait)
    this.#wait = this.#nextWait
  }

  /** Reads on from the row that the general reader has just read from `start`. Gives the number of rows. */
  readOn(sink: CellSink, start: number): number {
    const count = this.#readDays(sink)
    if (count > 0) return count
    const form = this.#formOf(this.#reader.text.slice(start, this.#reader.pos), this.#form)
    if (form === null) return 0
    const { lead, zoneSyntax, restSyntax } = form
    const first = String.raw`(${literally(lead)}\d{4}-\d\d-\d\dT)${clock}(${zoneSyntax})${restSyntax}`
    this.#pattern = new RegExp(String.raw`${first}(?:\1${clock}\2${restSyntax}){0,255}`, 'y')
    this.#form = form
    return this.#readDays(sink)
  }

  #readDays(sink: CellSink): number {
    const reader = this.#reader
    const pattern = this.#pattern
    let count = 0
    while (pattern !== null) {
      pattern.lastIndex = reader.pos
      const zoneText = pattern.exec(reader.text)?.[2]
      if (zoneText === undefined) break
      count += this.#readDay(sink, pattern.lastIndex, zoneText.length)
    }
    return count
  }

  /** The general reader takes the first timestamp, and so checks the date and the zone that the others repeat. */
  #readDay(sink: CellSink, end: number, zoneLength: number): number {
    const reader = this.#reader
    const { lead, timeCol, zone, cells, tail } = this.#form!
    const { text } = reader
    reader.pos += lead.length
    let { pos } = reader
    const { epochSec, tz } = readTimestamp(reader, zone)
    const midnight = epochSec - secOfDayAt(text, pos)
    let count = 0
    for (; pos < end; count++) {
      const secs = secOfDayAt(text, pos)
      reader.pos = pos + 19
      sink.setTime(timeCol, midnight + secs, readFraction(reader), tz)
      pos = reader.pos + zoneLength
      for (const cell of cells) pos = this.#readCell(sink, cell, pos + cell.gap)
      sink.endRow()
      pos += tail + lead.length
    }
    reader.pos = end
    return count
  }

  /** Gives where the cell ends. */
  #readCell(sink: CellSink, { col, unit, suffix }: CellForm, start: number): number {
    const { text } = this.#reader
    let pos = start
    let char = text.charCodeAt(pos)
    if (char < 45) return pos
    if (char > 57) {
      sink.set(col, char === 84 || char === 116)
      return pos + (char === 116 ? 'true' : char === 102 ? 'false' : 'T').length
    }
    const sign = char === 45 ? -1 : 1
    if (sign < 0) char = text.charCodeAt(++pos)
    let digits = 0
    let point = 0
    for (; (char >= 48 && char <= 57) || char === 46; char = text.charCodeAt(++pos)) {
      if (char === 46) point = pos + 1
      else digits = digits * 10 + (char - 48)
    }
    const size = exactDecimal(digits, point === 0 ? 0 : pos - point)
    sink.setNum(col, Number.isNaN(size) ? Number(text.slice(start, pos)) : sign * size, unit)
    return pos + suffix.length
  }
}
