import { ArgErr, UnitErr } from '../../sys/errors.js'
import { Unit } from '../../sys/unit/unit.js'
import { scalingOf } from '../../sys/unit/scaling.js'
import { Col } from '../grid/col.js'
import { ColumnBuilder } from '../grid/store/column-builder.js'
import type { Column } from '../grid/store/column.js'
import type { Cuts } from './cuts.js'
import { amountsCol, notingUnreadable, rolledCol } from './derived-cols.js'
import { deltasOf, type HisDeltaOptions } from './his-delta.js'
import type { Field, History } from './history.js'
import { isPeriods, periodsOf, seriesOfPeriods } from './periods.js'
import { floatsOf, inColumn, isNumeric, mainUnit, unitOf } from './readings.js'
import { type HoldOptions, Series, timesOf } from './series.js'
import { asSwitch } from './switches.js'
import { weigh } from './weigh.js'

/** The folds that need to know when each sample was taken. */
export const timeFoldNames = ['timeAvg', 'integral', 'durTrue', 'delta'] as const
export type TimeFoldName = (typeof timeFoldNames)[number]

/** What a fold over time works on. */
export interface Rolling {
  readonly history: History
  readonly cuts: Cuts
  readonly options: HoldOptions & HisDeltaOptions
}

const secsInHour = 3600

function durTrue(field: Field, { history, cuts, options }: Rolling): Column {
  const [series, vals] = isPeriods(field)
    ? seriesOfPeriods(periodsOf(history, field))
    : [Series.of(history, field, { ...options, mode: 'hold' }), floatsOf(field)]
  const { known, areas } = weigh(series, vals, cuts.bounds)
  return cuts.weighted(known, Unit.fromStr('hr'), (piece) => areas[piece]! / secsInHour)
}

function timeAvg(field: Field, { history, cuts, options }: Rolling): Column {
  const { known, means } = weigh(Series.of(history, field, options), floatsOf(field), cuts.bounds)
  return cuts.weighted(known, mainUnit(field), (piece) => means[piece]!)
}

/** What an hour at a column's value amounts to. */
function hourOf(field: Field): { unit: Unit | null; times: number; over: number } {
  const rate = unitOf(field)
  return rate ? inColumn(field, () => scalingOf(rate, Unit.fromStr('hr'), 1)) : { unit: null, times: 1, over: 1 }
}

/** Whether a column's unit times hours is a unit, as that of kW is and that of °C is not. */
export function hasIntegral(field: Field): boolean {
  try {
    hourOf(field)
    return true
  } catch (err) {
    if (err instanceof UnitErr) return false
    throw err
  }
}

function integral(field: Field, { history, cuts, options }: Rolling): Column {
  const { unit, times, over } = hourOf(field)
  const { known, areas } = weigh(Series.of(history, field, options), floatsOf(field), cuts.bounds)
  return cuts.weighted(known, unit, (piece) => (areas[piece]! * times) / (over * secsInHour))
}

/** A reading at midnight tells of the day that it ends. */
function delta(field: Field, { history, cuts: { bounds }, options }: Rolling): Column {
  const { uses } = deltasOf(history, field, options)
  const times = timesOf(history, field)
  const unit = mainUnit(field)
  const builder = new ColumnBuilder()
  let entry = 0
  for (let piece = 0; piece < bounds.length - 1; piece++) {
    let sum = NaN
    for (; entry < times.length && times[entry]! <= bounds[piece + 1]!; entry++) {
      if (!Number.isNaN(uses[entry])) sum = (sum || 0) + uses[entry]!
    }
    if (!Number.isNaN(sum)) builder.addNum(piece, sum, unit)
  }
  return builder.finish(bounds.length - 1)
}

function inputOf(fold: TimeFoldName, field: Field): Field | null {
  if (fold === 'durTrue') return isPeriods(field) ? field : asSwitch(field)
  if (!isPeriods(field)) return isNumeric(field) ? field : null
  throw new ArgErr(`The column "${field.col.name}" has periods, and no readings for ${fold}: use durTrue`)
}

/** Folds a column over each interval. It is null when the column is not of the kind that the fold takes. */
export function foldOverTime(name: string, source: Field, fold: TimeFoldName, rolling: Rolling): Field | null {
  const field = inputOf(fold, source)
  if (field === null) return null
  const column = { timeAvg, integral, durTrue, delta }[fold](field, rolling)
  if (fold !== 'timeAvg') return { col: amountsCol(name, field, column), column }
  const means = new Col(name, rolling.cuts.notingEmpty(field.col.meta, column))
  return { col: rolledCol(notingUnreadable(means, field), fold), column }
}
