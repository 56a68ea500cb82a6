import { optionsOf } from '../../sys/wrong-type.js'
import type { Grid } from '../grid/grid.js'
import { type CutOptions, Cuts } from './cuts.js'
import { rolledCol } from './derived-cols.js'
import { foldField, type FoldPlan, planFolds } from './fold-field.js'
import { checkFold, type Fold, type FoldName, foldNames, type FoldsByCol } from './folds.js'
import { type HisDeltaOptions, mayBeCounter } from './his-delta.js'
import { type Field, type History, readHistory } from './history.js'
import type { TimeLength } from './interval.js'
import { asLengths, isPeriods } from './periods.js'
import { suitedFields, wrongKind } from './readings.js'
import type { HoldOptions } from './series.js'
import { foldOverTime, hasIntegral, type Rolling, type TimeFoldName, timeFoldNames } from './time-folds.js'

/**
 * The folds of samples, and those of time: `timeAvg` is weighted by known time, `integral` turns kW into kWh, `durTrue`
 * is in hours, and `delta` is how far a counter rose.
 */
export type HisFoldName = FoldName | 'timeAvg' | 'integral' | 'durTrue' | 'delta'

/** How `hisRollup` cuts a history, and reads it between samples. */
export interface HisRollupOptions extends CutOptions, HoldOptions, HisDeltaOptions {}

const hisFoldNames: readonly HisFoldName[] = [...foldNames, ...timeFoldNames]

const isTimeFold = (fold: unknown): fold is TimeFoldName => timeFoldNames.includes(fold as TimeFoldName)

function rollUpField({ name, field, fold }: FoldPlan<HisFoldName>, rolling: Rolling): Field | null {
  if (isTimeFold(fold)) return foldOverTime(name, field, fold, rolling)
  const { rows, placeOf } = rolling.cuts
  const entries = rows.map((row) => field.column.entriesBefore(row))
  const folded = foldField({ name, field: isPeriods(field) ? asLengths(field) : field, fold }, entries, placeOf)
  return folded && { col: rolledCol(folded.col, fold), column: folded.column }
}

/** Leaves out the columns whose unit does not suit the fold, as a temperature has no integral and is no counter. */
function fieldsFor(fold: Fold | HisFoldName, fields: readonly Field[]): readonly Field[] {
  if (fold === 'integral') return suitedFields(fields, hasIntegral)
  return fold === 'delta' ? suitedFields(fields, mayBeCounter) : fields
}

/** Rolls up by `plans`. A column of the wrong kind is an error if it `isChosen`, or if no other is left. */
export function rollUp(
  history: History,
  plans: readonly FoldPlan<HisFoldName>[],
  interval: TimeLength,
  { isChosen, ...options }: HisRollupOptions & { isChosen: boolean },
): Grid {
  const cuts = new Cuts(history, interval, options)
  const results = plans.map((plan) => rollUpField(plan, { history, cuts, options }))
  const fields = results.filter((field) => field !== null)
  const refused = plans[results.indexOf(null)]
  if (refused && (isChosen || fields.length === 0)) {
    const piece = cuts.rows.findIndex((row) => row > refused.field.column.rowOf(0)) - 1
    const expected = refused.fold === 'durTrue' ? 'true or false, or periods from hisFindPeriods' : 'a number'
    throw wrongKind(refused.field, expected, cuts.placeOf(piece))
  }
  return cuts.toGrid(fields)
}

/**
 * Folds each column of a history over intervals of a zone's clocks and calendar, so that a day may have 23 or 25 hours.
 * Each row of the result has the start of its interval. The intervals cover the rows, and the time from `hisStart` to
 * `hisEnd` if the meta has them. One fold for all columns leaves out those that it cannot compute on.
 *
 * @example hisRollup(valve, 'timeAvg', '1hr')
 * @example hisRollup(log, { supply: median, fan: 'durTrue' }, '1day')
 * @throws {ArgErr} when a row has no timestamp, or there would be more than 5 million intervals
 */
export function hisRollup(
  history: Grid,
  fold: Fold | HisFoldName | FoldsByCol<HisFoldName>,
  interval: TimeLength,
  options: HisRollupOptions = {},
): Grid {
  options = optionsOf(options, { skipEmpty: 'boolean' })
  const read = readHistory(history)
  if (typeof fold === 'object' && fold !== null) {
    const plans = planFolds(fold, read.fields, { names: hisFoldNames, taken: [read.time.col.name] })
    return rollUp(read, plans, interval, { ...options, isChosen: true })
  }
  checkFold(fold, hisFoldNames)
  const plans = fieldsFor(fold, read.fields).map((field) => ({ name: field.col.name, field, fold }))
  return rollUp(read, plans, interval, { ...options, isChosen: false })
}
