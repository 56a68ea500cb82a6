/** Warnings for the answers that SQL gives without knowing zones and units. */

import { Num, type Grid } from 'fanlight/haystack'
import { DateTime } from 'fanlight/sys'
import { wordsOf } from './names.js'

const mostUnitsNamed = 4
const columnOf = (names: readonly string[]): string => String.raw`(?:\w+\.)?\x60?(${names.join('|')})\b\x60?`
const comparison = String.raw`\s*(?:[<>=!]+|(?:not\s+)?(?:between|like)\b)\s*`

export const hiddenUnitsNote =
  'These readings may be in different units, and SQL sees only their numbers. Select id or unit, and group by it too.'

/** The name that the first matching pattern captures. */
function findIn(text: string, ...patterns: string[]): string | undefined {
  return patterns.map((pattern) => new RegExp(pattern, 'i').exec(text)?.[1]).find(Boolean)
}

/** SQLite has the timestamps of the `grids`, and a Store's `ts`, as text in UTC. */
export function utcNote(text: string, grids: readonly Grid[], result: Grid): string | null {
  const firstRows = grids.flatMap((grid) => grid.first() ?? [])
  const names = firstRows.flatMap((row) => row.names().filter((name) => row.get(name) instanceof DateTime))
  const time = columnOf(['ts', ...names])
  const advice = 'For days and hours on the local clock, use local_date and local_time of history or store_history.'
  const cut = findIn(text, String.raw`\b(?:date|time|datetime|strftime|substr)\s*\((?:\s*'[^']*'\s*,)?\s*${time}`)
  if (cut) return `SQL cuts ${cut} into days and hours in UTC. ${advice}`
  const compared = findIn(text, String.raw`\b${time}${comparison}'\d`, String.raw`\d'${comparison}${time}`)
  if (compared) return `SQL compares ${compared} in UTC. ${advice}`
  const isBareTime = (val: unknown): boolean =>
    typeof val === 'string' && /^\d{4}-\d\d-\d\d \d\d:\d\d:[\d.]+$/.test(val)
  const bare =
    findIn(text, String.raw`\b${time}`) && result.cols.find(({ name }) => isBareTime(result.first()?.get(name)))
  return bare ? `The times under ${bare.dis} are in UTC.` : null
}

function unitsIn(grid: Grid, name: string): string[] {
  const units = new Set<string>()
  for (const row of grid) {
    const val = row.get(name)
    if (val instanceof Num && val.unit) units.add(val.unit.symbol)
  }
  return [...units]
}

/** For a statement that folds, compares or sorts a column of several units. */
export function unitsNote(text: string, grids: readonly Grid[]): string | null {
  const has = wordsOf(text)
  for (const grid of grids) {
    for (const name of grid.colNames().filter(has)) {
      const col = columnOf([name])
      const fold = String.raw`\b(?:(?:min|max|avg|sum|total)\s*\(|order\s+by\s)\s*${col}`
      const isWeighed = findIn(text, fold, String.raw`\b${col}${comparison}[-\d]`, String.raw`\d${comparison}${col}`)
      const units = isWeighed ? unitsIn(grid, name) : []
      if (units.length < 2) continue
      const listed = units.slice(0, mostUnitsNamed).join(', ') + (units.length > mostUnitsNamed ? ' and more' : '')
      return `${name} has several units (${listed}), and SQL sees only its numbers. A filter or Axon converts them.`
    }
  }
  return null
}
