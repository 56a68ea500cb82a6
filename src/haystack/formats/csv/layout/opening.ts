import { ParseErr } from '../../../../sys/errors.js'
import { CsvSplitter } from '../../../../util/csv/splitter.js'
import { isFilled, type RawRow } from './raw-row.js'

const linesInOpening = 200
const longestOpening = 2 ** 20

/** Where the text after `count` lines starts; -1 when it has no more than those. */
export function afterLines(text: string, count: number): number {
  const lineEnd = /\r\n?|\n/g
  for (let i = 0; i < count; i++) if (!lineEnd.test(text)) return -1
  return lineEnd.lastIndex < text.length ? lineEnd.lastIndex : -1
}

/** The length of the part of a text that its layout is told from; -1 when the text ends within that part. */
export function openingLength(text: string, skip: number): number {
  const start = afterLines(text, skip)
  if (start < 0) return -1
  const length = afterLines(text.slice(start, start + longestOpening), linesInOpening)
  if (length >= 0) return start + length
  const firstLines = afterLines(text.slice(start), 3)
  return firstLines >= 0 && text.length > start + longestOpening ? start + Math.max(firstLines, longestOpening) : -1
}

/** The text with its first lines emptied, so that the others keep their numbers. */
export function withoutLines(text: string, count: number): string {
  const start = afterLines(text, count)
  return start < 0 ? '' : '\n'.repeat(count) + text.slice(start)
}

/** The rows that are not empty, as far as the first fault in quoting. */
export function splitOpening(text: string, delimiter: string): { rows: RawRow[]; fault: ParseErr | null } {
  const splitter = new CsvSplitter({ delimiter })
  splitter.end(text)
  const rows: RawRow[] = []
  try {
    for (let cells; (cells = splitter.next()) !== null;)
      if (cells.some(isFilled)) rows.push({ cells, line: splitter.line })
    return { rows, fault: null }
  } catch (err) {
    if (!(err instanceof ParseErr)) throw err
    return { rows, fault: err }
  }
}
