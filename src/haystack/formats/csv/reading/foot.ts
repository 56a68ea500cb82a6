import type { Row } from '../../../grid/row.js'
import { Num } from '../../../num/num.js'
import { kindOf } from '../../../values/kind.js'
import { ambiguity } from '../ambiguity-err.js'
import { mayLabelSum, namesExtreme } from '../layout/words.js'
import type { CsvOptions } from '../options.js'
import { digitsOf, fewestPoints, towersOver } from './figures.js'
import type { LastRows } from './last-rows.js'
import type { Summary } from './summary.js'

/** A row with a date is a reading, unless this much speaks for its being a total. */
const fewestPointsIfDated = 5

/** A number in the foot of a table, and what its column comes to above the foot. */
interface Figure {
  readonly val: number
  readonly name: string
  readonly above: Summary
}

function numberIn(row: Row | undefined, name: string): number | null {
  const cell = row?.get(name)
  return cell instanceof Num && Number.isFinite(cell.val) ? cell.val : null
}

function figuresIn(row: Row, names: readonly string[], summaries: readonly Summary[]): Figure[] {
  return names.flatMap((name, col) => {
    const val = numberIn(row, name)
    return val === null ? [] : [{ val, name, above: summaries[col]! }]
  })
}

/** For the highest, the lowest or the mean of the numbers above, a point for each digit in which those differ; else null. */
function statisticPoints({ val, above }: Figure): number | null {
  const { count, lowest, highest } = above
  if (count < 2) return null
  if (lowest === highest) return val === lowest ? 0 : null
  const lastDigit = 10 ** -(String(val).split('.')[1]?.length ?? 0)
  const digits = Math.min(Math.ceil(Math.log10((highest - lowest) / lastDigit + 1)), digitsOf(val))
  if (val === lowest) return above.lowestCount === 1 ? digits : 1
  if (val === highest) return above.highestCount === 1 ? digits : 1
  return Math.abs(above.sum.val / count - val) <= lastDigit * 0.501 ? Math.max(digits - 1, 1) : null
}

const isDated = (row: Row, name: string): boolean => ['date', 'dateTime', 'time'].includes(kindOf(row.get(name)))

/** Whether the rows of a foot alone have no cell in the first column, or no date in a column of dates. */
function lacksKey({ names, first, size, filledCounts }: LastRows, foot: readonly Row[]): boolean {
  return names.some((name, col) => {
    const lacks = (row: Row): boolean => (isDated(first!, name) ? !isDated(row, name) : col === 0 && !row.has(name))
    return foot.every(lacks) && filledCounts[col] === size - foot.filter((row) => !row.has(name)).length
  })
}

/** Whether a row leads with a word such as `Peak`, or with one that is new in a column whose cells are few or no words. */
function hasOddLabel(row: Row, names: readonly string[], summaries: readonly Summary[], countAbove: number): boolean {
  const col = names.findIndex((name) => row.has(name))
  const label = row.get(names[col]!)
  if (typeof label !== 'string') return false
  const { words } = summaries[col]!
  const isNew = words !== null && !words.has(label) && words.size * 2 <= countAbove
  return namesExtreme(label) || mayLabelSum(label) || isNew
}

/** How many of the last rows lack what the others are known by. The first two are there to compare with. */
function keylessCount(table: LastRows, rows: readonly Row[]): number {
  const start = rows.findIndex((_, i) => i >= 2 && lacksKey(table, rows.slice(i)))
  return start < 0 ? 0 : rows.length - start
}

/** What shows the last `count` rows to be a footer. */
interface Evidence {
  readonly count: number
  readonly val: number
  readonly problem: string
}

const sumEvidence = (count: number, { val }: Figure): Evidence => ({ count, val, problem: 'is the sum of its column' })

/** Looks at last rows that lack a key or are labelled as a sum. */
function evidenceInFoot(table: LastRows, rows: readonly Row[], keyless: number): Evidence | null {
  const count = Math.max(keyless, 1)
  const start = rows.length - count
  const summaries = table.above(count)
  for (let at = start; at < rows.length; at++) {
    const row = rows[at]!
    const figures = figuresIn(row, table.names, summaries)
    if (figures.length === 0) continue
    const isOdd = hasOddLabel(row, table.names, summaries, table.size - count)
    const mayBeRecord = !isOdd && (at > start || row.vals().length > 1)
    // The 3 below 1 and 2 may be the next of a column that numbers its rows.
    const countsOn = ({ val, name }: Figure): boolean =>
      numberIn(rows[at - 1], name) === val - 1 && numberIn(rows[at - 2], name) === val - 2
    const sum = figures.find((figure) => figure.above.sum.is(figure.val) && !(mayBeRecord && countsOn(figure)))
    if (sum !== undefined) return sumEvidence(count, sum)
    const points = figures.map(statisticPoints)
    if (keyless === 0 || points.includes(null)) continue
    if (points.reduce<number>((all, some) => all + some!, isOdd ? 2 : 0) >= fewestPoints) {
      return { count, val: figures[0]!.val, problem: 'is the highest, the lowest or the mean of its column' }
    }
  }
  return null
}

/** Looks at a last row that is like the others but for its numbers, of which half or more must be totals. */
function evidenceInDatedRow(table: LastRows, rows: readonly Row[]): Evidence | null {
  const { names } = table
  const last = rows.at(-1)!
  const towers = (name: string): boolean => towersOver(numberIn(last, name) ?? 0, numberIn(rows.at(-2), name) ?? 0)
  if (!names.some((name) => isDated(last, name)) || !names.some(towers)) return null
  const figures = figuresIn(last, names, table.above(1)).filter(({ val }) => val !== 0)
  const totals = figures.filter(({ val, above }) => above.totalPoints(val) > 0)
  const points = totals.reduce((all, { val, above }) => all + above.totalPoints(val), 0)
  return points >= fewestPointsIfDated && totals.length * 2 >= figures.length ? sumEvidence(1, totals[0]!) : null
}

/** Asks about last rows that sum up the others. */
export function checkFoot(table: LastRows, lastLine: number, { footer, totals }: CsvOptions): void {
  if (footer !== undefined || totals === 'keep' || table.size < 3) return
  const { rows } = table
  const keyless = keylessCount(table, rows)
  const isLabelledSum = rows
    .at(-1)!
    .vals()
    .some((val) => typeof val === 'string' && mayLabelSum(val))
  const evidence = keyless > 0 || isLabelledSum ? evidenceInFoot(table, rows, keyless) : evidenceInDatedRow(table, rows)
  if (evidence === null) return
  const { count, val, problem } = evidence
  const question = {
    option: 'footer',
    choices: [count, 0],
    sample: String(val),
    line: lastLine - count + 1,
    col: 1,
  } as const
  throw ambiguity(question, `${problem}, and may be a footer`, `to ${count} to drop it, or 0 to read it as data`)
}
