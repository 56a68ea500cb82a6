import type { Grid } from '../../../grid/grid.js'
import { columnsOf, type Column } from '../columns/column.js'
import { planColumns, readsAlike, type Plan } from '../columns/plan.js'
import { surveysOf, type Survey } from '../columns/survey.js'
import type { Layout } from '../layout/layout.js'
import type { RawRow } from '../layout/raw-row.js'
import type { Sieve } from '../layout/sieve.js'
import type { CsvOptions } from '../options.js'
import { checkFoot } from './foot.js'
import type { RowSink } from './rows.js'
import type { UndatedRows } from './subtotals.js'
import { Table } from './table.js'

/** The columns are first planned by this many rows. */
export const rowsInSample = 1000

/** A table whose rows can be gone through more than once. */
export interface WholeSource {
  readonly layout: Layout
  /** Gives `sink` every row of data. */
  pour(sink: RowSink): Sieve
}

/** What was decided on the way to a grid, as far as the reading came. */
export interface Findings {
  layout?: Layout
  sieve?: Sieve
  plans?: readonly Plan[]
  surveys?: readonly Survey[]
  undated?: UndatedRows | null
}

/** Surveys every row and, past the sample, reads them by the plans that the sample suggests. */
class FirstPass implements RowSink {
  table: Table | null = null
  readonly sample: RawRow[] = []
  columns: readonly Column[] = []
  surveys: readonly Survey[] = []

  constructor(
    private readonly layout: Layout,
    private readonly options: CsvOptions,
    private readonly misfits: readonly RawRow[],
  ) {}

  add(row: RawRow): void {
    if (this.table !== null) return this.table.add(row)
    if (this.sample.push(row) < rowsInSample) return
    this.surveySample()
    this.table = new Table(this.plan(), this.surveys)
    for (const sampled of this.sample) this.table.add(sampled, { isSurveyed: true })
  }

  surveySample(): void {
    this.columns = columnsOf(this.layout, this.options, [...this.sample, ...this.misfits])
    this.surveys = surveysOf(this.columns, this.sample)
  }

  plan(): Plan[] {
    return planColumns(this.columns, this.surveys, this.layout, this.sample)
  }
}

function heldUp({ tracks }: Table, plans: readonly Plan[]): boolean {
  return tracks.every(({ plan, reader }, i) => (reader !== null || plan.isUnused) && readsAlike(plan, plans[i]!))
}

/**
 * Reads a table whose columns are decided by all of its rows. Most files are like their first rows throughout, and are
 * gone through once. The others are read again.
 */
export function readWhole(source: WholeSource, options: CsvOptions, findings: Findings = {}): Grid {
  const layout = (findings.layout = source.layout)
  const misfits: RawRow[] = []
  let first: FirstPass
  do {
    first = new FirstPass(layout, options, misfits)
    findings.sieve = source.pour(first)
    misfits.push(...(first.table?.misfits.values() ?? []))
  } while (first.table !== null && first.table.misfits.size > 0)

  if (first.table === null) first.surveySample()
  const plans = (findings.plans = first.plan())
  findings.surveys = first.surveys
  let { table } = first
  if (table === null || !heldUp(table, plans)) {
    const isShort = table === null
    first.table = null
    const again = (table = new Table(plans))
    if (isShort) for (const row of first.sample) again.add(row)
    else source.pour({ table: again, add: (row) => again.add(row) })
  }
  const grid = table.take()
  findings.undated = table.subtotals.undated
  checkFoot(table.lastRows, table.lastLine, options)
  return grid
}
