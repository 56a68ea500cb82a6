import type { Spelling } from '../cells/cell.js'
import { usualStep } from '../times/step.js'
import type { Body } from './body.js'
import { cellAt, isFilled, scanRow, type RawRow } from './raw-row.js'

/** Tells the rows that stand aside from a log with a steady step: they have a number, no time, and a label that is new. */
export class SteadyLog {
  /** The labels that the first rows have in a column; null where each has its own, as records do. */
  private readonly labels = new Map<number, ReadonlySet<string> | null>()
  private readonly timeCol: number
  private isSteady: boolean | undefined

  constructor(
    private readonly body: Body,
    private readonly spelling: Spelling,
  ) {
    const { dateCol, forms } = body
    this.timeCol = dateCol < 0 || forms[dateCol + 1] === 'clock' ? forms.indexOf('clock', dateCol + 1) : dateCol
  }

  isAside(row: RawRow): boolean {
    if (this.isSteady === false || this.timeCol < 0 || /\d:\d/.test(row.cells[this.timeCol] ?? '')) return false
    this.isSteady ??= this.hasSteadyStep()
    if (!this.isSteady || this.secondsOf(row) !== undefined) return false
    const { forms } = scanRow(row, this.spelling)
    const col = row.cells.findIndex(isFilled)
    return forms[col] === 'text' && forms.includes('numeral') && this.labelsIn(col)?.has(row.cells[col]!) === false
  }

  private secondsOf(row: RawRow): number | undefined {
    const cell = cellAt(row, this.timeCol, this.spelling)
    return 'clock' in cell ? cell.clock?.seconds : undefined
  }

  private hasSteadyStep(): boolean {
    const seconds = this.body.run.flatMap((row) => this.secondsOf(row) ?? [])
    return new Set(seconds).size > 2 && usualStep(seconds) !== null
  }

  private labelsIn(col: number): ReadonlySet<string> | null {
    if (!this.labels.has(col)) {
      const readings = this.body.run.filter((row) => this.secondsOf(row) !== undefined)
      const words = new Set(readings.flatMap(({ cells, forms }) => (forms[col] === 'text' ? [cells[col]!] : [])))
      this.labels.set(col, words.size * 2 <= readings.length ? words : null)
    }
    return this.labels.get(col) ?? null
  }
}
