import { decodeChunks, type ChunkSource } from '../../../../sys/io/decode.js'
import { WesternCheck } from '../../../../sys/io/western-check.js'
import { longestStreamedRow } from '../../../../util/stream-limit.js'
import type { Grid } from '../../../grid/grid.js'
import { CsvAmbiguityErr } from '../ambiguity-err.js'
import { columnsOf } from '../columns/column.js'
import { planColumns } from '../columns/plan.js'
import { surveysOf } from '../columns/survey.js'
import type { Layout } from '../layout/layout.js'
import type { RawRow } from '../layout/raw-row.js'
import type { CsvOptions } from '../options.js'
import { checkFoot } from './foot.js'
import { TextRows, type RowSink } from './rows.js'
import { Table } from './table.js'
import { OpeningText } from './text.js'
import { rowsInSample } from './whole.js'

/** The sample grows up to this while more rows may settle a question. */
const mostCellsInSample = 200_000
/** A batch waits for the end of a repeated hour, up to this size. */
const mostRowsWaiting = 200_000

/** Reads the rows of a stream by the plans that its first rows suggest. */
class Batches implements RowSink {
  table: Table | null = null
  readonly rows: TextRows
  private sample: RawRow[] = []
  private sampleSize = rowsInSample

  constructor(
    private readonly layout: Layout,
    private readonly options: CsvOptions,
  ) {
    this.rows = new TextRows(layout, options, this, longestStreamedRow)
  }

  /** The rows that can be read so far; null for none. */
  push(text: string): Grid | null {
    this.rows.push(text)
    const { table } = this
    if (table === null || table.size === 0 || (table.isWaiting && table.size < mostRowsWaiting)) return null
    return table.take()
  }

  /** The rows that are left. */
  end(): Grid {
    this.rows.end()
    const table = this.table ?? this.readSample()
    const grid = table.take()
    checkFoot(table.lastRows, table.lastLine, this.options)
    return grid
  }

  add(row: RawRow): void {
    if (this.table !== null) return this.table.add(row)
    if (this.sample.push(row) < this.sampleSize) return
    try {
      this.table = this.readSample()
      this.sample = []
    } catch (err) {
      this.sampleSize *= 2
      const mayBeSettled = err instanceof CsvAmbiguityErr && (err.option === 'dateOrder' || err.option === 'decimal')
      if (!mayBeSettled || this.sampleSize * this.layout.headings.length > mostCellsInSample) throw err
    }
  }

  private readSample(): Table {
    const { layout, sample } = this
    const columns = columnsOf(layout, this.options, sample)
    const table = new Table(planColumns(columns, surveysOf(columns, sample), layout, sample))
    for (const row of sample) table.add(row)
    return table
  }
}

export async function* csvBatches(source: ChunkSource, options: CsvOptions): AsyncGenerator<Grid, void> {
  const opening = new OpeningText(options, longestStreamedRow)
  let batches: Batches | null = null
  for await (let text of decodeChunks(source, options.charset, new WesternCheck())) {
    if (batches === null) {
      const layout = opening.push(text)
      if (layout === null) continue
      batches = new Batches(layout, options)
      text = opening.text
    }
    const batch = batches.push(text)
    if (batch !== null) yield batch
  }
  if (batches === null) {
    batches = new Batches(opening.end(), options)
    batches.rows.push(opening.text)
  }
  yield batches.end()
}
