import type { Uri } from '../../sys/text/uri.js'
import type { DateTime } from '../../sys/time/date-time.js'
import type { Duration } from '../../sys/time/duration.js'
import type { PlainDate } from '../../sys/time/plain-date.js'
import type { PlainTime } from '../../sys/time/plain-time.js'
import type { Dict } from '../dict/dict.js'
import type { Grid } from '../grid/grid.js'
import type { Num } from '../num/num.js'
import type { Span } from '../time/span.js'
import type { Coord } from './coord.js'
import type { Marker, NA, None } from './marker.js'
import type { Ref } from './ref.js'
import type { Sym } from './sym.js'
import type { XStr } from './xstr.js'

/** Any Haystack value. All of them are immutable. */
export type Val =
  | null
  | boolean
  | string
  | Num
  | Marker
  | NA
  | None
  | Ref
  | Sym
  | Uri
  | PlainDate
  | PlainTime
  | DateTime
  | Coord
  | XStr
  | readonly Val[]
  | Dict
  | Grid

/** A Haystack value, or a plain JavaScript one that converts to it. */
export type ValLike = Val | undefined | number | bigint | Date | Duration | Span | readonly ValLike[] | DictLike

/** A Dict, or a plain object or Map that converts to one. Null and undefined values are left out. */
export type DictLike = Dict | ReadonlyMap<string, ValLike> | { readonly [name: string]: ValLike }

/** Tags as meta takes them: a dict, a list of marker names, or nothing. */
export type TagsLike = DictLike | readonly string[] | null | undefined
