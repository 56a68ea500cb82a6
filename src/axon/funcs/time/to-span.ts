import { type SpanLike, toDateSpan, toSpan } from '../../../haystack/time/coerce.js'
import { DateSpan } from '../../../haystack/time/date-span.js'
import { isRelativeMode } from '../../../haystack/time/relative.js'
import { Span } from '../../../haystack/time/span.js'
import type { TimeZone } from '../../../sys/time/time-zone.js'
import type { Host } from '../../host/host.js'
import { AxonFunc } from '../../values/axon-func.js'
import type { AxonVal } from '../../values/axon-val.js'
import * as t from '../arg-types.js'

/** A function such as `lastWeek` stands for its result, null for today, and `2024yr` for that year. */
function spanLike(val: AxonVal, host: Host): SpanLike {
  const given = val instanceof AxonFunc ? val.run([]) : val
  const num = t.num.read(given)
  return num?.unit?.symbol === 'yr' ? num.val : ((given ?? host.today()) as SpanLike)
}

export function asDateSpan(val: AxonVal, host: Host): DateSpan {
  const like = spanLike(val, host)
  return typeof like === 'string' && isRelativeMode(like)
    ? DateSpan.makeRel(like, host.today())
    : toDateSpan(like, host.tz)
}

/** A Span keeps its zone unless it is given one; days are taken in `tz`, or else in the context's zone. */
export function asSpan(val: AxonVal, host: Host, tz: TimeZone | null = null): Span {
  const like = spanLike(val, host)
  const zone = tz ?? (like instanceof Span ? like.tz : host.tz)
  if (typeof like === 'string' && isRelativeMode(like))
    return Span.makeRel(like, zone, host.now().toTimeZone(zone).date)
  return toSpan(like, zone)
}
