import { ArgErr } from '../../sys/errors.js'
import { DateTime } from '../../sys/time/date-time.js'
import type { TimeZone } from '../../sys/time/time-zone.js'
import type { Col } from '../grid/col.js'
import type { Grid } from '../grid/grid.js'
import type { Row } from '../grid/row.js'

/** A history grid taken apart. `times` has the timestamp of each row. */
export interface History {
  readonly tsCol: Col
  readonly valCols: readonly Col[]
  readonly rows: readonly Row[]
  readonly times: readonly DateTime[]
}

/** Reads a grid whose timestamps are in `ts`, or else in its first column, and puts its rows in time order. */
export function readHistory(grid: Grid): History {
  const tsCol = grid.col('ts', false) ?? grid.cols[0]
  if (!tsCol) throw new ArgErr('A history needs a column of timestamps')
  const valCols = grid.cols.filter((col) => col !== tsCol)
  const { rows } = grid
  const times = rows.map((row, i) => {
    const ts = row.get(tsCol.name)
    if (ts instanceof DateTime) return ts
    throw new ArgErr(`Row ${i} of the history has no timestamp in column "${tsCol.name}"`)
  })
  if (times.every((ts, i) => i === 0 || times[i - 1]!.compare(ts) <= 0)) return { tsCol, valCols, rows, times }
  const order = [...times.keys()].sort((a, b) => times[a]!.compare(times[b]!))
  return { tsCol, valCols, rows: order.map((i) => rows[i]!), times: order.map((i) => times[i]!) }
}

/** Refuses to set the wall times of the zone Rel beside instants, where they would be taken for UTC. */
export function checkRel(times: readonly DateTime[], tz: TimeZone): void {
  const isRel = tz.name === 'Rel'
  if (times.every((ts) => (ts.tz.name === 'Rel') === isRel)) return
  throw new ArgErr('Times in the zone Rel are no instants: convert all of the timestamps to Rel, or none')
}
