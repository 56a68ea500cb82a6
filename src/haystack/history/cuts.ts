import { ArgErr } from '../../sys/errors.js'
import type { DateTime } from '../../sys/time/date-time.js'
import { TimeZone, type TimeZoneLike, toZone } from '../../sys/time/time-zone.js'
import type { Unit } from '../../sys/unit/unit.js'
import { countBefore } from '../../util/arrays/count-before.js'
import type { Dict } from '../dict/dict.js'
import type { Grid } from '../grid/grid.js'
import { ColumnBuilder } from '../grid/store/column-builder.js'
import type { Column } from '../grid/store/column.js'
import {
  checkRel,
  type Field,
  gridOf,
  type History,
  indexesWhere,
  millisOf,
  takeFields,
  timesFromMillis,
  withoutLimit,
} from './history.js'
import { type TimeLength, toInterval } from './interval.js'
import { timeNoise } from './series.js'
import { addStretch } from './stretches.js'
import { withUnknown } from './unknown-time.js'

const mostIntervals = 5_000_000

/** How a history is cut into intervals. */
export interface CutOptions {
  /** The zone whose clocks and calendar count; by default that of the first row. */
  tz?: TimeZoneLike
  /** Leaves out the intervals that have no samples and no result, which otherwise get a row with only a timestamp. */
  skipEmpty?: boolean
  /** For what is weighted by time: the part of an interval, from 0 to 1, that must be known for it to have a result. */
  minCoverage?: number
}

/** The milliseconds from a history's earliest bound or row to just past its latest. */
export function extentOf({ secs, start, end }: History): [from: number, until: number] {
  return [
    Math.min(millisOf(secs[0] ?? Infinity), start?.toMillis() ?? Infinity),
    Math.max(millisOf(secs.at(-1) ?? -Infinity) + 1, end?.toMillis() ?? -Infinity),
  ]
}

/** The start of each interval, and the end of the last, in milliseconds. */
function boundsOf(history: History, interval: TimeLength, tz: TimeZone): number[] {
  const pieces = toInterval(interval)
  const [from, until] = extentOf(history)
  if (from >= until) return [0]
  if ((until - from) / pieces.millis > mostIntervals) {
    throw new ArgErr(
      `An interval of ${interval} cuts this history into more than ${mostIntervals} pieces: use a longer one`,
    )
  }
  const nextStart = pieces.startsFrom(from, tz)
  const bounds = [nextStart()]
  while (bounds.at(-1)! < until) {
    const bound = nextStart()
    if (bound <= from) bounds[0] = bound
    else if (bound > bounds.at(-1)!) bounds.push(bound)
  }
  return bounds
}

/** A history cut into intervals of a zone's clocks and calendar. */
export class Cuts {
  /** The seconds at which each interval starts, and at which the last ends. */
  readonly bounds: Float64Array
  /** The first row of each interval, and the number of rows. */
  readonly rows: Int32Array
  private readonly starts: Column
  private readonly tz: TimeZone

  constructor(
    private readonly history: History,
    interval: TimeLength,
    private readonly options: CutOptions,
  ) {
    const { minCoverage = 0 } = options
    if (!(minCoverage >= 0 && minCoverage <= 1)) throw new ArgErr(`minCoverage is from 0 to 1, not ${minCoverage}`)
    const tz = options.tz ? toZone(options.tz) : (history.tz ?? TimeZone.utc)
    checkRel(history, tz)
    this.tz = tz
    const millis = boundsOf(history, interval, tz)
    this.starts = timesFromMillis(millis.slice(0, -1), tz)
    this.bounds = new Float64Array(millis).map((bound) => bound / 1000)
    this.rows = new Int32Array(millis.length).map((_, i) => countBefore(history.secs, this.bounds[i]!))
  }

  /** Names an interval in an error. */
  readonly placeOf = (piece: number): string => `, interval from ${this.starts.val(piece) as DateTime}`

  /** A column with a number for each interval of which enough is `known`. */
  weighted(known: Float64Array, unit: Unit | null, valOf: (piece: number) => number): Column {
    const { bounds } = this
    const builder = new ColumnBuilder()
    const coverage = this.options.minCoverage ?? 0
    for (let piece = 0; piece < known.length; piece++) {
      const needed = coverage * (bounds[piece + 1]! - bounds[piece]!) - timeNoise
      if (known[piece]! > 0 && known[piece]! >= needed) builder.addNum(piece, valOf(piece), unit)
    }
    return builder.finish(known.length)
  }

  /** The meta of a column from `weighted`, with its empty intervals as unknown time, so that no result holds across them. */
  notingEmpty(colMeta: Dict, column: Column): Dict {
    const { bounds } = this
    const empty: number[] = []
    for (let entry = 0; entry < column.count; entry++) {
      const next = entry + 1 < column.count ? column.rowOf(entry + 1) : column.size
      addStretch(empty, millisOf(bounds[column.rowOf(entry) + 1]!), millisOf(bounds[next]!))
    }
    return withUnknown(colMeta.remove('hisUnknown'), empty, this.tz)
  }

  /** A row for each interval. */
  toGrid(fields: readonly Field[]): Grid {
    const { history, rows, starts } = this
    const all = [{ col: history.time.col, column: starts }, ...fields]
    const meta = withoutLimit(history.meta)
    if (!this.options.skipEmpty) return gridOf(meta, all)
    const isKept = (piece: number): boolean =>
      rows[piece]! < rows[piece + 1]! || fields.some(({ column }) => column.entryAt(piece) >= 0)
    return gridOf(meta, takeFields(all, indexesWhere(starts.size, isKept)))
  }
}
