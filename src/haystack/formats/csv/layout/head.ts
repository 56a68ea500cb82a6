import type { CsvOptions } from '../options.js'
import type { Body } from './body.js'
import { distinctCount, filledCount, isRule, lastLineOf, type ScannedRow } from './raw-row.js'
import {
  endsStack,
  givesFormats,
  givesKeys,
  hasTimeName,
  isDetail,
  isNoReading,
  joinsStack,
  readStack,
} from './stack.js'

/** The rows that head a table. */
export interface Head {
  readonly names: ScannedRow | null
  readonly units: ScannedRow | null
  /** All of them, from the top down. */
  readonly rows: readonly ScannedRow[]
  /** The index of the first row of data. */
  readonly end: number
}

/** More rows of data than this above a header are a table of their own, and no title. */
const mostDataRowsInTitle = 2
const mostStackedRows = 12

/** Works upward from the data of a table to its names and units. */
export class HeadFinder {
  /** The index of the first row of data; the number of rows if there is none. */
  private start: number
  /** The index below any title that looks like data. */
  private floor = 0
  /** Whether a row of words stands among the data, so that another says little. */
  private hasWordyRows = false

  constructor(
    private readonly rows: readonly ScannedRow[],
    private readonly body: Body,
  ) {
    this.start = rows.length
    for (let i = rows.indexOf(body.sample.at(-1)!); i >= 0; i--) {
      if (body.isData(rows[i]!)) {
        this.hasWordyRows ||= this.start > i + 1 && body.countNames(rows[i + 1] ?? rows[i]!) > 0
        this.start = i
      } else if (this.start < rows.length && this.endsTitle(i)) {
        break
      }
    }
    if (this.start === rows.length) this.start = this.firstDataFrom(0)
  }

  find(options: CsvOptions): Head {
    const head = this.findNamesAndUnits(options)
    const [next, below] = this.rows.slice(head.end, head.end + 2)
    if (head.names === null || next === undefined) return head
    const isExtra = givesFormats(next, below) || (head.units !== null && givesKeys(this.body, next))
    return isExtra ? { ...head, rows: [...head.rows, next], end: head.end + 1 } : head
  }

  private findNamesAndUnits({ skip, header, unitRow }: CsvOptions): Head {
    const { rows, body, start } = this
    const stackTop = header === false || unitRow !== undefined ? start : this.stackTop()
    const isStacked = stackTop < start && (skip === undefined || start <= mostStackedRows)
    if (isStacked) {
      const stack = rows.slice(skip === undefined ? stackTop : 0, start)
      const { names, units } = readStack(body, stack)
      const head = {
        names: skip === undefined || units === stack[0] ? names : stack[0]!,
        units,
        rows: stack,
        end: start,
      }
      if (units !== null || head.names === stack.at(-1) || isNoReading(body, stack.at(-1)!)) return head
    }

    const { index, isHeader } = skip === undefined ? this.findNames() : { index: 0, isHeader: !body.isData(rows[0]!) }
    if (!(header ?? isHeader)) return { names: null, units: null, rows: [], end: index }
    const next = rows[index + 1]
    const units = next !== undefined && (unitRow ?? body.isUnitRow(next)) ? next : null
    let end = index + (units === null ? 1 : 2)
    if (end < start && body.isUnderline(rows[end]!)) end++
    return { names: rows[index]!, units, rows: rows.slice(index, end), end }
  }

  private firstDataFrom(index: number): number {
    while (index < this.rows.length && !this.body.isData(this.rows[index]!)) index++
    return index
  }

  /** Whether a row is plainly a header, and whatever looks like data above it is a title. It then sets the floor. */
  private endsTitle(index: number): boolean {
    const { rows, body } = this
    const row = rows[index]!
    const nameCount = body.countNames(row)
    const lacksOtherHeader = body.isData(rows[0]!) || body.isTitle(rows[0]!)
    const fewestNames = body.dateCol >= 0 || this.isSetApart(index) ? 1 : lacksOtherHeader ? 2 : 3
    if (!body.speaksAsHeader(row) && (nameCount < fewestNames || this.hasWordyRows)) return false

    const above = rows.slice(0, index)
    const lookalikes = above.filter((other) => body.isData(other))
    const kin = lookalikes.filter((other) => body.isKin(other))
    const overKin = above.slice(0, Math.max(above.indexOf(kin[0]!), 0))
    const hasOwnHeader = overKin.some((other) => body.namesValues(other) && !body.isTitle(other))
    if (kin.length > mostDataRowsInTitle || hasOwnHeader) return false
    this.floor = above.indexOf(lookalikes.at(-1)!) + 1
    return true
  }

  /** Whether a row has the units of the names above it, and is not itself a header such as `Time,kWh` under a title. */
  private givesUnitsAbove(index: number): boolean {
    const { rows, body } = this
    if (!body.isUnitRow(rows[index]!)) return false
    return /^(?:$|[[(])/.test(rows[index]!.cells[0]!) || (!this.isSetApart(index) && !body.isTitle(rows[index - 1]!))
  }

  /** Whether a line or more space than between rows of data stands above a row. */
  private isSetApart(index: number): boolean {
    const { rows } = this
    const gapAbove = (at: number): number => rows[at]!.line - lastLineOf(rows[at - 1]!)
    if (index === 0) return false
    const usualGap = index + 2 < rows.length ? Math.min(gapAbove(index + 1), gapAbove(index + 2)) : 1
    return isRule(rows[index - 1]!) || gapAbove(index) > usualGap
  }

  /** Where the rows directly above the data begin that are surely all headings; where the data begin if none is. */
  private stackTop(): number {
    const { rows, body, start, floor } = this
    if (start === rows.length || start === floor) return start
    let top = start - 1
    if (top > floor && body.isUnderline(rows[top]!)) top--
    const highest = Math.max(floor, start - mostStackedRows)
    let overDetails = top
    while (overDetails > highest && isDetail(body, rows[overDetails]!) && !this.isSetApart(overDetails)) overDetails--
    const isHeading = (row: ScannedRow): boolean => body.isUnitRow(row) || (hasTimeName(row) && !body.isTitle(row))
    if (rows.slice(highest, overDetails + 1).some(isHeading)) top = overDetails
    if (!endsStack(body, rows[top]!)) return start
    const isUnderUnits = (index: number): boolean => rows[index]!.cells[0] === '' && body.isUnitRow(rows[index - 1]!)
    const isAttached = (index: number): boolean => !this.isSetApart(index) || isUnderUnits(index)
    while (top > highest && isAttached(top) && joinsStack(body, rows[top - 1]!, rows[top]!)) top--
    const mayName = (row: ScannedRow): boolean => !body.isTitle(row) || (row.cells[0] === '' && body.dateCol >= 0)
    const hasNames = rows.slice(top, start).some((row) => mayName(row) && !body.isUnitRow(row))
    return hasNames ? top : start
  }

  /** The index of the header, or of the first row of data when there is no header. */
  private findNames(): { index: number; isHeader: boolean } {
    const { rows, body, start, floor } = this
    const firstFull = rows.findIndex((row, i) => i >= floor && i < start && !body.isTitle(row) && !isRule(row))
    if (start === rows.length) return { index: Math.max(firstFull, 0), isHeader: true }

    let last = start - 1
    if (last > floor && body.isUnderline(rows[last]!)) last--
    if (last > floor && this.givesUnitsAbove(last)) last--
    if (firstFull >= 0 && firstFull <= last) {
      return { index: this.outranks(last, firstFull) ? last : firstFull, isHeader: true }
    }
    const above = last >= floor ? rows[last]! : null
    const isShortHeader = above !== null && filledCount(above) > 1 && !above.cells[0]!.endsWith(':')
    const isHeader = isShortHeader || (above !== null && above.cells.length >= body.forms.length)
    return { index: isHeader ? last : start, isHeader }
  }

  /**
   * Whether the row just above the data is the header, though an earlier one could be. In doubt it is not, since it
   * then stays in the grid as a row.
   */
  private outranks(laterIndex: number, earlierIndex: number): boolean {
    const { rows, body } = this
    const later = rows[laterIndex]!
    const earlier = rows[earlierIndex]!
    if (body.speaksAsHeader(later) && !body.speaksAsHeader(earlier)) return true
    if (!body.namesValues(later)) return false
    const isTimely = hasTimeName(later) && !hasTimeName(earlier)
    return this.isSetApart(laterIndex) || distinctCount(later) > distinctCount(earlier) || isTimely
  }
}
