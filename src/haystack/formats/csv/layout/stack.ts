import { isValue } from '../cells/cell.js'
import type { Body } from './body.js'
import { dateOrderIn, readHeading, unitInCell } from './heading.js'
import { distinctCount, extentOf, isRule, type ScannedRow } from './raw-row.js'
import { isSummary, namesTime } from './words.js'

export const hasTimeName = ({ cells }: ScannedRow): boolean =>
  cells.some((cell) => namesTime(readHeading(cell).label.replace(/^_/, '')))

const hasValues = ({ forms }: ScannedRow): boolean => forms.some((form) => isValue({ form }))

const isUnits = (body: Body, row: ScannedRow): boolean => body.isUnitRow(row) || dateOrderIn(row.cells[0]!) !== null

/** Whether a row says only `Min`, as a logger writes under the units of its lowest readings. */
const saysMinimum = (body: Body, row: ScannedRow): boolean =>
  body.wordsOverNumbers(row).every((word) => word === 'Min' || unitInCell(word) === null)

const isLog = (body: Body): boolean => (body.dateCol === 0 || body.isNumberedLog) && body.forms.includes('numeral', 1)

const hasTimeOfDay = (body: Body): boolean =>
  body.forms[1] === 'clock' || /\d:\d\d/.test(body.sample[0]!.cells[body.dateCol] ?? '')

/**
 * Whether the row just above the data is likely a heading: it has words and no date where every row has one, or units or
 * names over several columns of numbers.
 */
export function endsStack(body: Body, row: ScannedRow): boolean {
  const words = body.wordsOverNumbers(row)
  if (isLog(body)) return words.length > 0 || dateOrderIn(row.cells[0]!) !== null
  return (words.length > 1 && body.isUnitRow(row)) || body.countNames(row) > 2
}

/** Whether a row of a log has a label and numbers that are no readings, such as `Factor,1,1` or `Id,1001,1002`. */
export function isDetail(body: Body, row: ScannedRow): boolean {
  const hasLabel = !/\d/.test(row.cells[0]!) && !hasTimeName(row) && !isSummary(row)
  // Among dates, `Opening,5` may be a record.
  const isNoRecord = hasTimeOfDay(body) || /\b(?:id|serial|channel|factor|multiplier|address)\b/i.test(row.cells[0]!)
  return isLog(body) && isNoRecord && hasLabel && hasValues(row)
}

const isFormat = (cell: string): boolean => /^\d+[sdn]$/.test(cell)

/** Whether a row gives the width and the type of each column, as `5s 20d 14n` does in the USGS's RDB files. */
export function givesFormats({ cells }: ScannedRow, below: ScannedRow | undefined): boolean {
  if (cells.length < 2 || !cells.every(isFormat)) return false
  // `5s` and `20d` may be lengths of time, but then the next row has some too.
  return below === undefined
    ? cells.some((cell) => cell.endsWith('n'))
    : !below.cells.some(isFormat) && cells.length > 2
}

/** Whether a row has a program's own names for the columns of numbers, such as `inv_pso` in the libraries of SAM. */
export function givesKeys(body: Body, { cells }: ScannedRow): boolean {
  const keys = cells.filter((cell, col) => body.forms[col] === 'numeral' && cell !== '')
  const areNames = keys.every((key) => /^[a-z][\w.]*$/i.test(key)) && new Set(keys).size === keys.length
  const isDated = /\d/.test(cells[body.dateCol] ?? '')
  return keys.length > 1 && areNames && !isDated && keys.filter((key) => key.includes('_')).length * 2 >= keys.length
}

/** Whether a row of words under the names can be left out. One that fills the columns of text may be a record. */
export function isNoReading(body: Body, row: ScannedRow): boolean {
  return isLog(body) && (hasTimeOfDay(body) || row.cells.every((cell, col) => cell === '' || body.forms[col] !== null))
}

/** Whether a row belongs to the headings that reach up to `below`, and not to a title over them. */
export function joinsStack(body: Body, row: ScannedRow, below: ScannedRow): boolean {
  const overhangs = extentOf(row) > Math.max(body.forms.length, extentOf(below))
  if (overhangs && !isUnits(body, below)) return false
  // A row of units may leave most columns empty, and a row over the numbers alone may fill just half of them.
  return !body.isTitle(row) || body.isUnitRow(row) || (row.cells[0] === '' && body.wordsOverNumbers(row).length > 0)
}

/** Whether a stack is a row of units, with nothing over the dates, and below it the names. */
function hasUnitsOnTop(body: Body, [top, ...rest]: readonly ScannedRow[]): boolean {
  if (rest.length !== 1 || top!.cells[0]!.trim() !== '' || !body.isUnitRow(top!)) return false
  return !body.isUnitRow(rest[0]!) && body.countNames(rest[0]!) > 0
}

/** Of a stack of headings, the lowest row of units, and the row above it that best tells the columns apart. */
export function readStack(body: Body, stack: readonly ScannedRow[]): { names: ScannedRow; units: ScannedRow | null } {
  if (hasUnitsOnTop(body, stack)) return { names: stack[1]!, units: body.rich ? stack[0]! : null }
  const unitRows = stack.filter((row, i) => i > 0 && isUnits(body, row))
  const units = unitRows.filter((row) => !saysMinimum(body, row)).at(-1) ?? unitRows.at(-1) ?? null
  let names = stack[0]!
  let followsValues = hasValues(names)
  for (const row of stack.slice(1, units === null ? undefined : stack.indexOf(units))) {
    const lead = distinctCount(row) - distinctCount(names)
    // Over one column of values, each line of a title such as `Site,Depot` is as good a row of names.
    const winsTie = followsValues || (body.forms.length <= 2 && names.cells[0] !== '')
    const isBetter = lead > 0 || (!hasTimeName(names) && (hasValues(names) || (lead === 0 && winsTie)))
    const isWords = body.wordsOverNumbers(row).length > 0 && !isRule(row)
    if ((hasTimeName(row) && !hasTimeName(names)) || (isWords && isBetter)) names = row
    followsValues = hasValues(row)
  }
  return { names, units }
}
