import { isValue, scanCell, type Cell } from '../cells/cell.js'
import { isSummary } from './footer.js'
import { namesTime, readHeading, unitInCell } from './heading.js'
import { commonest, isFilled, lastLineOf, type RawRow } from './raw-row.js'

/** What each column mostly holds; null for text or nothing. */
export type ColumnForms = readonly (Cell['form'] | null)[]

const filledCount = ({ cells }: RawRow): number => cells.filter(isFilled).length
const extentOf = ({ cells }: RawRow): number => cells.map(isFilled).lastIndexOf(true) + 1

/** The first rows of a file, and what their later half, which is taken to be data, says about the earlier. */
export class TableTop {
  readonly forms: ColumnForms
  /** How many columns the data reach. */
  private readonly extent: number

  constructor(private readonly rows: readonly RawRow[]) {
    let end = rows.length
    while (end > 2 && isSummary(rows[end - 1]!)) end--
    const lower = rows.slice(end >> 1, end)
    this.extent = Math.max(0, ...lower.map(extentOf))
    const cellsByCol = Array.from({ length: this.extent }, (): Cell[] => [])
    for (const { cells } of lower) cells.forEach((cell, col) => cellsByCol[col]?.push(scanCell(cell)))
    this.forms = cellsByCol.map((cells) => {
      const values = cells.filter(isValue)
      const words = cells.filter(({ form }) => form === 'text' || form === 'code')
      return values.length >= words.length ? (commonest(values.map(({ form }) => form)) ?? null) : null
    })
  }

  /** The index of the header, or of the first row of data when there is no header. */
  findStart(): { index: number; isHeader: boolean } {
    const { rows } = this
    const firstData = rows.findIndex((row) => this.isData(row))
    const above = firstData < 0 ? rows : rows.slice(0, firstData)
    const firstFull = above.findIndex((row) => !this.isTitle(row))
    if (firstData < 0) return { index: Math.max(firstFull, 0), isHeader: true }

    const last = firstData - (firstData > 1 && this.isUnitRow(rows[firstData - 1]!) ? 2 : 1)
    if (firstFull >= 0 && firstFull <= last) {
      return { index: this.outranks(last, firstFull) ? last : firstFull, isHeader: true }
    }
    const isHeader = last >= 0 && (rows[last]!.cells.length >= this.extent || filledCount(rows[last]!) > 1)
    return { index: isHeader ? last : firstData, isHeader }
  }

  /** Whether a row has values where the data have them. A date among dates settles it either way. */
  isData({ cells }: RawRow): boolean {
    let balance = 0
    for (const [col, form] of this.forms.entries()) {
      if (form === null) continue
      const cell = scanCell(cells[col] ?? '')
      if (form === 'stamp' && (cell.form === 'stamp' || cell.form === 'text')) return cell.form === 'stamp'
      balance += cell.form === form ? 1 : cell.form === 'text' ? -1 : 0
    }
    return balance > 0
  }

  /** Whether a row has no values, and units over at least half of the columns of numbers for which it has anything. */
  isUnitRow({ cells }: RawRow): boolean {
    const overNumbers = cells.filter((cell, col) => this.forms[col] === 'numeral' && scanCell(cell).form === 'text')
    const units = overNumbers.filter((cell) => unitInCell(cell) !== null)
    return units.length > 0 && units.length * 2 >= overNumbers.length && !cells.some((cell) => isValue(scanCell(cell)))
  }

  private isTitle(row: RawRow): boolean {
    return filledCount(row) * 2 <= this.extent || row.cells.length < this.extent || row.cells[0]!.endsWith(':')
  }

  /**
   * Whether the row just above the data is the header, though an earlier one could be. In doubt it is not, since it
   * then stays in the grid as a row.
   */
  private outranks(laterIndex: number, earlierIndex: number): boolean {
    const [later, earlier] = [this.rows[laterIndex]!, this.rows[earlierIndex]!]
    const namesValues = this.forms.every(
      (form, col) => form === null || scanCell(later.cells[col] ?? '').form === 'text',
    )
    if (!namesValues) return false
    const isSetApart = later.line > lastLineOf(this.rows[laterIndex - 1] ?? later) + 1
    const hasTimeName = ({ cells }: RawRow): boolean => cells.some((cell) => namesTime(readHeading(cell).label))
    const distinctCount = ({ cells }: RawRow): number => new Set(cells.filter(isFilled)).size
    return isSetApart || distinctCount(later) > distinctCount(earlier) || (hasTimeName(later) && !hasTimeName(earlier))
  }
}
