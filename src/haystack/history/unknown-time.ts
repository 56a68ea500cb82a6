import { DateTime } from '../../sys/time/date-time.js'
import type { TimeZone } from '../../sys/time/time-zone.js'
import type { Dict } from '../dict/dict.js'
import type { Grid } from '../grid/grid.js'
import { Num } from '../num/num.js'
import { isList } from '../values/kind.js'
import type { History } from './history.js'
import { addStretch, either, type Stretches } from './stretches.js'

/** A sample that is less far ahead than this comes from a clock that is fast, and is no forecast. */
const mostSkew = 3_600_000

/** The time that a column's meta says is not known: `hisUnknown` lists the start and end of each stretch. */
export function unknownOf(colMeta: Dict): Stretches {
  const listed = colMeta.get('hisUnknown')
  const edges = isList(listed) ? listed.filter((edge) => edge instanceof DateTime) : []
  const stretches: number[] = []
  for (let i = 0; i < edges.length; i += 2)
    addStretch(stretches, edges[i]!.toMillis(), edges[i + 1]?.toMillis() ?? Infinity)
  return stretches
}

/** A column's meta, with more time that is not known. */
export function withUnknown(colMeta: Dict, more: Stretches, tz: TimeZone): Dict {
  if (more.length === 0) return colMeta
  const edges = either(unknownOf(colMeta), more).filter(Number.isFinite)
  return colMeta.merge({ hisUnknown: edges.map((edge) => DateTime.fromMillis(edge, tz)) })
}

/** Whether a server left out the end of its answer. SkySpark states `hisLimit` whether or not the answer has reached it. */
export function isCutShort({ meta, size }: Grid): boolean {
  const limit = meta.get('hisLimit')
  return meta.has('incomplete') || (limit instanceof Num && size >= limit.val)
}

/**
 * The millisecond past which samples that end at `last` say nothing, whatever `hisEnd` is: the present, since a range such
 * as today ends later. It is infinite for a forecast, and for the zone Rel, whose times are no instants.
 */
export function presentFor({ tz }: History, last: number): number {
  const now = Math.floor(Date.now() / 1000) * 1000
  return tz?.name === 'Rel' || last > now + mostSkew ? Infinity : Math.max(now, last)
}
