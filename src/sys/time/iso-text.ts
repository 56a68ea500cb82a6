import { ArgErr } from '../errors.js'
import { type DateFields, type TimeFields, dateOfEpochDay, secPerDay } from './calendar.js'

/** The length of `YYYY-MM-DD`. */
export const dateLength = 10
/** The length of `hh:mm:ss`. */
export const clockLength = 8

/** A number from 0 to 99 as two digits. */
export function twoDigits(value: number): string {
  return value < 10 ? `0${value}` : `${value}`
}

/** `YYYY-MM-DD`. */
export function dateText({ year, month, day }: DateFields): string {
  return `${String(year).padStart(4, '0')}-${twoDigits(month)}-${twoDigits(day)}`
}

/** A point and the digits of a fraction of a second without trailing zeros, or nothing for zero. */
export function fractionText(nanoSec: number): string {
  if (nanoSec === 0) return ''
  let digits = 9
  for (; nanoSec % 10 === 0; nanoSec /= 10) digits--
  return `.${String(nanoSec).padStart(digits, '0')}`
}

function hourMinText(mins: number): string {
  return `${twoDigits((mins / 60) | 0)}:${twoDigits(mins % 60)}`
}

/** `hh:mm:ss` of seconds since midnight. */
export function clockText(secs: number): string {
  return `${hourMinText((secs / 60) | 0)}:${twoDigits(secs % 60)}`
}

/** `Z` or `±hh:mm` of seconds east of UTC. */
export function offsetText(offset: number): string {
  return offset === 0 ? 'Z' : (offset < 0 ? '-' : '+') + hourMinText(Math.abs(offset) / 60)
}

/** The date of a timestamp. A zone's offset can carry a file's `9999-12-31` past what any reader would take back. */
function writableDate(epochDay: number): DateFields {
  const date = dateOfEpochDay(epochDay)
  if (date.year >= 0 && date.year <= 9999) return date
  throw new ArgErr(`A timestamp cannot be written in a zone where its year is ${date.year}, outside 0 to 9999`)
}

// Neighbours in a history share their day and offset, and most fall on a whole minute.
let lastDay = NaN
let lastDayText = ''
let lastOffset = 0
let lastZoneName = ''
let lastEnding = 'Z'
let minuteTexts: (string | undefined)[] | undefined

/** `YYYY-MM-DDThh:mm:ss.FFFFFFFFF±hh:mm` of an instant, read at an offset, and then any zone's name. */
export function timestampText(epochSec: number, nanoSec: number, offset: number, zoneName = ''): string {
  const day = Math.floor((epochSec + offset) / secPerDay)
  if (day !== lastDay) {
    lastDayText = `${dateText(writableDate(day))}T`
    lastDay = day
  }
  if (offset !== lastOffset || zoneName !== lastZoneName) {
    lastOffset = offset
    lastZoneName = zoneName
    lastEnding = [offsetText(offset), zoneName].join(zoneName && ' ')
  }
  const secs = (epochSec + offset - day * secPerDay) | 0
  minuteTexts ??= new Array<string | undefined>(1440)
  const clock = secs % 60 === 0 ? (minuteTexts[secs / 60] ??= clockText(secs)) : clockText(secs)
  return lastDayText + clock + fractionText(nanoSec) + lastEnding
}

function isDigitAt(text: string, at: number): boolean {
  const char = text.charCodeAt(at)
  return char >= 48 && char <= 57
}

/** The value of the two characters at `at`, which are known to be digits. */
export function digitPairAt(text: string, at: number): number {
  return (text.charCodeAt(at) - 48) * 10 + text.charCodeAt(at + 1) - 48
}

/** The value of the two digits at `at`, or NaN. */
function pairAt(text: string, at: number): number {
  return isDigitAt(text, at) && isDigitAt(text, at + 1) ? digitPairAt(text, at) : NaN
}

/** Reads `YYYY-MM-DD` at the start of a text, without checking the fields' ranges. */
export function scanDate(text: string): DateFields | null {
  const year = pairAt(text, 0) * 100 + pairAt(text, 2)
  const month = pairAt(text, 5)
  const day = pairAt(text, 8)
  return text[4] === '-' && text[7] === '-' && year + month + day >= 0 ? { year, month, day } : null
}

/** Reads `hh:mm:ss` and any fraction, without checking the fields' ranges. Digits past the ninth are dropped. */
export function scanTime(text: string, start: number): (TimeFields & { readonly end: number }) | null {
  const hour = pairAt(text, start)
  const min = pairAt(text, start + 3)
  const sec = pairAt(text, start + 6)
  if (text[start + 2] !== ':' || text[start + 5] !== ':' || !(hour + min + sec >= 0)) return null
  let end = start + clockLength
  let nanoSec = 0
  if (text[end] === '.' && isDigitAt(text, end + 1)) {
    for (let worth = 100_000_000; isDigitAt(text, ++end); worth = (worth / 10) | 0) {
      nanoSec += (text.charCodeAt(end) - 48) * worth
    }
  }
  return { hour, min, sec, nanoSec, end }
}

/** Reads `Z` or `±hh:mm` as seconds east of UTC, or NaN. */
export function scanOffset(text: string, start: number): number {
  const sign = text[start]
  if (sign === 'Z') return 0
  const hours = pairAt(text, start + 1)
  const mins = pairAt(text, start + 4)
  if ((sign !== '+' && sign !== '-') || text[start + 3] !== ':' || hours > 23 || mins > 59) return NaN
  const size = hours * 3600 + mins * 60
  return sign === '+' ? size : 0 - size
}
