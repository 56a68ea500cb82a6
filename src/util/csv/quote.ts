import { isPadding } from './delimiter.js'

const byteOrderMark = 0xfeff

/** Whether a cell must be quoted to read back unchanged, also by a reader that trims. An empty cell need not be. */
export function needsQuotes(cell: string, delimiter: string): boolean {
  if (cell === '') return false
  const first = cell.charCodeAt(0)
  if (first === byteOrderMark || isPadding(first) || isPadding(cell.charCodeAt(cell.length - 1))) return true
  // A part of a longer delimiter counts too: next to a whole one it would move the cut.
  const delimiterStart = delimiter.charCodeAt(0)
  for (let i = 0; i < cell.length; i++) {
    const char = cell.charCodeAt(i)
    if (char === delimiterStart || char === 34 || char === 10 || char === 13) return true
  }
  return false
}

/** A cell in quotes, with its own quotes doubled. */
export function inQuotes(cell: string): string {
  return `"${cell.replaceAll('"', '""')}"`
}

/** A cell as it is written: in quotes only where it needs them. */
export function quoteCell(cell: string, delimiter = ','): string {
  return needsQuotes(cell, delimiter) ? inQuotes(cell) : cell
}
