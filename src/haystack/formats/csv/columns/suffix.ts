import { scanCell } from '../cells/cell.js'
import { noZoneNote } from '../cells/zone-spelling.js'
import type { Layout } from '../layout/layout.js'
import type { RawRow } from '../layout/raw-row.js'
import type { CsvOptions } from '../options.js'
import type { Join } from './joins.js'

const halfOfDay = /^[ap]\.?m\.?$/i
const offsetOrAbbreviation = /^(?:[A-Z]{3,4}|(?:UTC|GMT)?[-+]\d\d:?\d\d)$/
const namesZone = /^tz|time[ _]?zone|zeitzone|(?:utc|gmt)[ _]?offset/i

/** A time with what a column beside it says of it. */
export function withSuffix(text: string, suffix = ''): string {
  return /\d:\d/.test(text) ? `${text.trim()} ${suffix.trim()}`.trim() : text
}

/** The column after a column of times, if it has their `AM` or `PM`, or their offset; else null. */
export function suffixColOf(
  { index, join }: { index: number; join: Join | null },
  { headings }: Layout,
  { rich, year }: CsvOptions,
  sample: readonly RawRow[],
): number | null {
  const col = Math.max(index, ...(join?.cols ?? [])) + 1
  const pattern = namesZone.test(headings[col]?.text ?? '') ? offsetOrAbbreviation : halfOfDay
  let isFound = false
  for (const { cells } of sample) {
    const suffix = cells[col]?.trim() ?? ''
    if (suffix === '') continue
    if (!pattern.test(suffix)) return null
    const text = join?.textOf(cells) ?? cells[index] ?? ''
    if (!/\d:\d/.test(text)) continue
    const alone = scanCell(text, { rich, year })
    if (alone.form === 'stamp' && alone.note !== noZoneNote) return null
    // Beside `15:00`, `PM` names a shift.
    if (!('clock' in scanCell(withSuffix(text, suffix), { rich, year }))) return null
    isFound = true
  }
  return isFound ? col : null
}
