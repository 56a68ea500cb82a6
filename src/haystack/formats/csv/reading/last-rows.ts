import type { Grid } from '../../../grid/grid.js'
import type { Row } from '../../../grid/row.js'
import { longestFooter } from '../layout/totals.js'
import { Summary } from './summary.js'

/** A footer, and two rows to compare it with. */
const rowsKept = longestFooter + 2

/** Keeps the end of a table that comes batch by batch, and of the rows above it only what they come to. */
export class LastRows {
  size = 0
  names: readonly string[] = []
  first: Row | undefined
  /** For each column, how many of its cells are not empty. */
  readonly filledCounts: number[] = []
  /** The batches that are not yet summed up. A table of one batch seldom needs to be. */
  private readonly batches: Grid[] = []
  private sizeOfBatches = 0
  private summaries: Summary[] = []

  add(batch: Grid): void {
    if (batch.size === 0) return
    const { batches, filledCounts } = this
    if (this.size === 0) {
      this.names = batch.colNames()
      this.first = batch.cellStore.passingRows(0, 1)[0]
      this.summaries = this.names.map(() => new Summary())
    }
    batch.cellStore.columns().forEach(({ count }, col) => (filledCounts[col] = (filledCounts[col] ?? 0) + count))
    batches.push(batch)
    this.size += batch.size
    this.sizeOfBatches += batch.size
    while (this.sizeOfBatches - batches[0]!.size >= rowsKept) this.sumUp(batches[0]!.size)
  }

  get rows(): Row[] {
    const lastOf = ({ size, cellStore }: Grid): readonly Row[] =>
      cellStore.passingRows(Math.max(size - rowsKept, 0), size)
    return this.batches.flatMap(lastOf).slice(-rowsKept)
  }

  /** What each column comes to above the last `count` rows. It can be asked once, when the table has ended. */
  above(count: number): readonly Summary[] {
    while (this.sizeOfBatches > count) this.sumUp(Math.min(this.batches[0]!.size, this.sizeOfBatches - count))
    return this.summaries
  }

  /** Lets go of the first batch, and adds its rows above `end` to the summaries. */
  private sumUp(end: number): void {
    const { size, cellStore } = this.batches.shift()!
    cellStore.columns().forEach((column, col) => this.summaries[col]!.add(column, end))
    this.sizeOfBatches -= size
  }
}
