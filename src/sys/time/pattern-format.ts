import type { TimeFields } from './calendar.js'
import type { DateTime } from './date-time.js'
import { offsetText } from './iso-text.js'
import { wordsOf } from './locale-words.js'
import type { Locale } from './locale.js'
import { partsOf, patternErr } from './pattern.js'
import type { PlainDate } from './plain-date.js'

/** What a pattern is filled from. A date alone is at midnight. */
export interface PatternSource {
  readonly date?: PlainDate
  readonly time?: TimeFields
  readonly instant?: DateTime
}

const midnight: TimeFields = { hour: 0, min: 0, sec: 0, nanoSec: 0 }

function ordinal(value: number, { lang }: Locale): string {
  if (lang !== 'en') return lang === 'fr' ? `${value}${value === 1 ? 'er' : ''}` : `${value}.`
  const isTeen = value > 10 && value < 20
  return value + ((!isTeen && ['th', 'st', 'nd', 'rd'][value % 10]) || 'th')
}

function padded(value: number, field: string): string {
  return String(value).padStart(field.length, '0')
}

function dateField(field: string, date: PlainDate, locale: Locale, hasDay: boolean): string {
  const words = wordsOf(locale)
  const counted = (value: number): string => (field.length > 2 ? ordinal(value, locale) : padded(value, field))
  switch (field[0]) {
    case 'Y':
      return padded(field === 'YY' ? date.year % 100 : date.year, field)
    case 'M':
      if (field.length < 3) return padded(date.month, field)
      return (field === 'MMM' ? words.shortMonths : hasDay ? words.monthsInDate : words.months)[date.month - 1]!
    case 'D':
      return counted(date.day)
    case 'W':
      return (field === 'WWW' ? words.shortWeekdays : words.weekdays)[date.weekday]!
    case 'Q':
      if (field !== 'QQQQ') return counted(date.quarter)
      return locale.lang === 'en' ? `${counted(date.quarter)} Quarter` : `Q${date.quarter}`
    default:
      return counted(date.weekOfYear(locale.startOfWeek))
  }
}

function fractionField(field: string, nanoSec: number): string {
  const digits = String(nanoSec).padStart(9, '0').replace(/0+$/, '')
  return digits.slice(0, field.length).padEnd(field.lastIndexOf('f') + 1, '0')
}

function timeField(field: string, { hour, min, sec, nanoSec }: TimeFields): string {
  switch (field[0]) {
    case 'h':
      return padded(hour, field)
    case 'k':
      return padded(hour % 12 || 12, field)
    case 'm':
      return padded(min, field)
    case 's':
      return padded(sec, field)
    case 'S':
      return sec || nanoSec ? padded(sec, field) : ''
    case 'a':
      return (hour < 12 ? 'am' : 'pm').slice(0, field.length)
    case 'A':
      return (hour < 12 ? 'AM' : 'PM').slice(0, field.length)
    default:
      return fractionField(field, nanoSec)
  }
}

function zoneField(field: string, { tz, epochSec }: DateTime): string {
  return field === 'z' ? offsetText(tz.offsetAt(epochSec)) : field === 'zzz' ? tz.abbrAt(epochSec) : tz.name
}

/** Writes a date, a time or a timestamp by a pattern. */
export function formatPattern(pattern: string, source: PatternSource, locale: Locale): string {
  const { date, time = midnight, instant } = source
  const parts = partsOf(pattern)
  const hasDay = parts.some(({ letter }) => letter === 'D')
  let result = ''
  for (const { letter, text, precedes } of parts) {
    if (letter === null) {
      const isLeftOut = time.nanoSec === 0 && (precedes === 'F' || (precedes === 'S' && time.sec === 0))
      if (!isLeftOut) result += text
    } else if (letter === 'z') {
      if (!instant) throw patternErr(pattern, `${text} needs a value with a time zone`)
      result += zoneField(text, instant)
    } else if ('YMDWQV'.includes(letter)) {
      if (!date) throw patternErr(pattern, `${text} needs a value with a date`)
      result += dateField(text, date, locale, hasDay)
    } else {
      result += timeField(text, time)
    }
  }
  return result
}
