import type { OutStream } from '../../sys/io/out-stream.js'
import { OutWrapper } from '../out-wrapper.js'
import { toDelimiter } from './delimiter.js'
import { guardFormula } from './formula-guard.js'
import { inQuotes, needsQuotes } from './quote.js'

/** How a {@link CsvOutStream} writes. */
export interface CsvOutStreamOptions {
  /** What stands between cells, as text or as a code point; a comma by default. */
  delimiter?: string | number
  /** What ends a row; a line feed by default. */
  newline?: '\n' | '\r\n'
  /** Whether text that a spreadsheet would run as a formula gets a `'` before it; false by default. */
  guardFormulas?: boolean
}

/**
 * Writes rows as RFC 4180 text. A cell is written as its text, and null or undefined as nothing.
 *
 * @example new CsvOutStream(buf.out).writeRow(['AHU-1', 'Roof, north', 72.5]) // AHU-1,"Roof, north",72.5
 */
export class CsvOutStream extends OutWrapper {
  #delimiter: string
  readonly #newline: string
  readonly #guardFormulas: boolean

  constructor(out: OutStream, { delimiter = ',', newline = '\n', guardFormulas = false }: CsvOutStreamOptions = {}) {
    super(out)
    this.#delimiter = toDelimiter(delimiter)
    this.#newline = newline
    this.#guardFormulas = guardFormulas
  }

  /** What stands between cells. It may change between rows. */
  get delimiter(): string {
    return this.#delimiter
  }

  set delimiter(delimiter: string | number) {
    this.#delimiter = toDelimiter(delimiter)
  }

  /** Writes the cells and ends the row. */
  writeRow(row: readonly unknown[]): this {
    // A lone null would be a blank line, which is a row with no cells.
    let line = row.length === 0 ? '' : this.#cellText(row.length === 1 ? (row[0] ?? '') : row[0])
    for (let i = 1; i < row.length; i++) line += this.#delimiter + this.#cellText(row[i])
    this.out.print(line + this.#newline)
    return this
  }

  /** Writes one cell, with nothing around it. */
  writeCell(cell: unknown): this {
    this.out.print(this.#cellText(cell))
    return this
  }

  /** Whether a cell is empty, has padding at an end, or holds a quote, a line break or the delimiter. */
  isQuoteRequired(cell: string): boolean {
    return cell === '' || needsQuotes(cell, this.#delimiter)
  }

  #cellText(cell: unknown): string {
    if (cell == null) return ''
    const text = this.#guardFormulas && typeof cell === 'string' ? guardFormula(cell) : String(cell)
    return this.isQuoteRequired(text) ? inQuotes(text) : text
  }
}
