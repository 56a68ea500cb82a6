import type { SheetCell } from '../../../haystack/formats/csv/sheet.js'
import { Num } from '../../../haystack/num/num.js'
import { scaled } from '../../xml-values.js'
import { dayOf1970, dayPastLast, firstTrueDay } from '../serial.js'
import type { CellStyle } from './styles.js'

const millisPerDay = 86_400_000

/** A time that was filled down drifts by milliseconds, so one whose format hides them is rounded to the second. */
function millisOf(days: number, { showsMillis }: CellStyle): number {
  const step = showsMillis ? 1 : 1000
  return Math.round((days * millisPerDay) / step) * step
}

function isoText(millis: number): string {
  return new Date(millis).toISOString().replace(/(?:\.000)?Z$/, '')
}

/** A date, a time or both, as ISO text. A time of day is kept even where the format hides it. */
function calendarText(serial: number, style: CellStyle, countsFrom1904: boolean): string {
  const millis = millisOf(serial, style)
  if (style.shows === 'time' && millis === millisPerDay) return '24:00:00'
  const hasNoDay = millis < millisPerDay && (style.shows === 'time' || !countsFrom1904)
  if (hasNoDay) return isoText(millis).slice(11)
  const start = countsFrom1904 ? dayOf1970.from1904 : dayOf1970.from1900 - (serial < firstTrueDay - 1 ? 1 : 0)
  const text = isoText(millis - start * millisPerDay)
  return style.shows === 'date' && millis % millisPerDay === 0
    ? text.slice(0, 10)
    : text.replace('T', ' ') + style.offset
}

/** What a number means under its cell's format. */
export function numberCell(val: number, style: CellStyle, countsFrom1904: boolean): SheetCell {
  if (style.shows === 'number') return style.unit === null ? val : new Num(val, style.unit)
  if (style.shows === 'percent') return new Num(scaled(val, 2), '%')
  if (style.shows === 'elapsed') return new Num(millisOf(val, style) / 3_600_000, 'h')
  return val >= 0 && val < dayPastLast - 1 ? calendarText(val, style, countsFrom1904) : val
}
