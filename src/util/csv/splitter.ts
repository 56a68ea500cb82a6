import { parseErrAt, quoteInput } from '../../sys/parse-failure.js'
import { isPadding, toDelimiter } from './delimiter.js'

const quote = 34
const lf = 10
const cr = 13

/** How a {@link CsvSplitter} cuts cells. */
export interface CsvSplitterOptions {
  /** What stands between cells, as text or as a code point; a comma by default. */
  delimiter?: string | number
  /** Whether spaces and tabs around a cell are dropped; true by default. Those within quotes always stay. */
  trim?: boolean
  /** The number of the first line, for a text that is the rest of a longer one. */
  firstLine?: number
  /** The most characters to wait for the end of a row. */
  longestRow?: number
}

/** Reads rows of one line each, from `start` on and for as long as it can. */
export interface LineTaker {
  takeLines(text: string, start: number, line: number): { end: number; count: number }
}

/** A row whose last cell is quoted and runs past the text seen so far. */
interface OpenRow {
  cells: string[]
  count: number
  length: number
}

/**
 * Cuts RFC 4180 text into rows of cells. Push chunks, cut anywhere, and take rows until `next` gives null.
 * Lines end in LF, CRLF or CR. A blank line is a row with no cells.
 *
 * The scanner is only given whole lines, so the one thing that it can be left in the middle of is a quoted cell.
 *
 * @example
 * const splitter = new CsvSplitter()
 * splitter.push('a,b\n1,2')
 * splitter.end()
 * for (let row; (row = splitter.next()) !== null; ) console.log(splitter.line, row)
 */
export class CsvSplitter {
  /** The line, counted from 1, on which the latest row starts. */
  line = 0

  private delimiterText = ','
  private waitingLines = ''
  private unfinishedLine = ''
  private ended = false
  private readonly longestRow: number

  private text = ''
  private pos = 0
  private scanLine: number
  private lineStart = 0
  // Where each of these next occurs in the text (its length when nowhere), so that no stretch is searched twice.
  private nextDelimiter = -1
  private nextLf = -1
  private nextCr = -1

  /** As many empty cells as the last row had cells. A row starts as its copy. */
  private blankRow: string[] = []
  private openRow: OpenRow | null = null
  private quotedText = ''
  private quoteLine = 0
  private quoteCol = 0
  /** For each column, the line of the latest row in which it was quoted. */
  private readonly quotedOnLine: number[] = []

  /** Whether spaces and tabs around a cell are dropped. It may change between rows. */
  trim: boolean

  constructor({ delimiter = ',', trim = true, firstLine = 1, longestRow = Infinity }: CsvSplitterOptions = {}) {
    this.scanLine = firstLine
    this.longestRow = longestRow
    this.delimiter = delimiter
    this.trim = trim
  }

  /** What stands between cells. It may change between rows. */
  get delimiter(): string {
    return this.delimiterText
  }

  set delimiter(delimiter: string | number) {
    this.delimiterText = toDelimiter(delimiter)
    this.nextDelimiter = -1
  }

  /** Adds the next piece of text. */
  push(chunk: string): void {
    // A CR at the very end waits, since an LF may follow it.
    const cut = chunk.lastIndexOf('\n') + 1 || chunk.slice(0, -1).lastIndexOf('\r') + 1
    if (cut === 0) {
      this.unfinishedLine += chunk
    } else {
      this.waitingLines += this.unfinishedLine + chunk.slice(0, cut)
      this.unfinishedLine = chunk.slice(cut)
    }
  }

  /** Adds the last piece of text, if any, and marks the end. A whole text is best given here alone. */
  end(lastChunk = ''): void {
    this.waitingLines += this.unfinishedLine + lastChunk
    this.unfinishedLine = ''
    this.ended = true
  }

  /** Whether the cell at `index` of the latest row was written in quotes. */
  wasQuoted(index: number): boolean {
    return this.quotedOnLine[index] === this.line
  }

  /**
   * The next row; null when the text pushed so far holds no further whole row.
   *
   * @throws {ParseErr} for a quote that is never closed, text after a closing quote, or a row that is too long
   */
  next(): string[] | null {
    while (this.pos < this.text.length || this.takeWaitingLines()) {
      const row = this.scanRow()
      if (row !== null) return row
    }
    if (this.ended && this.openRow !== null) {
      throw parseErrAt('CSV', { line: this.quoteLine, col: this.quoteCol }, 'this quote is never closed')
    }
    if ((this.openRow?.length ?? 0) + this.unfinishedLine.length > this.longestRow) this.failTooLong()
    return null
  }

  /** Lets `taker` read rows straight from the text, until it declines one, which `next` then gives. */
  offer(taker: LineTaker): void {
    if (this.openRow !== null || this.pos >= this.text.length) return
    const { end, count } = taker.takeLines(this.text, this.pos, this.scanLine)
    this.pos = this.lineStart = end
    this.scanLine += count
  }

  private failTooLong(): never {
    const limit = `${this.longestRow} characters`
    if (this.openRow === null) {
      throw parseErrAt('CSV', { line: this.scanLine, col: 1 }, `a row from here on is longer than ${limit}`)
    }
    const place = { line: this.quoteLine, col: this.quoteCol }
    throw parseErrAt('CSV', place, `this quote is still not closed, and its row is longer than ${limit}`)
  }

  private takeWaitingLines(): boolean {
    if (this.waitingLines === '') return false
    this.text = this.waitingLines
    this.waitingLines = ''
    this.pos = this.lineStart = 0
    this.nextDelimiter = this.nextLf = this.nextCr = -1
    return true
  }

  private scanRow(): string[] | null {
    const { text, trim, delimiterText: delimiter, openRow } = this
    const cells = openRow?.cells ?? this.blankRow.slice()
    let count = openRow?.count ?? 0
    let resuming = openRow !== null
    let { pos, nextDelimiter } = this
    const delimiterChar = delimiter.length === 1 ? delimiter.charCodeAt(0) : -1
    let lineEnd = this.lineEndFrom(pos)
    this.openRow = null
    if (!resuming) this.line = this.scanLine

    for (let more = resuming || pos < lineEnd; more;) {
      // Sparse tables are mostly empty cells, which are not worth a search each.
      if (!resuming) for (; pos < lineEnd && text.charCodeAt(pos) === delimiterChar; pos++) count++
      while (cells.length < count) cells.push('')
      if (nextDelimiter < pos) nextDelimiter = indexOrLength(text, delimiter, pos)
      let end = nextDelimiter < lineEnd ? nextDelimiter : lineEnd
      if (trim && !resuming) while (pos < end && isPadding(text.charCodeAt(pos))) pos++

      if (resuming || (pos < end && text.charCodeAt(pos) === quote)) {
        if (!resuming) this.openQuote(pos++, count)
        resuming = false
        pos = this.scanQuoted(pos, lineEnd)
        if (pos < 0) {
          this.openRow = { cells, count, length: (openRow?.length ?? 0) + text.length - this.pos }
          this.pos = text.length
          return null
        }
        if (pos > lineEnd) lineEnd = this.lineEndFrom(pos)
        if (nextDelimiter < pos) nextDelimiter = indexOrLength(text, delimiter, pos)
        end = nextDelimiter < lineEnd ? nextDelimiter : lineEnd
        if (pos < end) this.checkAfterQuote(pos, end)
        cells[count++] = this.quotedText
      } else {
        let last = end
        if (trim) while (last > pos && isPadding(text.charCodeAt(last - 1))) last--
        cells[count++] = text.slice(pos, last)
      }
      more = end < lineEnd
      pos = end + delimiter.length
    }

    this.nextDelimiter = nextDelimiter
    this.pos = this.passLineEnd(lineEnd)
    if (count !== cells.length) cells.length = count
    if (count !== this.blankRow.length) this.blankRow = cells.map(() => '')
    return cells
  }

  private openQuote(pos: number, column: number): void {
    this.quotedText = ''
    this.quoteLine = this.scanLine
    this.quoteCol = pos - this.lineStart + 1
    this.quotedOnLine[column] = this.line
  }

  /** Adds to `quotedText`, and gives the position after the closing quote, or -1 when the text ends first. */
  private scanQuoted(start: number, lineEnd: number): number {
    const { text } = this
    let cell = this.quotedText
    let close = indexOrLength(text, '"', start)
    while (close + 1 < text.length && text.charCodeAt(close + 1) === quote) {
      cell += text.slice(start, close + 1)
      start = close + 2
      close = indexOrLength(text, '"', start)
    }
    this.quotedText = cell + text.slice(start, close)
    while (lineEnd < close) lineEnd = this.lineEndFrom(this.passLineEnd(lineEnd))
    return close < text.length ? close + 1 : -1
  }

  private checkAfterQuote(pos: number, cellEnd: number): void {
    while (pos < cellEnd && isPadding(this.text.charCodeAt(pos))) pos++
    if (pos === cellEnd) return
    const place = { line: this.scanLine, col: pos - this.lineStart + 1 }
    const found = quoteInput(this.text.slice(pos, cellEnd))
    // Past the faulty line, so that a caller who carries on gets the following rows.
    this.pos = this.passLineEnd(this.lineEndFrom(pos))
    throw parseErrAt('CSV', place, `${found} follows a closing quote; write a quote inside a quoted cell as ""`)
  }

  private lineEndFrom(pos: number): number {
    if (this.nextLf < pos) this.nextLf = indexOrLength(this.text, '\n', pos)
    if (this.nextCr < pos) this.nextCr = indexOrLength(this.text, '\r', pos)
    return this.nextLf < this.nextCr ? this.nextLf : this.nextCr
  }

  /** Counts the line break at `lineEnd`, and gives the start of the next line. */
  private passLineEnd(lineEnd: number): number {
    const { text } = this
    const isCrLf = lineEnd + 1 < text.length && text.charCodeAt(lineEnd) === cr && text.charCodeAt(lineEnd + 1) === lf
    this.scanLine++
    return (this.lineStart = lineEnd + (isCrLf ? 2 : 1))
  }
}

function indexOrLength(text: string, search: string, from: number): number {
  const index = text.indexOf(search, from)
  return index < 0 ? text.length : index
}
