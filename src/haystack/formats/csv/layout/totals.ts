import type { Spelling } from '../cells/cell.js'
import type { CsvOptions } from '../options.js'
import type { Body } from './body.js'
import { isFilled, scanRow, type RawRow } from './raw-row.js'
import { isSummaryLabel, isTotal } from './words.js'

/** The most rows that are suspected of being a footer. */
export const longestFooter = 10

/** Whether the options say that every row is data. */
export const keepsTotals = ({ totals, footer }: CsvOptions): boolean =>
  totals === 'keep' || (footer === 0 && totals === undefined)

/** A row that leads with `Total`, or with a word like it and lacks something that the rows of data have. */
export function isTotalRow(row: RawRow, body: Body, spelling: Spelling): boolean {
  const col = row.cells.findIndex(isFilled)
  const label = row.cells[col] ?? ''
  const labelCol = isSummaryLabel(label) ? col : row.cells.findIndex((cell, at) => at < 4 && isTotal(cell))
  if (labelCol < 0 || !body.forms.includes('numeral')) return false
  const { forms } = scanRow(row, spelling)
  if (!forms.includes('numeral') || forms[body.dateCol] === 'stamp') return false
  const lacks = (at: number): boolean => body.forms[at] !== 'numeral' && !isFilled(row.cells[at] ?? '')
  const isOutOfPlace = Boolean(body.forms[labelCol]) || body.fullCols.some(lacks)
  return isOutOfPlace || (labelCol === col && isTotal(label))
}
