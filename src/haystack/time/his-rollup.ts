import { ArgErr, CastErr, UnitErr } from '../../sys/errors.js'
import { DateTime } from '../../sys/time/date-time.js'
import type { Duration } from '../../sys/time/duration.js'
import { type TimeZoneLike, toZone } from '../../sys/time/time-zone.js'
import { Col } from '../grid/col.js'
import { Grid } from '../grid/grid.js'
import { RowMaker } from '../grid/row-maker.js'
import type { Row } from '../grid/row.js'
import { Num } from '../num/num.js'
import { toVal } from '../values/convert.js'
import type { Val } from '../values/val.js'
import { type Fold, type FoldName, toFold } from './folds.js'
import { checkRel, readHistory } from './history.js'
import { toInterval } from './interval.js'

const mostIntervals = 5_000_000

/** How `hisRollup` cuts a history. */
export interface HisRollupOptions {
  /** The zone whose clocks and calendar count; by default that of the first row. */
  tz?: TimeZoneLike
  /** Leaves out the intervals that have no samples, which otherwise get a row with only a timestamp. */
  skipEmpty?: boolean
}

function foldCol(fold: Fold, rows: readonly Row[], { name }: Col, ts: DateTime): Val {
  const samples: NonNullable<Val>[] = []
  for (const row of rows) {
    const sample = row.get(name)
    if (sample !== null) samples.push(sample)
  }
  try {
    return samples.length === 0 ? null : toVal(fold(samples))
  } catch (err) {
    if (err instanceof UnitErr || err instanceof CastErr) err.message += ` (column "${name}", interval from ${ts})`
    throw err
  }
}

/** The column with a `unit` and `kind` that are true of what the fold made, as a count has neither of its samples'. */
function describing(col: Col, before: readonly Row[], after: readonly Row[], isCount: boolean): Col {
  const firstNum = (rows: readonly Row[]): Num | undefined =>
    rows.find((row) => row.get(col.name) instanceof Num)?.num(col.name)
  const [sample, result] = [firstNum(before), firstNum(after)]
  if (!result || (!isCount && sample?.unit === result.unit)) return col
  let { meta } = col
  if (meta.has('unit')) meta = meta.set('unit', result.unit?.symbol)
  if (meta.has('kind')) meta = meta.set('kind', 'Number')
  return new Col(col.name, meta)
}

/**
 * Folds each column of a history over intervals of a zone's clocks and calendar, so that a day may have 23 or 25 hours.
 * Each row of the result has the start of its interval. The intervals cover the rows, and the time from `hisStart` to
 * `hisEnd` if the meta has them.
 *
 * @example hisRollup(energy, 'sum', '1mo')
 * @example hisRollup(temps, median, '15min')
 * @throws {ArgErr} when a row has no timestamp, or there would be more than 5 million intervals
 */
export function hisRollup(
  history: Grid,
  fold: Fold | FoldName,
  interval: Num | Duration | string,
  options: HisRollupOptions = {},
): Grid {
  const foldSamples = toFold(fold)
  const pieces = toInterval(interval)
  const { tsCol, valCols, rows, times } = readHistory(history)
  const cols = [tsCol, ...valCols]
  const hisStart = history.meta.dateTime('hisStart', false)
  const hisEnd = history.meta.dateTime('hisEnd', false)
  const tz = options.tz ? toZone(options.tz) : (times[0] ?? hisStart)?.tz
  const from = Math.min(times[0]?.toMillis() ?? Infinity, hisStart?.toMillis() ?? Infinity)
  const until = Math.max((times.at(-1)?.toMillis() ?? -Infinity) + 1, hisEnd?.toMillis() ?? -Infinity)
  if (!tz || from >= until) return Grid.of(history.meta, cols, [])
  checkRel(times, tz)
  if ((until - from) / pieces.millis > mostIntervals) {
    throw new ArgErr(
      `An interval of ${interval} cuts this history into more than ${mostIntervals} pieces: use a longer one`,
    )
  }

  const maker = new RowMaker(cols.map((col) => col.name))
  const rolled: Row[] = []
  const nextStart = pieces.startsFrom(from, tz)
  for (let start = nextStart(), end, taken = 0; start < until; start = end) {
    end = nextStart()
    const first = taken
    while (taken < times.length && times[taken]!.toMillis() < end) taken++
    if (end <= Math.max(start, from) || (first === taken && options.skipEmpty)) continue
    const ts = DateTime.fromMillis(start, tz)
    const within = rows.slice(first, taken)
    maker.set(0, ts)
    valCols.forEach((col, i) => maker.set(i + 1, foldCol(foldSamples, within, col, ts)))
    rolled.push(maker.finish())
  }
  return Grid.of(
    history.meta,
    [tsCol, ...valCols.map((col) => describing(col, rows, rolled, fold === 'count'))],
    rolled,
  )
}
