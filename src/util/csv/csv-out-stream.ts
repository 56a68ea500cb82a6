import { ArgErr } from '../../sys/errors.js'
import { Charset } from '../../sys/io/charset.js'
import type { OutStream } from '../../sys/io/out-stream.js'
import { checkStr, optionsOf } from '../../sys/wrong-type.js'
import { OutWrapper } from '../out-wrapper.js'
import { toDelimiter } from './delimiter.js'
import { guardFormula } from './formula-guard.js'
import { inQuotes, needsQuotes } from './quote.js'
import { RowBytes } from './row-bytes.js'

/** The text of a negative number, Decimal, Num or Duration, which has a formula's first sign and none of its others. */
const negativeQuantity = /^-(?:\d[\d.]*(?:[eE][+-]?\d+)?(?:[^\s!&(*+=^|\d.-][^\s!&(*+=^|-]*)?|INF|Infinity)$/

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
  readonly #row = new RowBytes()

  constructor(out: OutStream, options?: CsvOutStreamOptions) {
    super(out)
    options = optionsOf(options, { newline: 'string', guardFormulas: 'boolean' })
    const { delimiter = ',', newline = '\n', guardFormulas = false } = options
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
    if (typeof row !== 'object' || typeof row?.length !== 'number') throw new ArgErr('A row must be an array of cells')
    // A lone null would be a blank line, which is a row with no cells.
    const cells = row.length === 1 && row[0] == null ? [''] : row
    if (this.out.charset === Charset.utf8) this.#writeUtf8(cells)
    else this.out.print(Array.from(cells, (cell) => this.#cellText(cell)).join(this.#delimiter) + this.#newline)
    return this
  }

  /** Writes one cell, with nothing around it. */
  writeCell(cell: unknown): this {
    this.out.print(this.#cellText(cell))
    return this
  }

  /** Whether a cell is empty, has padding at an end, or holds a quote, a line break or the delimiter. */
  isQuoteRequired(cell: string): boolean {
    checkStr(cell)
    return cell === '' || needsQuotes(cell, this.#delimiter)
  }

  #writeUtf8(cells: readonly unknown[]): void {
    const row = this.#row
    const delimiter = this.#delimiter
    row.size = 0
    for (let i = 0; i < cells.length; i++) {
      if (i > 0) row.add(delimiter)
      if (cells[i] == null) continue
      const text = this.#guarded(cells[i])
      if (!row.addPlain(text, delimiter.charCodeAt(0))) row.add(this.#quoted(text))
    }
    row.add(this.#newline)
    this.out.writeBuf(row.bytes, row.size)
  }

  #cellText(cell: unknown): string {
    return cell == null ? '' : this.#quoted(this.#guarded(cell))
  }

  #guarded(cell: unknown): string {
    if (typeof cell === 'string') return this.#guardFormulas ? guardFormula(cell) : cell
    const text = String(cell)
    return this.#guardFormulas && !negativeQuantity.test(text) ? guardFormula(text) : text
  }

  #quoted(text: string): string {
    return this.isQuoteRequired(text) ? inQuotes(text) : text
  }
}
