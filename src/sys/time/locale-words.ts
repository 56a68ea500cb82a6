import type { Locale } from './locale.js'

/** What a locale calls months (from January) and weekdays (from Sunday), and its default patterns. */
export interface LocaleWords {
  readonly months: readonly string[]
  readonly shortMonths: readonly string[]
  /** Months as they are declined beside a day, as in Polish `7 marca`. */
  readonly monthsInDate: readonly string[]
  readonly weekdays: readonly string[]
  readonly shortWeekdays: readonly string[]
  readonly datePattern: string
  readonly timePattern: string
  readonly dateTimePattern: string
}

const mostLocalesKept = 64
let known: Map<string, LocaleWords> | undefined

/** English is spelled out, since engines disagree on it (`Sep`, `Sept`) and protocols depend on it. */
function englishWords({ country }: Locale): LocaleWords {
  const months = 'January February March April May June July August September October November December'.split(' ')
  const weekdays = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ')
  return {
    months,
    shortMonths: months.map((name) => name.slice(0, 3)),
    monthsInDate: months,
    weekdays,
    shortWeekdays: weekdays.map((name) => name.slice(0, 3)),
    datePattern: 'D-MMM-YYYY',
    timePattern: country === 'US' ? 'k:mmAA' : 'hh:mm',
    dateTimePattern: `D-MMM-YYYY WWW ${country === 'US' ? 'k:mm:ssAA' : 'hh:mm:ss'} zzz`,
  }
}

function intlWords(tag: string): LocaleWords {
  const format = (options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
    new Intl.DateTimeFormat([tag, 'en'], { ...options, calendar: 'gregory', numberingSystem: 'latn', timeZone: 'UTC' })
  const firstsOfMonths = Array.from({ length: 12 }, (_, month) => Date.UTC(2023, month))
  const weekFromSunday = Array.from({ length: 7 }, (_, day) => Date.UTC(2023, 0, 1 + day))
  const months = firstsOfMonths.map(format({ month: 'long' }).format)
  const dayAndMonth = format({ day: 'numeric', month: 'long' })
  const letters: Record<string, string> = { year: 'YYYY', month: 'MM', day: 'DD' }
  const datePattern = format({ year: 'numeric', month: '2-digit', day: '2-digit' })
    .formatToParts(0)
    .map(({ type, value }) => letters[type] ?? `'${value}'`)
    .join('')
  return {
    months,
    shortMonths: firstsOfMonths.map(format({ month: 'short' }).format),
    monthsInDate: firstsOfMonths.map((first, i) => {
      const name = dayAndMonth.formatToParts(first).find(({ type }) => type === 'month')?.value
      return name && !/\d/.test(name) ? name : months[i]!
    }),
    weekdays: weekFromSunday.map(format({ weekday: 'long' }).format),
    shortWeekdays: weekFromSunday.map(format({ weekday: 'short' }).format),
    datePattern,
    timePattern: 'hh:mm',
    dateTimePattern: `${datePattern} WWW hh:mm:ss zzz`,
  }
}

/** The words of a locale, read from `Intl` on first use. */
export function wordsOf(locale: Locale): LocaleWords {
  const tag = locale.toString()
  let words = known?.get(tag)
  if (!words) {
    if (!known || known.size >= mostLocalesKept) known = new Map()
    known.set(tag, (words = locale.lang === 'en' ? englishWords(locale) : intlWords(tag)))
  }
  return words
}
