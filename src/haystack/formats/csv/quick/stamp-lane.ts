import { secPerDay } from '../../../../sys/time/calendar.js'
import type { TimeZone } from '../../../../sys/time/time-zone.js'
import { powersOfTen } from '../../../zinc/read-num.js'
import type { ZoneNote } from '../cells/zone-spelling.js'
import type { RawRow } from '../layout/raw-row.js'
import type { Track } from '../reading/track.js'
import { Instant } from '../times/timeline.js'
import { cursorOn, Literal, longestLiteral, type Cursor } from './cursor.js'
import { space, type Lane } from './lane.js'

const colon = 58
const point = 46
/** What is before the clock, whether the clock has seconds and a half of the day, and what is after it. */
const aroundClock =
  /^((?:[ -~]*?[ T_])??)\d\d?:\d\d(:\d\d(?:\.\d{1,9})?)?( ?[AP]M)?(?![\d:.,]|\s*[AaPp]\.?\s?[Mm])([ -~]*)$/
/** A day is calm when the clocks do not change within this many seconds of it. */
const margin = 3 * 3600

/** Reads timestamps that differ only in their clock from the last one that went the long way. */
export class StampLane implements Lane {
  readonly isValue = true
  private seconds = 0
  private nanos = 0

  private isReady = false
  private before = new Literal('')
  private behind = new Literal('')
  private needsQuotes = false
  private hasSeconds = false
  /** The length of ` AM`, as it is written; 0 on a clock of 24 hours. */
  private halfLength = 0
  private midnight = 0
  private tz: TimeZone | null = null

  /** `col` is the column of the file that has the clock. */
  constructor(
    private readonly track: Track,
    private readonly col: number,
    private readonly delimiter: string,
  ) {}

  scan({ bytes, view }: Cursor, start: number, isQuoted: boolean): number {
    if (!this.isReady || (this.needsQuotes && !isQuoted)) return -1
    let pos = this.before.endAt(view, start)
    if (pos < 0) return -1
    let hour = digitAt(bytes, pos++)
    if (hour > 9) return -1
    if (bytes[pos]! !== colon) hour = hour * 10 + digitAt(bytes, pos++)
    const min = hour < 24 ? sixtiethsAt(bytes, pos) : 60
    const sec = this.hasSeconds && min < 60 ? sixtiethsAt(bytes, (pos += 3)) : 0
    if (min > 59 || sec > 59) return -1
    pos += 3
    this.nanos = 0
    if (this.hasSeconds && bytes[pos]! === point) pos = this.scanFraction(bytes, pos + 1)
    if (pos < 0) return -1

    if (this.halfLength > 0) {
      if (hour > 12 || (this.halfLength === 3 && bytes[pos++]! !== space)) return -1
      const half = bytes[pos++]!
      if ((half !== 65 && half !== 80) || bytes[pos++]! !== 77) return -1
      hour = (hour % 12) + (half === 80 ? 12 : 0)
    }
    this.seconds = hour * 3600 + min * 60 + sec
    return this.behind.endAt(view, pos)
  }

  commit(index: number): void {
    const { survey, reader } = this.track
    if (survey !== null) survey.addStampOfSameDay(this.seconds)
    if (reader !== null) reader.timeline.write(index, this.midnight + this.seconds, this.nanos, this.tz!)
  }

  learn({ cells, line }: RawRow): void {
    const { lastCell: cell, lastReading: reading, lastLine, reader } = this.track
    const text = cells[this.col] ?? ''
    const match =
      lastLine === line && text.length <= longestLiteral && !text.includes('"') ? aroundClock.exec(text) : null
    this.isReady = false
    if (match === null || cell?.form !== 'stamp' || cell.clock === null) return
    if (reader !== null && !(reading instanceof Instant && this.takeDay(reading, cell.clock.seconds, cell.note))) return

    if (match[1] !== this.before.text) this.before = new Literal(match[1]!)
    this.hasSeconds = match[2] !== undefined
    this.halfLength = match[3]?.length ?? 0
    if (match[4] !== this.behind.text) this.behind = new Literal(match[4]!)
    this.needsQuotes = text.includes(this.delimiter)
    // The lane is ready if it reads this very cell as the long way did.
    this.isReady = true
    this.isReady = this.scan(cursorOn(`${text}\n`), 0, true) === text.length && this.seconds === cell.clock.seconds
  }

  report(): void {}

  /** False for a day on which the clocks change, whose rows are left to the long way unless they state their offset. */
  private takeDay({ epochSec, tz }: Instant, seconds: number, note: ZoneNote): boolean {
    this.midnight = epochSec - seconds
    this.tz = tz
    if (note.offset !== null && note.zone !== null) return true
    return tz.offsetAt(this.midnight - margin) === tz.offsetAt(this.midnight + secPerDay + margin)
  }

  private scanFraction(bytes: Uint8Array, start: number): number {
    let pos = start
    let digits = 0
    for (let digit; (digit = digitAt(bytes, pos)) <= 9; pos++) digits = digits * 10 + digit
    if (pos === start || pos > start + 9) return -1
    this.nanos = digits * powersOfTen[start + 9 - pos]!
    return pos
  }
}

/** A digit's value; 100 for any other character. */
function digitAt(bytes: Uint8Array, pos: number): number {
  const digit = bytes[pos]! - 48
  return digit >= 0 && digit <= 9 ? digit : 100
}

/** The value of `:mm`; 60 or more for anything else. */
function sixtiethsAt(bytes: Uint8Array, pos: number): number {
  return bytes[pos]! === colon ? digitAt(bytes, pos + 1) * 10 + digitAt(bytes, pos + 2) : 60
}
