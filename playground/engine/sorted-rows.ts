import { GridBuilder, Num, type Grid, type Row, type Val } from 'fanlight/haystack'
import { leadingCount } from '../leading-count.js'
import type { Sort } from '../result-protocol.js'

const isBlank = (val: Val): boolean => val === null || (val instanceof Num && Number.isNaN(val.val))
const isText = (val: Val): boolean => val !== null && !(val instanceof Num)

/** A grid in the table's order: values come first in both directions, before blanks and before text among numbers. */
export class SortedRows {
  private readonly sorted: Grid
  /** The number of rows that move from the start of `sorted` to its end. */
  private readonly moved: number = 0

  constructor(grid: Grid, order: Sort | null = null, isNumeric = false) {
    this.sorted = grid
    if (order === null) return
    const { col, isDescending } = order
    this.sorted = isDescending ? grid.sortColr(col) : grid.sortCol(col)
    const isMoved = isDescending ? (val: Val) => isNumeric && isText(val) : isBlank
    this.moved = leadingCount(grid.size, (i) => isMoved(this.sorted.get(i).get(col)))
  }

  rows(start: number, count: number): Row[] {
    const { sorted, moved } = this
    const length = Math.max(0, Math.min(count, sorted.size - start))
    return Array.from({ length }, (_, i) => sorted.get((start + i + moved) % sorted.size))
  }

  /** The first `count` rows, or all. */
  toGrid(count = this.sorted.size): Grid {
    if (this.moved === 0) return this.sorted.slice(0, count)
    return new GridBuilder().copyMetaAndCols(this.sorted).addDictRows(this.rows(0, count)).toGrid()
  }
}
