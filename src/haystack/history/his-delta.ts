import { ArgErr, UnitErr } from '../../sys/errors.js'
import { optionsOf } from '../../sys/wrong-type.js'
import { Col } from '../grid/col.js'
import type { Grid } from '../grid/grid.js'
import { ColumnBuilder } from '../grid/store/column-builder.js'
import { Num } from '../num/num.js'
import { amountsCol } from './derived-cols.js'
import { type Field, type History, readHistory, withFilledRows } from './history.js'
import type { TimeLength } from './interval.js'
import { floatsOf, inColumn, isTemperature, mainUnit, numberFields, suitedFields, unitOf } from './readings.js'
import { maxGapOf, timeNoise, timesOf } from './series.js'

/** How a counter is read. */
export interface HisDeltaOptions {
  /** The value at which the counter reads 0 again. */
  rollover?: Num | number | null
  /** The longest time between two readings that still gives a use. */
  maxGap?: TimeLength | null
}

function rolloverOf(field: Field, { rollover }: HisDeltaOptions): number {
  if (rollover == null) return NaN
  const unit = mainUnit(field)
  const limit = rollover instanceof Num ? inColumn(field, () => (unit ? rollover.to(unit) : rollover).val) : rollover
  if (typeof limit === 'number' && limit > 0) return limit
  throw new ArgErr(`rollover must be a number above zero, not ${rollover}`)
}

export const mayBeCounter = (field: Field): boolean => !isTemperature(unitOf(field))

/** Each entry's use since the last known reading, or NaN, and how often the counter fell other than by rolling over. */
export function deltasOf(
  history: History,
  field: Field,
  options: HisDeltaOptions,
): { uses: Float64Array; resets: number } {
  if (!mayBeCounter(field)) {
    throw new UnitErr(`A temperature is no counter, and its falls would count for nothing (column "${field.col.name}")`)
  }
  const [readings, times] = [floatsOf(field), timesOf(history, field)]
  const [rollover, maxGap] = [rolloverOf(field, options), maxGapOf(options)]
  const uses = new Float64Array(readings.length).fill(NaN)
  let resets = 0
  let last = -1
  for (let entry = 0; entry < readings.length; entry++) {
    const reading = readings[entry]!
    if (!Number.isFinite(reading)) continue
    if (last >= 0 && times[entry]! - times[last]! <= maxGap + timeNoise) {
      const before = readings[last]!
      if (reading >= before) uses[entry] = reading - before
      else if (before <= rollover && before - reading >= rollover / 2) uses[entry] = rollover - before + reading
      else {
        // A counter that falls by half has started again from zero. One that slips a little has been corrected.
        uses[entry] = reading < before / 2 ? Math.max(reading, 0) : 0
        resets++
      }
    }
    last = entry
  }
  return { uses, resets }
}

/**
 * Turns the readings of counters into the use since the reading before, so the first has no row. A reset is never
 * negative use, and the column's meta counts them in `resets`. Temperatures and columns without numbers are left out.
 *
 * @example hisDelta(meter, { rollover: 100_000 })
 */
export function hisDelta(history: Grid, options: HisDeltaOptions = {}): Grid {
  options = optionsOf(options)
  const read = readHistory(history)
  const fields = numberFields(suitedFields(read.fields, mayBeCounter)).map((field) => {
    const { uses, resets } = deltasOf(read, field, options)
    const unit = mainUnit(field)
    const builder = new ColumnBuilder(uses.length)
    for (let entry = 0; entry < uses.length; entry++) {
      if (!Number.isNaN(uses[entry])) builder.addNum(field.column.rowOf(entry), uses[entry]!, unit)
    }
    const column = builder.finish(field.column.size)
    const { name, meta } = amountsCol(field.col.name, field, column)
    return { col: new Col(name, meta.merge({ resets: resets || null })), column }
  })
  return withFilledRows(read, fields)
}
