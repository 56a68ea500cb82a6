import { Filter } from '../../haystack/filter/filter.js'
import { Col } from '../../haystack/grid/col.js'
import { DateSpan } from '../../haystack/time/date-span.js'
import type { RelativeMode } from '../../haystack/time/relative.js'
import { Span } from '../../haystack/time/span.js'
import { Coord } from '../../haystack/values/coord.js'
import { Marker, NA, None } from '../../haystack/values/marker.js'
import { Sym } from '../../haystack/values/sym.js'
import { XStr } from '../../haystack/values/xstr.js'
import { Buf } from '../../sys/io/buf.js'
import { Decimal } from '../../sys/number/decimal.js'
import { MimeType } from '../../sys/text/mime-type.js'
import { Range } from '../../sys/text/range.js'
import { Regex } from '../../sys/text/regex.js'
import { Uri } from '../../sys/text/uri.js'
import { Version } from '../../sys/text/version.js'
import { Duration } from '../../sys/time/duration.js'
import { Locale } from '../../sys/time/locale.js'
import { PlainDate } from '../../sys/time/plain-date.js'
import { PlainTime } from '../../sys/time/plain-time.js'
import { TimeZone } from '../../sys/time/time-zone.js'
import { Unit } from '../../sys/unit/unit.js'
import { Scalar } from '../../xeto/scalar.js'

export const constants = (): unknown[] => [undefined, null, true, false, Marker.val, NA.val, None.val]

/** A class whose instances cross threads as simpler values. */
export interface ValueClass<T = unknown, Parts = unknown> {
  readonly prototype: T
  split(val: T): Parts
  join(parts: Parts): T
}

/** A unit from `Unit.define` goes as its definition, since the other thread may not have it. */
export function unitToText(unit: Unit): string {
  return unit.quantity === null && !unit.symbol.startsWith('_') ? unit.definition : unit.symbol
}

export function unitFromText(text: string): Unit {
  return Unit.fromStr(text.split(/[,;]/, 1)[0]!, false) ?? Unit.define(text)
}

function byParts<T, const Parts>(
  type: { prototype: T },
  split: (val: T) => Parts,
  join: (parts: Parts) => T,
): ValueClass {
  return { prototype: type.prototype, split, join } as ValueClass
}

function byText<T>(type: { prototype: T; fromStr(text: string): T }): ValueClass {
  return byParts(type, String, (text) => type.fromStr(text))
}

let classes: readonly ValueClass[] | undefined

export function valueClasses(): readonly ValueClass[] {
  return (classes ??= [
    ...[Uri, Sym, PlainDate, PlainTime, Coord, TimeZone, Locale, Range, MimeType, Version, Filter].map(byText<unknown>),
    byParts(Unit, unitToText, unitFromText),
    byParts(
      Duration,
      (duration) => duration.ticks,
      (ticks) => new Duration(ticks),
    ),
    byParts(
      XStr,
      ({ type, val }) => [type, val],
      (parts) => new XStr(...parts),
    ),
    byParts(
      Col,
      ({ name, meta }) => [name, meta],
      (parts) => new Col(...parts),
    ),
    byParts(
      Span,
      ({ start, end, mode }) => [start, end, mode as RelativeMode],
      (parts) => new Span(...parts),
    ),
    // The period is set afterwards, since the other thread's locale may start its week on another day.
    byParts(
      DateSpan,
      ({ start, end, period }) => [start, end, period],
      ([start, end, period]) => Object.assign(new DateSpan(start, end), { period }),
    ),
    byParts(
      Buf,
      (buf) => buf.toBytes(),
      (bytes) => Buf.fromBytes(bytes),
    ),
    byParts(
      Decimal,
      (decimal) => decimal.valueOf(),
      (text) => new Decimal(text),
    ),
    byParts(
      Regex,
      (regex) => [String(regex), regex.flags],
      (parts) => Regex.fromStr(...parts),
    ),
    byParts(
      Scalar,
      ({ qname, val }) => [qname, val],
      (parts) => new Scalar(...parts),
    ),
    byParts(URL, String, (href) => new URL(href)),
  ])
}
