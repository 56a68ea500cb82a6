import { Num } from '../../haystack/num/num.js'
import type { Kind } from '../../haystack/values/kind.js'
import type { Ref } from '../../haystack/values/ref.js'
import type { Val } from '../../haystack/values/val.js'
import { ZincWriter } from '../../haystack/zinc/writer.js'
import type { DateTime } from '../../sys/time/date-time.js'
import type { PlainDate } from '../../sys/time/plain-date.js'
import type { PlainTime } from '../../sys/time/plain-time.js'
import type { ColumnType, Dialect } from '../drivers/dialect.js'
import type { Bound } from '../drivers/driver.js'
import type { ColLayout } from './catalog.js'

type Cell = NonNullable<Val>

/** PostgreSQL has no NUL in text, and UTF-8 no half of a surrogate pair. */
const unstorable = /[\0\ud800-\udfff]/u

/** The seconds since 1970 that every database has timestamps for: the years 1 to 9999, in UTC. */
const firstSec = -62_135_596_800
const lastSec = 253_402_300_799

export const isStorableSec = (epochSec: number): boolean => epochSec >= firstSec && epochSec <= lastSec

export const zincOf = (val: Val): string => ZincWriter.strict.val(val)

export function columnTypeOf(kind: Kind | null): ColumnType {
  if (kind === null) return 'undecided'
  if (kind === 'marker') return 'bool'
  return kind === 'number' || kind === 'bool' || kind === 'date' || kind === 'time' || kind === 'dateTime'
    ? kind
    : 'text'
}

/** Whether SQL holds a value of this kind as its own text, and not as Zinc. */
export function isPlainText(kind: Kind): boolean {
  return kind === 'str' || kind === 'ref' || kind === 'symbol' || kind === 'uri'
}

/** What SQL sees of a cell, in a column that is typed for `columnKind`. */
export function sqlValueOf(cell: Cell, kind: Kind, columnKind: Kind | null, dialect: Dialect): Bound {
  const type = columnTypeOf(columnKind)
  if (kind === 'na' || kind === 'none') return null
  if (type === 'text') {
    const text = isPlainText(kind) ? String(cell) : zincOf(cell)
    return unstorable.test(text) ? text.split(unstorable).join('\ufffd') : text
  }
  if (type !== columnTypeOf(kind)) return null
  if (kind === 'number') {
    const { val } = cell as Num
    return Number.isFinite(val) || (dialect.hasInfinity && !Number.isNaN(val)) ? val + 0 : null
  }
  if (kind === 'date' && (cell as PlainDate).year === 0) return null
  if (kind === 'dateTime' && !isStorableSec((cell as DateTime).epochSec)) return null
  return kind === 'marker' || (cell as boolean | PlainDate | PlainTime | DateTime)
}

function wholeDetail(cell: Cell): string {
  if (!(cell instanceof Num)) return `zinc:${zincOf(cell)}`
  return `num:${Object.is(cell.val, -0) ? '-0' : cell.val} ${cell.unit?.symbol ?? ''}`
}

/** What the SQL value and the column's layout do not say of a cell; null when they say it all. */
export function detailOf(cell: Cell, kind: Kind, value: Bound, col: ColLayout, dialect: Dialect): string | null {
  if (kind === 'number' && col.kind === 'number') {
    const { val, unit } = cell as Num
    // A plain NaN says nothing of the column's unit.
    if (value === null && unit === null) return wholeDetail(cell)
    const symbol = unit?.symbol ?? ''
    col.unit ??= symbol
    if (symbol !== col.unit) col.isMixed = true
    if (value === null || Object.is(val, -0)) return wholeDetail(cell)
    return symbol === col.unit ? null : `unit:${symbol}`
  }
  if (kind !== col.kind || value === null) return wholeDetail(cell)
  if (kind === 'time' || kind === 'dateTime') {
    const zone = kind === 'dateTime' ? (cell as DateTime).tz.name : undefined
    col.tz ??= zone
    if (!dialect.hasNanoseconds && (cell as PlainTime).nanoSec % 1000 !== 0) return wholeDetail(cell)
    return zone === col.tz ? null : `tz:${zone}`
  }
  if (kind === 'ref') {
    const { id, disVal } = cell as Ref
    return disVal === null ? null : unstorable.test(disVal) ? wholeDetail(cell) : `ref:${id} ${disVal}`
  }
  return isPlainText(kind) && value !== String(cell) ? wholeDetail(cell) : null
}
