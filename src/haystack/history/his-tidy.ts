import { ArgErr } from '../../sys/errors.js'
import { quoteInput } from '../../sys/parse-failure.js'
import { DateTime } from '../../sys/time/date-time.js'
import { type TimeZone, type TimeZoneLike, toZone } from '../../sys/time/time-zone.js'
import { optionsOf } from '../../sys/wrong-type.js'
import type { Dict } from '../dict/dict.js'
import { Col } from '../grid/col.js'
import type { Grid } from '../grid/grid.js'
import { pickEntries } from '../grid/store/column-picks.js'
import { type Column, timeColumn } from '../grid/store/column.js'
import { isList } from '../values/kind.js'
import type { Val } from '../values/val.js'
import { type Field, gridOf, indexesWhere, readHistory } from './history.js'

/**
 * Puts a history in time order with one row for each instant. Of a column's samples at one instant it keeps the last,
 * or else the first.
 *
 * @example hisUnique(Etc.gridFlatten([january, februaryAndOverlap]))
 */
export function hisUnique(history: Grid, options: { keep?: 'first' | 'last' | null } = {}): Grid {
  options = optionsOf(options)
  const keep = options.keep ?? 'last'
  if (keep !== 'first' && keep !== 'last')
    throw new ArgErr(`Cannot keep ${quoteInput(String(keep))}: use first or last`)
  const { meta, time, fields } = readHistory(history)
  const times = time.column
  const newRows = new Int32Array(times.size)
  for (let row = 1; row < newRows.length; row++) {
    const repeats = times.floats[row] === times.floats[row - 1] && times.nanoSecOf(row) === times.nanoSecOf(row - 1)
    newRows[row] = newRows[row - 1]! + (repeats ? 0 : 1)
  }
  const size = (newRows.at(-1) ?? -1) + 1
  const unique = ({ col, column }: Field): Field => {
    const newRowOf = (entry: number): number | undefined => newRows[column.rowOf(entry)]
    const step = keep === 'first' ? -1 : 1
    const entries = indexesWhere(column.count, (entry) => newRowOf(entry) !== newRowOf(entry + step))
    return {
      col,
      column: pickEntries(
        column,
        entries,
        entries.map((entry) => newRowOf(entry)!),
        size,
      ),
    }
  }
  return gridOf(meta, [time, ...fields].map(unique))
}

function timesIn(times: Column, tz: TimeZone): Column {
  const keepsInstants = [tz, ...times.forms.map((form) => form.of as TimeZone)].every((zone) => zone.name !== 'Rel')
  const secs = keepsInstants
    ? times.floats
    : times.floats.map((_, row) => (times.val(row) as DateTime).toTimeZone(tz).epochSec)
  return timeColumn(secs, times.nanos, tz)
}

function metaIn(meta: Dict, tz: TimeZone): Dict {
  const convert = (val: Val): Val =>
    val instanceof DateTime ? val.toTimeZone(tz) : isList(val) ? val.map(convert) : val
  const times = ['hisStart', 'hisEnd', 'hisUnknown'].map((name) => [name, convert(meta.get(name))])
  return meta.merge({ ...Object.fromEntries(times), tz: meta.has('tz') ? tz.name : null })
}

/**
 * The same instants in another zone, with `hisStart`, `hisEnd` and `tz` in the metas to match. To or from `Rel`, the
 * date and time of day are kept instead.
 *
 * @example hisToTimeZone(history, 'Berlin')
 */
export function hisToTimeZone(history: Grid, tz: TimeZoneLike): Grid {
  const zone = toZone(tz)
  const { meta, time, fields } = readHistory(history)
  const all = [{ ...time, column: timesIn(time.column, zone) }, ...fields]
  const converted = all.map(({ col, column }) => ({ col: new Col(col.name, metaIn(col.meta, zone)), column }))
  return gridOf(metaIn(meta, zone), converted)
}
