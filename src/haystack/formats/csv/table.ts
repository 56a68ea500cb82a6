import { parseErrAt, quoteInput } from '../../../sys/parse-failure.js'
import { Dict } from '../../dict/dict.js'
import { Grid } from '../../grid/grid.js'
import { RowMaker } from '../../grid/row-maker.js'
import { ColumnReader } from './columns/column-reader.js'
import { columnsOf, reaches } from './columns/column.js'
import { planColumns } from './columns/plan.js'
import type { Layout } from './layout/layout.js'
import { isFilled, type RawRow } from './layout/raw-row.js'
import type { CsvOptions } from './options.js'

/** Turns rows of text into grids, by what a sample of the rows shows about each column. */
export class Table {
  private readonly readers: readonly ColumnReader[]
  private readonly head: Grid
  private readonly maker: RowMaker
  /** For each column of the file, whether it is read. */
  private readonly isRead: readonly boolean[]

  constructor(layout: Layout, options: CsvOptions, sample: readonly RawRow[]) {
    const columns = columnsOf(layout, options, sample)
    const timeIndexes = new Set(columns.map((column) => column.timeIndex))
    const own = columns.filter((column) => !timeIndexes.has(column.index))
    const plans = planColumns(own, sample, layout).filter((plan) => !plan.isUnused)
    const indexes = new Set(plans.map((plan) => plan.index))
    this.isRead = columns.map(({ index }) => indexes.has(index) || timeIndexes.has(index))
    this.readers = plans.map((plan) => new ColumnReader(plan, options.guardFormulas ?? true))
    this.head = Grid.of(
      Dict.empty,
      this.readers.map((reader) => reader.col),
      [],
    )
    this.maker = new RowMaker(this.head.colNames())
  }

  read(rows: readonly RawRow[]): Grid {
    const { readers, maker } = this
    return this.head.withRows(
      rows.map((row) => {
        this.checkNothingIsLeft(row)
        for (let i = 0; i < readers.length && reaches(row.cells, readers[i]!.plan); i++) {
          maker.set(i, readers[i]!.read(row))
        }
        return maker.finish()
      }),
    )
  }

  private checkNothingIsLeft({ cells, line }: RawRow): void {
    for (let i = 0; i < cells.length; i++) {
      if (this.isRead[i] || !isFilled(cells[i]!)) continue
      const advice = 'quote a cell that holds the delimiter, or set the option delimiter or skip'
      throw parseErrAt('CSV', { line, col: i + 1 }, `${quoteInput(cells[i]!)} is under no column; ${advice}`)
    }
  }
}
