import { Dict } from '../../haystack/dict/dict.js'
import { Col } from '../../haystack/grid/col.js'
import { Grid } from '../../haystack/grid/grid.js'
import { ColumnBuilder } from '../../haystack/grid/store/column-builder.js'
import type { Column } from '../../haystack/grid/store/column.js'
import { toHisRange, type HisRange } from '../../haystack/source/range.js'
import type { SpanLike } from '../../haystack/time/coerce.js'
import { bindParams } from '../../sql/session/bind.js'
import { DateTime } from '../../sys/time/date-time.js'
import { TimeZone } from '../../sys/time/time-zone.js'
import { Params, type Db } from '../database.js'
import { addCells, type Cells } from './cells.js'
import type { Point } from './points.js'
import { secondsOf, syncedOf, without } from './synced.js'

const rowsPerFetch = 8192

/** A range as the point's own instants. Dates are days in `tz`, or else in the point's zone. */
export function rangeOf(point: Point, range: SpanLike, tz: TimeZone | undefined): HisRange {
  const own = point.tz ?? tz ?? TimeZone.utc
  const { start, end } = toHisRange(range, tz ?? own)
  return { start: start.toTimeZone(own), end: end?.toTimeZone(own) ?? null }
}

/** The condition for a point's readings in a range. */
export function inRange({ rec }: Point, { start, end }: HisRange): { where: string; params: Params } {
  const params = new Params()
  const add = (value: number) => params.add(value)
  const tests = [`rec = ${add(rec)}`, `sec >= ${add(start.epochSec)}`]
  if (start.nanoSec > 0) tests.push(`(sec > ${add(start.epochSec)} or nano >= ${add(start.nanoSec)})`)
  if (end) tests.push(`sec < ${add(end.epochSec + Math.sign(end.nanoSec))}`)
  if (end?.nanoSec) tests.push(`(sec < ${add(end.epochSec)} or nano < ${add(end.nanoSec)})`)
  return { where: tests.join(' and '), params }
}

/** An open range ends now, unless it starts later or readings lie ahead. */
function openEnd(last: DateTime): DateTime | null {
  const now = DateTime.now(last.tz)
  return last.compare(now) < 0 ? now : null
}

async function readColumns(db: Db, point: Point, range: HisRange, tz: TimeZone): Promise<[Column, Column]> {
  const { where, params } = inRange(point, range)
  const sql = db.session.parse(
    `select val, unit, kind, txt, sec, nano from ${db.readings} where ${where} order by sec, nano`,
  )
  const own = range.start.tz
  const keepsInstants = own !== TimeZone.rel && tz !== TimeZone.rel
  const times = new ColumnBuilder()
  const vals = new ColumnBuilder()
  let size = 0
  const stream = await db.session.stream(sql, bindParams(sql.names, params), rowsPerFetch)
  try {
    for (let rows; (rows = await stream.next());) {
      db.signal?.throwIfAborted()
      for (const row of rows as [...Cells, sec: number, nano: number][]) {
        if (keepsInstants) times.addTime(size, row[4], row[5], tz)
        else times.add(size, DateTime.ofEpoch(row[4], row[5], own).toTimeZone(tz))
        addCells(vals, size++, row)
      }
    }
  } finally {
    await stream.close()
  }
  return [times.finish(size), vals.finish(size)]
}

/** The meta of a point's values, with the time from `first` to `end` that its syncs have left out. */
function valMeta(point: Point, first: DateTime, end: DateTime | null): Dict {
  const { asked } = syncedOf(point)
  if (asked.length === 0 || end === null) return point.tags
  const own = point.tz ?? first.tz
  const unsynced = asked.reduce(without, [secondsOf({ start: first.toTimeZone(own), end: end.toTimeZone(own) })])
  const edges = unsynced.flat().map((sec) => DateTime.ofEpoch(sec, 0, own).toTimeZone(first.tz))
  return point.tags.merge({ hisUnknown: edges.length > 0 ? edges : null })
}

/** The history of one point, as a server gives it. */
export async function readHistory(db: Db, point: Point, span: SpanLike, tz: TimeZone | undefined): Promise<Grid> {
  const range = rangeOf(point, span, tz)
  const shown = tz ?? range.start.tz
  const [times, vals] = await readColumns(db, point, range, shown)
  const hisStart = range.start.toTimeZone(shown)
  const last = times.count === 0 ? hisStart : (times.val(times.count - 1) as DateTime)
  const hisEnd = range.end?.toTimeZone(shown) ?? openEnd(last)
  const val = new Col('val', times.count === 0 ? point.tags : valMeta(point, times.val(0) as DateTime, hisEnd))
  return Grid.ofColumns(new Dict({ id: point.id, hisStart, hisEnd }), [new Col('ts'), val], [times, vals])
}
