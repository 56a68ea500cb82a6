import { decodeChunks, type ChunkSource, type TextInput } from '../../sys/io/decode.js'
import { isChunkSource } from '../../sys/io/is-chunk-source.js'
import { detached } from '../../sys/text/detached.js'
import { checkFunc, optionsOf } from '../../sys/wrong-type.js'
import { longestStreamedRow } from '../stream-limit.js'
import { wholeText } from '../text-source.js'
import { CsvSplitter } from './splitter.js'

/** How a {@link CsvInStream} reads. */
export interface CsvInStreamOptions {
  /** What stands between cells, as text or as a code point; a comma by default. */
  delimiter?: string | number
  /** Whether spaces and tabs around a cell are dropped; true by default. Those within quotes always stay. */
  trim?: boolean
  /** The charset of bytes; detected by default. */
  charset?: string
}

/**
 * Reads rows of RFC 4180 text, from memory or, with `for await`, from a stream. A blank line is a row with no cells.
 *
 * @example new CsvInStream('a,b\n1,"2,3"').readAllRows() // [['a', 'b'], ['1', '2,3']]
 * @example for await (const row of new CsvInStream(file.stream())) console.log(row)
 */
export class CsvInStream implements Iterable<string[]>, AsyncIterable<string[]> {
  readonly #input: TextInput | ChunkSource
  readonly #charset: string | undefined
  readonly #splitter: CsvSplitter
  #isLoaded = false

  constructor(input: TextInput | ChunkSource, options?: CsvInStreamOptions) {
    options = optionsOf(options, { trim: 'boolean', charset: 'string' })
    this.#input = input
    this.#charset = options.charset
    this.#splitter = new CsvSplitter({
      delimiter: options.delimiter,
      trim: options.trim,
      longestRow: longestStreamedRow,
    })
  }

  /** What stands between cells. It may change between rows. */
  get delimiter(): string {
    return this.#splitter.delimiter
  }

  set delimiter(delimiter: string | number) {
    this.#splitter.delimiter = delimiter
  }

  /** Whether spaces and tabs around a cell are dropped. It may change between rows. */
  get trim(): boolean {
    return this.#splitter.trim
  }

  set trim(trim: boolean) {
    this.#splitter.trim = trim
  }

  /** The line, counted from 1, on which the latest row starts. */
  get line(): number {
    return this.#splitter.line
  }

  /**
   * The next row; null at the end.
   *
   * @throws {ParseErr} for a quote that is never closed, or text after a closing quote
   */
  readRow(): string[] | null {
    if (!this.#isLoaded) {
      this.#splitter.end(wholeText(this.#input, this.#charset, '"for await (const row of csv)"'))
      this.#isLoaded = true
    }
    return this.#splitter.next()
  }

  /** All the rows that are left. */
  readAllRows(): string[][] {
    const rows: string[][] = []
    for (let row; (row = this.readRow()) !== null;) rows.push(row)
    return rows
  }

  /** Calls `visit` with each row that is left. */
  eachRow(visit: (row: string[]) => void): void {
    checkFunc(visit)
    for (let row; (row = this.readRow()) !== null;) visit(row)
  }

  /** Iterates over the rows that are left. */
  *[Symbol.iterator](): IterableIterator<string[]> {
    for (let row; (row = this.readRow()) !== null;) yield row
  }

  /**
   * Iterates over the rows as they arrive. Leaving the loop early cancels the stream.
   *
   * @throws {ParseErr} also for a row of more than 2²⁶ characters, as after a quote that is not closed
   */
  async *[Symbol.asyncIterator](): AsyncIterableIterator<string[]> {
    if (!isChunkSource(this.#input)) return yield* this[Symbol.iterator]()
    const splitter = this.#splitter
    for await (const chunk of decodeChunks(this.#input, this.#charset)) {
      splitter.push(chunk)
      for (let row; (row = splitter.next()) !== null;) yield row.map(detached)
    }
    splitter.end()
    for (let row; (row = splitter.next()) !== null;) yield row.map(detached)
  }
}
