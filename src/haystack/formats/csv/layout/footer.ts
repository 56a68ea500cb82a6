import { ambiguity } from '../ambiguity-err.js'
import { scanCell } from '../cells/cell.js'
import type { Layout } from './layout.js'
import type { RawRow } from './raw-row.js'

/** The most rows that are suspected of being a footer. */
export const longestFooter = 10

const summaryWord = /^(?:(?:grand |sub)?totals?|sum|summe|gesamt|average|avg|mean|min(?:imum)?|max(?:imum)?|count)\b/i

export const isSummary = ({ cells }: RawRow): boolean => summaryWord.test(cells[0] ?? '')

/** Asks about last rows that have a word where the others have dates, or `Total` where they have values. */
export function checkNoFooter(rows: readonly RawRow[], { firstColumn }: Layout): void {
  if (firstColumn === null) return
  const isSuspect = (row: RawRow): boolean =>
    firstColumn === 'values' ? isSummary(row) : scanCell(row.cells[0] ?? '').form === 'text'
  let count = 0
  while (count < Math.min(longestFooter, rows.length - 1) && isSuspect(rows.at(-1 - count)!)) count++
  if (count === 0) return
  const { cells, line } = rows.at(-count)!
  const question = { option: 'footer', choices: [count, 0], sample: cells[0]!, line, col: 1 } as const
  throw ambiguity(question, 'may begin a footer', `to ${count} to drop it, or 0 to read it as data`)
}
