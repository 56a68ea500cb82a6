import type { Column } from '../../../grid/store/column.js'
import { digitsOf, Sum, towersOver } from './figures.js'

/** Bounds the memory of a stream. A column with so many words is one of names. */
const mostWords = 10_000

/** What the cells of a column come to, so far. */
export class Summary {
  readonly sum = new Sum()
  /** How many numbers there are. */
  count = 0
  lowest = Infinity
  highest = -Infinity
  /** How often the lowest and the highest number came. */
  lowestCount = 0
  highestCount = 0
  /** Null once there are too many. */
  words: Set<string> | null = new Set()

  /** Adds the cells above the row `end`. */
  add(column: Column, end: number): void {
    const { floats, forms } = column
    const endEntry = column.entriesBefore(end)
    if (forms.some(({ of }) => typeof of === 'string')) this.addWords(column, endEntry)
    if (forms.some(({ kind }) => kind === 'number')) this.addNumbers(floats, 0, endEntry)
  }

  /** Every number of a stream passes here, so the loop keeps to local variables. */
  addNumbers(floats: Float64Array, start: number, end: number): void {
    let { count, lowest, highest, lowestCount, highestCount } = this
    let { val: total, terms } = this.sum
    for (let entry = start; entry < end; entry++) {
      const val = floats[entry]!
      if (!Number.isFinite(val)) continue
      count++
      total += val
      if (val !== 0) terms++
      if (val <= lowest) {
        lowestCount = val === lowest ? lowestCount + 1 : 1
        lowest = val
      }
      if (val >= highest) {
        highestCount = val === highest ? highestCount + 1 : 1
        highest = val
      }
    }
    this.count = count
    this.lowest = lowest
    this.highest = highest
    this.lowestCount = lowestCount
    this.highestCount = highestCount
    this.sum.val = total
    this.sum.terms = terms
  }

  /**
   * How much speaks for a number being the total of these, when nothing else in its row says so: a point for each digit
   * that must match, and for each term past the second. None unless it towers over three terms or more.
   */
  totalPoints(val: number): number {
    const { sum, lowest, highest } = this
    const isTotal = sum.terms > 2 && sum.is(val) && towersOver(val, Math.max(highest, -lowest))
    return isTotal ? Math.min(digitsOf(val), 3) + sum.terms - 2 : 0
  }

  /** Forms are listed as they first appear. */
  private addWords({ forms, codes }: Column, endEntry: number): void {
    if (this.words === null || endEntry === 0) return
    let lastCode = 0
    for (let entry = 0; codes !== null && entry < endEntry; entry++) lastCode = Math.max(lastCode, codes[entry]!)
    for (const { of } of forms.slice(0, lastCode + 1)) if (typeof of === 'string') this.words.add(of)
    if (this.words.size > mostWords) this.words = null
  }
}
