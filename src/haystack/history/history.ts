import { ArgErr } from '../../sys/errors.js'
import { DateTime } from '../../sys/time/date-time.js'
import { PlainDate } from '../../sys/time/plain-date.js'
import type { TimeZone } from '../../sys/time/time-zone.js'
import { wrongType } from '../../sys/wrong-type.js'
import type { Dict } from '../dict/dict.js'
import { Col } from '../grid/col.js'
import { Grid } from '../grid/grid.js'
import { takeRows } from '../grid/store/column-picks.js'
import { type Column, timeColumn } from '../grid/store/column.js'
import { stretch } from './stretches.js'
import { isCutShort, unknownOf, withUnknown } from './unknown-time.js'

/** A column's name and meta, with its cells. */
export interface Field {
  readonly col: Col
  readonly column: Column
}

/** A history grid taken apart, with its rows in time order. */
export interface History {
  readonly meta: Dict
  readonly time: Field
  readonly fields: readonly Field[]
  /** Each row's seconds since 1970, to the millisecond. It may be the grid's own array. */
  readonly secs: Float64Array
  /** `hisStart` and `hisEnd`. */
  readonly start: DateTime | null
  readonly end: DateTime | null
  /** The zone of the first row, or else of the bounds. */
  readonly tz: TimeZone | null
}

export const millisOf = (secs: number): number => Math.round(secs * 1000)

function checkTimes({ col, column }: Field): void {
  if (column.count === column.size && column.forms.every((form) => form.kind === 'dateTime')) return
  let row = 0
  while (column.entryAt(row) >= 0 && column.formOf(row).kind === 'dateTime') row++
  const problem = `Row ${row} of the history has no timestamp in column "${col.name}"`
  if (column.entryAt(row) < 0 || !(column.val(column.entryAt(row)) instanceof PlainDate)) throw new ArgErr(problem)
  const option = `{ tz, columns: { ${col.name}: { kind: 'dateTime' } } }`
  throw new ArgErr(`${problem}, only a date: to read dates as midnights, give Csv.parse or openGrid ${option}`)
}

const hasTimes = ({ column }: Field): boolean => column.forms.some((form) => form.kind === 'dateTime')

/** `ts`, or else the first column. Loggers also put a row number first, so then it is the only column of timestamps. */
function timeIndexOf(fields: readonly Field[]): number {
  const named = fields.findIndex(({ col }) => col.name === 'ts')
  if (named >= 0) return named
  // The `mod` of a record says when it was edited, and not when its values were so.
  const timed = fields.filter(hasTimes)
  return timed.length === 1 && timed[0]!.col.name !== 'mod' ? fields.indexOf(timed[0]!) : 0
}

function isInOrder({ floats, nanos }: Column): boolean {
  for (let row = 1; row < floats.length; row++) {
    if (floats[row - 1]! < floats[row]!) continue
    if (floats[row - 1]! > floats[row]! || (nanos !== null && nanos[row - 1]! > nanos[row]!)) return false
  }
  return true
}

function timeOrder(times: Column): Int32Array {
  const { floats } = times
  // An array's sort is stable, and quick on a log that is reversed or in a few runs.
  const order = Array.from(floats.keys())
  return Int32Array.from(order.sort((a, b) => floats[a]! - floats[b]! || times.nanoSecOf(a) - times.nanoSecOf(b)))
}

/** Every column of a grid. */
export function fieldsOf(grid: Grid): Field[] {
  if (!(grid instanceof Grid)) wrongType('a Grid', grid)
  return grid.cellStore.columns().map((column, i) => ({ col: grid.cols[i]!, column }))
}

/** A history that was cut short says nothing from its last row to `hisEnd`, though it still has the `hisEnd` that was asked for. */
function withRestUnknown(history: History): History {
  const { secs, end, tz } = history
  if (end === null || tz === null || secs.length === 0) return history
  const rest = stretch(millisOf(secs.at(-1)!), end.toMillis())
  const fields = history.fields.map(({ col, column }) => {
    // A part of such a history has been told already where the whole ended.
    const isTold = (unknownOf(col.meta).at(-1) ?? -Infinity) >= end.toMillis()
    return { col: isTold ? col : new Col(col.name, withUnknown(col.meta, rest, tz)), column }
  })
  return { ...history, fields }
}

/** Reads a grid whose timestamps are in `ts`, in its first column, or in the only one that has any. */
export function readHistory(grid: Grid): History {
  let all = fieldsOf(grid)
  if (all.length === 0) throw new ArgErr('A history needs a column of timestamps')
  const timeIndex = timeIndexOf(all)
  checkTimes(all[timeIndex]!)
  if (!isInOrder(all[timeIndex]!.column)) all = takeFields(all, timeOrder(all[timeIndex]!.column))
  const time = all[timeIndex]!
  const { floats, nanos, count } = time.column
  const secs = nanos ? floats.map((sec, row) => (sec * 1000 + Math.floor(nanos[row]! / 1e6)) / 1000) : floats
  const { meta } = grid
  const [start, end] = [meta.dateTime('hisStart', false), meta.dateTime('hisEnd', false)]
  const tz = (count > 0 ? (time.column.val(0) as DateTime) : (start ?? end))?.tz ?? null
  const history = { meta, time, fields: all.filter((field) => field !== time), secs, start, end, tz }
  return isCutShort(grid) ? withRestUnknown(history) : history
}

/** The meta for a result that may have more rows than its history, and must not seem to have reached the server's limit. */
export const withoutLimit = (meta: Dict): Dict => meta.remove('hisLimit')

/** The given rows of each field. */
export function takeFields(fields: readonly Field[], rows: Int32Array): Field[] {
  const columns = fields.map((field) => field.column)
  return takeRows(columns, rows).map((column, i) => ({ col: fields[i]!.col, column }))
}

export function gridOf(meta: Dict, fields: readonly Field[]): Grid {
  const cols = fields.map((field) => field.col)
  const columns = fields.map((field) => field.column)
  return Grid.ofColumns(meta, cols, columns)
}

/** The history with other value columns, and without the rows in which all of those are empty. */
export function withFilledRows({ meta, time }: History, fields: readonly Field[]): Grid {
  const isFilled = new Uint8Array(time.column.size)
  for (const { column } of fields) for (let entry = 0; entry < column.count; entry++) isFilled[column.rowOf(entry)] = 1
  return gridOf(
    meta,
    takeFields(
      [time, ...fields],
      indexesWhere(isFilled.length, (row) => isFilled[row] === 1),
    ),
  )
}

export function indexesWhere(size: number, test: (index: number) => boolean): Int32Array {
  const indexes = new Int32Array(size)
  let count = 0
  for (let index = 0; index < size; index++) if (test(index)) indexes[count++] = index
  return indexes.subarray(0, count)
}

/**
 * A column of timestamps from whole milliseconds since 1970.
 *
 * @throws {ArgErr} when one is outside the years of a DateTime
 */
export function timesFromMillis(millis: ArrayLike<number>, tz: TimeZone): Column {
  const secs = new Float64Array(millis.length)
  let nanos: Int32Array | null = null
  let [least, most] = [Infinity, -Infinity]
  for (let row = 0; row < secs.length; row++) {
    const instant = millis[row]!
    least = Math.min(least, instant)
    most = Math.max(most, instant)
    secs[row] = Math.floor(instant / 1000)
    const rest = instant - secs[row]! * 1000
    if (rest === 0) continue
    nanos ??= new Int32Array(secs.length)
    nanos[row] = rest * 1e6
  }
  if (secs.length > 0) for (const extreme of [least, most]) DateTime.fromMillis(extreme, tz)
  return timeColumn(secs, nanos, tz)
}

/** Refuses to set the wall times of the zone Rel beside instants, where they would be taken for UTC. */
export function checkRel({ time }: History, tz: TimeZone): void {
  const isRel = tz.name === 'Rel'
  if (time.column.forms.every((form) => ((form.of as TimeZone).name === 'Rel') === isRel)) return
  throw new ArgErr('Times in the zone Rel are no instants: convert all of the timestamps to Rel, or none')
}
