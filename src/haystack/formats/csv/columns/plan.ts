import { TimeZone } from '../../../../sys/time/time-zone.js'
import type { Unit } from '../../../../sys/unit/unit.js'
import { Col } from '../../../grid/col.js'
import type { Epoch } from '../cells/epoch.js'
import type { Layout } from '../layout/layout.js'
import type { RawRow } from '../layout/raw-row.js'
import type { CsvDateOrder } from '../options.js'
import type { CountedHours } from '../times/counted-hours.js'
import { withSteps } from '../times/interval-end.js'
import type { Step } from '../times/step.js'
import type { Column } from './column.js'
import { endsAtMidnight, epochOf, holdsText, isBare, unitOf } from './kinds.js'
import { withLogged } from './logged.js'
import type { Poll } from './poll.js'
import type { Survey } from './survey.js'
import { withUnitCols } from './unit-col.js'

/** How the cells of a column are to be read. */
export interface Plan extends Column {
  /** Whether the column is one of text, in which only what cannot be meant as text is a value. */
  readonly isText: boolean
  /** Whether every cell must be a timestamp. */
  readonly isTimeline: boolean
  /** Whether the column has no name and, so far, no cells. */
  readonly isUnused: boolean
  readonly hasNumbers: boolean
  /** Whether a lone letter after a number is a flag, and no unit. */
  readonly isBare: boolean
  readonly hasTimestamps: boolean
  /** Whether it has no times, while another column has timestamps, so that a cell with no value marks an outage. */
  readonly isLogged: boolean
  /** Whether it is logged text such as `On` and `Off`. Among other words, `none` and `-` may mean what they say. */
  readonly isSwitch: boolean
  /** The column of the file that has the unit of each of its numbers. */
  readonly unitCol: number | null
  /** Whether a date alone means its midnight, as spreadsheets write that. */
  readonly hasLocalTimes: boolean
  readonly isNewestFirst: boolean
  readonly endsAtMidnight: boolean
  readonly unit: Unit | null
  readonly tz: TimeZone | null
  readonly epoch: Epoch | null
  /** What its numbers seem to count, though they may not. */
  readonly doubtfulEpoch: Epoch | null
  /** The length of the interval that each timestamp ends. */
  readonly step: Step | null
  /** The columns of the table that may name the series of a row. */
  readonly labelCols: readonly number[]
  /** Null unless its hours are counted in a column of their own. */
  readonly countedHours: CountedHours | null
  readonly decimal: Poll<'.' | ','>
  readonly dateOrder: Poll<CsvDateOrder>
}

/** The choice of the columns that settle a question, if there are any and they agree. */
function consensus<Choice>(polls: readonly Poll<Choice>[]): Choice[] {
  const winners = new Set(polls.flatMap((poll) => poll.winner ?? []))
  return winners.size === 1 ? [...winners] : []
}

/** Commas between cells go with decimal points, and semicolons with decimal commas, though not with thousands points. */
function customaryDecimal(delimiter: string, survey: Survey): ('.' | ',')[] {
  return delimiter === ',' ? ['.'] : delimiter === ';' && survey.hasComma ? [','] : []
}

const saysOfReading = /status|flag|quality|note|remark|comment|valid|alarm/i

/** Decides each column by its own cells, then by what the other columns settle, then by custom. */
export function planColumns(
  columns: readonly Column[],
  surveys: readonly Survey[],
  layout: Layout,
  sample: readonly RawRow[],
): Plan[] {
  const areText = columns.map((column, i) => holdsText(column, surveys[i]!, layout))
  const ofValues = surveys.filter((_, i) => !areText[i])
  const fileDecimal = consensus(ofValues.map((survey) => survey.decimal))
  const fileDateOrder = consensus(ofValues.map((survey) => survey.dateOrder.preferring(survey.customaryDateOrders)))
  const labels = columns.filter(({ heading }, i) => areText[i] && !saysOfReading.test(heading.text))
  const labelCols = labels.map(({ index }) => index)

  const plans = columns.map((column, i): Plan => {
    const survey = surveys[i]!
    const { decimal, tz, kind, footer, totals } = column.options
    const dateOrder = column.options.dateOrder ?? column.heading.dateOrder
    const isText = areText[i]!
    const { epoch, doubtfulEpoch } = isText
      ? { epoch: null, doubtfulEpoch: null }
      : epochOf(column, survey, layout, sample)
    const leadsWithTimes = column.index === 0 && layout.firstColumn === 'timestamps' && survey.hasLocalTime
    const countsHours = epoch === 'compact' ? survey.highest >= 1e8 : epoch !== null && survey.hasFraction
    const hasLocalTimes = kind === undefined ? survey.hasLocalTime || countsHours : kind === 'dateTime'
    return {
      ...column,
      isText,
      isTimeline: !isText && kind === undefined && leadsWithTimes && footer !== 0 && totals !== 'keep',
      isUnused: column.heading.text === '' && survey.isEmpty,
      hasNumbers: !isText && epoch === null && survey.counts.stamp === 0,
      isBare: isBare(column, survey, layout),
      hasTimestamps: !isText && (survey.hasTime || hasLocalTimes || epoch === 'sec' || epoch === 'ms'),
      isLogged: false,
      isSwitch: false,
      unitCol: null,
      countedHours: survey.countedHours,
      hasLocalTimes,
      isNewestFirst: survey.rises < 0,
      endsAtMidnight: endsAtMidnight(column),
      unit: unitOf(column),
      tz: typeof tz === 'string' ? TimeZone.fromStr(tz) : (tz ?? null),
      epoch,
      doubtfulEpoch,
      step: null,
      labelCols,
      decimal: decimal
        ? survey.decimal.overruledBy(decimal)
        : survey.decimal.preferring(fileDecimal).preferring(customaryDecimal(layout.delimiter, survey)),
      dateOrder: dateOrder
        ? survey.dateOrder.overruledBy(dateOrder)
        : survey.dateOrder.preferring(survey.customaryDateOrders).preferring(fileDateOrder),
    }
  })
  return withSteps(withUnitCols(withLogged(plans, surveys, sample), surveys, sample), sample)
}

/** Whether what was read by `plan` is what `final` would have read. */
export function readsAlike(plan: Plan, final: Plan): boolean {
  const decisions = (of: Plan): string =>
    JSON.stringify([
      [of.isText, of.isTimeline, of.isUnused, of.hasNumbers, of.isBare, of.hasLocalTimes, of.isNewestFirst],
      [of.epoch, of.step, of.hasTimestamps && of.labelCols, of.options.rich && [of.isLogged, of.isSwitch], of.unitCol],
    ])
  const isOpenTo = <Choice>(poll: Poll<Choice>, other: Poll<Choice>): boolean =>
    other.left.every((choice) => poll.left.includes(choice))
  const pollsFit =
    (!plan.decimal.wasAsked || isOpenTo(plan.decimal, final.decimal)) &&
    (!plan.dateOrder.wasAsked || isOpenTo(plan.dateOrder, final.dateOrder))
  return pollsFit && decisions(plan) === decisions(final)
}

export function colOf({ name, heading, unit, hasNumbers }: Plan): Col {
  const dis = heading.text === '' || heading.text === name ? null : heading.text
  return new Col(name, { dis, unit: hasNumbers ? unit?.symbol : null })
}
