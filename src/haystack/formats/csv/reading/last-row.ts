import type { Grid } from '../../../grid/grid.js'
import type { Row } from '../../../grid/row.js'
import type { Column } from '../../../grid/store/column.js'
import { kindOf } from '../../../values/kind.js'
import { ambiguity } from '../ambiguity-err.js'
import { longestFooter } from '../layout/totals.js'
import { mayLabelSum, namesExtreme } from '../layout/words.js'
import type { CsvOptions } from '../options.js'
import { digitsOf, fewestPoints, numberAt, Sum } from './figures.js'

/** A number in the foot of a table, its row, and the entry of its column at which the foot begins. */
interface Figure {
  readonly val: number
  readonly column: Column
  readonly row: number
  readonly end: number
}

/** Whether a number is the next of a column that numbers its rows, as the 3 below 1 and 2 may be. */
const countsOn = ({ val, column, row }: Figure): boolean =>
  numberAt(column, row - 1) === val - 1 && numberAt(column, row - 2) === val - 2

const isSum = ({ val, column, end }: Figure): boolean => Sum.of(column, 0, end).is(val)

/** For the highest, the lowest or the mean of the numbers above, a point for each digit in which those differ; else null. */
function statisticPoints({ val, column, end }: Figure): number | null {
  const above = column.floats.subarray(0, end).filter(Number.isFinite)
  if (above.length < 2) return null
  const lowest = above.reduce((least, other) => Math.min(least, other))
  const highest = above.reduce((most, other) => Math.max(most, other))
  if (lowest === highest) return val === lowest ? 0 : null
  const lastDigit = 10 ** -(String(val).split('.')[1]?.length ?? 0)
  const digits = Math.min(Math.ceil(Math.log10((highest - lowest) / lastDigit + 1)), digitsOf(val))
  if (val === lowest || val === highest) return above.indexOf(val) === above.lastIndexOf(val) ? digits : 1
  const mean = Sum.of(column, 0, end).val / above.length
  return Math.abs(mean - val) <= lastDigit * 0.501 ? Math.max(digits - 1, 1) : null
}

const isDated = (row: Row, name: string): boolean => ['date', 'dateTime', 'time'].includes(kindOf(row.get(name)))

/** Whether the rows of a foot alone have no cell in the first column, or no date in a column of dates. */
function lacksKey(grid: Grid, foot: readonly Row[]): boolean {
  const [first] = grid.cellStore.passingRows(0, 1)
  return grid.colNames().some((name, col) => {
    const lacks = (row: Row): boolean => (isDated(first!, name) ? !isDated(row, name) : col === 0 && !row.has(name))
    if (!foot.every(lacks)) return false
    return grid.columnOf(name).count === grid.size - foot.filter((row) => !row.has(name)).length
  })
}

/** Whether a row leads with a word such as `Peak`, or with one that is new in a column whose cells are few or no words. */
function hasOddLabel(grid: Grid, row: Row, start: number): boolean {
  const name = grid.colNames().find((name) => row.has(name))!
  const label = row.get(name)
  if (typeof label !== 'string') return false
  const column = grid.columnOf(name)
  const words = new Set<unknown>()
  for (let entry = column.entriesBefore(start) - 1; entry >= 0; entry--) words.add(column.formOf(entry).of)
  const wordCount = [...words].filter((word) => typeof word === 'string').length
  return namesExtreme(label) || mayLabelSum(label) || (!words.has(label) && wordCount * 2 <= start)
}

/** The last rows that lack what the others are known by; none if there are no such rows. */
function keylessFoot(grid: Grid, last: readonly Row[]): readonly Row[] {
  const start = last.findIndex((_, i) => lacksKey(grid, last.slice(i)))
  return start < 0 ? [] : last.slice(start)
}

/** Asks about last rows that sum up the others, and either lack what those are known by or are labelled as a sum. */
export function checkLastRow(grid: Grid, lastLine: number, { footer, totals }: CsvOptions): void {
  if (footer !== undefined || totals === 'keep' || grid.size < 3) return
  const last = grid.cellStore.passingRows(Math.max(grid.size - longestFooter, 2), grid.size)
  const keyless = keylessFoot(grid, last)
  const isLabelledSum = last
    .at(-1)!
    .vals()
    .some((val) => typeof val === 'string' && mayLabelSum(val))
  const foot = keyless.length === 0 && isLabelledSum ? last.slice(-1) : keyless
  if (foot.length === 0) return

  const start = grid.size - foot.length
  const columns = grid.cellStore.columns()
  const ask = ({ val }: Figure, problem: string): never => {
    const choices = [foot.length, 0]
    const question = {
      option: 'footer',
      choices,
      sample: String(val),
      line: lastLine - foot.length + 1,
      col: 1,
    } as const
    throw ambiguity(
      question,
      `${problem}, and may be a footer`,
      `to ${foot.length} to drop it, or 0 to read it as data`,
    )
  }
  foot.forEach((row, i) => {
    const figures = columns.flatMap((column) => {
      const val = numberAt(column, start + i)
      return val === null ? [] : [{ val, column, row: start + i, end: column.entriesBefore(start) }]
    })
    const isOdd = figures.length > 0 && hasOddLabel(grid, row, start)
    const mayBeRecord = !isOdd && (i > 0 || row.vals().length > 1)
    const sum = figures.find((figure) => isSum(figure) && !(mayBeRecord && countsOn(figure)))
    if (sum !== undefined) ask(sum, 'is the sum of its column')
    const points = keyless.length === 0 ? [] : figures.map(statisticPoints)
    if (points.length === 0 || points.includes(null)) return
    const total = points.reduce<number>((all, some) => all + some!, isOdd ? 2 : 0)
    if (total >= fewestPoints) ask(figures[0]!, 'is the highest, the lowest or the mean of its column')
  })
}
