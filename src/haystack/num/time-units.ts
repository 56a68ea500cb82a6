import { Unit } from '../../sys/unit/unit.js'

const nanosInDay = 86_400e9

/** The length of a unit of time as a duration, in which a month is 30 days rather than the database's 30.44. */
export function nanosIn(unit: Unit): number {
  return unit.symbol === 'mo' ? 30 * nanosInDay : Math.round(unit.scale * 1e9)
}

/** The largest unit, from milliseconds to days, that a duration fills once. */
export function fittingTimeUnit(nanos: number): Unit {
  const size = Math.abs(nanos)
  return Unit.fromStr(
    size < 1e9 ? 'ms' : size < 60e9 ? 'sec' : size < 3600e9 ? 'min' : size < nanosInDay ? 'hr' : 'day',
  )
}
