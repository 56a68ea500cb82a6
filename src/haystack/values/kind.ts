import { ArgErr } from '../../sys/errors.js'
import { Uri } from '../../sys/text/uri.js'
import { DateTime } from '../../sys/time/date-time.js'
import { PlainDate } from '../../sys/time/plain-date.js'
import { PlainTime } from '../../sys/time/plain-time.js'
import { jsTypeOf } from '../../sys/wrong-type.js'
import { Num } from '../num/num.js'
import { Compound } from './compound.js'
import { Coord } from './coord.js'
import { Marker, NA, None } from './marker.js'
import { Ref } from './ref.js'
import { Sym } from './sym.js'
import type { Val } from './val.js'
import { XStr } from './xstr.js'

/** The name of a Haystack value's kind. */
export type Kind =
  | 'null'
  | 'bool'
  | 'str'
  | 'number'
  | 'marker'
  | 'na'
  | 'none'
  | 'ref'
  | 'symbol'
  | 'uri'
  | 'date'
  | 'time'
  | 'dateTime'
  | 'coord'
  | 'xstr'
  | 'list'
  | 'dict'
  | 'grid'

/** The kind of `val`, or null when it is no Haystack value. */
export function findKind(val: unknown): Kind | null {
  if (typeof val === 'string') return 'str'
  if (typeof val === 'boolean') return 'bool'
  if (val === null) return 'null'
  if (val === Marker.val) return 'marker'
  if (val instanceof Num) return 'number'
  if (val instanceof DateTime) return 'dateTime'
  if (val instanceof Ref) return 'ref'
  if (val instanceof Compound) return val.kind
  if (Array.isArray(val)) return 'list'
  if (val instanceof PlainDate) return 'date'
  if (val instanceof PlainTime) return 'time'
  if (val instanceof Sym) return 'symbol'
  if (val instanceof Uri) return 'uri'
  if (val instanceof Coord) return 'coord'
  if (val instanceof XStr) return 'xstr'
  if (val === NA.val) return 'na'
  return val === None.val ? 'none' : null
}

export function notAValue(val: unknown): ArgErr {
  return new ArgErr(`A value of type ${jsTypeOf(val)} is not a Haystack value`)
}

/**
 * The kind of a Haystack value.
 *
 * @example kindOf(new Num(3, 'kW')) // number
 */
export function kindOf(val: Val): Kind {
  const kind = findKind(val)
  if (kind === null) throw notAValue(val)
  return kind
}

/** `Array.isArray`, in a form that narrows read-only arrays. */
export const isList = Array.isArray as (val: unknown) => val is readonly unknown[]
