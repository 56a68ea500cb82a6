import { ArgErr } from '../../sys/errors.js'
import { DateTime } from '../../sys/time/date-time.js'
import { TimeZone } from '../../sys/time/time-zone.js'
import { Unit } from '../../sys/unit/unit.js'
import { Dict } from '../dict/dict.js'
import { Col } from '../grid/col.js'
import type { Grid } from '../grid/grid.js'
import { numberColumn } from '../grid/store/column.js'
import { nanosIn } from '../num/time-units.js'
import { type Field, gridOf, type History, millisOf, readHistory, timesFromMillis } from './history.js'
import { Series } from './series.js'
import { addStretch, eachStretch, either, stretch, type Stretches, without } from './stretches.js'
import { unknownOf, withUnknown } from './unknown-time.js'

const millisInHour = 3_600_000

/** When something was so, and when it is known not to have been. The rest of the time is unknown. */
export interface Periods {
  readonly on: Stretches
  readonly off: Stretches
  /** The milliseconds that were looked at. They are infinite for periods that do not say. */
  readonly start: number
  readonly end: number
  readonly tz: TimeZone | null
}

export const isPeriods = ({ col }: Field): boolean => col.meta.get('hisMode') === 'period'

/** Periods as plain lengths of time, for a result that no longer says when they were. */
export function asLengths({ col, column }: Field): Field {
  return { col: new Col(col.name, col.meta.remove('hisMode').remove('hisUnknown')), column }
}

/** Reads a column of lengths of time. */
export function periodsOf(history: History, { col, column }: Field): Periods {
  const on: number[] = []
  for (let entry = 0; entry < column.count; entry++) {
    const form = column.formOf(entry)
    const isLength = form.kind === 'number' && form.of?.quantity === 'time'
    const length = isLength ? Math.round((column.floats[entry]! * nanosIn(form.of)) / 1e6) : NaN
    const start = millisOf(history.secs[column.rowOf(entry)]!)
    if (!(length >= 0 && length < Infinity)) {
      const ts = history.time.column.val(column.rowOf(entry))
      throw new ArgErr(`The period from ${ts} has ${column.val(entry)} in "${col.name}", which is no length of time`)
    }
    addStretch(on, start, start + length)
  }
  const unknown = unknownOf(col.meta)
  const [start, end] = [history.start?.toMillis() ?? -Infinity, history.end?.toMillis() ?? Infinity]
  return { on, off: without(stretch(start, end), either(on, unknown)), start, end, tz: history.tz }
}

/** Reads a grid of periods, whose lengths are in `v0` or its only other column. */
export function readPeriods(grid: Grid): Periods {
  const history = readHistory(grid)
  const { fields } = history
  const field = fields.length === 1 ? fields[0] : fields.find(({ col }) => col.name === 'v0')
  if (field) return periodsOf(history, field)
  if (grid.isEmpty) return { on: [], off: [-Infinity, Infinity], start: -Infinity, end: Infinity, tz: history.tz }
  throw new ArgErr('Periods need their starts in "ts" and their lengths in "v0"')
}

/** A row for each period. The unknown time goes in the column's meta, so that no later step takes it for false. */
export function periodsGrid({ on, off, start, end, tz: zone }: Periods, colMeta = Dict.empty): Grid {
  const tz = zone ?? TimeZone.utc
  const toTime = (millis: number): DateTime | null => (Number.isFinite(millis) ? DateTime.fromMillis(millis, tz) : null)
  const starts = on.filter((_, i) => i % 2 === 0)
  const hours = Float64Array.from(starts, (from, i) => (on[2 * i + 1]! - from) / millisInHour)
  const unknown = without(stretch(start, end), either(on, off)).filter(Number.isFinite)
  const meta = withUnknown(colMeta.merge({ hisMode: 'period' }), unknown, tz)
  return gridOf(new Dict({ hisStart: toTime(start), hisEnd: toTime(end) }), [
    { col: new Col('ts'), column: timesFromMillis(starts, tz) },
    { col: new Col('v0', meta), column: numberColumn(hours, Unit.fromStr('hr')) },
  ])
}

/** Periods as the log of a switch: 1 within them, 0 between them, and NaN where that is not known. */
export function seriesOfPeriods({ on, off }: Periods): [Series, Float64Array] {
  const changes = new Map<number, number>()
  for (const stretches of [on, off]) eachStretch(stretches, (_, end) => changes.set(end, NaN))
  eachStretch(on, (start) => changes.set(start, 1))
  eachStretch(off, (start) => changes.set(start, 0))
  const millis = Float64Array.from(changes.keys()).sort()
  const times = millis.map((instant) => instant / 1000)
  return [new Series(times, { end: -Infinity }), millis.map((instant) => changes.get(instant)!)]
}
