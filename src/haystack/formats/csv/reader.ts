import { decodeChunks, type ChunkSource } from '../../../sys/io/decode.js'
import { parseErrAt } from '../../../sys/parse-failure.js'
import { CsvSplitter } from '../../../util/csv/splitter.js'
import type { Grid } from '../../grid/grid.js'
import { longestStreamedRow } from '../../zinc/stream.js'
import { CsvAmbiguityErr } from './ambiguity-err.js'
import { checkNoFooter, longestFooter } from './layout/footer.js'
import { readLayout, type Layout } from './layout/layout.js'
import { openingLength, withoutLines } from './layout/opening.js'
import { isFilled, type RawRow } from './layout/raw-row.js'
import type { CsvOptions } from './options.js'
import { Table } from './table.js'

/** A stream decides its columns by this many rows, and by more, up to the most cells, while a question stays open. */
const rowsInSample = 1000
const mostCellsInSample = 200_000

/** Reads the rows of a file whose opening has come. */
class RowReader {
  private readonly layout: Layout
  private readonly splitter: CsvSplitter
  private rows: RawRow[] = []
  private table: Table | null = null
  private sampleSize = rowsInSample
  private charsSinceRow = 0

  constructor(
    opening: string,
    private readonly options: CsvOptions,
  ) {
    this.layout = readLayout(opening, options)
    this.splitter = new CsvSplitter({ delimiter: this.layout.delimiter })
    this.splitter.push(withoutLines(opening, this.layout.linesAbove))
  }

  /** The rows that can be read so far. The last few wait, since they may be a footer. */
  *push(chunk: string): Generator<Grid> {
    this.splitter.push(chunk)
    this.charsSinceRow += chunk.length
    this.split()
    if (this.charsSinceRow > longestStreamedRow) failTooLong(this.splitter.line)
    const waiting = this.options.footer ?? longestFooter + 1
    while (this.table === null && this.rows.length - waiting >= this.sampleSize) yield* this.trySample()
    if (this.table !== null && this.rows.length > waiting) {
      yield this.table.read(this.rows.splice(0, this.rows.length - waiting))
    }
  }

  /** The rows that are left. */
  end(): Grid {
    this.splitter.end()
    this.split()
    const { footer } = this.options
    if (footer === undefined) checkNoFooter(this.rows, this.layout)
    else this.rows.length = Math.max(this.rows.length - footer, 0)
    return (this.table ?? new Table(this.layout, this.options, this.rows)).read(this.rows)
  }

  private split(): void {
    const { splitter, options, layout } = this
    for (let cells; (cells = splitter.next()) !== null; this.charsSinceRow = 0) {
      const { line } = splitter
      if (options.keepEmptyRows ? line > layout.linesAbove : cells.some(isFilled)) this.rows.push({ cells, line })
    }
  }

  private *trySample(): Generator<Grid> {
    const sample = this.rows.slice(0, this.sampleSize)
    const table = new Table(this.layout, this.options, sample)
    let batch: Grid
    try {
      batch = table.read(sample)
    } catch (err) {
      this.sampleSize *= 2
      const mayBeSettled = err instanceof CsvAmbiguityErr && err.option !== 'tz'
      if (mayBeSettled && this.sampleSize * this.layout.headings.length <= mostCellsInSample) return
      throw err
    }
    this.table = table
    this.rows = this.rows.slice(sample.length)
    yield batch
  }
}

function failTooLong(line: number): never {
  throw parseErrAt('CSV', { line, col: 1 }, `a row from here on is longer than ${longestStreamedRow} characters`)
}

export function readCsv(text: string, options: CsvOptions): Grid {
  return new RowReader(text, options).end()
}

export async function* csvBatches(source: ChunkSource, options: CsvOptions): AsyncGenerator<Grid, void> {
  let reader: RowReader | null = null
  let opening = ''
  /** Waiting until the opening has doubled keeps the counting of its lines linear. */
  let retryLength = 0
  for await (const chunk of decodeChunks(source, options.charset)) {
    if (reader !== null) yield* reader.push(chunk)
    else if ((opening += chunk).length >= retryLength) {
      if (openingLength(opening, options.skip ?? 0) >= 0) yield* (reader = new RowReader(opening, options)).push('')
      else if (opening.length > longestStreamedRow) failTooLong(1)
      retryLength = opening.length * 2
    }
  }
  yield (reader ?? new RowReader(opening, options)).end()
}
