import { ArgErr } from '../../../../sys/errors.js'
import { quoteInput } from '../../../../sys/parse-failure.js'
import { toTagName } from '../../../etc/tag-names.js'
import { checkTagName, isTagName } from '../../../values/names.js'
import type { Heading } from '../layout/heading.js'
import type { Layout } from '../layout/layout.js'
import type { RawRow } from '../layout/raw-row.js'
import type { CsvColumnOptions, CsvOptions } from '../options.js'
import { findSplitTimes } from './split-times.js'

/** A column of the file, before its cells are looked at. */
export interface Column {
  readonly index: number
  readonly name: string
  readonly heading: Heading
  /** Its own options, over those of the file. */
  readonly options: CsvColumnOptions & CsvOptions
  /** The index of the column that holds the time of day for this one's dates. */
  readonly timeIndex: number | null
}

/** The letters of Windows-1252 that have no accent to drop, and would vanish from a tag name. */
const spelledOut: Readonly<Record<string, string>> = { ß: 'ss', æ: 'ae', Æ: 'Ae', ø: 'o', Ø: 'O', œ: 'oe', Œ: 'Oe' }

/** Without a usable header, names are those of a Haystack history: `ts`, `v0`, `v1`. */
function wantedName({ label }: Heading, index: number, timeNames: readonly string[]): string {
  if (!isTagName(label) && !/[a-z\d]/i.test(label)) return timeNames[index] ?? `v${index - timeNames.length}`
  return toTagName(label.replace(/[ßæÆøØœŒ]/g, (letter) => spelledOut[letter]!))
}

/** Numbers the repeats, around the names that other columns have in their own right. */
function distinct(names: readonly string[]): string[] {
  const taken = new Set(names)
  const counts = new Map<string, number>()
  return names.map((name) => {
    let count = (counts.get(name) ?? 0) + 1
    while (count > 1 && taken.has(`${name}_${count}`)) count++
    counts.set(name, count)
    return count === 1 ? name : `${name}_${count}`
  })
}

export function columnsOf(layout: Layout, options: CsvOptions, sample: readonly RawRow[]): Column[] {
  const { headings } = layout
  const splitTimes = findSplitTimes(layout, options, sample)
  const timeNames = splitTimes.has(0) ? ['ts', 'time'] : layout.firstColumn === 'timestamps' ? ['ts'] : []
  const guessed = distinct(headings.map((heading, index) => wantedName(heading, index, timeNames)))
  const indexOf = (key: string): number => {
    const index = guessed.includes(key) ? guessed.indexOf(key) : headings.findIndex(({ text }) => text === key)
    if (index >= 0) return index
    throw new ArgErr(`The CSV has no column ${quoteInput(key)}; its columns are ${guessed.slice(0, 30).join(', ')}`)
  }
  const own = new Map(Object.entries(options.columns ?? {}).map(([key, given]) => [indexOf(key), given]))
  const names = distinct(guessed.map((name, index) => checkTagName(own.get(index)?.name ?? name, 'column')))
  const timeIndexOf = (index: number): number | null => {
    const { timeFrom, kind = 'dateTime' } = own.get(index) ?? {}
    if (timeFrom !== undefined) return timeFrom === null ? null : indexOf(timeFrom)
    const found = splitTimes.get(index)
    return found === undefined || own.has(found) || kind !== 'dateTime' ? null : found
  }
  return headings.map((ownHeading, index) => {
    const given = own.get(index)
    const timeIndex = timeIndexOf(index)
    if (timeIndex === index) throw new ArgErr(`The CSV column ${names[index]} cannot take its time from itself`)
    const heading =
      timeIndex === null ? ownHeading : { ...ownHeading, note: headings[timeIndex]!.note ?? ownHeading.note }
    return { index, name: names[index]!, heading, options: { ...options, ...given }, timeIndex }
  })
}

/** Whether a row is long enough to have a cell of the column. Stopping there keeps short rows under a wide header cheap. */
export function reaches(cells: readonly string[], { index, timeIndex }: Column): boolean {
  return Math.min(index, timeIndex ?? index) < cells.length
}

/** A column's text in a row, with the time of day from another column where it takes one. */
export function textOf({ index, timeIndex }: Column, cells: readonly string[]): string {
  const text = cells[index] ?? ''
  return timeIndex === null ? text : `${text} ${cells[timeIndex] ?? ''}`.trim()
}
