import type { Grid } from 'fanlight/haystack'
import type { Cell, ChartData, Format, HeatMapData, NumberStyle, Sort, Summary } from '../result-protocol.js'
import { toCell } from './cells.js'
import { heatMapOf, mappable } from './chart/heat-map.js'
import { readLogs, type Logs } from './chart/logs.js'
import { seriesOf } from './chart/series.js'
import { describe, filledCols, namesFirst } from './columns.js'
import { fileOf, textOf } from './downloads.js'
import { SortedRows } from './sorted-rows.js'

const rowsInPreview = 500

export interface ResultOptions {
  /** The query's name, which its downloads take. */
  name?: string
  /** The zone in which to chart times that are in several. */
  zone?: string | null
  /** Hints to show with the result. */
  notes?: string[]
}

/** A query's grid, in the order and the pieces that the page asks for. */
export class Result {
  private readonly cols: ReturnType<typeof describe>[]
  private readonly logs: Logs | null
  private readonly plain: ChartData | null
  private sorted: SortedRows
  order: Sort | null = null

  constructor(
    readonly grid: Grid,
    private readonly options: ResultOptions = {},
  ) {
    const filled = filledCols(grid)
    this.cols = namesFirst(filled).map((col) => describe(col, grid))
    this.sorted = new SortedRows(grid)
    this.logs = readLogs(grid, filled, options.zone)
    this.plain = this.styled(null)
  }

  summary(): Summary {
    const { grid, cols, plain } = this
    return {
      size: grid.size,
      cols,
      emptyCols: grid.isEmpty ? 0 : grid.cols.length - cols.length,
      hasChart: plain !== null,
      hasHeatMap: plain !== null && mappable(plain).length > 0,
      isIncomplete: grid.meta.has('incomplete'),
      notes: this.options.notes ?? [],
    }
  }

  sort(order: Sort | null): void {
    const col = this.cols.find(({ name }) => name === order?.col)
    this.order = col ? order : null
    this.sorted = new SortedRows(this.grid, this.order, col?.isNumeric)
  }

  rows(start: number, count: number): (Cell | null)[][] {
    return this.sorted
      .rows(start, count)
      .map((row) => this.cols.map(({ name, decimals }) => (row.has(name) ? toCell(row.get(name)!, decimals) : null)))
  }

  /** With a `style`, all numbers are drawn in it. Without one, each series has the style that suits it. */
  chart(style: NumberStyle | null): ChartData | null {
    return style ? this.styled(style) : this.plain
  }

  /** Of the series with this label, or else the first. */
  heatMap(label: string | null): HeatMapData | null {
    return this.plain && heatMapOf(this.plain, this.logs!.tz, label)
  }

  async preview(format: Format): Promise<string> {
    const more = this.grid.size - rowsInPreview
    const text = await textOf(this.sorted.toGrid(rowsInPreview), format)
    return more > 0 ? `${text.trimEnd()}\n\n… and ${more.toLocaleString()} more rows in the download` : text
  }

  download(format: Format): Promise<File> {
    return fileOf(this.sorted.toGrid(), format, this.options.name)
  }

  private styled(style: NumberStyle | null): ChartData | null {
    if (this.logs === null) return null
    const { tz, isDates, logs, leftOut } = this.logs
    return {
      zone: tz.name === 'Rel' ? 'UTC' : tz.fullName,
      zoneName: tz.name.replaceAll('_', ' '),
      isDates,
      series: logs.map((log) => seriesOf(log, style)),
      seriesLeftOut: leftOut,
    }
  }
}
