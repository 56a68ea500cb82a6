import { Dict } from '../../haystack/dict/dict.js'
import { makeDict } from '../../haystack/dict/make-dict.js'
import { Col } from '../../haystack/grid/col.js'
import { gridFlatten } from '../../haystack/grid/combine.js'
import { Grid } from '../../haystack/grid/grid.js'
import { ColumnBuilder } from '../../haystack/grid/store/column-builder.js'
import type { Column } from '../../haystack/grid/store/column.js'
import { hisUnique } from '../../haystack/history/his-tidy.js'
import { readHistory } from '../../haystack/history/history.js'
import type { Span } from '../../haystack/time/span.js'
import type { DictLike, Val } from '../../haystack/values/val.js'
import { ArgErr } from '../../sys/errors.js'
import type { DateTime } from '../../sys/time/date-time.js'
import { countBefore } from '../../util/arrays/count-before.js'
import type { Meter } from '../runtime/meter.js'

const samplesOf = (times: Column, vals: Column): Grid =>
  Grid.ofColumns(Dict.empty, [new Col('ts'), new Col('val')], [times, vals])

/** The history of one point as the columns `ts` and `val`, in order of time. A grid in columns makes no rows. */
export function toSamples(rows: Iterable<DictLike>, point: Dict, meter: Meter): Grid {
  const samples = (rows instanceof Grid && fromColumns(rows)) || fromRows(rows, point, meter)
  meter.spendOn(samples)
  const { time, fields } = readHistory(samples)
  return samplesOf(time.column, fields[0]!.column)
}

/** Null when only the rows can tell which cell is the value, or what is wrong. */
function fromColumns(grid: Grid): Grid | null {
  const others = grid.colNames().filter((name) => name !== 'ts')
  if (!grid.isInColumns || grid.missing('ts') || others.length === 0) return null
  const times = grid.columnOf('ts')
  const vals = grid.columnOf(grid.has('val') ? 'val' : others[0]!)
  const isClear = others.length === 1 || (grid.has('val') && vals.count === grid.size)
  const hasTimes = times.count === grid.size && times.forms.every(({ kind }) => kind === 'dateTime')
  return isClear && hasTimes ? samplesOf(times, vals) : null
}

function fromRows(rows: Iterable<DictLike>, point: Dict, meter: Meter): Grid {
  const [times, vals] = [new ColumnBuilder(), new ColumnBuilder()]
  let size = 0
  for (const like of rows) {
    meter.spend(1)
    const row = makeDict(like)
    const ts = row.dateTime('ts', false)
    if (ts === null) throw new ArgErr(`a row in the history of @${point.id.id} has no timestamp in "ts"`)
    const val = valueIn(row, ts, point)
    times.add(size, ts)
    if (val !== null) vals.add(size, val)
    size++
  }
  return samplesOf(times.finish(size), vals.finish(size))
}

function valueIn(row: Dict, ts: DateTime, point: Dict): Val {
  if (row.has('val') || row.size <= 2) return row.get('val') ?? row.values.find((val) => val !== ts) ?? null
  throw new ArgErr(`a row in the history of @${point.id.id} has several values, and none is named "val"`)
}

/** The samples of all, in order. Of those at one instant, the last counts. */
export function overlaid(histories: readonly Grid[], meter: Meter): Grid {
  for (const history of histories) meter.spendDeeply(history)
  return hisUnique(gridFlatten(histories))
}

function timesBefore(times: Column, { epochSec, nanoSec }: DateTime): number {
  let count = countBefore(times.floats, epochSec)
  while (times.floats[count] === epochSec && times.nanoSecOf(count) < nanoSec) count++
  return count
}

export function inSpan(samples: Grid, span: Span | null): Grid {
  if (span === null) return samples
  const times = samples.columnOf('ts')
  return samples.slice(timesBefore(times, span.start), timesBefore(times, span.end))
}
