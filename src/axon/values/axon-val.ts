import type { Filter } from '../../haystack/filter/filter.js'
import type { Col } from '../../haystack/grid/col.js'
import type { DateSpan } from '../../haystack/time/date-span.js'
import type { Span } from '../../haystack/time/span.js'
import type { Val, ValLike } from '../../haystack/values/val.js'
import type { XAttr } from '../../xml/tree/attr.js'
import type { XElem } from '../../xml/tree/elem.js'
import type { AxonFunc } from './axon-func.js'
import type { AxonRange } from './axon-range.js'
import type { AxonStream } from './axon-stream.js'
import type { FoldState } from './fold-state.js'

/** What Axon computes with: every Haystack value, and a few kinds that no Haystack format can hold. */
export type AxonVal =
  | Val
  | readonly AxonVal[]
  | AxonFunc
  | AxonRange
  | AxonStream
  | FoldState
  | DateSpan
  | Span
  | Col
  | Filter
  | XElem
  | XAttr

/** What a host may hand to Axon: a plain number, `Date` or object is converted, and `undefined` is null. */
export type AxonValLike =
  AxonVal | ValLike | undefined | readonly AxonValLike[] | { readonly [name: string]: AxonValLike }

export type List = readonly AxonVal[]

/** `Array.isArray`, in a form that narrows read-only arrays. */
export const isList = Array.isArray as (val: AxonVal) => val is List
