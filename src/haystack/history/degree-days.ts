import { ArgErr, UnitErr } from '../../sys/errors.js'
import { quoteInput } from '../../sys/parse-failure.js'
import { secPerDay } from '../../sys/time/calendar.js'
import { Unit } from '../../sys/unit/unit.js'
import { optionsOf } from '../../sys/wrong-type.js'
import { Col } from '../grid/col.js'
import type { Grid } from '../grid/grid.js'
import { Num } from '../num/num.js'
import { type CutOptions, Cuts } from './cuts.js'
import { amountsCol } from './derived-cols.js'
import { type Field, readHistory } from './history.js'
import type { TimeLength } from './interval.js'
import { floatsOf, isTemperature, numberFields, unitOf } from './readings.js'
import { type HoldOptions, Series } from './series.js'
import { weigh } from './weigh.js'

/** What `degreeDays` counts. */
export interface DegreeDaysOptions extends CutOptions, HoldOptions {
  /** The balance temperature, whose unit sets that of the result; by default 65°F for a history in °F, and else 18°C. */
  base?: Num | number | string | null
  /** Whether the degrees below the base count, which is the default, or those above. */
  kind?: 'heating' | 'cooling' | null
  /** The length of a row; by default `1day`. */
  interval?: TimeLength | null
}

/** The columns in a unit of temperature or, if there are none, those with no unit. */
function temperatureFields(fields: readonly Field[]): Field[] {
  const numbers = numberFields(fields)
  const temperatures = numbers.filter((field) => isTemperature(unitOf(field)))
  const kept = temperatures.length > 0 ? temperatures : numbers.filter((field) => unitOf(field) === null)
  if (kept.length > 0 || numbers.length === 0) return kept
  throw new UnitErr(`Degree days need temperatures, not ${unitOf(numbers[0]!)} (column "${numbers[0]!.col.name}")`)
}

function baseOf(field: Field, given: DegreeDaysOptions['base']): Num {
  const own = unitOf(field)
  const usual = own?.symbol === '°F' ? '65°F' : '18°C'
  const isGuess = given == null && own === null && field.column.count > 0
  const { val, unit } = Num.fromStr(String(given ?? usual))
  if (isTemperature(unit ?? own) && !isGuess) return new Num(val, unit ?? own)
  throw new UnitErr(
    `The base of degree days must be a temperature with a unit, such as 18°C (column "${field.col.name}")`,
  )
}

/** The mean of the part above zero of a line from `first` to `last`. */
function meanAboveZero(first: number, last: number): number {
  const high = Math.max(first, last)
  const low = Math.min(first, last)
  if (low >= 0) return (high + low) / 2
  return high <= 0 ? 0 : (high * high) / (high - low) / 2
}

/**
 * Heating or cooling degree days, a row a day: the degrees past the base, times the known time for which they last, in
 * days of 24 hours. Columns that are not temperatures are left out.
 *
 * @example degreeDays(outside, { base: '18°C', kind: 'heating' })
 * @throws {UnitErr} when no column, or the base, is a temperature
 */
export function degreeDays(history: Grid, options: DegreeDaysOptions = {}): Grid {
  options = optionsOf(options, { skipEmpty: 'boolean' })
  const kind = options.kind ?? 'heating'
  if (kind !== 'heating' && kind !== 'cooling') {
    throw new ArgErr(`Unknown kind ${quoteInput(String(kind))}: use heating or cooling`)
  }
  const read = readHistory(history)
  const cuts = new Cuts(read, options.interval ?? '1day', options)
  const fields = temperatureFields(read.fields).map((field) => {
    const base = baseOf(field, options.base)
    const own = unitOf(field) ?? base.unit!
    const level = base.to(own).val
    const perDegree = ((kind === 'heating' ? -1 : 1) * own.scale) / base.unit!.scale
    const { known, areas } = weigh(Series.of(read, field, options), floatsOf(field), cuts.bounds, (first, last) =>
      meanAboveZero((first - level) * perDegree, (last - level) * perDegree),
    )
    const unit = Unit.fromStr(base.unit!.symbol === '°F' ? '°daysF' : '°daysC')
    const column = cuts.weighted(known, unit, (piece) => areas[piece]! / secPerDay)
    const { name, meta } = amountsCol(field.col.name, field, column)
    return { col: new Col(name, meta.merge({ degreeDays: kind, degreeDaysBase: base })), column }
  })
  return cuts.toGrid(fields)
}
