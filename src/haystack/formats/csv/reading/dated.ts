import { secOfDay, secPerDay } from '../../../../sys/time/calendar.js'
import { PlainDate } from '../../../../sys/time/plain-date.js'
import { PlainTime } from '../../../../sys/time/plain-time.js'
import type { Column, Form } from '../../../grid/store/column.js'

const isClock = (form: Form | undefined): boolean => form?.of instanceof PlainTime

/** Whether entries of this form are timestamps, dates or times of day. */
const tellsTime = (form: Form | undefined): boolean =>
  form?.kind === 'dateTime' || form?.of instanceof PlainDate || isClock(form)

/** The column that dates the rows: the first of its kind, or the times of day beside it. -1 for none. */
export function timeColOf(columns: readonly Column[]): number {
  const col = columns.findIndex(({ forms }) => tellsTime(forms[0]))
  return columns[col]?.forms[0]?.of instanceof PlainDate && isClock(columns[col + 1]?.forms[0]) ? col + 1 : col
}

/** The time of a row in seconds; NaN if it has none. */
export function secondsAt(column: Column, row: number): number {
  const entry = row < 0 ? -1 : column.entryAt(row)
  if (entry < 0) return NaN
  const { kind, of } = column.formOf(entry)
  if (of instanceof PlainDate) return of.epochDay * secPerDay
  if (of instanceof PlainTime) return secOfDay(of.hour, of.min, of.sec)
  return kind === 'dateTime' ? column.floats[entry]! : NaN
}

/** Whether timestamps never fall, or never rise. */
export function isInOrder(column: Column): boolean {
  let rises = true
  let falls = true
  for (let entry = 1; entry < column.count && (rises || falls); entry++) {
    const step = secondsAt(column, column.rowOf(entry)) - secondsAt(column, column.rowOf(entry - 1))
    if (step < 0) rises = false
    if (step > 0) falls = false
  }
  return rises || falls
}

/** The rows in which a column of times has none. */
export function undatedRows(column: Column): number[] {
  const rows: number[] = []
  if (column.count === column.size && column.forms.every(tellsTime)) return rows
  for (let row = 0, entry = 0; row < column.size; row++) {
    const isFilled = entry < column.count && column.rowOf(entry) === row
    if (!isFilled || !tellsTime(column.formOf(entry))) rows.push(row)
    if (isFilled) entry++
  }
  return rows
}
