import { optionsOf } from '../../sys/wrong-type.js'
import type { Grid } from '../grid/grid.js'
import { extentOf } from './cuts.js'
import { type HisFoldName, type HisRollupOptions, rollUp } from './his-rollup.js'
import { type Field, type History, readHistory } from './history.js'
import { type TimeLength, toInterval } from './interval.js'
import { isPeriods } from './periods.js'
import { readingKind } from './readings.js'
import { asSwitch } from './switches.js'

const intervals = ['1min', '5min', '15min', '1hr', '1day', '1mo']
/** About as many as a chart can show. */
const mostRows = 750

function intervalFor(history: History): string {
  const [from, until] = extentOf(history)
  return intervals.find((interval) => (until - from) / toInterval(interval).millis <= mostRows) ?? '1yr'
}

function foldFor(field: Field): HisFoldName {
  const { meta } = field.col
  const kind = readingKind(field)
  if (kind === 'bool' || isPeriods(field)) return 'durTrue'
  if (kind === 'other') return asSwitch(field) ? 'durTrue' : 'last'
  if (meta.has('hisTotalized')) return 'delta'
  return meta.get('hisMode') === 'consumption' ? 'sum' : 'timeAvg'
}

/**
 * Rolls up each column by what it is: booleans and periods by `durTrue`, a counter with `hisTotalized` by `delta`,
 * `hisMode: "consumption"` by `sum`, other numbers by `timeAvg`, and text by `last`. Without an interval, it takes the
 * shortest usual one that gives at most 750 rows.
 *
 * @example hisRollupAuto(history, '1day')
 */
export function hisRollupAuto(history: Grid, interval?: TimeLength | null, options: HisRollupOptions = {}): Grid {
  options = optionsOf(options, { skipEmpty: 'boolean' })
  const read = readHistory(history)
  const plans = read.fields.map((field) => ({ name: field.col.name, field, fold: foldFor(field) }))
  return rollUp(read, plans, interval ?? intervalFor(read), { ...options, isChosen: true })
}
