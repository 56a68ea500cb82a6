import { ambiguity } from '../ambiguity-err.js'
import { isValue, scanCell } from '../cells/cell.js'
import { splitOpening } from './opening.js'
import { commonest, type RawRow } from './raw-row.js'

/** Of two that fit equally, the earlier wins: a comma is far likelier to stand within a cell. */
const delimiters = ['\t', ';', ',', '|']

const shareOfValues = ({ cells }: RawRow): number =>
  cells.filter((cell) => isValue(scanCell(cell))).length / cells.length

/** A point for each row of the usual width, two if the first could be a header, and up to three for values in the last. */
function fitOf(text: string, delimiter: string): number {
  const { rows } = splitOpening(text, delimiter)
  const width = commonest(rows.map((row) => row.cells.length)) ?? 1
  if (width === 1 && (delimiter !== ',' || rows.length === 0)) return delimiter === ',' ? -1 : -Infinity
  const even = rows.filter((row) => row.cells.length === width)
  const fit = even.length + (shareOfValues(even[0]!) === 0 ? 2 : 0) + 3 * shareOfValues(even.at(-1)!)
  return width === 1 ? fit - 1.5 : fit
}

/** Whether the rows are as well one column of numbers with decimal commas, under its name, as two under a title. */
function mayBeOneColumn([first, ...rest]: readonly RawRow[]): boolean {
  const isSplitNumber = ({ cells }: RawRow): boolean => /^-?\d+(?:,\d+)?$/.test(cells.join())
  return first?.cells.length === 1 && rest.every(isSplitNumber) && rest.some(({ cells }) => cells.length === 2)
}

export function guessDelimiter(text: string): string {
  const fits = delimiters.map((delimiter) =>
    delimiter === ',' || text.includes(delimiter) ? fitOf(text, delimiter) : -Infinity,
  )
  const best = delimiters[fits.indexOf(Math.max(...fits))]!
  const { rows } = splitOpening(text, best)
  if (best !== ',' || !mayBeOneColumn(rows)) return best
  const { line, cells } = rows.find((row) => row.cells.length === 2)!
  const question = { option: 'delimiter', choices: [';', ','], sample: cells.join(), line, col: 1 } as const
  throw ambiguity(question, 'may be one number or two', 'to ";" for one, or "," for two')
}
