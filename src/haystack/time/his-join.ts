import type { DateTime } from '../../sys/time/date-time.js'
import { type TimeZone, type TimeZoneLike, toZone } from '../../sys/time/time-zone.js'
import { Dict } from '../dict/dict.js'
import { Col } from '../grid/col.js'
import { Grid } from '../grid/grid.js'
import { RowMaker } from '../grid/row-maker.js'
import type { Row } from '../grid/row.js'
import type { Val } from '../values/val.js'
import { checkRel, type History, readHistory } from './history.js'

/** How `hisJoin` writes its timestamps. */
export interface HisJoinOptions {
  /** The zone of the result; by default that of the first history with rows. */
  tz?: TimeZoneLike
}

interface Source extends History {
  /** Where this history's columns begin in the result. */
  readonly firstCol: number
  /** How many of its rows have been taken. */
  taken: number
}

/** A column's meta, with what would otherwise be lost: its name, and the point that a one-column history is of. */
function metaOf(col: Col, grid: Grid): Dict {
  const ofPoint = (name: string): Val => (grid.cols.length === 2 ? grid.meta.get(name) : null)
  const dis = /^(val|v\d+)$/.test(col.name) ? ofPoint('dis') : col.name
  return new Dict({ id: ofPoint('id'), dis }).merge(col.meta)
}

/** The first or last of the grids' timestamps in one tag of their meta. */
function outermost(grids: readonly Grid[], name: string, index: 0 | -1): DateTime | undefined {
  const bounds = grids.flatMap((grid) => grid.meta.dateTime(name, false) ?? [])
  return bounds.sort((a, b) => a.compare(b)).at(index)
}

function joinedRows(sources: readonly Source[], cols: readonly Col[], tz: TimeZone): Row[] {
  // The sort finds the histories as runs and merges them; being stable, it keeps their order within one instant.
  const entries = sources
    .flatMap((source) => source.times.map((ts) => ({ ts, source })))
    .sort((a, b) => a.ts.compare(b.ts))
  const maker = new RowMaker(cols.map((col) => col.name))
  const rows: Row[] = []
  for (let next = 0; next < entries.length;) {
    const { ts } = entries[next]!
    let present: Source[] = []
    for (; next < entries.length && entries[next]!.ts.equals(ts); next++) {
      if (present.at(-1) !== entries[next]!.source) present.push(entries[next]!.source)
    }
    while (present.length > 0) {
      maker.set(0, ts.toTimeZone(tz))
      for (const source of present) {
        const row = source.rows[source.taken++]!
        source.valCols.forEach((col, i) => maker.set(source.firstCol + i, row.get(col.name)))
      }
      rows.push(maker.finish())
      present = present.filter((source) => source.times[source.taken]?.equals(ts))
    }
  }
  return rows
}

/**
 * Joins histories on time: a row for each instant that any of them has, in order. The columns are `ts`, then `v0`, `v1`
 * and so on with the meta that they had. A cell is empty where its history has no sample, and an instant that one
 * history has twice gets two rows.
 *
 * @example hisJoin([supplyTemp, returnTemp]).colNames() // ['ts', 'v0', 'v1']
 * @throws {ArgErr} when a row has no timestamp
 */
export function hisJoin(histories: Iterable<Grid>, options: HisJoinOptions = {}): Grid {
  const grids = [...histories]
  const cols = [new Col('ts')]
  const sources = grids.map((grid): Source => {
    const history = readHistory(grid)
    const firstCol = cols.length
    for (const col of history.valCols) cols.push(new Col(`v${cols.length - 1}`, metaOf(col, grid)))
    return { ...history, firstCol, taken: 0 }
  })
  const hisStart = outermost(grids, 'hisStart', 0)
  const hisEnd = outermost(grids, 'hisEnd', -1)
  const zones = sources.flatMap(({ times }) => times[0]?.tz ?? [])
  const tz = options.tz ? toZone(options.tz) : (zones[0] ?? hisStart?.tz)
  if (!tz) return Grid.of(Dict.empty, cols, [])
  for (const source of sources) checkRel(source.times, tz)
  const meta = new Dict({ hisStart: hisStart?.toTimeZone(tz), hisEnd: hisEnd?.toTimeZone(tz) })
  return Grid.of(meta, cols, joinedRows(sources, cols, tz))
}
