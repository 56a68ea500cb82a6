import type { DateTime } from '../../sys/time/date-time.js'
import { TimeZone, type TimeZoneLike, toZone } from '../../sys/time/time-zone.js'
import { listOf, optionsOf } from '../../sys/wrong-type.js'
import { Dict } from '../dict/dict.js'
import { expandMacro, macroVars } from '../dict/dis.js'
import { Col } from '../grid/col.js'
import type { Grid } from '../grid/grid.js'
import { Column, timeColumn } from '../grid/store/column.js'
import { checkRel, type Field, gridOf, type History, millisOf, readHistory } from './history.js'
import { mergeTimes, movedRows } from './merge-times.js'
import { isPeriods } from './periods.js'
import { either, stretch, type Stretches } from './stretches.js'
import { withUnknown } from './unknown-time.js'

/** How `hisJoin` writes its timestamps. */
export interface HisJoinOptions {
  /** The zone of the result; by default that of the first history with rows. */
  tz?: TimeZoneLike
}

/** What a point's tags call it, apart from `dis`. */
function pointName(tags: Dict): string | null {
  const macro = tags.str('disMacro', false)
  if (macro !== null && macroVars(macro).every((name) => tags.has(name))) return expandMacro(macro, tags)
  return tags.ref('id', false)?.disVal ?? tags.str('navName', false)
}

/** A column's meta, with what would otherwise be lost: its name, and the point that a one-column history is of. */
function metaOf({ name, meta }: Col, history: History): Dict {
  const shared = history.fields.length === 1 ? history.meta : Dict.empty
  // Where only the column says which point it is, the grid's `dis` is the title of a chart.
  const ofGrid =
    meta.has('id') && !meta.ref('id', false)?.equals(shared.get('id')) ? null : (pointName(shared) ?? shared.get('dis'))
  const dis = pointName(meta) ?? (/^(val|v\d+)$/.test(name) ? ofGrid : name)
  return new Dict({ id: shared.get('id'), dis }).merge(meta)
}

function outermost(bounds: readonly (DateTime | null)[], index: 0 | -1): DateTime | undefined {
  return bounds
    .filter((bound) => bound !== null)
    .sort((a, b) => a.compare(b))
    .at(index)
}

/** The time of a join, whose bounds are `joined`, that a column must not be taken to speak of. */
function timeOutside(
  { start, end, secs }: History,
  field: Field,
  joined: { start?: DateTime; end?: DateTime },
): Stretches {
  const [from, until] = [joined.start?.toMillis() ?? Infinity, joined.end?.toMillis() ?? -Infinity]
  const last = millisOf(secs.at(-1) ?? -Infinity)
  const after = stretch(Math.max(end?.toMillis() ?? -Infinity, last), until)
  if (!isPeriods(field)) return secs.length === 0 ? [] : after
  // Between their bounds periods are false wherever they are not true, even if there is no row.
  return either(stretch(from, start?.toMillis() ?? -Infinity), end === null ? [] : after)
}

/**
 * Joins histories on time: a row for each instant that any of them has, in order. The columns are `ts`, then `v0`, `v1`
 * and so on, with the meta that they had and their point's name as `dis`. A cell is empty where its history has no
 * sample, and an instant that one history has twice gets two rows. One that ends before the others is unknown from then on.
 *
 * @example hisJoin([supplyTemp, returnTemp]).colNames() // ['ts', 'v0', 'v1']
 * @throws {ArgErr} when a row has no timestamp
 */
export function hisJoin(histories: Iterable<Grid>, options: HisJoinOptions = {}): Grid {
  options = optionsOf(options)
  const all = listOf(histories, 'histories').map(readHistory)
  const hisStart = outermost(
    all.map(({ start }) => start),
    0,
  )
  const hisEnd = outermost(
    all.map(({ end }) => end),
    -1,
  )
  const zone = options.tz ? toZone(options.tz) : (all.find(({ secs }) => secs.length > 0)?.tz ?? hisStart?.tz)
  const tz = zone ?? TimeZone.utc
  for (const history of all) checkRel(history, tz)

  const none = { floats: new Float64Array(0), nanos: null }
  const merged = mergeTimes(all.length > 0 ? all.map(({ time }) => time.column) : [none])
  const size = merged.floats.length
  const fields: Field[] = [{ col: new Col('ts'), column: timeColumn(merged.floats, merged.nanos, tz) }]
  all.forEach((history, i) => {
    for (const field of history.fields) {
      const { col, column } = field
      const unknown = timeOutside(history, field, { start: hisStart, end: hisEnd })
      const { floats, forms, codes, nanos } = column
      const rows = movedRows(column.rows, merged.rows[i]!)
      fields.push({
        col: new Col(`v${fields.length - 1}`, withUnknown(metaOf(col, history), unknown, tz)),
        column: new Column({ floats, forms, codes, nanos, rows, size }),
      })
    }
  })
  return gridOf(
    zone ? new Dict({ hisStart: hisStart?.toTimeZone(tz), hisEnd: hisEnd?.toTimeZone(tz) }) : Dict.empty,
    fields,
  )
}
