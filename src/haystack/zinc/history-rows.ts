import { daysInMonth, epochDay, secPerDay } from '../../sys/time/calendar.js'
import { DateTime } from '../../sys/time/date-time.js'
import { digitPairAt } from '../../sys/time/iso-text.js'
import type { TimeZone } from '../../sys/time/time-zone.js'
import type { Unit } from '../../sys/unit/unit.js'
import type { Shape } from '../dict/shape.js'
import { Row } from '../grid/row.js'
import { Num } from '../num/num.js'
import type { Val } from '../values/val.js'
import { exactDigits, powersOfTen } from './read-num.js'
import type { ScalarReader } from './scalar-reader.js'

const wallTime = String.raw`\d{4}-(?:0[1-9]|1[0-2])-\d\dT(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{1,9})?`
const decimal = String.raw`-?\d{1,20}(?:\.\d{1,30})?`
const wallTimeLength = 19
const mostCols = 64
/** A pattern repays its making only over some rows. While it does not, more and more rows pass between attempts. */
const shortestRun = 8
const longestWait = 1024

const literally = (text: string): string => text.replace(/[$+./\\[\]()^*?{}|]/g, '\\$&')

/** What the rows of a run share. */
interface Form {
  readonly pattern: RegExp
  readonly shape: Shape
  readonly zone: TimeZone
  readonly offset: number
  readonly zoneLength: number
  readonly units: readonly (Unit | null)[]
  readonly unitLengths: readonly number[]
}

/**
 * Most rows of a history differ from the one before only in their digits. One pattern checks all else in such a row,
 * several times sooner than the general reader, which is left every other row and every error.
 */
export class HistoryRows {
  private form: Form | null = null
  private wait = shortestRun
  private nextWait = shortestRun
  private dateDigits = -1
  private day = 0

  constructor(private readonly reader: ScalarReader) {}

  /** Reads on from the last of `rows`, which the general reader has just read from `start`. */
  follow(rows: Row[], start: number): void {
    const count = rows.length
    const last = rows[count - 1]!
    if (!(last.values[0] instanceof DateTime) || --this.wait > 0) return
    if (this.form !== null) this.readRun(this.form, rows)
    const form = rows.length === count ? this.formOf(last, start) : null
    if (form !== null) this.readRun((this.form = form), rows)
    this.nextWait = rows.length - count >= shortestRun ? 1 : Math.min(this.nextWait * 2, longestWait)
    this.wait = this.nextWait
  }

  private formOf({ shape, values }: Row, start: number): Form | null {
    const { text, pos } = this.reader
    const [ts, ...nums] = values as [DateTime, ...Val[]]
    if (values.length > mostCols || !nums.every((num) => num instanceof Num)) return null
    const units = nums.map((num) => num.unit)
    const cells = new RegExp(
      `^${wallTime}([Z+-][\\w :+-]*)${`,${decimal}([^,.\\d\\s][^,\\s]*|)`.repeat(units.length)}(\\r?\\n)$`,
    )
    const [, zoneText, ...rest] = cells.exec(text.slice(start, pos)) ?? []
    const lineEnd = rest.pop()
    if (!zoneText || !rest.every((name, i) => units[i]?.ids.includes(name) ?? name === '')) return null
    const numbers = rest.map((name) => `,${decimal}${literally(name)}`).join('')
    return {
      pattern: new RegExp(wallTime + literally(zoneText) + numbers + lineEnd, 'y'),
      shape,
      zone: ts.tz,
      offset: this.wallSecAt(text, start) - ts.epochSec,
      zoneLength: zoneText.length,
      units,
      unitLengths: rest.map((name) => name.length),
    }
  }

  /** NaN for a day that its month does not have. */
  private wallSecAt(text: string, pos: number): number {
    const year = digitPairAt(text, pos) * 100 + digitPairAt(text, pos + 2)
    const month = digitPairAt(text, pos + 5)
    const day = digitPairAt(text, pos + 8)
    const dateDigits = year * 10_000 + month * 100 + day
    if (dateDigits !== this.dateDigits) {
      if (day < 1 || day > daysInMonth(year, month)) return NaN
      this.dateDigits = dateDigits
      this.day = epochDay(year, month, day)
    }
    return (
      this.day * secPerDay +
      digitPairAt(text, pos + 11) * 3600 +
      digitPairAt(text, pos + 14) * 60 +
      digitPairAt(text, pos + 17)
    )
  }

  private readRun({ pattern, shape, zone, offset, zoneLength, units, unitLengths }: Form, rows: Row[]): void {
    const { reader } = this
    const { text, nums } = reader
    for (pattern.lastIndex = reader.pos; pattern.test(text); reader.pos = pattern.lastIndex) {
      const wallSec = this.wallSecAt(text, reader.pos)
      if (Number.isNaN(wallSec)) return
      let pos = reader.pos + wallTimeLength
      let nanoSec = 0
      if (text.charCodeAt(pos) === 46) {
        for (
          let scale = 1e8, digit;
          (digit = text.charCodeAt(++pos) - 48) >= 0 && digit <= 9;
          scale = (scale / 10) | 0
        ) {
          nanoSec += digit * scale
        }
      }
      const ts = DateTime.ofEpoch(wallSec - offset, nanoSec, zone)
      const values: NonNullable<Val>[] = units.length === 1 ? [ts, ts] : new Array(units.length + 1)
      values[0] = ts
      pos += zoneLength
      for (let i = 0; i < units.length; i++) {
        const start = ++pos
        const isNegative = text.charCodeAt(start) === 45
        let digits = 0
        let point = 0
        for (pos = isNegative ? start + 1 : start; ; pos++) {
          const char = text.charCodeAt(pos)
          if (char >= 48 && char <= 57) digits = digits * 10 + (char - 48)
          else if (char === 46) point = pos + 1
          else break
        }
        const val =
          pos - start > exactDigits
            ? Number(text.slice(start, pos))
            : (isNegative ? -digits : digits) / powersOfTen[point === 0 ? 0 : pos - point]!
        values[i + 1] = nums.get(val, units[i]!)
        pos += unitLengths[i]!
      }
      rows.push(new Row(shape, values))
    }
  }
}
