import { ArgErr } from '../../../../sys/errors.js'
import { quoteInput } from '../../../../sys/parse-failure.js'
import { toTagName } from '../../../etc/tag-names.js'
import { checkTagName, isTagName } from '../../../values/names.js'
import { scanCell, type Cell } from '../cells/cell.js'
import type { Heading } from '../layout/heading.js'
import type { Layout } from '../layout/layout.js'
import type { RawRow } from '../layout/raw-row.js'
import type { CsvColumnOptions, CsvOptions } from '../options.js'
import { findJoins, pairOf, type Join } from './joins.js'
import { suffixColOf, withSuffix } from './suffix.js'

/** A column of the file, before its cells are looked at. */
export interface Column {
  readonly index: number
  readonly name: string
  readonly heading: Heading
  /** Its own options, over those of the file. */
  readonly options: CsvColumnOptions & CsvOptions
  /** Its own options alone. */
  readonly own: CsvColumnOptions | undefined
  /** The columns that hold the time of day for this one's dates. */
  readonly join: Join | null
  /** The column that has `PM` or an offset for this one's times, and stays a column of its own. */
  readonly suffixCol: number | null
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

/** The columns of the grid: those of the file, but for the ones that are joined to another. */
export function columnsOf(layout: Layout, options: CsvOptions, sample: readonly RawRow[]): Column[] {
  const { headings } = layout
  const joins = findJoins(layout, options, sample)
  const timeNames = joins.get(0)?.cols[0] === 1 ? ['ts', 'time'] : layout.firstColumn === 'timestamps' ? ['ts'] : []
  const isOfParts = (index: number): boolean => (joins.get(index)?.cols.length ?? 0) > 1
  const guessed = distinct(
    headings.map((heading, index) => (isOfParts(index) ? 'ts' : wantedName(heading, index, timeNames))),
  )
  const indexOf = (key: string): number => {
    const index = guessed.includes(key) ? guessed.indexOf(key) : headings.findIndex(({ text }) => text === key)
    if (index >= 0) return index
    throw new ArgErr(`The CSV has no column ${quoteInput(key)}; its columns are ${guessed.slice(0, 30).join(', ')}`)
  }
  const own = new Map(Object.entries(options.columns ?? {}).map(([key, given]) => [indexOf(key), given]))
  const names = distinct(guessed.map((name, index) => checkTagName(own.get(index)?.name ?? name, 'column')))
  const joinOf = (index: number): Join | null => {
    const { timeFrom, kind = 'dateTime' } = own.get(index) ?? {}
    if (timeFrom !== undefined) return timeFrom === null ? null : pairOf(index, indexOf(timeFrom))
    const found = joins.get(index)
    return found === undefined || found.cols.some((col) => own.has(col)) || kind !== 'dateTime' ? null : found
  }
  const columns = headings.map((ownHeading, index) => {
    const join = joinOf(index)
    if (join?.cols.includes(index)) throw new ArgErr(`The CSV column ${names[index]} cannot take its time from itself`)
    const note = join?.cols.map((col) => headings[col]!.note).find(Boolean) ?? ownHeading.note
    const heading = { ...ownHeading, note, text: join && isOfParts(index) ? '' : ownHeading.text }
    return {
      index,
      name: names[index]!,
      heading,
      join,
      suffixCol: own.get(index)?.kind === 'str' ? null : suffixColOf({ index, join }, layout, options, sample),
      options: { ...options, ...own.get(index) },
      own: own.get(index),
    }
  })
  const joined = new Set(columns.flatMap(({ join }) => join?.cols ?? []))
  return columns.filter(({ index }) => !joined.has(index))
}

/** Whether a row is long enough to have a cell of the column. Stopping there keeps short rows under a wide header cheap. */
export function reaches(cells: readonly string[], { index, join }: Column): boolean {
  return index < cells.length || (join !== null && join.cols[0]! < cells.length)
}

/** A column's text in a row, with the time of day from other columns where it takes that. */
export function textOf({ index, join, suffixCol }: Column, cells: readonly string[]): string {
  const text = join === null ? (cells[index] ?? '') : join.textOf(cells)
  return suffixCol === null ? text : withSuffix(text, cells[suffixCol])
}

/** What the column's `text` in a row could be. */
export function cellOf({ index, join, options }: Column, row: RawRow, text: string): Cell {
  const known = join === null ? row.known?.[index] : undefined
  return known === undefined || options.nulls?.includes(text) ? scanCell(text, options) : known
}

/** The different words that a column has in some rows, but for those that stand for no value. */
export function wordsIn(column: Column, rows: readonly RawRow[]): string[] {
  const texts = new Set(rows.map(({ cells }) => textOf(column, cells).trim()))
  return [...texts].filter((text) => scanCell(text, column.options).form === 'text')
}
