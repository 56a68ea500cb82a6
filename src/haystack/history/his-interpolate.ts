import { optionsOf } from '../../sys/wrong-type.js'
import type { Grid } from '../grid/grid.js'
import { ColumnBuilder } from '../grid/store/column-builder.js'
import { type Field, gridOf, type History, readHistory } from './history.js'
import { isPeriods } from './periods.js'
import { copyEntry, knownTest, mainUnit } from './readings.js'
import { type HoldOptions, Series } from './series.js'

/** Adds to `builder`, in `row`, what a column is at `instant`, by the entry before it. It is false if that is unknown. */
export type Filler = (builder: ColumnBuilder, row: number, entry: number, instant: number) => boolean

/** Amounts and periods are not filled in unless a mode asks for it, since each copy would be counted again. */
export function fillerOf(history: History, field: Field, options: HoldOptions): Filler {
  const [series, isKnown, unit] = [Series.of(history, field, options), knownTest(field), mainUnit(field)]
  const isAmounts = field.col.meta.get('hisMode') === 'consumption' || isPeriods(field)
  if (isAmounts && options.mode == null) return () => false
  return (builder, row, entry, instant) => {
    if (entry < 0 || !isKnown(entry)) return false
    // Of several rows at one instant, an empty cell may come before the column's sample.
    const isAtNext = series.times[entry + 1] === instant
    if (!series.holdsAt(entry, instant) && !(isAtNext && isKnown(entry + 1))) return false
    if (isAtNext) copyEntry(builder, row, field.column, entry + 1)
    else if (series.rise(entry) === 0) copyEntry(builder, row, field.column, entry)
    else builder.addNum(row, series.lineAt(entry, instant), unit)
    return true
  }
}

/**
 * Fills each empty cell with what its column is at that time. A cell in unknown time stays empty.
 *
 * @example hisInterpolate(hisJoin([heat, cool]), { maxGap: '2hr' })
 */
export function hisInterpolate(history: Grid, options: HoldOptions = {}): Grid {
  options = optionsOf(options)
  const read = readHistory(history)
  const fields = read.fields.map((field) => {
    const { col, column } = field
    const fill = fillerOf(read, field, options)
    if (column.rows === null) return field
    const builder = new ColumnBuilder()
    for (let entry = 0; entry < column.count; entry++) {
      const nextRow = entry + 1 < column.count ? column.rowOf(entry + 1) : column.size
      copyEntry(builder, column.rowOf(entry), column, entry)
      for (let row = column.rowOf(entry) + 1; row < nextRow; row++) fill(builder, row, entry, read.secs[row]!)
    }
    return { col, column: builder.finish(column.size) }
  })
  return gridOf(read.meta, [read.time, ...fields])
}
