import type { Filter } from '../haystack/filter/filter.js'
import type { DateSpan } from '../haystack/time/date-span.js'
import type { Span } from '../haystack/time/span.js'
import type { Val } from '../haystack/values/val.js'
import type { Buf } from '../sys/io/buf.js'
import type { MimeType } from '../sys/text/mime-type.js'
import type { Version } from '../sys/text/version.js'
import type { Duration } from '../sys/time/duration.js'
import type { TimeZone } from '../sys/time/time-zone.js'
import type { Unit } from '../sys/unit/unit.js'
import type { Scalar } from './scalar.js'

/** What the binary encoding holds: the Haystack values, and more. A `number` or `bigint` is an Int or a Float. */
export type XetoVal =
  | Val
  | number
  | bigint
  | Duration
  | Buf
  | Span
  | Version
  | Scalar
  | Unit
  | TimeZone
  | MimeType
  | DateSpan
  | Filter
  | readonly XetoVal[]

/** A XetoVal, or a plain value that is written as one: an object or Map as a Dict, bytes as a Buf, a Date as a DateTime. */
export type XetoValLike =
  | XetoVal
  | undefined
  | Date
  | Uint8Array
  | readonly XetoValLike[]
  | ReadonlyMap<string, XetoValLike>
  | { readonly [name: string]: XetoValLike }
