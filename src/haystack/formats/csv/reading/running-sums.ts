import type { Column } from '../../../grid/store/column.js'
import { digitsOf, Sum } from './figures.js'

/** A total reaches back to the last row with no date, the last subtotal, the last total of subtotals, or the top. */
const reaches = [0, 1, 2, 3] as const

/** The numbers of a row, by column. */
export type Numbers = ReadonlyMap<number, number>

/** The sums of each column of a table so far, over each stretch of rows that a total may cover. */
export class RunningSums {
  /** By reach, then by column. */
  private readonly sums: Sum[][] = reaches.map(() => [])
  /** The columns in which totals were found. The others may hold means. */
  private readonly summedCols = new Set<number>()

  /** Adds the rows from `start` up to `end`. */
  add(columns: readonly Column[], start: number, end: number): void {
    if (start >= end) return
    columns.forEach((column, col) => {
      const sum = Sum.of(column, column.entriesBefore(start), column.entriesBefore(end))
      if (sum.terms > 0) for (const sums of this.sums) (sums[col] ??= new Sum()).add(sum)
    })
  }

  /** Adds a row with no date that was no total. */
  addReading(columns: readonly Column[], row: number): void {
    this.add(columns, row, row + 1)
    this.restart(0)
  }

  /**
   * Takes the next row for a total if it can be one, and tells how much speaks for that: a point for each digit of the sum,
   * and for each term past the second. Zero is for a row that may sum one row, or zeros, or roughly. Null is for any other.
   */
  takeTotal(numbers: Numbers): number | null {
    for (const reach of reaches) {
      let points = 0
      for (const [col, val] of numbers) {
        const sum = this.sums[reach]![col]
        if (!sum?.is(val)) continue
        points = Math.max(points, digitsOf(val) + sum.terms - 2)
        this.summedCols.add(col)
      }
      if (points === 0) continue
      this.restart(Math.max(reach, 1))
      return points
    }
    const summed = [...numbers].filter(([col]) => this.summedCols.has(col))
    const mayBeTotal = (summed.length > 0 ? summed : [...numbers]).every(([col, val]) => {
      const sum = this.sums[0]![col] ?? new Sum()
      return sum.terms < 2 ? val === sum.val : sum.is(val, 0.02)
    })
    this.restart(mayBeTotal ? 1 : 0)
    return mayBeTotal ? 0 : null
  }

  private restart(longestReach: number): void {
    for (let reach = 0; reach <= longestReach; reach++) this.sums[reach] = []
  }
}
