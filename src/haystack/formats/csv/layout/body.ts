import { isValue, type Cell } from '../cells/cell.js'
import { readHeading, unitInCell } from './heading.js'
import { commonest, extentOf, filledCount, isLabelled, isRule, type ScannedRow } from './raw-row.js'
import { isSummary, isTrouble, namesTime } from './words.js'

type Form = Cell['form']

const noUnit = /^(?:[[(]?-+[\])]?|\[\]|\(\))$/

const statistic = /^(?:avg|average|mean|max(?:imum)?|smp|tot|std|sum)$/i

const isValueForm = (form: Form): boolean => isValue({ form })

/** Rows are of one form when they are as wide and have their first date in the same place. */
const shapeOf = ({ forms }: ScannedRow): string => `${forms.length} ${forms.indexOf('stamp')}`

/** Values count for most, and so that a short log outweighs a long list of its points, dated numbers for yet more. */
function weightOf(run: readonly ScannedRow[], last: ScannedRow): number {
  let weight = 0
  for (const row of run) {
    const isReading = (run.length > 1 || row === last) && row.forms.includes('stamp') && row.forms.includes('numeral')
    const values = isLabelled(row) ? 0 : row.forms.filter(isValueForm).length
    weight += values * (isReading ? 4 : 1) + (filledCount(row) - 0.75) / 4
  }
  return weight
}

/** The rows below the lines such as `Site:,Depot` that open a file, unless those are most of it. */
function belowLabels(rows: readonly ScannedRow[]): readonly ScannedRow[] {
  const count = rows.findIndex((row) => !isLabelled(row))
  const rest = rows.slice(Math.max(count, 0))
  const isOneColumn = rest.length > 1 && rest.every((row) => extentOf(row) === 1)
  return isOneColumn && count <= rest.length * 2 ? rest : rows
}

/** The longest run of rows of one form, measured by what they hold. Rows of other forms may stand among them. */
export function longestRun(rows: readonly ScannedRow[]): ScannedRow[] {
  const runs = new Map<string, ScannedRow[]>()
  for (const row of belowLabels(rows)) {
    const shape = shapeOf(row)
    if (!runs.has(shape)) runs.set(shape, [])
    runs.get(shape)!.push(row)
  }
  const weighed = [...runs.values()].map((run) => ({ run, weight: weightOf(run, rows.at(-1)!) }))
  return weighed.reduce((best, other) => (other.weight >= best.weight ? other : best), { run: [], weight: 0 }).run
}

/** What the data of a table look like, going by the later half of the longest run, and which other rows fit them. */
export class Body {
  /** The longest run, which may begin with a header. */
  readonly run: readonly ScannedRow[]
  /** The rows that are taken to be data. */
  readonly sample: readonly ScannedRow[]
  /** What each column mostly holds; null for text or nothing. */
  readonly forms: readonly (Form | null)[]
  /** The first column that has a date in every row; -1 for none. */
  readonly dateCol: number
  /** The columns that no row leaves empty. */
  readonly fullCols: readonly number[]

  constructor(
    rows: readonly ScannedRow[],
    readonly rich: boolean,
  ) {
    const run = (this.run = longestRun(rows))
    while (run.length > 2 && isSummary(run.at(-1)!)) run.pop()
    const sample = (this.sample = run.slice(run.length >> 1))
    const formsByCol = Array.from({ length: Math.max(0, ...sample.map(extentOf)) }, (): Form[] => [])
    for (const { forms } of sample) forms.forEach((form, col) => formsByCol[col]?.push(form))
    this.forms = formsByCol.map((forms) => {
      const values = forms.filter(isValueForm)
      const words = forms.filter((form) => form === 'text' || form === 'code')
      return values.length >= words.length ? (commonest(values) ?? null) : null
    })
    this.dateCol = formsByCol.findIndex((forms) => forms.every((form) => form === 'stamp'))
    this.fullCols = [...formsByCol.keys()].filter((col) => !formsByCol[col]!.includes('empty'))
  }

  /** Whether each row has a number, then a timestamp. */
  get isNumberedLog(): boolean {
    return this.dateCol === 1 && this.forms[0] === 'numeral' && /\d:\d\d/.test(this.sample[0]!.cells[1]!)
  }

  /** Whether a row is of the very form of the run. */
  isKin(row: ScannedRow): boolean {
    const isAsWide = shapeOf(row) === shapeOf(this.sample[0]!) && extentOf(row) <= this.forms.length
    return isAsWide && !row.cells[0]!.endsWith(':')
  }

  /** Whether a row has values where the data have them. A date among dates settles it either way. */
  isData({ cells, forms }: ScannedRow): boolean {
    // Whole numbers with no date beside them are the serial numbers or the names of the columns.
    if (this.dateCol === 0 && forms[0] === 'empty' && !cells.some((cell) => /^-?\d+[.,]\d+$/.test(cell))) return false
    // In a log that numbers its rows, a label for the number and no date make a row of details.
    if (this.isNumberedLog && forms[0] === 'text' && forms[1] === 'empty') return false
    let balance = 0
    for (const [col, usual] of this.forms.entries()) {
      if (usual === null) continue
      const form = forms[col]
      if (usual === 'stamp' && (form === 'stamp' || form === 'text')) return form === 'stamp'
      balance += form === usual ? 1 : form === 'text' ? -1 : 0
    }
    return balance > 0
  }

  isTitle(row: ScannedRow): boolean {
    const extent = this.forms.length
    return filledCount(row) * 2 <= extent || row.cells.length < extent || isLabelled(row)
  }

  /** The words that a row has over the columns of numbers; none if it has any value. */
  wordsOverNumbers({ cells, forms }: ScannedRow): string[] {
    if (forms.some((form, col) => isValueForm(form) && cells[col] !== '[]')) return []
    return cells.filter((_, col) => this.forms[col] === 'numeral' && forms[col] === 'text')
  }

  /** Whether a row has no values, and units over at least half of the columns of numbers for which it has anything. */
  isUnitRow(row: ScannedRow): boolean {
    const words = this.wordsOverNumbers(row).filter((word) => !noUnit.test(word))
    const units = words.filter((cell) => unitInCell(cell, this.rich) !== null)
    // Beside `Avg` or `Max`, `Min` is no minute.
    if (units.every((unit) => /^min$/i.test(unit)) && words.some((word) => statistic.test(word))) return false
    // `Time,Record,A` has names, though half of those over numbers spell a unit.
    const isWeak = units.length < words.length && units.every((unit) => /^[a-z]$/i.test(unit))
    if (isWeak && namesTime(row.cells[0]!) && words.some((word) => word.length > 3)) return false
    return units.length > 0 && units.length * 2 >= words.length
  }

  /** Whether a row is a line under a header or, where a date would have to be, a row of units that has only dashes. */
  isUnderline(row: ScannedRow): boolean {
    if (this.dateCol < 0) return isRule(row) && this.forms.some(Boolean)
    return isRule(row) || row.cells.every((cell) => cell === '' || noUnit.test(cell))
  }

  /** Whether a row has a word over every column of values. */
  namesValues({ forms }: ScannedRow): boolean {
    return this.forms.every((usual, col) => usual === null || forms[col] === 'text')
  }

  /** Whether a row says what only a header says: `Time` over the dates, or `Load (kW)` over numbers. */
  speaksAsHeader(row: ScannedRow): boolean {
    if (this.dateCol >= 0 && namesTime(readHeading(row.cells[this.dateCol] ?? '').label)) return true
    return this.namesValues(row) && this.wordsOverNumbers(row).some((word) => readHeading(word).unit !== null)
  }

  /** How many different names a row has for the numbers; 0 if it repeats one, or tells of a fault. */
  countNames(row: ScannedRow): number {
    const words = this.namesValues(row) ? this.wordsOverNumbers(row) : []
    return new Set(words).size === words.length && !words.some(isTrouble) ? words.length : 0
  }
}
