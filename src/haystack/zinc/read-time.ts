import { quoteInput } from '../../sys/parse-failure.js'
import { daysInMonth, epochDay } from '../../sys/time/calendar.js'
import { DateTime } from '../../sys/time/date-time.js'
import { PlainDate } from '../../sys/time/plain-date.js'
import { PlainTime } from '../../sys/time/plain-time.js'
import { TimeZone } from '../../sys/time/time-zone.js'
import { isDigit, isNameChar, isUpper } from '../values/chars.js'
import type { ScalarReader } from './scalar-reader.js'

const isZoneChar = (char: number): boolean => isNameChar(char) || char === 45 || char === 43

/** The two digits at `pos`. Anything else gives a number too large for any field. */
function twoDigits(text: string, pos: number): number {
  const tens = text.charCodeAt(pos) - 48
  const ones = text.charCodeAt(pos + 1) - 48
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : 100
}

function failInvalid(reader: ScalarReader, what: string, start: number, form: string): never {
  const [token] = /^[\w:.+-]*/.exec(reader.text.slice(start, start + 50))!
  return reader.fail(`invalid ${what} ${quoteInput(token)}; expected ${form}`, start)
}

/** The parts of the last timestamp that its neighbours mostly repeat, as they were written and as they read. */
export class LastTimestamp {
  /** `YYYY-MM-DDT` */
  dayText = ''
  day = 0
  /** The offset and the zone's name. */
  zoneText = ''
  offset = 0
  zone: TimeZone | null = null
}

/** Reads from four digits and a `-`. With `zone`, a timestamp ends at its offset. */
export function readDateOrDateTime(reader: ScalarReader, zone: TimeZone | null = null): PlainDate | DateTime {
  const { text, pos: start, lastTimestamp: last } = reader
  if (last.dayText === '' || !text.startsWith(last.dayText, start)) {
    const year = twoDigits(text, start) * 100 + twoDigits(text, start + 2)
    const month = twoDigits(text, start + 5)
    const day = twoDigits(text, start + 8)
    const isDate = text.charCodeAt(start + 7) === 45 && month >= 1 && month <= 12 && day >= 1
    if (!isDate || (day > 28 && day > daysInMonth(year, month))) failInvalid(reader, 'date', start, 'a real YYYY-MM-DD')
    reader.pos = start + 10
    if (reader.peek() !== 84) return new PlainDate(year, month, day)
    last.dayText = text.slice(start, start + 11)
    last.day = epochDay(year, month, day)
  }
  const hour = twoDigits(text, start + 11)
  const min = twoDigits(text, start + 14)
  const sec = twoDigits(text, start + 17)
  if (hour > 23 || min > 59 || sec > 59 || text.charCodeAt(start + 13) !== 58 || text.charCodeAt(start + 16) !== 58) {
    failInvalid(reader, 'timestamp', start, 'hh:mm:ss after the T')
  }
  reader.pos = start + 19
  const nanoSec = readFraction(reader)
  const wallSec = last.day * 86_400 + hour * 3600 + min * 60 + sec
  if (zone !== null) return DateTime.ofEpoch(wallSec - readOffset(reader), nanoSec, zone)
  const end = reader.pos + last.zoneText.length
  if (last.zone !== null && text.startsWith(last.zoneText, reader.pos) && !isZoneChar(reader.charAt(end)))
    reader.pos = end
  else if (!readOffsetAndZone(reader, last)) return DateTime.ofEpoch(wallSec, nanoSec, TimeZone.utc)
  return DateTime.ofEpoch(wallSec - last.offset, nanoSec, last.zone!)
}

/** Reads into `last`; false for a `Z` that names no zone. */
function readOffsetAndZone(reader: ScalarReader, last: LastTimestamp): boolean {
  const { text, pos: start } = reader
  const offset = readOffset(reader)
  if (reader.peek() !== 32 || !isUpper(reader.skipSpaces())) {
    return text.charCodeAt(start) === 90 ? false : reader.failExpecting('a time zone name')
  }
  const nameStart = reader.pos
  while (isZoneChar(reader.peek())) reader.pos++
  const name = text.slice(nameStart, reader.pos)
  last.zone = TimeZone.fromStr(name, false) ?? reader.fail(`unknown time zone ${quoteInput(name)}`, nameStart)
  last.zoneText = text.slice(start, reader.pos)
  last.offset = offset
  return true
}

/** Reads from one or two digits and a `:`. As in Haxall, the seconds may be left out. */
export function readTime(reader: ScalarReader): PlainTime {
  const { text, pos: start } = reader
  const colon = text.indexOf(':', start)
  const hasSeconds = reader.charAt(colon + 3) === 58
  const hour = Number(reader.text.slice(start, colon))
  const min = twoDigits(text, colon + 1)
  const sec = hasSeconds ? twoDigits(text, colon + 4) : 0
  if (hour > 23 || min > 59 || sec > 59) failInvalid(reader, 'time', start, 'hh:mm:ss')
  reader.pos = colon + (hasSeconds ? 6 : 3)
  return new PlainTime(hour, min, sec, hasSeconds ? readFraction(reader) : 0)
}

function readFraction(reader: ScalarReader): number {
  if (reader.peek() !== 46) return 0
  const start = ++reader.pos
  let nanoSec = 0
  for (let scale = 1e8, char = reader.peek(); isDigit(char); char = reader.charAt(++reader.pos)) {
    if (scale === 0 && char !== 48) reader.fail('a time is exact only to the nanosecond: nine decimals')
    nanoSec += (char - 48) * scale
    scale = (scale / 10) | 0
  }
  return reader.pos > start ? nanoSec : reader.failExpecting('a digit')
}

/** Seconds east of UTC. Local mean times, from before standard zones, have seconds in their offset. */
function readOffset(reader: ScalarReader): number {
  const { text, pos: start } = reader
  const sign = reader.peek()
  if (sign === 90) {
    reader.pos++
    return 0
  }
  const hours = twoDigits(text, start + 1)
  const mins = twoDigits(text, start + 4)
  const hasSeconds = reader.charAt(start + 6) === 58
  const secs = hasSeconds ? twoDigits(text, start + 7) : 0
  if ((sign !== 43 && sign !== 45) || text.charCodeAt(start + 3) !== 58 || hours > 23 || mins > 59 || secs > 59) {
    reader.failExpecting('Z or an offset such as -05:00')
  }
  reader.pos += hasSeconds ? 9 : 6
  const offset = hours * 3600 + mins * 60 + secs
  return sign === 45 ? 0 - offset : offset
}
