import { Decimal } from 'decimal.js'
import { Num } from '../../haystack/num/num.js'
import { findKind, kindOf } from '../../haystack/values/kind.js'
import { Marker } from '../../haystack/values/marker.js'
import { Ref } from '../../haystack/values/ref.js'
import { Sym } from '../../haystack/values/sym.js'
import type { Val } from '../../haystack/values/val.js'
import { XStr } from '../../haystack/values/xstr.js'
import { ZincReader } from '../../haystack/zinc/reader.js'
import { ParseErr } from '../../sys/errors.js'
import { Buf } from '../../sys/io/buf.js'
import { Uri } from '../../sys/text/uri.js'
import { DateTime } from '../../sys/time/date-time.js'
import { TimeZone } from '../../sys/time/time-zone.js'
import { Unit } from '../../sys/unit/unit.js'
import { readBool } from '../drivers/cells.js'
import type { Dialect } from '../drivers/dialect.js'
import { isTemporal, readDate, readTime, readTimestamp, temporalText } from '../drivers/temporal.js'
import type { SqlVal } from '../values.js'
import type { ColLayout } from './catalog.js'
import { columnTypeOf, sqlValueOf } from './encode.js'

/** Reads the cells of one column. */
export interface Decoder {
  decode(value: SqlVal, detail: SqlVal): Val
  /** The unit of any SQL number that has this detail; undefined when only `decode` can tell what it is. */
  unitOf(detail: SqlVal): Unit | null | undefined
  /** Likewise, the zone of any SQL timestamp. */
  zoneOf(detail: SqlVal): TimeZone | undefined
}

export const parseZinc = (text: string): Val => new ZincReader(text).readWholeVal()

/** The Haystack value nearest to a SQL one. An integer that a float would round stays exact, as a string. */
function plainVal(value: SqlVal): Val {
  if (typeof value === 'number') return new Num(value)
  if (typeof value === 'bigint') return BigInt(Number(value)) === value ? new Num(Number(value)) : String(value)
  if (typeof value !== 'object' || value === null || isTemporal(value)) return value
  if (value instanceof Buf) return new XStr('Buf', value.toBase64())
  return new Num(Decimal.isDecimal(value) ? value.toNumber() : NaN)
}

export const plainDecoder: Decoder = { decode: plainVal, unitOf: () => null, zoneOf: () => TimeZone.utc }

function zincOrText(text: string, col: ColLayout): Val {
  try {
    const val = parseZinc(text)
    return findKind(val) === col.kind ? val : text
  } catch (error) {
    if (error instanceof ParseErr) return text
    throw error
  }
}

const boolTexts = new Map([
  ['true', true],
  ['false', false],
  ['1', true],
  ['0', false],
])
const numberText = /^-?(?:\d+(?:\.\d+)?(?:e[+-]?\d+)?|Infinity)$/

/**
 * A column that is still undecided gives its values untyped. On SQLite an index keeps it so. On a server, a copy of a
 * table shares the layout of the original, but not the types that the original gets later.
 */
function typed(value: SqlVal, { kind }: ColLayout): SqlVal {
  if (kind === 'bool' || kind === 'marker') return boolTexts.get(value as string) ?? readBool(value)
  if (typeof value !== 'string') return value
  if (kind === 'number') return numberText.test(value) ? Number(value) : value
  return kind === 'dateTime'
    ? readTimestamp(value)
    : kind === 'date'
      ? readDate(value)
      : kind === 'time'
        ? readTime(value)
        : value
}

/** Reads a value as the column's kind. One that SQL put there, and that is not of the kind, is given as it is. */
function ofKind(value: SqlVal, col: ColLayout, unit: Unit | null, tz: TimeZone): Val {
  const { kind } = col
  if (kind === 'number' && typeof value === 'number') return new Num(value, unit)
  if (value instanceof DateTime) return DateTime.ofEpoch(value.epochSec, value.nanoSec, tz)
  if (kind === 'marker' && typeof value === 'boolean') return value ? Marker.val : null
  if (typeof value !== 'string' || kind === 'str' || columnTypeOf(kind) !== 'text') return plainVal(value)
  if (kind === 'ref') return Ref.fromStr(value, false) ?? value
  if (kind === 'symbol') return Sym.fromStr(value, false) ?? value
  return kind === 'uri' ? (Uri.fromStr(value, false) ?? value) : zincOrText(value, col)
}

function wholeOf(form: string, text: string): NonNullable<Val> | null {
  if (form === 'zinc') return parseZinc(text)
  if (form !== 'num') throw new ParseErr(`Unknown form of detail "${form}"`)
  const space = text.indexOf(' ')
  return new Num(Number(text.slice(0, space)), text.slice(space + 1) || null)
}

export function decoderOf(col: ColLayout, dialect: Dialect): Decoder {
  const unit = col.unit ? Unit.fromStr(col.unit) : null
  const tz = col.tz ? TimeZone.fromStr(col.tz) : TimeZone.utc
  const comparable = (value: unknown) => (isTemporal(value) ? temporalText(value, false) : value)
  function unitOf(detail: SqlVal) {
    if (col.kind !== 'number') return undefined
    if (typeof detail !== 'string') return unit
    if (!detail.startsWith('unit:')) return undefined
    return detail === 'unit:' ? null : Unit.fromStr(detail.slice('unit:'.length))
  }
  function zoneOf(detail: SqlVal) {
    if (typeof detail !== 'string') return tz
    return detail.startsWith('tz:') ? TimeZone.fromStr(detail.slice('tz:'.length)) : undefined
  }
  function decode(stored: SqlVal, detail: SqlVal): Val {
    const value = typed(stored, col)
    if (typeof detail !== 'string') return value === null ? null : ofKind(value, col, unit, tz)
    const colon = detail.indexOf(':')
    const [form, text] = [detail.slice(0, colon), detail.slice(colon + 1)]
    if (form === 'unit') return ofKind(value, col, text ? Unit.fromStr(text) : null, tz)
    if (form === 'tz') return ofKind(value, col, unit, TimeZone.fromStr(text))
    if (form === 'ref') {
      const space = text.indexOf(' ')
      const isSameRef = typeof value === 'string' && value === text.slice(0, space)
      return isSameRef ? new Ref(value, text.slice(space + 1)) : ofKind(value, col, unit, tz)
    }
    // A whole value counts until an update gives the cell another.
    const whole = wholeOf(form, text)
    const written = whole === null ? null : sqlValueOf(whole, kindOf(whole), col.kind, dialect)
    if (comparable(written) === comparable(value)) return whole
    const hasOwnUnit = whole instanceof Num && (col.isMixed || col.unit === undefined)
    return ofKind(value, col, hasOwnUnit ? whole.unit : unit, whole instanceof DateTime ? whole.tz : tz)
  }
  return { decode, unitOf, zoneOf }
}
