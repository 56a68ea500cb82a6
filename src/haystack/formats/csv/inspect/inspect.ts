import { IOErr, ParseErr } from '../../../../sys/errors.js'
import type { Grid } from '../../../grid/grid.js'
import { CsvAmbiguityErr } from '../ambiguity-err.js'
import type { Layout } from '../layout/layout.js'
import type { CsvOptions } from '../options.js'
import { readWhole, type Findings, type WholeSource } from '../reading/whole.js'
import { inspectColumn } from './columns.js'
import { columnDoubts, doubt, layoutDoubts, orderDoubts, seriesDoubts, undatedDoubt, zoneDoubts } from './doubts.js'
import type { CsvDoubt, CsvInspection } from './inspection.js'
import { headerDoubts, totalDoubts, unitColDoubts } from './table-doubts.js'

function errorDoubt(err: ParseErr | IOErr): CsvDoubt {
  const { message } = err
  if (err instanceof IOErr) return doubt(message, { isError: true, option: 'charset' })
  if (!(err instanceof CsvAmbiguityErr)) return doubt(message, { isError: true, line: err.line })
  const { line, column, option, choices } = err
  return doubt(message, { isError: true, line, column, option, choices })
}

function inspectLayout({ delimiter, body, head, linesAbove }: Layout): CsvInspection['layout'] {
  const { names, units, rows } = head
  const width = body.sample[0]!.cells.length
  const dates = body.dateCol < 0 ? '' : `, with a date in cell ${body.dateCol + 1}`
  const reasons = [
    `The longest run of rows of one form has ${width} ${width === 1 ? 'cell' : 'cells'} a row${dates}.`,
    names === null ? 'No row of names stands above it.' : `Above it, line ${names.line} names the columns.`,
    units === null ? '' : `Line ${units.line} has their units.`,
    rows.length > (units === null ? 1 : 2) ? `In all, ${rows.length} rows head the table.` : '',
  ]
  const reason = reasons.filter(Boolean).join(' ')
  return { delimiter, headerLine: names?.line ?? null, unitLine: units?.line ?? null, dataLine: linesAbove + 1, reason }
}

function report(findings: Findings, grid: Grid | null, errors: readonly CsvDoubt[], given: CsvOptions): CsvInspection {
  const { layout, sieve, undated, plans = [], surveys = [] } = findings
  const used = plans.flatMap((plan, i) => (plan.isUnused ? [] : [{ plan, survey: surveys[i]! }]))
  const cells = grid?.cellStore.columns() ?? []
  const columns = used.map((column, i) => ({ ...column, cells: cells[i] ?? null }))
  return {
    layout: layout === undefined ? null : inspectLayout(layout),
    size: grid?.size ?? null,
    columns: columns.map(inspectColumn),
    doubts: [
      ...errors,
      ...(layout === undefined ? [] : layoutDoubts(layout, sieve, given)),
      ...columns.flatMap(columnDoubts),
      ...seriesDoubts(columns),
      ...orderDoubts(columns),
      ...(layout === undefined ? [] : zoneDoubts(layout, columns)),
      ...(undated ? [undatedDoubt(undated, columns)] : totalDoubts(columns, given)),
      ...headerDoubts(columns),
      ...unitColDoubts(columns),
    ],
  }
}

/** Reads a table, and answers each question with its first choice so as to come to the next. */
export function inspectTable(sourceOf: (options: CsvOptions) => WholeSource, given: CsvOptions): CsvInspection {
  const errors: CsvDoubt[] = []
  for (let options = given; ;) {
    const findings: Findings = {}
    try {
      return report(findings, readWhole(sourceOf(options), options, findings), errors, given)
    } catch (err) {
      if (!(err instanceof ParseErr || err instanceof IOErr)) throw err
      const isNew = err instanceof CsvAmbiguityErr && !errors.some(({ option }) => option === err.option)
      if (isNew || !(err instanceof CsvAmbiguityErr)) errors.push(errorDoubt(err))
      if (!isNew) return report(findings, null, errors, given)
      options = { ...options, [err.option]: err.choices[0] }
    }
  }
}
