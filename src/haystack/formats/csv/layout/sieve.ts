import { ambiguity } from '../ambiguity-err.js'
import { isValue } from '../cells/cell.js'
import type { CsvOptions } from '../options.js'
import type { Layout } from './layout.js'
import { cellAt, filledCount, isFence, isFilled, scanRow, type RawRow } from './raw-row.js'
import { SteadyLog } from './steady-log.js'
import { isTotalRow, keepsTotals, longestFooter } from './totals.js'
import { isRemark, isSummary, isSummaryLabel, namesTime } from './words.js'

type Dropped = 'header' | 'total' | 'comment'

/** The title of a page, without what changes from page to page. */
const withoutPaging = (title: string): string =>
  title.replace(/\b(?:\d{4}-\d\d-\d\d|\d\d?([/.])\d\d?\1\d{4}|(?:page|seite) \d+)\b/gi, '')

function askAboutTable({ cells, line }: RawRow): never {
  const question = { option: 'skip', choices: [line - 1], sample: cells.find(isFilled)!, line, col: 1 } as const
  throw ambiguity(question, 'may begin another table', `to ${line - 1} to read that one, or footer to drop it`)
}

/** Lets the rows of data through, and drops or asks about the others: empty rows, headers, totals and a footer. */
export class Sieve {
  /** The lines of the rows that were dropped, but for empty ones and a footer. Only the first are kept. */
  readonly dropped: { line: number; what: Dropped }[] = []
  /** The last rows, while they may be a footer. */
  private waiting: RawRow[] = []
  private lastPassed: RawRow | null = null
  private lastEmptyLine = -1
  private lastLine = -1
  /** The last row that was neither empty nor dropped, unless rows have since gone past the sieve. */
  private previous: RawRow | null = null
  private readonly dropsHeaders: boolean
  private readonly keepsAll: boolean
  private readonly log: SteadyLog

  constructor(
    private readonly layout: Layout,
    private readonly options: CsvOptions,
    private readonly pass: (row: RawRow) => void,
  ) {
    // Without dates to go by, a cell that is not of the kind that was asked for is an error, whatever it looks like.
    const hasKinds = Object.values(options.columns ?? {}).some(({ kind }) => kind !== undefined)
    this.dropsHeaders = layout.body.dateCol >= 0 || (layout.body.forms.some(Boolean) && !hasKinds)
    this.keepsAll = keepsTotals(options)
    this.log = new SteadyLog(layout.body, options)
  }

  /** Whether a row that is plainly data may go past the sieve, since no row waits in it. */
  get isClear(): boolean {
    return this.waiting.length === 0 && !this.options.footer
  }

  add(row: RawRow): void {
    const { footer, totals, keepEmptyRows } = this.options
    if (row.line !== this.lastLine + 1) this.previous = null
    this.lastLine = row.line
    if (!row.cells.some(isFilled)) {
      this.lastEmptyLine = row.line
      if (!keepEmptyRows) return
    } else if (this.dropsHeaders && this.repeatsTop(row)) {
      return this.dropRepeat(row)
    } else if (footer === undefined && this.isComment(row)) {
      return this.drop(row, 'comment')
    } else {
      this.previous = row
    }
    if (footer === undefined && totals === 'drop' && isTotalRow(row, this.layout.body, this.options))
      return this.drop(row, 'total')
    this.waiting.push(row)
    const kept = footer ?? (this.mayBeFooter(row) ? longestFooter : 0)
    while (this.waiting.length > kept) this.check(this.waiting.shift()!)
  }

  end(): void {
    const { waiting } = this
    if (this.options.footer !== undefined) return
    if (waiting.length === 1 && this.isClosingFence(waiting[0]!)) return
    if (this.lastPassed === null && waiting.length > 0) this.pass(waiting.shift()!)
    if (waiting.length === 0) return
    const { cells, line } = waiting[0]!
    const sample = cells.find(isFilled)!
    const question = { option: 'footer', choices: [waiting.length, 0], sample, line, col: 1 } as const
    throw ambiguity(question, 'may begin a footer', `to ${waiting.length} to drop it, or 0 to read it as data`)
  }

  private drop({ line }: RawRow, what: Dropped): void {
    if (this.dropped.length < 100) this.dropped.push({ line, what })
  }

  /** As where files were joined end to end, or a report has pages. */
  private repeatsTop({ cells }: RawRow): boolean {
    const first = cells[0]!.replace(/^\ufeff/, '')
    const mayBeTitle = /^[a-z]/i.test(first) && !cells.some((cell, col) => col > 0 && cell !== '')
    const isSame = (other: RawRow): boolean =>
      (other.cells[0] === first || (mayBeTitle && withoutPaging(other.cells[0]!) === withoutPaging(first))) &&
      other.cells.length === cells.length &&
      other.cells.every((cell, col) => col === 0 || cell === cells[col])
    return this.layout.rowsAbove.some(isSame)
  }

  /** What a logger notes between its readings: `# restart`. */
  private isComment(row: RawRow): boolean {
    return this.layout.firstColumn === 'timestamps' && row.cells[0]!.startsWith('# ') && filledCount(row) === 1
  }

  /** A header that comes again under a title of its own may be that of another meter. */
  private dropRepeat(row: RawRow): void {
    const { previous, options, layout } = this
    const isNames = row.cells.slice(1).join() === layout.head.names?.cells.slice(1).join()
    if (isNames && previous !== null && options.footer === undefined && !isTotalRow(previous, layout.body, options)) {
      if (!layout.body.isData(scanRow(previous, options))) askAboutTable(row)
    }
    this.drop(row, 'header')
  }

  /** In one column that opens the file, backticks are a cell like any other. */
  private isClosingFence(row: RawRow): boolean {
    return isFence(row) && (this.layout.headings.length > 1 || this.layout.linesAbove > 1)
  }

  /** A word where the others have dates, a total, or what follows a total and is no data. */
  private mayBeFooter(row: RawRow): boolean {
    const { firstColumn, body } = this.layout
    if (this.isClosingFence(row) || (this.waiting.length > 1 && this.isClosingFence(this.waiting[0]!))) return true
    if (isTotalRow(row, this.layout.body, this.options)) return !this.keepsAll
    if (!this.keepsAll && this.log.isAside(row)) return true
    if (firstColumn === 'timestamps' || firstColumn === 'dates') {
      const first = cellAt(row, 0, this.options)
      const isCutOff = firstColumn === 'timestamps' && row.cells.length === 1 && body.forms.length > 1
      if (isCutOff && first.form === 'stamp' && first.clock === null) return true
      return first.form === 'text' && !(this.keepsAll && isSummary(row))
    }
    const isLoneText = filledCount(row) === 1 && cellAt(row, 0, this.options).form === 'text'
    if (isLoneText && this.options.rich && body.dateCol >= 0) return true
    if (isLoneText && body.forms.includes('numeral') && isRemark(row.cells[0] ?? '')) return true
    if (this.keepsAll) return false
    if (isSummary(row)) return firstColumn === 'values' || this.waiting.length > 1
    return this.waiting.length > 1 && !body.isData(scanRow(row, this.options))
  }

  private check(row: RawRow): void {
    const { cells, line } = row
    if (!this.keepsAll && isTotalRow(row, this.layout.body, this.options)) {
      if (this.options.totals === 'drop') return this.drop(row, 'total')
      const sample = cells.find(isSummaryLabel)!
      const question = { option: 'totals', choices: ['drop', 'keep'], sample, line, col: 1 } as const
      throw ambiguity(question, 'may be a total among the data', 'to "drop" or "keep"')
    }
    if (this.options.footer !== 0 && this.isOtherHeader(row)) {
      askAboutTable(row)
    }
    if (this.options.footer !== 0 && this.opensLog(row)) askAboutTable(this.lastPassed!)
    this.lastPassed = row
    this.pass(row)
  }

  /** Whether a row is the first reading of a log whose header passed for a row of a longer list. */
  private opensLog(row: RawRow): boolean {
    const { lastPassed, options } = this
    if (lastPassed === null || this.layout.body.forms[0] === 'stamp' || !namesTime(lastPassed.cells[0] ?? ''))
      return false
    const { forms } = scanRow(row, options)
    return forms[0] === 'stamp' && forms.includes('numeral') && !scanRow(lastPassed, options).forms.includes('numeral')
  }

  private isOtherHeader(row: RawRow): boolean {
    const { body } = this.layout
    const numberCol = body.forms.indexOf('numeral')
    if (this.lastPassed === null || numberCol < 0 || !/^[^\d-]/.test(row.cells[numberCol] ?? '')) return false
    const scanned = scanRow(row, this.options)
    if (scanned.forms.some((form) => isValue({ form }))) return false
    return body.speaksAsHeader(scanned) || body.countNames(scanned) > (this.lastEmptyLine === row.line - 1 ? 1 : 2)
  }
}
