import type { Column } from '../../../grid/store/column.js'
import { NA } from '../../../values/marker.js'
import { ambiguity, type CsvQuestion } from '../ambiguity-err.js'
import { keepsTotals } from '../layout/totals.js'
import type { CsvOptions } from '../options.js'
import { isInOrder, secondsAt, timeColOf, undatedRows } from './dated.js'
import { fewestPoints, numberAt } from './figures.js'
import type { RowLines } from './row-lines.js'
import { RunningSums, type Numbers } from './running-sums.js'

/** A table in which so many more undated rows are no sums than are has no totals, and is searched no further. */
const mostMisses = 20

/** Rows that have numbers but no date, and were kept. */
export interface UndatedRows {
  readonly col: number
  readonly count: number
  readonly firstLine: number
  /** Whether they are the last rows. */
  readonly areLast: boolean
}

function numbersIn(columns: readonly Column[], row: number): Numbers {
  const numbers = new Map<number, number>()
  columns.forEach((column, col) => {
    const val = numberAt(column, row)
    if (val !== null) numbers.set(col, val)
  })
  return numbers
}

/** Whether a row stands just where the steps of a log leave out a reading. */
function fillsGap(times: Column, row: number): boolean {
  const before = secondsAt(times, row - 1)
  return secondsAt(times, row + 1) - before === 2 * (before - secondsAt(times, row - 2))
}

/** Whether a row has nothing but numbers, and none in the first column. */
function isBare(columns: readonly Column[], row: number): boolean {
  const hasNoValue = (column: Column): boolean => (column.cell(row) ?? NA.val) === NA.val
  return columns.every((column, col) => hasNoValue(column) || (col > 0 && numberAt(column, row) !== null))
}

const hasWord = (columns: readonly Column[], row: number): boolean =>
  row >= 0 && columns.some((column) => typeof column.cell(row) === 'string')

/** Finds totals by their values: rows with no date whose numbers sum those above. It is given a table batch by batch. */
export class Subtotals {
  /** Of the last batch. */
  undated: UndatedRows | null = null
  private readonly sums = new RunningSums()
  private timeCol = -1
  private batchCount = 0
  /** The rows at the end of the last batch. They are added up only if another comes. */
  private rest: { columns: readonly Column[]; start: number } | null = null
  private points = 0
  /** By how many the undated rows that are sums outnumber those that are not. */
  private lead = 0
  private question: CsvQuestion | null = null

  constructor(private readonly options: CsvOptions) {}

  /** The rows to drop. It asks, unless the options say what to do. */
  sift(columns: readonly Column[], lines: RowLines): ReadonlySet<number> {
    if (this.timeCol < 0) this.timeCol = timeColOf(columns)
    const times = columns[this.timeCol]
    if (times === undefined || keepsTotals(this.options)) return new Set()
    this.batchCount++
    const undated = undatedRows(times)
    // A table that mostly has no dates is no log.
    const isLog = this.batchCount > 1 || undated.length <= (times.size * 2) / 3
    const numbered = isLog ? undated.filter((row) => columns.some((column) => numberAt(column, row) !== null)) : []
    const totals = this.totalsAmong(numbered, columns, lines)
    const isSure = this.points >= fewestPoints && this.lead >= 0
    if (isSure && this.options.totals === undefined) {
      const isFooter = this.batchCount === 1 && undated.length - undated.indexOf(totals[0]!) === times.size - totals[0]!
      if (!isFooter)
        throw ambiguity(this.question!, 'is the sum of the rows above, and may be a total', 'to "drop" or "keep"')
    }

    const dropped = new Set(isSure && this.options.totals === 'drop' ? totals : [])
    const kept = numbered.filter((row) => !dropped.has(row))
    const areLast = kept[0] === times.size - kept.length
    this.undated =
      kept.length === 0 ? null : { col: this.timeCol, count: kept.length, firstLine: lines.lineOf(kept[0]!), areLast }
    return dropped
  }

  private totalsAmong(rows: readonly number[], columns: readonly Column[], lines: RowLines): number[] {
    const { sums, rest } = this
    if (rest !== null) sums.add(rest.columns, rest.start, rest.columns[0]!.size)
    const times = columns[this.timeCol]!
    const isOrdered = rows.length > 0 && isInOrder(times)
    const totals: number[] = []
    let start = 0
    let followsTotal = false
    for (const row of rows) {
      if (this.lead < -mostMisses) break
      const bare = isBare(columns, row)
      const followsDated = row > start || row === 0
      followsTotal &&= bare && !followsDated
      sums.add(columns, start, row)
      start = row + 1
      const numbers = numbersIn(columns, row)
      const points = sums.takeTotal(numbers)
      if (points !== null) {
        totals.push(row)
        followsTotal = true
      } else if (!followsTotal) {
        // Below a total it would be a mean or the like. Here it is a reading.
        sums.addReading(columns, row)
        this.lead--
      }
      if (!points) continue
      const standsOut = bare && followsDated && (hasWord(columns, row - 1) || (isOrdered && !fillsGap(times, row)))
      this.points += standsOut ? points + 2 : points
      this.lead++
      const sample = [...numbers.values()].join(' ')
      this.question ??= { option: 'totals', choices: ['drop', 'keep'], sample, line: lines.lineOf(row), col: 1 }
    }
    this.rest = { columns, start }
    return totals
  }
}
