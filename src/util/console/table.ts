const longestCell = 80

interface HasEach {
  each(visit: (val: unknown, key: unknown) => void): unknown
}

const hasEach = (val: unknown): val is HasEach => typeof (val as Partial<HasEach> | null)?.each === 'function'
const isGrid = (val: unknown): val is { colNames(): string[] } => hasEach(val) && 'colNames' in val
const isRecord = (val: unknown): val is object =>
  typeof val === 'object' && val !== null && (val.toString === Object.prototype.toString || !('toString' in val))

function cellText(val: unknown): string {
  const text = isRecord(val) ? '{…}' : String(val ?? '')
  const shown = text.slice(0, longestCell).split(/[\r\n]/, 1)[0]!
  return shown.length < text.length ? `${shown}…` : shown
}

/** The named values of a Map, a Dict or a plain object; null for anything else. */
function fieldsOf(item: unknown): Map<unknown, unknown> | null {
  if (item instanceof Map) return item
  if (!hasEach(item)) return isRecord(item) ? new Map(Object.entries(item)) : null
  const fields = new Map<unknown, unknown>()
  item.each((val, key) => void fields.set(key, val))
  return fields
}

/** The header and the rows that stand for some data. */
function cellsOf(data: unknown): unknown[][] {
  const fields = Array.isArray(data) ? null : fieldsOf(data)
  const isKeyed = fields !== null && [...fields.keys()].some((key) => typeof key === 'string')
  if (isKeyed) return [['name', 'val'], ...fields]
  const items: unknown[] = Array.isArray(data) ? data : fields ? [...fields.values()] : [data]
  if (items.length > 0 && items.every(Array.isArray)) return items
  const records = items.map((item) => fieldsOf(item) ?? new Map([['val', item]]))
  const names = isGrid(data) ? data.colNames() : [...new Set(records.flatMap((record) => [...record.keys()]))]
  return [names, ...records.map((record) => names.map((name) => record.get(name)))]
}

/** The lines of a table in columns of even width, with the header underlined. */
export function tableLines(data: unknown): string[] {
  const rows = cellsOf(data).map((row) => Array.from(row, cellText))
  const widths: number[] = []
  for (const row of rows) row.forEach((cell, col) => (widths[col] = Math.max(widths[col] ?? 0, cell.length)))
  if (widths.length === 0) return []
  rows.splice(
    1,
    0,
    widths.map((width) => '-'.repeat(width)),
  )
  return rows.map((row) =>
    row
      .map((cell, col) => cell.padEnd(widths[col]!))
      .join('  ')
      .trimEnd(),
  )
}
