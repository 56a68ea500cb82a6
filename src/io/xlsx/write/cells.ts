import { passOffset } from '../../../haystack/formats/csv/writing/passes.js'
import { unitText, type PlainColumn } from '../../../haystack/formats/csv/writing/plain-column.js'
import { Num } from '../../../haystack/num/num.js'
import { Marker, NA } from '../../../haystack/values/marker.js'
import { Ref } from '../../../haystack/values/ref.js'
import type { Val } from '../../../haystack/values/val.js'
import { ZincWriter } from '../../../haystack/zinc/writer.js'
import { Uri } from '../../../sys/text/uri.js'
import { secOfDay, secPerDay } from '../../../sys/time/calendar.js'
import { DateTime } from '../../../sys/time/date-time.js'
import { PlainDate } from '../../../sys/time/plain-date.js'
import { PlainTime } from '../../../sys/time/plain-time.js'
import type { Unit } from '../../../sys/unit/unit.js'
import { firstTrueDay, serialOf } from '../serial.js'
import { styles } from './styles.js'

/** A column, with the unit that its meta gives to bare numbers. */
export interface SheetColumn extends PlainColumn {
  readonly statedUnit: Unit | null
}

/** What a cell holds, and the number of its style. */
export interface Cell {
  readonly val: string | number | boolean | NA
  readonly style: number
  /** What its format shows after a local time that comes twice. */
  readonly offset?: string | null
}

const plain = (val: Cell['val']): Cell => ({ val, style: styles.plain })
const text = (val: string): Cell => ({ val, style: styles.text })

function numCell(num: Num, { unit, statedUnit }: SheetColumn): Cell {
  if (num.isSpecial) return plain(String(num))
  if (num.unit === unit) return plain(num.val)
  if (num.unit !== null) return plain(`${num.val} ${unitText(num.unit)}`)
  // A later batch may bring a bare number, which must not take the unit of the heading.
  return statedUnit === unit ? plain(num.val) : text(String(num.val))
}

function dateTimeCell(ts: DateTime, { tz }: PlainColumn): Cell {
  const serial = serialOf(ts.wallSec + ts.nanoSec / 1e9)
  if (ts.tz !== tz || serial < firstTrueDay) return plain(String(ts))
  const style = ts.nanoSec === 0 ? styles.dateTime : styles.dateTimeMillis
  return { val: serial, style, offset: passOffset(ts.epochSec, tz) }
}

function dateCell(date: PlainDate): Cell {
  const serial = serialOf(date.epochDay * secPerDay)
  return serial < firstTrueDay ? plain(String(date)) : { val: serial, style: styles.date }
}

function timeCell({ hour, min, sec, nanoSec }: PlainTime): Cell {
  return {
    val: (secOfDay(hour, min, sec) + nanoSec / 1e9) / secPerDay,
    style: nanoSec === 0 ? styles.time : styles.timeMillis,
  }
}

/** The cell for a value. What a spreadsheet has no type for is spelled as in CSV, and so reads back. */
export function cellOf(val: NonNullable<Val>, column: SheetColumn): Cell {
  if (val instanceof Num) return numCell(val, column)
  if (val instanceof DateTime) return dateTimeCell(val, column)
  if (typeof val === 'string' || val instanceof Uri) return text(String(val))
  if (val instanceof Ref) return text(val.dis)
  if (val instanceof PlainDate) return dateCell(val)
  if (val instanceof PlainTime) return timeCell(val)
  if (typeof val === 'boolean' || val === NA.val) return plain(val as boolean | NA)
  return plain(val === Marker.val ? '✓' : ZincWriter.strict.val(val))
}
