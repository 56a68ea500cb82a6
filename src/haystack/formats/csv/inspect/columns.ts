import { quoteInput } from '../../../../sys/parse-failure.js'
import type { Column, Form } from '../../../grid/store/column.js'
import { kindOf, type Kind } from '../../../values/kind.js'
import type { Plan } from '../columns/plan.js'
import type { Survey } from '../columns/survey.js'
import { stepText } from '../times/step.js'
import type { CsvColumnInspection } from './inspection.js'

/** All that is known of a column. */
export interface Inspected {
  readonly plan: Plan
  readonly survey: Survey
  /** Null when the file could not be read. */
  readonly cells: Column | null
}

const kindOfForm = (form: Form): Kind => (form.kind === 'fixed' ? kindOf(form.of) : form.kind)

/** How many cells of a column fall under each key, the commonest first. */
export function tally<Key>(cells: Column | null, keyOf: (form: Form) => Key | undefined): [Key, number][] {
  const counts = new Map<Key, number>()
  const keys = cells?.forms.map(keyOf) ?? []
  for (let entry = 0; cells !== null && entry < cells.count; entry++) {
    const key = keys[cells.codes?.[entry] ?? 0]
    if (key !== undefined) counts.set(key, (counts.get(key) ?? 0) + 1)
  }
  return [...counts].sort((a, b) => b[1] - a[1])
}

export const unitTally = (cells: Column | null): [string | null, number][] =>
  tally(cells, (form) => (form.kind === 'number' ? (form.of?.symbol ?? null) : undefined))

export const epochWords = {
  sec: 'seconds since 1970',
  ms: 'milliseconds since 1970',
  spreadsheet: "a spreadsheet's days since 1900",
  compact: 'dates from the year down',
}

function kindReason({ plan, survey }: Inspected): string {
  const { text, code, numeral, stamp, clock, literal, gap } = survey.counts
  if (plan.options.kind !== undefined) return 'The option kind says what it holds.'
  if (plan.epoch !== null) return `Its numbers are ${epochWords[plan.epoch]}.`
  const counts = Object.entries({
    numbers: numeral,
    [survey.hasTime ? 'timestamps' : 'dates']: stamp,
    'times of day': clock,
    'other values': literal,
    words: text,
    'codes such as 007': code,
    'signs of no value': gap,
  }).filter(([, count]) => count > 0)
  if (counts.length === 0) return 'All its cells are empty.'
  const listed = counts.length === 1 ? counts[0]![0] : counts.map(([what, count]) => `${what} (${count})`).join(', ')
  return `Its cells look like ${listed}${plan.isText && counts[0]![0] !== 'words' ? ', and are kept as text' : ''}.`
}

function unitReason({ plan, survey }: Inspected): string {
  const { heading, unit } = plan
  if (!plan.hasNumbers || survey.counts.numeral + survey.counts.code === 0) return ''
  if (plan.options.unit !== undefined) return 'The option unit sets the unit.'
  if (unit !== null) return `Its heading gives the unit as ${quoteInput(heading.remark)}.`
  if (plan.unitCol !== null) return `The unit is in cell ${plan.unitCol + 1} of each row.`
  if (survey.hasUnit && !plan.isBare) return 'The unit is in the cells.'
  return heading.remark === ''
    ? 'No unit is given.'
    : `${quoteInput(heading.remark)} in its heading is taken for no unit.`
}

function timeReasons({ plan, survey }: Inspected): string[] {
  const { join, step, dateOrder, hasLocalTimes, heading } = plan
  const isOrderOwn = survey.dateOrder.winner === dateOrder.winner
  const zoneSource = heading.note !== null ? 'its heading' : hasLocalTimes ? 'the option tz or the cells' : 'the cells'
  return [
    join === null ? '' : `It is joined with cell ${join.cols.map((col) => col + 1).join(', ')} of each row.`,
    dateOrder.wasAsked && dateOrder.winner
      ? `The order is ${dateOrder.winner}${isOrderOwn ? ', as no other fits' : ''}.`
      : '',
    plan.hasTimestamps && plan.epoch === null ? `The zone is from ${zoneSource}.` : '',
    step === null ? '' : `Each is moved back by ${stepText(step)}, to the start of its interval.`,
  ]
}

export function inspectColumn(column: Inspected): CsvColumnInspection {
  const { plan, cells } = column
  return {
    name: plan.name,
    header: plan.heading.text,
    col: plan.index + 1,
    kind: tally(cells, kindOfForm)[0]?.[0] ?? null,
    unit: unitTally(cells)[0]?.[0] ?? (plan.hasNumbers ? (plan.unit?.symbol ?? null) : null),
    tz: tally(cells, (form) => (form.kind === 'dateTime' ? form.of.name : undefined))[0]?.[0] ?? null,
    reason: [kindReason(column), unitReason(column), ...timeReasons(column)].filter(Boolean).join(' '),
  }
}
