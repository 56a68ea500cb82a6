import { parseErrAt, quoteInput } from '../../../../sys/parse-failure.js'
import { Dict } from '../../../dict/dict.js'
import type { Col } from '../../../grid/col.js'
import { GridFiller } from '../../../grid/grid-filler.js'
import { Grid } from '../../../grid/grid.js'
import type { Column } from '../../../grid/store/column.js'
import { ColumnsSink } from '../../../grid/store/sinks.js'
import { cellOf, reaches, textOf } from '../columns/column.js'
import { colOf, type Plan } from '../columns/plan.js'
import type { Survey } from '../columns/survey.js'
import { withUnits } from '../columns/unit-col.js'
import { isFilled, type RawRow } from '../layout/raw-row.js'
import { LastRows } from './last-rows.js'
import { RowLines } from './row-lines.js'
import { Subtotals } from './subtotals.js'
import { Track } from './track.js'

function withoutRows(grid: Grid, rows: ReadonlySet<number>): Grid {
  if (rows.size === 0) return grid
  return grid.takeRows(Int32Array.from({ length: grid.size }, (_, row) => row).filter((row) => !rows.has(row)))
}

/** Turns rows of text into grids, by a plan for each column. */
export class Table {
  readonly tracks: readonly Track[]
  /** The number of rows since the last grid. */
  size = 0
  /** The line of the last row. */
  lastLine = 0
  /** Rows that show columns not to belong together which the first rows had joined. */
  readonly misfits = new Map<Track, RawRow>()
  readonly subtotals: Subtotals
  readonly lastRows = new LastRows()
  /** Whether a time needs the cell beside it, so that no row can go straight into the tracks. */
  readonly hasSuffixes: boolean
  private lines = new RowLines()
  private readonly used: readonly Track[]
  private readonly cols: readonly Col[]
  /** The columns of the file in which a cell may stand. */
  private readonly isRead: boolean[] = []

  /** With `surveys`, the plans are guesses: see `Track`. */
  constructor(plans: readonly Plan[], surveys?: readonly Survey[]) {
    this.tracks = plans.map((plan, i) => new Track(plan, surveys?.[i] ?? null))
    this.used = this.tracks.filter(({ plan }) => !plan.isUnused)
    this.subtotals = new Subtotals(plans[0]!.options)
    this.hasSuffixes = plans.some(({ suffixCol }) => suffixCol !== null)
    this.cols = this.used.map(({ plan }) => colOf(plan))
    for (const { plan } of surveys === undefined ? this.used : this.tracks) {
      for (const col of [plan.index, ...(plan.join?.cols ?? [])]) this.isRead[col] = true
    }
  }

  /** Whether timestamps wait for later rows to settle them. */
  get isWaiting(): boolean {
    return this.tracks.some(({ reader }) => reader?.timeline.isWaiting)
  }

  /** `isSurveyed` says that the surveys have seen this row. */
  add(row: RawRow, { isSurveyed = false } = {}): void {
    const { tracks } = this
    this.checkNothingIsLeft(row)
    for (let i = 0; i < tracks.length && reaches(row.cells, tracks[i]!.plan); i++) {
      const track = tracks[i]!
      const { plan } = track
      const text = textOf(plan, row.cells)
      if (text === '') continue
      const cell = cellOf(plan, row, text)
      if (isSurveyed) track.read(this.size, cell, text, row)
      else track.add(this.size, cell, text, row)
      const isMisfit = plan.join !== null && (cell.form !== 'stamp' || cell.clock === null)
      if (isMisfit && plan.own?.timeFrom === undefined) this.misfits.set(track, row)
    }
    this.size++
    this.lastLine = row.line
    this.noteLine()
  }

  /** Must follow rows that went straight into the tracks. */
  noteLine(): void {
    if (this.size > 0) this.lines.note(this.size - 1, this.lastLine)
  }

  /** Makes room for `factor` times the rows so far. */
  expect(factor: number): void {
    for (const { reader } of this.tracks) reader?.builder.expect(factor)
  }

  /** The rows since the last grid. */
  take(): Grid {
    const { used, cols, size } = this
    const columns = this.takeColumns()
    this.noteLine()
    const totals = this.subtotals.sift(columns, this.lines)
    const grid = withoutRows(Grid.ofColumns(Dict.empty, cols, columns, size), totals)
    this.lastRows.add(grid)
    this.size = 0
    this.lines = new RowLines()
    const filler = new GridFiller(grid.colNames(), { leadsWithTime: used.some(({ plan }) => plan.hasTimestamps) })
    if (filler.sink instanceof ColumnsSink) return grid
    grid.cellStore.writeTo(filler.sink)
    return filler.toGrid(Dict.empty, cols)
  }

  private takeColumns(): Column[] {
    const { used, size } = this
    const columns = used.map(({ reader }) => reader!.take(size))
    return used.map(({ plan: { unitCol } }, i) => {
      if (unitCol === null) return columns[i]!
      return withUnits(columns[i]!, columns[used.findIndex(({ plan }) => plan.index === unitCol)]!)
    })
  }

  private checkNothingIsLeft({ cells, line }: RawRow): void {
    for (let i = 0; i < cells.length; i++) {
      if (this.isRead[i] || !isFilled(cells[i]!)) continue
      const advice = 'quote a cell that holds the delimiter, or set the option delimiter or skip'
      throw parseErrAt('CSV', { line, col: i + 1 }, `${quoteInput(cells[i]!)} is under no column; ${advice}`)
    }
  }
}
