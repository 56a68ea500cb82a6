import type { Grid } from '../../grid/grid.js'
import type { CellSink } from '../../grid/store/cell-sink.js'
import { HistoryRows, shortestRun } from '../../zinc/history-rows.js'
import type { Decoder, RowsDecoder } from './decoder.js'
import { Fault } from './fault.js'
import { haysonRowForm } from './row-form.js'
import { ScalarText } from './scalar-text.js'

const rowsOpening = /[{,][ \t\r\n]*"rows"[ \t\r\n]*:[ \t\r\n]*\[/
const rowsClosing = /^\][ \t\r\n]*\}[ \t\r\n]*$/
const rowBreak = /\}[ \t\r\n]*,(?=[ \t\r\n]*\{)/g
const shortestBatch = 2 ** 10
/** What `JSON.parse` makes of so many characters is let go before the collector has to copy it. */
const longestBatch = 2 ** 15

/**
 * Reads a grid whose rows come last, as they nearly always do, without the whole of its JSON in memory. Null leaves
 * the text to the reader of whole values, which takes every order of keys, and finds the place of a fault.
 */
export function readInParts(text: string, decoderOf: (head: unknown) => Decoder): Grid | null {
  const opening = rowsOpening.exec(text)
  const end = text.lastIndexOf(']')
  if (opening === null || !rowsClosing.test(text.slice(end))) return null
  const start = opening.index + opening[0].length
  try {
    // This parses only if the rows that were found are the outermost grid's.
    const head: unknown = JSON.parse(`${text.slice(0, start)}]}`)
    return decoderOf(head).grid(head, (decode, sink) => new RowsText(text, end, decode).read(start, sink))
  } catch (err) {
    if (err instanceof SyntaxError || Fault.under(null, err) instanceof Fault) return null
    throw err
  }
}

/** The rows of a grid, as text. They are read by a pattern while they are those of a history, and else in batches. */
class RowsText {
  readonly #reader = new ScalarText()
  readonly #end: number
  readonly #decode: RowsDecoder

  constructor(text: string, end: number, decode: RowsDecoder) {
    this.#reader.text = text
    this.#end = end
    this.#decode = decode
  }

  read(start: number, sink: CellSink): void {
    const reader = this.#reader
    const readRow = (row: string, to: CellSink): void => this.#decode(JSON.parse(`[${row.slice(0, -1)}]`), to)
    const history = new HistoryRows(reader, (row) => haysonRowForm(row, readRow))
    reader.pos = start
    let length = shortestBatch
    for (;;) {
      const rowStart = reader.pos
      if (!this.#readBatch(0, sink)) break
      if (history.readOn(sink, rowStart) >= shortestRun) length = shortestBatch
      else if (this.#readBatch(length, sink)) length = Math.min(2 * length, longestBatch)
      else break
    }
    const lastRows: unknown[] = JSON.parse(`[${reader.text.slice(reader.pos, this.#end)}]`)
    if (lastRows.length === 0 && reader.pos > start) throw new Fault('a comma follows the last row')
    this.#decode(lastRows, sink)
  }

  /**
   * Reads whole rows of at least `length` characters, unless only the last ones are left. What looks like a break between
   * rows may lie within one. The batch then does not parse, and a longer one is tried.
   */
  #readBatch(length: number, sink: CellSink): boolean {
    const { text, pos } = this.#reader
    rowBreak.lastIndex = pos + length
    if (!rowBreak.test(text)) return false
    const next = rowBreak.lastIndex
    const rows = parsedOrNull(`[${text.slice(pos, next - 1)}]`)
    if (rows === null) return this.#readBatch(2 * (next - pos), sink)
    this.#decode(rows, sink)
    this.#reader.pos = next
    return true
  }
}

function parsedOrNull(json: string): unknown {
  try {
    return JSON.parse(json)
  } catch {
    return null
  }
}
