import { DateTime } from '../../sys/time/date-time.js'
import { type TimeZone, toZone } from '../../sys/time/time-zone.js'
import { optionsOf } from '../../sys/wrong-type.js'
import { countBefore } from '../../util/arrays/count-before.js'
import type { Dict } from '../dict/dict.js'
import type { Grid } from '../grid/grid.js'
import { ColumnBuilder } from '../grid/store/column-builder.js'
import { type HisRange, toHisRange } from '../source/range.js'
import { type SpanLike, toSpan } from '../time/coerce.js'
import { Span } from '../time/span.js'
import { NA } from '../values/marker.js'
import { fillerOf } from './his-interpolate.js'
import { checkRel, gridOf, type History, millisOf, readHistory, withoutLimit } from './history.js'
import { isPeriods, periodsGrid, periodsOf, readPeriods } from './periods.js'
import { copyEntry } from './readings.js'
import type { HoldOptions } from './series.js'
import { both, eachStretch, stretch, type Stretches } from './stretches.js'

/** How `hisClip` treats the samples before the start. */
export interface HisClipOptions extends HoldOptions {
  /** Whether the value in force at the start becomes a sample there. It does by default. */
  carry?: boolean
}

/** What `hisFindInPeriods` adds. */
export interface HisFindInPeriodsOptions extends HoldOptions {
  /** Adds the value in force at the start of each period and NA at its end, so that folds of time count only the periods. */
  edges?: boolean
}

/** The rows within `stretches`. If `opens`, each starts with the values in force. If `closes`, each ends with NA. */
function rowsWithin(
  history: History,
  stretches: Stretches,
  { meta, opens, closes, ...options }: HoldOptions & { meta: Dict; opens: boolean; closes: boolean },
): Grid {
  const { time, fields, secs } = history
  const times = new ColumnBuilder()
  const builders = fields.map(() => new ColumnBuilder())
  const fillers = opens ? fields.map((field) => fillerOf(history, field, options)) : []
  let size = 0
  const addRowAt = (millis: number): void => times.add(size++, DateTime.fromMillis(millis, history.tz as TimeZone))

  eachStretch(stretches, (start, end) => {
    const [first, last] = [countBefore(secs, start / 1000), countBefore(secs, end / 1000)]
    const sizeBefore = size
    const startsOnRow = secs[first] === start / 1000
    const carried = fillers.filter((fill, i) => {
      const { column } = fields[i]!
      if (startsOnRow && column.entryAt(first) >= 0) return false
      return fill(builders[i]!, size, column.entriesBefore(first) - 1, start / 1000)
    })
    if (carried.length > 0 && !startsOnRow) addRowAt(start)
    fields.forEach(({ column }, i) => {
      for (let entry = column.entriesBefore(first); entry < column.count && column.rowOf(entry) < last; entry++) {
        copyEntry(builders[i]!, size + column.rowOf(entry) - first, column, entry)
      }
    })
    for (let row = first; row < last; row++) copyEntry(times, size++, time.column, row)
    if (!closes || size === sizeBefore) return
    for (const builder of builders) builder.add(size, NA.val)
    addRowAt(Math.min(end, Math.max(history.end?.toMillis() ?? -Infinity, millisOf(secs.at(-1)!))))
  })
  const kept = fields.map(({ col }, i) => ({ col, column: builders[i]!.finish(size) }))
  return gridOf(withoutLimit(meta), [{ col: time.col, column: times.finish(size) }, ...kept])
}

/** The meta with the bounds of `range`, but never with an end that would let the last sample hold longer than it did. */
function metaWithin({ meta, end, secs, tz }: History, range: HisRange): Dict {
  const rangeEnd = range.end?.toMillis() ?? Infinity
  const goesOn = millisOf(secs.at(-1) ?? -Infinity) >= rangeEnd || (end !== null && end.toMillis() > rangeEnd)
  const hisEnd = goesOn ? range.end : end
  const inZone = (ts: DateTime | null): DateTime | null => ts && ts.toTimeZone(tz ?? range.start.tz)
  const endsEarly = hisEnd && hisEnd.compare(range.start) < 0
  return meta.merge({ hisStart: inZone(range.start), hisEnd: inZone(endsEarly ? range.start : hisEnd) })
}

/** A Span of whole days means those days in the history's zone. */
function rangeIn({ tz }: History, range: SpanLike): HisRange {
  return range instanceof Span ? toSpan(range, tz) : toHisRange(range, toZone(tz))
}

/**
 * Drops the rows before `hisStart` and from `hisEnd` on, or those outside `range`. That is read as `hisRead` reads it: days
 * are in the history's zone, and the second of two dates is included. The value in force at the start becomes a sample
 * there. Periods are cut at both ends.
 *
 * @example hisClip(history, '2025-03-09')
 */
export function hisClip(history: Grid, range?: SpanLike | null, options: HisClipOptions = {}): Grid {
  options = optionsOf(options, { carry: 'boolean' })
  const read = readHistory(history)
  const asked = range == null ? null : rangeIn(read, range)
  const { start, end } = asked ?? read
  const meta = asked ? metaWithin(read, asked) : read.meta
  const within = stretch(start?.toMillis() ?? -Infinity, end?.toMillis() ?? Infinity)
  const [field, ...others] = read.fields
  if (field && others.length === 0 && isPeriods(field)) {
    const periods = periodsOf(read, field)
    const bounds = { start: start?.toMillis() ?? periods.start, end: end?.toMillis() ?? periods.end }
    return periodsGrid({ ...periods, ...bounds, on: both(periods.on, within) })
  }
  return rowsWithin(read, within, { ...options, meta, opens: options.carry ?? true, closes: false })
}

/**
 * The rows of a history whose time is in one of the periods, which include their start and not their end.
 *
 * @example hisRollup(hisFindInPeriods(supply, running, { edges: true }), 'timeAvg', '1day')
 */
export function hisFindInPeriods(history: Grid, periods: Grid, options: HisFindInPeriodsOptions = {}): Grid {
  options = optionsOf(options, { edges: 'boolean' })
  const read = readHistory(history)
  const { on, tz } = readPeriods(periods)
  if (tz) checkRel(read, tz)
  const edges = options.edges ?? false
  return rowsWithin(read, on, { ...options, meta: read.meta, opens: edges, closes: edges })
}
