import { CastErr } from '../../sys/errors.js'
import { quoteInput } from '../../sys/parse-failure.js'
import type { DateTime } from '../../sys/time/date-time.js'
import { checkFunc } from '../../sys/wrong-type.js'
import type { Dict } from '../dict/dict.js'
import type { Grid } from '../grid/grid.js'
import { ColumnBuilder } from '../grid/store/column-builder.js'
import { Num } from '../num/num.js'
import { toVal } from '../values/convert.js'
import { NA } from '../values/marker.js'
import type { Val, ValLike } from '../values/val.js'
import { derivedCol, notingUnreadable } from './derived-cols.js'
import { type Field, gridOf, type History, readHistory, withFilledRows } from './history.js'
import { copyEntry, knownTest } from './readings.js'

/** A function of a sample, its time and its column's meta. Write `(on: boolean) => …` for samples that are not Nums. */
export type SampleFunc<T, Result> = (val: T, ts: DateTime, meta: Dict) => Result

/** What a test gave, as a boolean. JavaScript would take "Off", and a Num of 0, for true. */
export function verdictOf(result: unknown): boolean {
  if (typeof result !== 'string' && !(result instanceof Num)) return Boolean(result)
  throw new CastErr(
    `A test must give true or false, not ${quoteInput(String(result))}: compare the value with something`,
  )
}

function callOn<T, Result>(f: SampleFunc<T, Result>, { time }: History, { col, column }: Field, entry: number): Result {
  return f(column.val(entry) as T, time.column.val(column.rowOf(entry)) as DateTime, col.meta)
}

/**
 * Replaces each sample with what `f` gives; null empties the cell. NA, NaN and text among numbers are not given to `f`,
 * and become NA.
 *
 * @example hisMap(temps, (val) => val.to('°C'))
 */
export function hisMap<T extends NonNullable<Val> = Num>(history: Grid, f: SampleFunc<T, ValLike>): Grid {
  checkFunc(f)
  const read = readHistory(history)
  const fields = read.fields.map((field) => {
    const { column: source } = field
    const isKnown = knownTest(field)
    const builder = new ColumnBuilder(source.count)
    for (let entry = 0; entry < source.count; entry++) {
      builder.add(source.rowOf(entry), isKnown(entry) ? toVal(callOn(f, read, field, entry)) : NA.val)
    }
    const column = builder.finish(source.size)
    return { col: notingUnreadable(derivedCol(field.col.name, field, column), field), column }
  })
  return gridOf(read.meta, [read.time, ...fields])
}

/**
 * Keeps the samples for which `test` holds, and the rows that still have one. NA, NaN and text among numbers are not
 * tested, and are dropped.
 *
 * @example hisFindAll(periods, (dur) => dur.to('min').val > 30)
 */
export function hisFindAll<T extends NonNullable<Val> = Num>(history: Grid, test: SampleFunc<T, unknown>): Grid {
  checkFunc(test)
  const read = readHistory(history)
  const fields = read.fields.map((field) => {
    const { col, column } = field
    const isKnown = knownTest(field)
    const builder = new ColumnBuilder()
    for (let entry = 0; entry < column.count; entry++) {
      if (isKnown(entry) && verdictOf(callOn(test, read, field, entry)))
        copyEntry(builder, column.rowOf(entry), column, entry)
    }
    return { col, column: builder.finish(column.size) }
  })
  return withFilledRows(read, fields)
}
