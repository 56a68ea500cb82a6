import { DateTime as LuxonDateTime, Duration as LuxonDuration, Interval } from 'luxon'
import { Num } from '../haystack/num/num.js'
import { toSpan } from '../haystack/time/coerce.js'
import { DateSpan } from '../haystack/time/date-span.js'
import { Span } from '../haystack/time/span.js'
import { ArgErr } from '../sys/errors.js'
import { DateTime } from '../sys/time/date-time.js'
import { Duration } from '../sys/time/duration.js'
import { toLocale, type Locale } from '../sys/time/locale.js'
import { PlainDate } from '../sys/time/plain-date.js'
import { checkInstance, optionsOf, wrongType } from '../sys/wrong-type.js'
import { toLuxon } from './convert.js'

/** How a time is put into words. */
export interface FormatOptions {
  /** A Locale, or a tag such as `navigator.language`. The default is `Locale.cur`. */
  locale?: Locale | string
  /** Whether words are spelled out, as they are by default, or shortened. */
  style?: 'long' | 'short' | 'narrow'
}

const durationUnits = ['days', 'hours', 'minutes', 'seconds', 'milliseconds'] as const

const styles = ['long', 'short', 'narrow']

/** The options with their defaults, and the locale as its tag. */
function settingsOf<T extends FormatOptions>(given: T) {
  const options = optionsOf(given)
  const style = options.style ?? 'long'
  if (!styles.includes(style)) throw new ArgErr(`style must be one of ${styles.join(', ')}, not ${style}`)
  return { ...options, style, locale: String(toLocale(options.locale)) }
}

/**
 * How far a time is from `now`, in its largest whole unit. A date is counted in days from the date of `now`.
 *
 * @example formatRelative(point.dateTime('mod'), { locale: 'de' }) // vor 3 Stunden
 */
export function formatRelative(time: DateTime | PlainDate, options: FormatOptions & { now?: DateTime } = {}): string {
  const { style, locale, now = DateTime.now() } = settingsOf(options)
  checkInstance(now, DateTime, 'a DateTime as now')
  if (time instanceof DateTime) return toLuxon(time).toRelative({ base: toLuxon(now), locale, style })
  if (!(time instanceof PlainDate)) wrongType('a DateTime or a PlainDate', time)
  return new Intl.RelativeTimeFormat(locale, { style, numeric: 'auto' }).format(
    time.epochDay - now.date.epochDay,
    'day',
  )
}

/**
 * A length of time in days, hours, minutes, seconds and milliseconds, without those that are zero. `smallest` rounds it.
 *
 * @example formatDuration(Num.fromStr('26.5h'), { locale: 'fr' }) // 1 jour, 2 heures et 30 minutes
 * @throws {UnitErr} for a Num that is not a time
 */
export function formatDuration(
  length: Duration | Num,
  options: FormatOptions & { smallest?: 'days' | 'hours' | 'minutes' | 'seconds' | 'milliseconds' } = {},
): string {
  const { style, locale, smallest = 'milliseconds' } = settingsOf(options)
  if (!durationUnits.includes(smallest)) wrongType(`one of ${durationUnits.join(', ')} as "smallest"`, smallest)
  const duration = length instanceof Num ? length.toDuration() : length
  if (!(duration instanceof Duration)) wrongType('a Duration or a Num', length)
  const millis = Number(duration.ticks) / 1e6
  const count = Math.round(LuxonDuration.fromMillis(Math.abs(millis)).as(smallest))
  const parts = LuxonDuration.fromObject({ [smallest]: count }).shiftTo(...durationUnits)
  const filled = durationUnits.filter((unit) => parts.get(unit) !== 0)
  const amounts =
    filled.length === 0 ? { [smallest]: 0 } : Object.fromEntries(filled.map((unit) => [unit, parts.get(unit)]))
  const words = LuxonDuration.fromObject(amounts, { locale }).toHuman({
    unitDisplay: style,
    listStyle: style,
  })
  return millis < 0 && count > 0 ? `−${words}` : words
}

/** The words for today, last week and the like. The spans that count back from today have none. */
function relativeName({ mode }: Span, locale: string, style: Intl.RelativeTimeFormatStyle): string | null {
  const words = new Intl.RelativeTimeFormat(locale, { style, numeric: 'auto' })
  if (mode === 'today' || mode === 'yesterday') return words.format(mode === 'today' ? 0 : -1, 'day')
  const [, which, unit] = /^(this|last)(\w+)/.exec(mode) ?? []
  return unit ? words.format(which === 'this' ? 0 : -1, unit.toLowerCase() as Intl.RelativeTimeFormatUnit) : null
}

/**
 * A span by its name, as a month, as its first and last day, or else by its start and end in its own zone.
 *
 * @example formatSpan(DateSpan.fromStr('2025-03-01,2025-03-07'), { locale: 'de' }) // 1.–7. März 2025
 */
export function formatSpan(range: Span | DateSpan, options: FormatOptions = {}): string {
  const { style, locale } = settingsOf(options)
  if (!(range instanceof Span || range instanceof DateSpan)) wrongType('a Span or a DateSpan', range)
  const span = toSpan(range)
  const name = relativeName(span, locale, style)
  if (name !== null) return name
  const start = toLuxon(span.start)
  const end = toLuxon(span.end)
  const isWholeDays = end > start && [start, end].every((edge) => +edge === +edge.startOf('day'))
  if (!isWholeDays) return Interval.fromDateTimes(start, end).toLocaleString(LuxonDateTime.DATETIME_MED, { locale })
  const isWholeMonths = start.day === 1 && end.day === 1
  const month = style === 'long' ? 'long' : 'short'
  const fields = { year: 'numeric', month, day: isWholeMonths ? undefined : 'numeric' } as const
  return Interval.fromDateTimes(start, end.minus(1)).toLocaleString(fields, { locale })
}
