export const secPerDay = 86_400
export const nanosPerSec = 1_000_000_000

const daysPer400Years = 146_097
const daysFromMarchOfYear0To1970 = 719_468

/** A day of the proleptic Gregorian calendar; months count from 1. */
export interface DateFields {
  readonly year: number
  readonly month: number
  readonly day: number
}

/** A time on a 24-hour clock. */
export interface TimeFields {
  readonly hour: number
  readonly min: number
  readonly sec: number
  readonly nanoSec: number
}

/** The remainder that is never negative. */
export function floorMod(value: number, divisor: number): number {
  return value - Math.floor(value / divisor) * divisor
}

/** Whether February has 29 days. */
export function isLeapYear(year: number): boolean {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0)
}

/** The length of a month, 28 to 31. */
export function daysInMonth(year: number, month: number): number {
  if (month === 2) return isLeapYear(year) ? 29 : 28
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31
}

/** Days since 1970-01-01. Years are counted from March here, so that a leap day ends its year. */
export function epochDay(year: number, month: number, day: number): number {
  const years = month > 2 ? year : year - 1
  const months = month > 2 ? month - 3 : month + 9
  const leapDays = (years >> 2) - Math.floor(years / 100) + Math.floor(years / 400)
  return years * 365 + leapDays + (((153 * months + 2) / 5) | 0) + day - 1 - daysFromMarchOfYear0To1970
}

/** The inverse of `epochDay`. */
export function dateOfEpochDay(days: number): DateFields {
  const sinceYear0 = days + daysFromMarchOfYear0To1970
  const era = Math.floor(sinceYear0 / daysPer400Years)
  const dayOfEra = sinceYear0 - era * daysPer400Years
  const leapDays = ((dayOfEra / 1460) | 0) - ((dayOfEra / 36_524) | 0) + ((dayOfEra / 146_096) | 0)
  const yearOfEra = ((dayOfEra - leapDays) / 365) | 0
  const sinceMarch = dayOfEra - (365 * yearOfEra + (yearOfEra >> 2) - ((yearOfEra / 100) | 0))
  const months = ((5 * sinceMarch + 2) / 153) | 0
  return {
    year: (era * 400 + yearOfEra + (months < 10 ? 0 : 1)) | 0,
    month: months < 10 ? months + 3 : months - 9,
    day: sinceMarch - (((153 * months + 2) / 5) | 0) + 1,
  }
}

/** 0 for Sunday to 6 for Saturday. */
export function weekdayOfEpochDay(days: number): number {
  return floorMod(days + 4, 7)
}

/** Seconds since midnight. */
export function secOfDay(hour: number, min: number, sec: number): number {
  return hour * 3600 + min * 60 + sec
}

/** Why `value` cannot be the named field, or null if it can. */
export function fieldFault(name: string, value: number, lowest: number, highest: number): string | null {
  if (Number.isInteger(value) && value >= lowest && value <= highest) return null
  return `${name} ${value} is not a whole number from ${lowest} to ${highest}`
}

/** Why these are not a date, or null if they are. */
export function dateFault(year: number, month: number, day: number): string | null {
  return (
    fieldFault('year', year, 0, 9999) ??
    fieldFault('month', month, 1, 12) ??
    fieldFault('day', day, 1, daysInMonth(year, month))
  )
}

/** Why these are not a time of day, or null if they are. */
export function timeFault(hour: number, min: number, sec: number, nanoSec: number): string | null {
  return (
    fieldFault('hour', hour, 0, 23) ??
    fieldFault('minute', min, 0, 59) ??
    fieldFault('second', sec, 0, 59) ??
    fieldFault('nanosecond', nanoSec, 0, nanosPerSec - 1)
  )
}

/** -1, 0 or 1, as a difference is negative, zero or positive. */
export function orderOf(difference: number): -1 | 0 | 1 {
  return difference < 0 ? -1 : difference > 0 ? 1 : 0
}
