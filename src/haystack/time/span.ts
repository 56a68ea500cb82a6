import { ArgErr } from '../../sys/errors.js'
import { parseFailure } from '../../sys/parse-failure.js'
import { Printable } from '../../sys/printable.js'
import { DateTime } from '../../sys/time/date-time.js'
import type { Duration } from '../../sys/time/duration.js'
import { dateLength } from '../../sys/time/iso-text.js'
import { PlainDate } from '../../sys/time/plain-date.js'
import { PlainTime } from '../../sys/time/plain-time.js'
import { type TimeZone, type TimeZoneLike, toZone } from '../../sys/time/time-zone.js'
import { wrongType } from '../../sys/wrong-type.js'
import { XStr } from '../values/xstr.js'
import { DateSpan, type Period } from './date-span.js'
import { isRelativeMode, modeDis, type RelativeMode } from './relative.js'

/** Haxall's lengths, which are not those of a DateSpan of the same name. */
const daysBeforeToday: Partial<Record<RelativeMode, number>> = {
  pastWeek: 7,
  pastMonth: 28,
  pastQuarter: 90,
  pastYear: 365,
}

/** Not the same as `isMidnight`, since some zones skip midnight and some repeat it. */
const startsDay = (ts: DateTime): boolean => ts.equals(ts.midnight())

function parseBound(text: string, tz: TimeZone): DateTime {
  if (text.includes(' ')) return DateTime.fromStr(text)
  if (text[dateLength] !== 'T') return PlainDate.fromStr(text).midnight(tz)
  return PlainDate.fromStr(text.slice(0, dateLength)).toDateTime(PlainTime.fromStr(text.slice(dateLength + 1)), tz)
}

/**
 * The time from `start` up to, but not including, `end`, in one zone.
 *
 * @example Span.fromStr('2024-03-10', TimeZone.fromStr('New_York')).duration // 23hr
 */
export class Span extends Printable {
  /** The first instant. */
  readonly start: DateTime
  /** The first instant after the span. */
  readonly end: DateTime
  /** The name of a relative span, or else `abs`. */
  readonly mode: RelativeMode | 'abs'

  /** @throws {ArgErr} when the zones differ, or the end is before the start */
  constructor(start: DateTime, end: DateTime)
  /** @internal */
  constructor(start: DateTime, end: DateTime, mode: RelativeMode)
  constructor(start: DateTime, end: DateTime, mode: RelativeMode | 'abs' = 'abs') {
    super()
    for (const bound of [start, end]) if (!(bound instanceof DateTime)) wrongType('a DateTime', bound)
    if (start.tz !== end.tz) throw new ArgErr(`A Span lies in one zone, not in both ${start.tz} and ${end.tz}`)
    if (end.compare(start) < 0) throw new ArgErr(`A Span cannot end at ${end}, before its start at ${start}`)
    this.start = start
    this.end = end
    this.mode = mode
  }

  /**
   * Reads a name such as `lastWeek`, a date, or two dates or timestamps with a comma between them. A second date is
   * not part of the span. `tz` is the zone of whatever names none.
   */
  static fromStr(text: string, tz?: TimeZoneLike, checked?: true): Span
  static fromStr(text: string, tz: TimeZoneLike | undefined, checked: boolean): Span | null
  static fromStr(text: string, tz?: TimeZoneLike, checked = true): Span | null {
    tz = toZone(tz)
    if (isRelativeMode(text)) return Span.makeRel(text, tz)
    const [start = '', end, extra] = String(text)
      .split(',', 3)
      .map((part) => part.trim())
    if (extra !== undefined || (end === undefined && !/^\d{4}-\d\d-\d\d$/.test(start))) {
      return parseFailure('Span', text, checked, 'expected a form like 2024-05-01,2024-05-04 or lastWeek')
    }
    try {
      if (end === undefined) return Span.makeDate(PlainDate.fromStr(start), tz)
      return new Span(parseBound(start, tz), parseBound(end, tz))
    } catch (err) {
      return parseFailure('Span', text, checked, (err as Error).message)
    }
  }

  /** The same as the constructor. */
  static makeAbs(start: DateTime, end: DateTime): Span {
    return new Span(start, end)
  }

  /** One day in a zone. */
  static makeDate(date: PlainDate, tz?: TimeZoneLike): Span {
    return new DateSpan(date).toSpan(tz)
  }

  /**
   * The span that a name stands for on `today`. It keeps the name as its text. The `past` ones are the 7, 28, 90 or 365
   * whole days before today.
   */
  static makeRel(mode: RelativeMode, tz?: TimeZoneLike, today: PlainDate = PlainDate.today(tz)): Span {
    const count = isRelativeMode(mode) && daysBeforeToday[mode]
    const days = count ? new DateSpan(today.plusDays(-count), today.plusDays(-1)) : DateSpan.makeRel(mode, today)
    const { start, end } = days.toSpan(tz)
    return new Span(start, end, mode)
  }

  /** Today in a zone, as a relative span. */
  static today(tz?: TimeZoneLike): Span {
    return Span.makeRel('today', tz)
  }

  /** The zone of both ends. */
  get tz(): TimeZone {
    return this.start.tz
  }

  /** The time that passes from the start to the end. */
  get duration(): Duration {
    return this.end.minusDateTime(this.start)
  }

  /** Whether both ends are the first instant of a day. */
  get alignsToDates(): boolean {
    return startsDay(this.start) && startsDay(this.end)
  }

  /** How many midnights lie after the start and up to the end. */
  get numDays(): number {
    return this.end.date.epochDay - this.start.date.epochDay
  }

  /** Whether an instant, of any zone, is in the span. */
  contains(ts: DateTime): boolean {
    return this.start.compare(ts) <= 0 && ts.compare(this.end) < 0
  }

  /** The period of the calendar before this one, if the span is one; else the span of this length that ends at its start. */
  prev(): Span {
    if (!this.isWholeDays) return new Span(this.start.minus(this.duration), this.start)
    const first = this.asPeriod()?.prev().start ?? this.start.date.plusDays(-this.numDays)
    return new Span(first.midnight(this.tz), this.start)
  }

  /** The period of the calendar after this one, if the span is one; else the span of this length that starts at its end. */
  next(): Span {
    if (!this.isWholeDays) return new Span(this.end, this.end.plus(this.duration))
    const dayAfter = this.asPeriod()?.next().end.plusDays(1) ?? this.end.date.plusDays(this.numDays)
    return new Span(this.end, dayAfter.midnight(this.tz))
  }

  /** The same instants in another zone. */
  toTimeZone(tz: TimeZoneLike): Span {
    return toZone(tz) === this.tz ? this : new Span(this.start.toTimeZone(tz), this.end.toTimeZone(tz))
  }

  /** The days that the span touches; a day, week, month or year if it is exactly that. */
  toDateSpan(): DateSpan {
    const { start, end } = this
    const period = this.asPeriod()
    // Haxall makes a range of a quarter, and the period is part of a DateSpan's identity.
    if (period && !period.isQuarter) return period
    if (start.equals(end)) return new DateSpan(start.date, startsDay(start) ? 'day' : start.date)
    return new DateSpan(start.date, end.date.plusDays(startsDay(end) ? -1 : 0))
  }

  /** Calls `f` with each day that the span touches. */
  eachDay(f: (date: PlainDate, index: number) => void): void {
    this.toDateSpan().eachDay(f)
  }

  /** A label for people, such as `Last Week`, `Feb-2024` or `Q1 2024`. */
  dis(): string {
    if (this.mode !== 'abs') return modeDis(this.mode)
    if (!this.isWholeDays)
      return [this.start, this.end].map((ts) => `${ts.date.toLocale()} ${ts.time.toLocale()}`).join('..')
    const days = this.asPeriod() ?? this.toDateSpan()
    return days.isQuarter ? days.start.toLocale("'Q'Q YYYY") : days.dis(true)
  }

  /** Whether `that` is a Span of the same instants or, if this is relative, of the same name. */
  equals(that: unknown): boolean {
    if (!(that instanceof Span) || that.mode !== this.mode) return false
    return this.mode !== 'abs' || (this.start.equals(that.start) && this.end.equals(that.end))
  }

  /** The shortest form that `fromStr` reads. A span of whole days is written without its zone. */
  toString(): string {
    const { start, end, mode } = this
    if (mode !== 'abs') return mode
    if (!this.isWholeDays) return `${start},${end}`
    return this.numDays === 1 ? `${start.date}` : `${start.date},${end.date}`
  }

  /** The Axon expression for this span. */
  toCode(): string {
    return `toSpan("${this}")`
  }

  /** How a dict or a grid holds a span. @internal */
  toXStr(): XStr {
    return new XStr('Span', this.toString())
  }

  private get isWholeDays(): boolean {
    return this.numDays > 0 && this.alignsToDates
  }

  private asPeriod(): DateSpan | null {
    if (!this.isWholeDays) return null
    const { date } = this.start
    const periods: Period[] = ['day', 'week', 'month', 'quarter', 'year']
    const candidates = periods.map((period) => new DateSpan(date, period))
    return candidates.find((days) => days.start.equals(date) && days.numDays === this.numDays) ?? null
  }
}
