import { secPerDay } from '../../../../sys/time/calendar.js'
import { epochMillis, type Epoch } from '../cells/epoch.js'
import type { RawRow } from '../layout/raw-row.js'
import { mentionsDay } from '../layout/words.js'
import { cellOf, textOf, type Column } from './column.js'
import type { Survey } from './survey.js'

/** What a timer is set to, in seconds, and no log in days. */
const timerSteps = [
  0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 2, 5, 10, 15, 20, 30, 60, 120, 180, 300, 600, 900, 1200, 1800, 3600,
]

/** Seconds since 1904 or 1900, taken to be since 1970, lie 66 or 70 years after their time. */
const mostYearsAhead = 25

const yearsAhead = (val: number, epoch: Epoch): number =>
  (epochMillis(val, epoch) - Date.now()) / (365.25 * secPerDay * 1000)

/** By how much the numbers of a column change from row to row, where they do. */
function stepsIn(column: Column, sample: readonly RawRow[]): number[] {
  const vals = sample.flatMap((row) => {
    const cell = cellOf(column, row, textOf(column, row.cells))
    return cell.form === 'numeral' ? [cell.readings[0] ?? cell.readings[1]!] : []
  })
  return vals.slice(1).flatMap((val, i) => Math.abs(val - vals[i]!) || [])
}

const isNear = (val: number, other: number): boolean => Math.abs(val - other) <= other * 0.02

/** Whether a step in days is one of a clock or a calendar that no timer has in seconds: 15 minutes, or a month. */
function isStepOfDays(step: number): boolean {
  const minutes = [1, 5, 10, 15, 20, 30, 60, 120, 180, 240, 360, 480]
  const days = [7, 28, 29, 30, 31, 91, 365]
  return minutes.some((count) => isNear(step * 1440, count)) || days.some((count) => isNear(step, count))
}

/**
 * Whether numbers in the range of an epoch do count it: `no` where they are more likely elapsed seconds or count from
 * another year, and `maybe` where nothing tells days from seconds.
 */
export function countsEpoch(
  epoch: Epoch,
  column: Column,
  survey: Survey,
  sample: readonly RawRow[],
): 'yes' | 'maybe' | 'no' {
  if (epoch !== 'spreadsheet') return yearsAhead(survey.lowest, epoch) > mostYearsAhead ? 'no' : 'yes'
  if (column.options.kind !== undefined || mentionsDay(column.heading.label)) return 'yes'
  const steps = stepsIn(column, sample)
  const prevails = (fits: (step: number) => boolean): boolean => steps.filter(fits).length > steps.length * 0.8
  const isTimed = timerSteps.some((timer) => prevails((step) => isNear(step, timer)))
  if (isTimed && steps.length > 1) return 'no'
  if (prevails(isStepOfDays)) return 'yes'
  return yearsAhead(survey.highest, epoch) > 1 ? 'no' : 'maybe'
}
