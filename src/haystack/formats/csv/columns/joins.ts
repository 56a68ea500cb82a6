import { scanCell } from '../cells/cell.js'
import { Periods } from '../cells/periods.js'
import type { Layout } from '../layout/layout.js'
import type { RawRow } from '../layout/raw-row.js'
import { namesEnd } from '../layout/words.js'
import type { CsvOptions } from '../options.js'
import { serialAndTime } from './serial-join.js'

/** How a column makes its timestamps with the help of others. */
export interface Join {
  /** The other columns. */
  readonly cols: readonly number[]
  /** Whether the one other column has the time of day, spelled as it is after a date. */
  readonly isPair: boolean
  /** Whether the time is a count of hours, which on the day of a clock change may not be what the clocks show. */
  readonly countsHours?: boolean
  textOf(cells: readonly string[]): string
}

const dateWord = /(?:date|day|datum|dato|data|fecha)$/
const timeWord = /(?:timeofday|time|uhrzeit|zeit|heure|hora|ora|tijd|tid)$/
const startWord = /start|begin|^from|^von$|^ab$|^desde$|^van$|^debut/
const hourWord = /^(?:hours?|hr|he|stunde|hora|heure|ora|uur)(?:ending|beginning|ofday)?$/
const notTimeOfDay = /run|dur|elapsed|total|(?:up|down|on|off|lead|travel|wait|work)time|sun(?:rise|set)|peak|max|min/
const haystackSpelling = /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d(?:\.\d+)?$/
const partWords = [
  /^(?:year|yr|yyyy|jahr)$/,
  /^(?:month|mo|mon|monat)$/,
  /^(?:day|dy|dd|tag)$/,
  hourWord,
  /^min(?:ute)?$/,
  /^sec(?:ond)?$/,
]

const cellIn = (cells: readonly string[], col: number): string => cells[col]?.trim() ?? ''

export function pairOf(date: number, time: number): Join {
  return { cols: [time], isPair: true, textOf: (cells) => `${cells[date] ?? ''} ${cells[time] ?? ''}`.trim() }
}

function dateAndHour(date: number, hour: number): Join {
  const textOf = (cells: readonly string[]): string =>
    `${cellIn(cells, date)} ${cellIn(cells, hour).replace(/^\d\d?$/, '$&:00')}`.trim()
  return { cols: [hour], isPair: false, countsHours: true, textOf }
}

/** Columns from the year down, as far as the hour, the minute or the second. */
function ofParts(cols: readonly number[]): Join {
  function textOf(cells: readonly string[]): string {
    const parts = cols.map((col) => cellIn(cells, col))
    const [year, month, day, hour, min = '0', sec = '0'] = parts
    const text = `${year}/${month}/${day} ${hour}:${min.padStart(2, '0')}:${sec.padStart(2, '0')}`
    return parts.every(Boolean) && year!.length === 4 ? text : parts.join(' ').trim()
  }
  return { cols: cols.slice(1), isPair: false, countsHours: cols.length === 4, textOf }
}

/** `Date` goes with `Time`, and `Start Date` with `Start Time`, but not with `Run Time`. */
function areNamedAsPair(date = '', time = ''): boolean {
  return dateWord.test(date) && timeWord.test(time) && date.replace(dateWord, '') === time.replace(timeWord, '')
}

/** The joins that the headers suggest, each under its column of dates, and the surest first. */
function* candidates(
  { headings, head, body }: Layout,
  rich: boolean,
  rows: readonly RawRow[],
): Generator<[number, Join]> {
  const words = headings.map(({ label }) => label.toLowerCase().replace(/[^a-z]/g, ''))
  if (head.names === null && words.length > 1) yield [0, pairOf(0, 1)]
  for (let left = 0; left + 1 < words.length; left++) {
    if (areNamedAsPair(words[left + 1], words[left])) yield [left + 1, pairOf(left + 1, left)]
    else if (areNamedAsPair(words[left], words[left + 1])) yield [left, pairOf(left, left + 1)]
  }
  if (!rich) return

  const { dateCol } = body
  if (words[dateCol] === '' && words[dateCol + 1] === '') yield [dateCol, pairOf(dateCol, dateCol + 1)]

  const hasMidnight = (col: number): boolean =>
    rows.some(({ cells }) => /^(?:0?0:00|12:00(?::00)? ?AM)/i.test(cellIn(cells, col)))
  const parts = partWords.map((part) => words.findIndex((word) => part.test(word)))
  const partCount = [...parts, -1].indexOf(-1)
  if (partCount >= 4) yield [parts[0]!, ofParts(parts.slice(0, partCount))]
  for (const [date, dateName] of words.entries()) {
    if (!/date|day|datum|dato|data|fecha|^tag$|^jour$/.test(dateName) && date !== dateCol) continue
    const near = [date + 1, date + 2, date + 3, date - 1].filter(
      (col) => col in words && !notTimeOfDay.test(words[col]!),
    )
    for (const time of near) {
      const word = words[time]!
      // The end of a period goes with a date that has no start beside it, unless it may be the next day's midnight.
      const mayBeNextDay = near.some((col) => col !== time && body.forms[col] === 'clock') || hasMidnight(time)
      const isOtherEnd = namesEnd(headings[time]!.label) !== namesEnd(headings[date]!.label) && mayBeNextDay
      if (hourWord.test(word) && word !== 'hours') yield [date, dateAndHour(date, time)]
      else if (!isOtherEnd && (startWord.test(word) || /time|zeit|heure|hora|tijd|hhmm/.test(word))) {
        yield [date, pairOf(date, time)]
        if (headings[time]!.unit === null) yield [date, serialAndTime(date, time)]
      }
    }
  }
}

/** Without a zone, cells that Haystack could have written stay apart, so that a written grid reads back. */
function holdsTimestamps(join: Join, rows: readonly RawRow[], { rich, year }: CsvOptions, hasZone: boolean): boolean {
  let isLog = false
  const periods = new Periods()
  for (const { cells } of rows) {
    const text = join.textOf(cells)
    if (text === '') continue
    const cell = scanCell(text, { rich, year })
    const hasTime = !join.isPair || /^\d\d?[:h]\d/.test(cellIn(cells, join.cols[0]!))
    if (!hasTime || cell.form !== 'stamp' || cell.clock === null) return false
    if (cell.note.offset !== null) periods.add(text)
    isLog ||= hasZone || !join.isPair || !haystackSpelling.test(text)
  }
  return isLog && !periods.prevailAmong(rows.length)
}

/** The columns of dates whose time of day is in other columns. */
export function findJoins(layout: Layout, options: CsvOptions, rows: readonly RawRow[]): Map<number, Join> {
  const joins = new Map<number, Join>()
  const taken = new Set<number>()
  for (const [date, join] of candidates(layout, options.rich ?? false, rows)) {
    const cols = [date, ...join.cols]
    const hasZone = Boolean(options.tz ?? layout.headings[join.cols[0]!]!.note)
    if (cols.some((col) => taken.has(col)) || !holdsTimestamps(join, rows, options, hasZone)) continue
    joins.set(date, join)
    for (const col of cols) taken.add(col)
  }
  return joins
}
