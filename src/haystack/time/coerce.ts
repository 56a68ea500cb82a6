import { CastErr } from '../../sys/errors.js'
import { quoteInput } from '../../sys/parse-failure.js'
import { DateTime } from '../../sys/time/date-time.js'
import type { Duration } from '../../sys/time/duration.js'
import { PlainDate } from '../../sys/time/plain-date.js'
import { type TimeZoneLike, toZone } from '../../sys/time/time-zone.js'
import { Num } from '../num/num.js'
import { XStr } from '../values/xstr.js'
import { DateSpan } from './date-span.js'
import { isRelativeMode } from './relative.js'
import { Span } from './span.js'

/**
 * What can stand for a span: its text, a date or timestamp, a year, a `Span("…")` from a server, two ends (the second
 * may be a number of days), or a function that gives one of these. A date as an end is part of the span.
 */
export type SpanLike =
  | Span
  | DateSpan
  | string
  | PlainDate
  | DateTime
  | Num
  | number
  | XStr
  | { readonly start: PlainDate | DateTime; readonly end: PlainDate | DateTime | Num | Duration }
  | (() => SpanLike)

const hasEnds = (val: unknown): val is { start: unknown; end: unknown } =>
  typeof val === 'object' && val !== null && 'start' in val && 'end' in val

/** The span of a value that fixes instants, or null when it names only days. */
function spanOfInstants(val: SpanLike, tz?: TimeZoneLike): Span | null {
  if (val instanceof Span) return val
  if (val instanceof DateTime) return new Span(val, val)
  if (val instanceof XStr && val.type === 'Span') return Span.fromStr(val.val, tz)
  if (!hasEnds(val)) return null
  const { start, end } = val
  if (end instanceof DateTime) {
    if (start instanceof DateTime) return new Span(start, end.toTimeZone(start.tz))
    if (start instanceof PlainDate) return new Span(start.midnight(end.tz), end)
  }
  const endsOnDate = start instanceof DateTime && end instanceof PlainDate
  return endsOnDate ? new Span(start, end.plusDays(1).midnight(start.tz)) : null
}

/**
 * The days that a value stands for. `tz` says which day is today.
 *
 * @example toDateSpan(2021) // 2021-01-01,year
 * @throws {CastErr} when the value is no kind of span
 */
export function toDateSpan(val: SpanLike, tz?: TimeZoneLike | null): DateSpan {
  if (typeof val === 'function') return toDateSpan(val(), tz)
  if (val instanceof DateSpan) return val
  if (val instanceof PlainDate) return new DateSpan(val)
  if (typeof val === 'string') {
    return isRelativeMode(val) ? DateSpan.makeRel(val, PlainDate.today(tz ?? undefined)) : DateSpan.fromStr(val)
  }
  if (typeof val === 'number') return DateSpan.makeYear(val)
  if (val instanceof Num && val.unit === null) return DateSpan.makeYear(val.val)
  const days = spanOfInstants(val, tz ?? undefined)?.toDateSpan()
  if (days) return hasEnds(val) && !(val instanceof Span) ? new DateSpan(days.start, days.end) : days
  if (hasEnds(val) && val.start instanceof PlainDate && typeof val.end === 'object') {
    return new DateSpan(val.start, val.end as PlainDate | Num | Duration)
  }
  throw new CastErr(
    `Cannot make a span of ${quoteInput(String(val))}: pass a date, two ends, a year or a name like today`,
  )
}

/**
 * The Span that a value stands for. Days are taken in `tz`, or else the current zone; timestamps keep their own. Given
 * `tz`, a Span of whole days becomes the same days there.
 *
 * @example toSpan(DateSpan.makeMonth(2024, 10), TimeZone.fromStr('Berlin')).end // 2024-11-01T00:00:00+01:00 Berlin
 * @throws {CastErr} when the value is no kind of span
 */
export function toSpan(val: SpanLike, tz?: TimeZoneLike | null): Span {
  if (typeof val === 'function') return toSpan(val(), tz)
  const zone = toZone(tz)
  if (val instanceof Span && tz && zone !== val.tz && val.alignsToDates) {
    return new Span(val.start.date.midnight(zone), val.end.date.midnight(zone))
  }
  return typeof val === 'string' ? Span.fromStr(val, zone) : (spanOfInstants(val, zone) ?? toDateSpan(val).toSpan(zone))
}
