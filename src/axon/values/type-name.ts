import { Filter } from '../../haystack/filter/filter.js'
import { Col } from '../../haystack/grid/col.js'
import { DateSpan } from '../../haystack/time/date-span.js'
import { Span } from '../../haystack/time/span.js'
import { findKind } from '../../haystack/values/kind.js'
import { XAttr } from '../../xml/tree/attr.js'
import { XElem } from '../../xml/tree/elem.js'
import { AxonFunc } from './axon-func.js'
import { AxonRange } from './axon-range.js'
import { AxonStream } from './axon-stream.js'
import type { AxonVal } from './axon-val.js'
import { FoldState } from './fold-state.js'

/** The name of a value that Axon has and Haystack lacks; null for anything else. */
export function ownTypeName(val: unknown): string | null {
  if (val instanceof AxonFunc) return 'Func'
  if (val instanceof AxonRange) return 'Range'
  if (val instanceof AxonStream) return 'Stream'
  if (val instanceof DateSpan) return 'DateSpan'
  if (val instanceof Span) return 'Span'
  if (val instanceof Col) return 'Col'
  if (val instanceof Filter) return 'Filter'
  if (val instanceof XElem) return 'XElem'
  if (val instanceof XAttr) return 'XAttr'
  return val instanceof FoldState ? 'FoldState' : null
}

/** The name of a value's type as Axon's users know it, such as `Number`. */
export function typeName(val: AxonVal): string {
  const kind = findKind(val)
  if (kind === null) return ownTypeName(val) ?? 'Obj'
  if (kind === 'null') return kind
  return kind === 'na' ? 'NA' : kind === 'xstr' ? 'XStr' : kind[0]!.toUpperCase() + kind.slice(1)
}
