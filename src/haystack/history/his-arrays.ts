import { ArgErr } from '../../sys/errors.js'
import { type TimeZoneLike, toZone } from '../../sys/time/time-zone.js'
import { Unit } from '../../sys/unit/unit.js'
import { checkObject, optionsOf } from '../../sys/wrong-type.js'
import { Dict } from '../dict/dict.js'
import { Col } from '../grid/col.js'
import type { Grid } from '../grid/grid.js'
import { ColumnBuilder } from '../grid/store/column-builder.js'
import type { Column } from '../grid/store/column.js'
import { NA } from '../values/marker.js'
import { type Field, gridOf, millisOf, readHistory, timesFromMillis } from './history.js'
import { floatsOf, readingKind } from './readings.js'

/** A history as charts take it. */
export interface HisArrays {
  /** Each row's milliseconds since 1970. */
  millis: Float64Array
  /** The numbers of each column after `ts`, with NaN where there is none. */
  vals: Float64Array[]
}

/** What `hisFromArrays` cannot tell from the numbers. */
export interface HisFromArraysOptions {
  /** The zone of the timestamps; by default the current one. */
  tz?: TimeZoneLike | null
  /** The unit of each array, or one for all. */
  units?: readonly (Unit | string | null | undefined)[] | Unit | string | null
  /** The name of each column; by default `v0`, `v1` and so on. */
  names?: readonly string[] | null
  /** Whether NaN is an empty cell, across which the sample before holds, or NA. By default it is empty. */
  nan?: 'empty' | 'na' | null
}

function arrayOf(field: Field): Float64Array {
  const { rows, size } = field.column
  if (readingKind(field) !== 'number') return new Float64Array(size).fill(NaN)
  const floats = floatsOf(field)
  if (rows === null) return floats.slice()
  const array = new Float64Array(size).fill(NaN)
  for (let entry = 0; entry < rows.length; entry++) array[rows[entry]!] = floats[entry]!
  return array
}

/**
 * A history as new typed arrays, in time order. Each column's numbers are in one unit: that of its meta or its first.
 *
 * @example const { millis, vals } = hisToArrays(history)
 * @throws {UnitErr} when a column has units that do not convert
 */
export function hisToArrays(history: Grid): HisArrays {
  const { secs, fields } = readHistory(history)
  return { millis: secs.map(millisOf), vals: fields.map(arrayOf) }
}

function columnFrom(floats: ArrayLike<number | null>, unit: Unit | null, missing: NA | null): Column {
  const builder = new ColumnBuilder(floats.length)
  for (let row = 0; row < floats.length; row++) {
    const float = floats[row] ?? NaN
    if (typeof float !== 'number') throw new ArgErr(`Item ${row} of an array in vals is not a number`)
    if (Number.isNaN(float)) builder.add(row, missing)
    else builder.addNum(row, float, unit)
  }
  return builder.finish(floats.length)
}

/**
 * A history made from copies of arrays, with its rows in their order.
 *
 * @example hisFromArrays({ millis, vals: [temps] }, { tz: 'Oslo', units: ['°C'] })
 * @throws {ArgErr} when the arrays differ in length, or a time is no timestamp
 */
export function hisFromArrays(
  arrays: { readonly millis: ArrayLike<number>; readonly vals: readonly ArrayLike<number | null>[] },
  options?: HisFromArraysOptions,
): Grid {
  for (const array of [arrays?.millis, arrays?.vals]) checkObject(array, 'an object with the arrays millis and vals')
  const { tz, units, names, nan } = optionsOf(options, { names: 'list' })
  const { millis, vals } = arrays
  const instants = new Float64Array(millis.length)
  for (let row = 0; row < instants.length; row++) {
    if (!Number.isFinite(millis[row])) throw new ArgErr(`Item ${row} of millis is not a number of milliseconds`)
    instants[row] = Math.floor(millis[row]!)
  }
  const taken = new Set(['ts'])
  const fields = Array.from(vals, (floats, i) => {
    if (floats?.length !== instants.length) throw new ArgErr(`Item ${i} of vals is not an array as long as millis`)
    const id = typeof units === 'string' || units instanceof Unit ? units : units?.[i]
    const unit = typeof id === 'string' ? Unit.fromStr(id) : (id ?? null)
    const name = names?.[i] ?? `v${i}`
    if (taken.has(name)) throw new ArgErr(`Duplicate column name "${name}"`)
    taken.add(name)
    return { col: new Col(name), column: columnFrom(floats, unit, nan === 'na' ? NA.val : null) }
  })
  return gridOf(Dict.empty, [{ col: new Col('ts'), column: timesFromMillis(instants, toZone(tz)) }, ...fields])
}
