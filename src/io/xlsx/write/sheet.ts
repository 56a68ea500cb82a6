import { plainColumns, statedUnit } from '../../../haystack/formats/csv/writing/plain-column.js'
import type { GridText } from '../../../haystack/formats/grid-text.js'
import type { Grid } from '../../../haystack/grid/grid.js'
import type { Row } from '../../../haystack/grid/row.js'
import type { GridStore } from '../../../haystack/grid/store/store.js'
import { ArgErr } from '../../../sys/errors.js'
import { quoteInput } from '../../../sys/parse-failure.js'
import { colLetters, mostCols, mostRows } from '../address.js'
import { escapeCellText } from '../cell-text.js'
import { cellOf, type Cell, type SheetColumn } from './cells.js'
import { opening } from './parts.js'
import { styles, type StyleList } from './styles.js'

const longestText = 32_767
const rowsForWidths = 100
const widths = { least: 10, most: 60, number: 12, timestamp: 28 }

const frozenHeader =
  '<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>'

/** A date in too narrow a column shows as ####, and any later timestamp may show an offset. */
function widthOf({ val, style }: Cell): number {
  if (typeof val === 'string') return val.length
  return style === styles.dateTime || style === styles.dateTimeMillis ? widths.timestamp : widths.number
}

/** Writes the XML of one sheet. The first grid decides the headings. */
export class SheetWriter implements GridText {
  readonly head: string
  readonly tail = '</sheetData></worksheet>'
  private readonly columns: readonly SheetColumn[]
  private readonly names: readonly string[]
  private readonly letters: readonly string[]
  private line = 0

  constructor(
    private readonly name: string,
    first: Grid,
    private readonly styleList: StyleList,
  ) {
    if (first.cols.length > mostCols) this.fail(`has more than the ${mostCols} columns that a sheet can hold`)
    this.columns = plainColumns(first).map((column, i) => ({ ...column, statedUnit: statedUnit(first.cols[i]!) }))
    this.names = first.colNames()
    this.letters = this.names.map((_, i) => colLetters(i))
    this.head = this.headXml(first)
  }

  private headXml(first: Grid): string {
    const sample = first.slice(0, rowsForWidths).rows.map((row) => this.cellsOf(row))
    const cols = this.columns.map(({ heading }, i) => {
      const widest = Math.max(
        widths.least,
        heading.length,
        ...sample.map((cells) => (cells[i] ? widthOf(cells[i]) : 0)),
      )
      return `<col min="${i + 1}" max="${i + 1}" width="${Math.min(widest + 2, widths.most)}" customWidth="1"/>`
    })
    const header = this.rowXml(this.columns.map(({ heading }) => ({ val: heading, style: styles.heading })))
    return `${opening('worksheet')}${frozenHeader}${cols.length > 0 ? `<cols>${cols.join('')}</cols>` : ''}<sheetData>${header}`
  }

  rows(store: GridStore, start: number, end: number): string {
    if (this.line + store.size - start > mostRows)
      this.fail(`has more than the ${mostRows - 1} rows that a sheet can hold; split it, or write CSV`)
    return store
      .passingRows(start, end)
      .map((row) => this.rowXml(this.cellsOf(row)))
      .join('')
  }

  private cellsOf(row: Row): (Cell | null)[] {
    return this.columns.map((column, i) => {
      const val = row.get(this.names[i]!)
      return val === null ? null : cellOf(val, column)
    })
  }

  private rowXml(cells: readonly (Cell | null)[]): string {
    const line = ++this.line
    return `<row r="${line}">${cells.map((cell, i) => (cell ? this.cellXml(cell, this.letters[i]! + line) : '')).join('')}</row>`
  }

  private cellXml({ val, style: usual, offset }: Cell, address: string): string {
    const style = offset ? this.styleList.withOffset(usual, offset) : usual
    const start = `<c r="${address}"${style === styles.plain ? '' : ` s="${style}"`}`
    if (typeof val === 'number') return `${start}><v>${val}</v></c>`
    if (typeof val === 'boolean') return `${start} t="b"><v>${Number(val)}</v></c>`
    if (typeof val !== 'string') return `${start} t="e"><v>#N/A</v></c>`
    if (val.length > longestText)
      this.fail(`has a text of more than the ${longestText} characters that a cell can hold, in ${address}`)
    return `${start} t="inlineStr"><is><t xml:space="preserve">${escapeCellText(val)}</t></is></c>`
  }

  private fail(problem: string): never {
    throw new ArgErr(`The grid for the sheet ${quoteInput(this.name)} ${problem}`)
  }
}
