import { ParseErr } from '../errors.js'
import { parseFailure, quoteInput } from '../parse-failure.js'
import { dateFault, epochDay, fieldFault, secOfDay, secPerDay, timeFault } from './calendar.js'
import { DateTime } from './date-time.js'
import { dateLength, scanDate, scanOffset, scanTime } from './iso-text.js'
import { type PatternFields, parsePattern } from './pattern-parse.js'
import { TimeZone, type WallTimeOptions } from './time-zone.js'

/** The years that a DateTime may fall in, which are those that Haystack servers on Fantom accept. */
export const firstYear = 1901
export const lastYear = 2099

/** Why a DateTime cannot be on this day, or null if it can. */
export function timestampDateFault(year: number, month: number, day: number): string | null {
  return fieldFault('year', year, firstYear, lastYear) ?? dateFault(year, month, day)
}

let lastZone: TimeZone | null = null

/** The zone named from `start` to the end. Comparing with the last one saves hashing a new string for each row. */
function zoneAt(text: string, start: number): TimeZone | null {
  const name = text.slice(start)
  return lastZone?.name === name ? lastZone : (lastZone = TimeZone.fromStr(name, false))
}

/** Reads an ISO 8601 timestamp and, when `hasZone`, a space and a zone's name after it. */
export function parseTimestamp(text: string, hasZone: boolean, checked: boolean): DateTime | null {
  text = String(text)
  const date = scanDate(text)
  const time = text[dateLength] === 'T' ? scanTime(text, dateLength + 1) : null
  const offset = time ? scanOffset(text, time.end) : NaN
  const end = time ? time.end + (text[time.end] === 'Z' ? 1 : 6) : 0
  if (!date || !time || Number.isNaN(offset) || (hasZone ? text[end] !== ' ' : end !== text.length)) {
    const example = `2025-01-15T08:00:00-05:00${hasZone ? ' New_York' : ''}`
    return parseFailure('DateTime', text, checked, `expected a form like ${example}`)
  }
  const { year, month, day } = date
  const { hour, min, sec, nanoSec } = time
  const fault = timestampDateFault(year, month, day) ?? timeFault(hour, min, sec, nanoSec)
  if (fault) return parseFailure('DateTime', text, checked, fault)
  const epochSec = epochDay(year, month, day) * secPerDay + secOfDay(hour, min, sec) - offset
  const tz = hasZone ? zoneAt(text, end + 1) : TimeZone.forOffset(offset, epochSec)
  if (!tz) return parseFailure('DateTime', text, checked, `unknown time zone ${quoteInput(text.slice(end + 1))}`)
  return DateTime.ofEpoch(epochSec, nanoSec, tz)
}

/** The timestamp that a pattern's fields spell. `home` is its zone, unless the fields say otherwise. */
export function timestampOfFields(fields: PatternFields, home: TimeZone, options?: WallTimeOptions): DateTime {
  const { hour, min, sec, nanoSec, offset, zone } = fields
  const [year, month, day] = fields.date()
  const inZone = (tz: TimeZone, how = options): DateTime =>
    new DateTime(year, month, day, hour, min, sec, nanoSec, tz, how)
  const atOffset = (offset: number, tz: TimeZone | null): DateTime => {
    const epochSec = inZone(TimeZone.utc).epochSec - offset
    tz ??= home.offsetAt(epochSec) === offset ? home : TimeZone.forOffset(offset, epochSec)
    return DateTime.ofEpoch(epochSec, nanoSec, tz)
  }
  if (zone === null) return offset === null ? inZone(home) : atOffset(offset, null)

  if (offset === null) {
    const readings = [inZone(home, { disambiguation: 'compatible' }), inZone(home, { disambiguation: 'later' })]
    const abbreviated = readings.find((reading) => reading.tzAbbr === zone)
    if (abbreviated) return abbreviated
  }
  // People write EST all year for New York's clocks, but GMT in July is not London's.
  const isHome = (zone !== 'GMT' || offset !== null) && (zone === home.stdAbbr(year) || zone === home.dstAbbr(year))
  const tz = isHome ? home : TimeZone.fromStr(zone, false)
  if (offset !== null) return atOffset(offset, tz)
  if (tz) return inZone(tz)
  throw new ParseErr(`${quoteInput(zone)} is neither a zone nor an abbreviation of ${home}: pass the zone that uses it`)
}

/** The form of a date in an HTTP header. */
export const httpPattern = "WWW, DD MMM YYYY hh:mm:ss 'GMT'"

/** Reads a date in HTTP's present form or one of its two former ones, as UTC. */
export function parseHttpDate(text: string): DateTime | null {
  const patterns = [
    "WWW, D MMM YYYY hh:mm:ss 'GMT'",
    "WWW, D-MMM-YYYY hh:mm:ss 'GMT'",
    "WWWW, D-MMM-YY hh:mm:ss 'GMT'",
    'WWW MMM D hh:mm:ss YYYY',
  ]
  const spaced = String(text).trim().replace(/ +/g, ' ')
  for (const pattern of patterns) {
    const parsed = parsePattern('DateTime', spaced, pattern, false, (fields) => {
      // HTTP has no dates before 1970, so a two-digit year such as 37 lies ahead.
      if (pattern.includes('-YY ') && fields.year! < 1970) fields.year! += 100
      return timestampOfFields(fields, TimeZone.utc)
    })
    if (parsed) return parsed
  }
  return null
}
