import { CsvSplitter } from '../../../../util/csv/splitter.js'
import type { Layout } from '../layout/layout.js'
import type { RawRow } from '../layout/raw-row.js'
import { Sieve } from '../layout/sieve.js'
import { withoutLines } from '../layout/text-layout.js'
import type { CsvOptions } from '../options.js'
import { QuickRows } from '../quick/quick-rows.js'
import type { Table } from './table.js'

/** Takes the rows of data. */
export interface RowSink {
  add(row: RawRow): void
  /** The table that the rows go straight to, once there is one. */
  readonly table: Table | null
}

/** Cuts the text of a table into rows. Those that are like the ones before go straight into the sink's table. */
export class TextRows {
  readonly sieve: Sieve
  private readonly splitter: CsvSplitter
  private quick: QuickRows | null = null
  private isStarted = false

  constructor(
    private readonly layout: Layout,
    options: CsvOptions,
    private readonly sink: RowSink,
    longestRow: number,
  ) {
    this.splitter = new CsvSplitter({ delimiter: layout.delimiter, firstLine: layout.linesAbove + 1, longestRow })
    this.sieve = new Sieve(layout, options, (row) => {
      sink.add(row)
      this.quick?.learn(row)
    })
  }

  /** The first piece of text must hold all that is above the data. */
  push(text: string): void {
    const { splitter, sieve, sink } = this
    splitter.push(this.isStarted ? text : withoutLines(text, this.layout.linesAbove))
    this.isStarted = true
    for (let cells; (cells = splitter.next()) !== null;) {
      sink.table?.noteLine()
      sieve.add({ cells, line: splitter.line })
      if (sink.table === null || sink.table.hasSuffixes) continue
      this.quick ??= new QuickRows(sink.table, this.layout)
      if (this.quick.isReady && sieve.isClear && !sink.table.isWaiting) splitter.offer(this.quick)
    }
  }

  end(): void {
    const { splitter, sieve } = this
    splitter.end()
    this.sink.table?.noteLine()
    for (let cells; (cells = splitter.next()) !== null;) sieve.add({ cells, line: splitter.line })
    this.quick?.report()
    sieve.end()
  }
}
