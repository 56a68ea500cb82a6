import { ParseErr } from '../../sys/errors.js'
import { decodeChunks, type ChunkSource } from '../../sys/io/decode.js'
import { placeOf } from '../../sys/parse-failure.js'
import { longestStreamedRow } from '../../util/stream-limit.js'
import type { Grid } from '../grid/grid.js'
import type { HistoryRows } from './history-rows.js'
import { ZincReader } from './reader.js'

/** The length of the part of `text` that is whole lines. A final CR may be half of a CRLF. */
function wholeLinesLength(text: string): number {
  const afterLf = text.lastIndexOf('\n') + 1
  return afterLf > 0 ? afterLf : text.slice(0, -1).lastIndexOf('\r') + 1
}

/** Reads a grid from pieces of text. A row that a piece cuts short is read again once more has come. */
class PiecewiseReader extends ZincReader {
  protected override isPiece = true
  #head: Grid | null = null
  #history: HistoryRows | null = null
  #pending = ''
  /** Waiting until the unread text has doubled keeps the re-reading of a long row linear. */
  #retryLength = 0
  /** Where the rows of `text` start, and where the last whole one ends. */
  #rowsStart = 0
  #done = 0

  push(chunk: string): Grid | null {
    this.#pending += chunk
    if (this.#pending.length < this.#retryLength) return null
    const batch = this.#read(wholeLinesLength(this.#pending), false)
    this.#retryLength = this.#pending.length * 2
    if (this.#pending.length > longestStreamedRow) this.fail(`a row is longer than ${longestStreamedRow} characters`, 0)
    return batch
  }

  end(): Grid {
    return this.#read(this.#pending.length, true)!
  }

  #read(length: number, isLast: boolean): Grid | null {
    this.text = this.#pending.slice(0, length)
    this.pos = 0
    this.#done = 0
    let batch: Grid | null
    try {
      batch = this.#readBatch()
    } catch (err) {
      const isCutShort = err instanceof ParseErr && err.line === placeOf(this.text, length, this.firstLine).line
      if (isLast || !isCutShort) throw err
      batch = this.#readWholeRowsAgain()
    }
    this.firstLine = placeOf(this.text, this.#done, this.firstLine).line
    this.#pending = this.#pending.slice(this.#done)
    return batch
  }

  #readBatch(): Grid {
    if (this.#head === null) {
      this.skipBlanks()
      this.#head = this.readHead()
    }
    const { meta, cols } = this.#head
    const filler = this.fillerFor(this.#head)
    this.#history ??= this.historyRows(cols.length)
    this.#rowsStart = this.pos
    for (this.#done = this.pos; this.hasRow(); this.#done = this.pos)
      this.readRows(filler.sink, cols.length, this.#history)
    this.expectEnd()
    return filler.toGrid(meta, cols)
  }

  /** The filler has part of the row that was cut short, so the rows before that one go to another. */
  #readWholeRowsAgain(): Grid | null {
    if (this.#head === null) return null
    this.text = this.text.slice(0, this.#done)
    this.pos = this.#rowsStart
    return this.#readBatch()
  }
}

export async function* zincBatches(source: ChunkSource): AsyncGenerator<Grid, void> {
  const reader = new PiecewiseReader('')
  let isFirst = true
  for await (const chunk of decodeChunks(source)) {
    const batch = reader.push(chunk)
    if (batch === null || (batch.isEmpty && !isFirst)) continue
    isFirst = false
    yield batch
  }
  const last = reader.end()
  if (isFirst || !last.isEmpty) yield last
}
