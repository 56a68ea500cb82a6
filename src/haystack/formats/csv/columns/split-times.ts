import { scanStamp } from '../cells/stamp.js'
import type { Heading } from '../layout/heading.js'
import type { Layout } from '../layout/layout.js'
import type { RawRow } from '../layout/raw-row.js'
import type { CsvOptions } from '../options.js'

const dateWord = /(?:date|day|datum|dato|data|fecha)$/
const timeWord = /(?:timeofday|time|uhrzeit|zeit|heure|hora|ora|tijd|tid)$/
const haystackSpelling = /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d(?:\.\d+)?$/

/** `Date` goes with `Time`, and `Start Date` with `Start Time`, but not with `Run Time`. */
function areNamedAsPair(date: Heading, time: Heading): boolean {
  const [ofDate = '', ofTime = ''] = [date, time].map(({ label }) => label.toLowerCase().replace(/[^a-z]/g, ''))
  return dateWord.test(ofDate) && timeWord.test(ofTime) && ofDate.replace(dateWord, '') === ofTime.replace(timeWord, '')
}

/** Without a zone, cells that Haystack could have written stay apart, so that a written grid reads back. */
function holdTimestamps(rows: readonly RawRow[], dateIndex: number, timeIndex: number, hasZone: boolean): boolean {
  let isLog = false
  for (const { cells } of rows) {
    const date = cells[dateIndex]?.trim() ?? ''
    const time = cells[timeIndex]?.trim() ?? ''
    if (date === '' && time === '') continue
    const text = `${date} ${time}`
    if (!/^\d\d?[:h]\d/.test(time) || !scanStamp(text)?.clock) return false
    isLog ||= hasZone || !haystackSpelling.test(text)
  }
  return isLog
}

/** The columns of dates whose time of day is in the column beside them, each with the index of that column. */
export function findSplitTimes(layout: Layout, options: CsvOptions, rows: readonly RawRow[]): Map<number, number> {
  const { headings, hasHeader } = layout
  const pairs = new Map<number, number>()
  for (let left = 0; left + 1 < headings.length; left++) {
    const [date, time] = areNamedAsPair(headings[left + 1]!, headings[left]!) ? [left + 1, left] : [left, left + 1]
    const isPair = hasHeader ? areNamedAsPair(headings[date]!, headings[time]!) : left === 0
    const hasZone = Boolean(options.tz ?? headings[time]!.note)
    if (!isPair || !holdTimestamps(rows, date, time, hasZone)) continue
    pairs.set(date, time)
    left++
  }
  return pairs
}
