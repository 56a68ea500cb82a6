import { parseErrAt } from '../../../../sys/parse-failure.js'
import { scanCell } from '../cells/cell.js'
import { guessEpoch } from '../cells/epoch.js'
import { unguardFormula } from '../../../../util/csv/formula-guard.js'
import type { CsvOptions } from '../options.js'
import { guessDelimiter } from './delimiter.js'
import { TableTop } from './header.js'
import { readHeading, type Heading } from './heading.js'
import { openingLength, splitOpening, withoutLines } from './opening.js'
import { lastLineOf, type RawRow } from './raw-row.js'

/** Where the table of a file is, and what its columns are called. */
export interface Layout {
  readonly delimiter: string
  readonly hasHeader: boolean
  readonly headings: readonly Heading[]
  /** How many lines come before the data. */
  readonly linesAbove: number
  /** What the first column mostly holds, unless that is text. */
  readonly firstColumn: 'timestamps' | 'dates' | 'values' | null
}

const sepLine = /^"?sep=(.)"?[,;\t ]*(?:[\r\n]|$)/i

function kindOfFirst(text: string): Layout['firstColumn'] {
  const cell = scanCell(text)
  if (cell.form === 'stamp') return cell.clock === null ? 'dates' : 'timestamps'
  if (cell.form !== 'numeral' || cell.unit !== null) return 'values'
  return guessEpoch(cell.readings[0] ?? cell.readings[1]!, false) === null ? 'values' : 'timestamps'
}

/** Tells the layout from the opening of `text`. */
export function readLayout(text: string, options: CsvOptions): Layout {
  const length = openingLength(text, options.skip ?? 0)
  const declared = sepLine.exec(text)?.[1]
  const opening = withoutLines(length < 0 ? text : text.slice(0, length), Math.max(options.skip ?? 0, declared ? 1 : 0))
  const delimiter = options.delimiter ?? declared ?? guessDelimiter(opening)
  const { rows, fault } = splitOpening(opening, delimiter)
  if (rows.length === 0)
    throw (
      fault ??
      parseErrAt(
        'CSV',
        { line: 1, col: 1 },
        length < 0 ? 'there are no rows, not even a header' : 'there are no rows near the top; set the option skip',
      )
    )

  const top = new TableTop(rows)
  const start = options.skip === undefined ? top.findStart() : { index: 0, isHeader: !top.isData(rows[0]!) }
  const hasHeader = options.header ?? start.isHeader
  const [first, second] = rows.slice(start.index) as [RawRow, RawRow?]
  const unitRow = hasHeader && second && (options.unitRow ?? top.isUnitRow(second)) ? second : null
  const names = hasHeader
    ? first.cells.map((cell) => (options.guardFormulas === false ? cell : unguardFormula(cell)).trim())
    : new Array<string>(Math.max(...rows.slice(start.index).map(({ cells }) => cells.length))).fill('')
  const firstData = rows[start.index + Number(hasHeader) + Number(unitRow !== null)]
  return {
    delimiter,
    hasHeader,
    headings: names.map((name, col) => readHeading(name, unitRow?.cells[col])),
    linesAbove: hasHeader ? lastLineOf(unitRow ?? first) : first.line - 1,
    firstColumn: top.forms[0] && firstData ? kindOfFirst(firstData.cells[0]!) : null,
  }
}
