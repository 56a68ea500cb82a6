import { quoteInput } from '../../../../sys/parse-failure.js'
import { scanCell } from '../cells/cell.js'
import type { Epoch } from '../cells/epoch.js'
import type { Plan } from '../columns/plan.js'
import { readHeading } from '../layout/heading.js'
import type { Layout } from '../layout/layout.js'
import { isFilled } from '../layout/raw-row.js'
import type { Sieve } from '../layout/sieve.js'
import { mentionsZone, namesEnd } from '../layout/words.js'
import type { CsvOptions } from '../options.js'
import type { UndatedRows } from '../reading/subtotals.js'
import { epochWords, tally, unitTally, type Inspected } from './columns.js'
import type { CsvDoubt } from './inspection.js'

/** What loggers write for a missing reading. */
const sentinels = [
  -99_999, -32_768, -9999.9, -9999, -9900, -7999, -6999, -999.99, -999.9, -999, -99.9, 9999, 32_767, 65_535, 99_999,
]

export function doubt(message: string, more: Partial<CsvDoubt> = {}): CsvDoubt {
  return { message, isError: false, line: null, column: null, option: null, choices: [], ...more }
}

export function layoutDoubts({ head, linesAbove }: Layout, sieve: Sieve | undefined, options: CsvOptions): CsvDoubt[] {
  const doubts: CsvDoubt[] = []
  const titleLines = (head.rows[0]?.line ?? linesAbove + 1) - 1
  if (head.end > head.rows.length && options.skip === undefined) {
    const lines = titleLines === 1 ? 'Line 1 is' : `Lines 1 to ${titleLines} are`
    doubts.push(doubt(`${lines} taken for a title, and left out`, { line: 1, option: 'skip' }))
  }
  for (const { line, what } of sieve?.dropped ?? []) {
    if (what === 'header') doubts.push(doubt(`Line ${line} repeats the title or the header, and is left out`, { line }))
    if (what === 'comment') doubts.push(doubt(`Line ${line} is a comment, and is left out`, { line }))
  }
  return doubts
}

function epochDoubt({ epoch, name }: Plan, seeming: Epoch): string {
  const words = epochWords[seeming]
  if (epoch !== null) return `is read as ${words}; if it has elapsed seconds, set columns.${name}.kind to "number"`
  const other = seeming === 'spreadsheet' ? 'be elapsed seconds' : 'count from 1904 or 1900'
  return `is left as numbers, which seem to ${other}; if they are ${words}, set columns.${name}.epoch to "${seeming}"`
}

function* doubtsAbout({ plan, survey, cells }: Inspected): Generator<[string, Partial<CsvDoubt>?]> {
  const { options, heading, decimal, dateOrder } = plan
  const words = tally(cells, (form) => (typeof form.of === 'string' ? form.of : undefined))
  if (!plan.isText && words.length > 0) {
    const count = words.reduce((sum, [, times]) => sum + times, 0)
    yield [`keeps ${count} of its cells as text among values, such as ${quoteInput(words[0]![0])}`, { option: 'nulls' }]
  }
  const units = unitTally(cells).flatMap(([symbol]) => symbol ?? [])
  if (units.length > 1) yield [`has numbers in several units: ${units.slice(0, 10).join(', ')}`]
  const isMarkOpen = survey.decimal.winner === null && decimal.wasAsked && (survey.hasComma || decimal.winner === ',')
  if (isMarkOpen && options.decimal === undefined && decimal.winner !== null) {
    const [mark, other] = decimal.winner === '.' ? ['.', ','] : [',', '.']
    yield [
      `does not show its decimal mark, which is taken to be "${mark}"`,
      { option: 'decimal', choices: [mark, other] },
    ]
  }
  const orders = survey.dateOrder.left
  const isOrderGiven = (options.dateOrder ?? heading.dateOrder) !== null
  if (dateOrder.wasAsked && orders.length > 1 && dateOrder.winner !== null && !isOrderGiven) {
    yield [
      `does not show the order of its dates, which is taken to be ${dateOrder.winner}`,
      { option: 'dateOrder', choices: orders },
    ]
  }
  const sentinel = sentinels.find((val) => val === survey.lowest || val === survey.highest)
  if (plan.hasNumbers && sentinel !== undefined)
    yield [`has ${sentinel}, which may stand for no value`, { option: 'nulls' }]
  if (plan.doubtfulEpoch !== null) yield [epochDoubt(plan, plan.doubtfulEpoch), { option: 'columns' }]
  const isEnd = survey.hasEndOfDay || namesEnd(heading.label)
  if (plan.hasTimestamps && isEnd && options.intervalEnd === undefined && (plan.index === 0 || survey.hasEndOfDay)) {
    yield ['may mark the end of each interval, not its start', { option: 'intervalEnd', choices: [true, false] }]
  }
  if (options.rich) return
  if (plan.isLogged && !plan.isText && survey.noValueText !== null) {
    const cell = quoteInput(survey.noValueText)
    yield [
      `has ${cell}, which is read as an empty cell, so the reading before it holds; the option rich reads it as NA`,
      { option: 'rich', choices: [true, false] },
    ]
  }
  const rareUnit = plan.hasNumbers && plan.unit === null ? readHeading(heading.text, { rich: true }).unit : null
  const isRare =
    plan.isText && words.length > 0 && scanCell(words[0]![0], { rich: true }).form !== scanCell(words[0]![0]).form
  if (isRare || (rareUnit !== null && heading.remark.length !== 1)) {
    yield ['could be typed further with the option rich', { option: 'rich', choices: [true, false] }]
  }
}

export function columnDoubts(column: Inspected): CsvDoubt[] {
  const { name } = column.plan
  return Array.from(doubtsAbout(column), ([message, more]) => doubt(`${name} ${message}`, { column: name, ...more }))
}

/** A log that keeps to one direction but for a few steps, as when 00:00 has the date of the day that it ends. */
export function orderDoubts(columns: readonly Inspected[]): CsvDoubt[] {
  const timed = columns.find(({ plan }) => plan.hasTimestamps)
  const times = timed?.cells
  if (timed === undefined || !times || timed.plan.labelCols.length > 0) return []
  const { name, isNewestFirst } = timed.plan
  const { floats } = times
  const turns: number[] = []
  for (let entry = 1; entry < floats.length; entry++) {
    if (isNewestFirst ? floats[entry]! > floats[entry - 1]! : floats[entry]! < floats[entry - 1]!) turns.push(entry)
  }
  if (turns.length === 0 || turns.length * 4 > floats.length) return []
  const step = `${times.val(turns[0]!)} after ${times.val(turns[0]! - 1)}`
  return [doubt(`${name} has ${step}, against the order of its other rows`, { column: name })]
}

/** A title or a heading that speaks of a zone, while local times are read in that of the options. */
export function zoneDoubts({ rowsAbove }: Layout, columns: readonly Inspected[]): CsvDoubt[] {
  const local = columns.find(({ plan }) => plan.hasTimestamps && plan.hasLocalTimes && plan.heading.note === null)
  const said = rowsAbove.find(({ cells }) => cells.some(mentionsZone))
  if (!local?.plan.tz || said === undefined || columns.some(({ plan }) => plan.heading.note !== null)) return []
  const { name, tz } = local.plan
  const message = `${name} is read in ${tz}; check that against ${quoteInput(said.cells.filter(isFilled).join(' '))}`
  return [doubt(message, { line: said.line, column: name, option: 'tz' })]
}

export function undatedDoubt({ col, count, firstLine, areLast }: UndatedRows, columns: readonly Inspected[]): CsvDoubt {
  const { name } = columns[col]!.plan
  const rows = count === 1 ? `line ${firstLine}, which has` : `${count} rows from line ${firstLine} on, which have`
  const remedy = areLast ? ({ option: 'footer', choices: [0, count] } as const) : {}
  const message = `${name} has no date or time in ${rows} numbers and may sum up other rows`
  return doubt(message, { line: firstLine, column: name, ...remedy })
}

/** Rows that have the instant and the labels of an earlier one. */
export function seriesDoubts(columns: readonly Inspected[]): CsvDoubt[] {
  const timed = columns.find(({ plan }) => plan.hasTimestamps)
  const times = timed?.cells
  if (timed === undefined || !times) return []
  const rises = times.floats.every((sec, entry) => entry === 0 || sec > times.floats[entry - 1]!)
  const labels = columns.filter(({ plan }) => timed.plan.labelCols.includes(plan.index)).map(({ cells }) => cells!)
  const seen = new Set<string>()
  for (let entry = 0; !rises && entry < Math.min(times.count, 1_000_000); entry++) {
    const names = labels
      .map((label) => label.entryAt(times.rowOf(entry)))
      .map((at, i) => (at < 0 ? '' : labels[i]!.val(at)))
    const key = JSON.stringify([times.floats[entry], times.nanoSecOf(entry), ...names])
    if (seen.has(key) && times.formOf(entry).kind === 'dateTime') {
      const { name } = timed.plan
      return [doubt(`${name} has ${times.val(entry)} twice, in rows that no label tells apart`, { column: name })]
    }
    seen.add(key)
  }
  return []
}
