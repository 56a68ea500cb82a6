import { TimeZone } from '../../../../sys/time/time-zone.js'
import { Unit } from '../../../../sys/unit/unit.js'
import { scanCell } from '../cells/cell.js'
import { guessEpoch, type Epoch } from '../cells/epoch.js'
import { namesTime } from '../layout/heading.js'
import type { Layout } from '../layout/layout.js'
import type { RawRow } from '../layout/raw-row.js'
import type { CsvDateOrder } from '../options.js'
import { reaches, textOf, type Column } from './column.js'
import type { Poll } from './poll.js'
import { Survey } from './survey.js'

/** How the cells of a column are to be read. */
export interface Plan extends Column {
  /** Whether the column is one of text, in which only what cannot be meant as text is a value. */
  readonly isText: boolean
  /** Whether every cell must be a timestamp. */
  readonly isTimeline: boolean
  /** Whether the column has no name and, so far, no cells. */
  readonly isUnused: boolean
  readonly hasNumbers: boolean
  /** Whether a date alone means its midnight, as spreadsheets write that. */
  readonly hasLocalTimes: boolean
  readonly isNewestFirst: boolean
  readonly unit: Unit | null
  readonly tz: TimeZone | null
  readonly epoch: Epoch | null
  readonly decimal: Poll<'.' | ','>
  readonly dateOrder: Poll<CsvDateOrder>
}

function surveysOf(columns: readonly Column[], rows: readonly RawRow[]): Survey[] {
  const surveys = columns.map(() => new Survey())
  for (const { cells } of rows) {
    for (let i = 0; i < columns.length && reaches(cells, columns[i]!); i++) {
      const text = textOf(columns[i]!, cells)
      surveys[i]!.add(scanCell(text, columns[i]!.options.nulls), text)
    }
  }
  return surveys
}

function unitOf({ options: { unit }, heading }: Column): Unit | null {
  return unit === undefined ? heading.unit : typeof unit === 'string' ? Unit.fromStr(unit) : unit
}

/** Niagara writes flags as `{ok}` and `{ok} @ 16`, of which only some would pass for dicts. */
const flagsHeading = /^(?:Status|Trend ?Flags)$/
const valueHeading = /\bval(?:ue|eur|or)?\b|wert\b/i

/** In a log, readings stay numbers however long the sensor was down, and however many other points are `On`. */
function holdsText(column: Column, survey: Survey, { firstColumn }: Layout): boolean {
  const { code, numeral, stamp, clock, literal } = survey.counts
  if (column.options.kind !== undefined) return column.options.kind === 'str'
  if (column.options.epoch !== undefined || (unitOf(column) !== null && numeral + code > 0)) return false
  if (survey.hasBraces && flagsHeading.test(column.heading.text)) return true
  const isOfReadings = (firstColumn === 'timestamps' || firstColumn === 'dates') && numeral > 0 && code === 0
  if (isOfReadings && survey.hasTellingNumeral && (survey.hasUnit || valueHeading.test(column.heading.text)))
    return false
  const text = survey.counts.text - (isOfReadings ? survey.troubles : 0)
  const others = stamp + clock + literal
  if (text + code > numeral + others) return true
  if (survey.hasTellingNumeral || others > 0) return false
  return code > 0 || survey.hasDoubtfulNumeral || text * 9 > numeral
}

function epochOf(column: Column, survey: Survey, layout: Layout): Epoch | null {
  const { kind, epoch } = column.options
  if (epoch !== undefined) return epoch
  const isNamed = kind === undefined ? namesTime(column.heading.label) : kind === 'dateTime' || kind === 'date'
  const isLeading = kind === undefined && column.index === 0 && !layout.hasHeader && layout.headings.length > 1
  if (!(isNamed || isLeading) || survey.hasUnit || survey.counts.stamp > 0) return null
  const guess = guessEpoch(survey.lowest, isNamed)
  const isElapsed = guess === 'spreadsheet' && unitOf(column) !== null
  return guess === guessEpoch(survey.highest, isNamed) && !isElapsed ? guess : null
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

/** Decides each column by its own cells, then by what the other columns settle, then by custom. */
export function planColumns(columns: readonly Column[], rows: readonly RawRow[], layout: Layout): Plan[] {
  const surveys = surveysOf(columns, rows)
  const ofValues = surveys.filter((survey, i) => !holdsText(columns[i]!, survey, layout))
  const fileDecimal = consensus(ofValues.map((survey) => survey.decimal))
  const fileDateOrder = consensus(ofValues.map((survey) => survey.dateOrder.preferring(survey.customaryDateOrders)))

  return columns.map((column, i) => {
    const survey = surveys[i]!
    const { counts } = survey
    const { decimal, tz, kind } = column.options
    const dateOrder = column.options.dateOrder ?? column.heading.dateOrder
    const isText = holdsText(column, survey, layout)
    const epoch = isText ? null : epochOf(column, survey, layout)
    const leadsWithTimes = column.index === 0 && layout.firstColumn === 'timestamps' && survey.hasLocalTime
    return {
      ...column,
      isText,
      isTimeline: !isText && kind === undefined && leadsWithTimes && column.options.footer !== 0,
      isUnused: column.heading.text === '' && survey.isEmpty,
      hasNumbers: !isText && epoch === null && counts.stamp === 0,
      hasLocalTimes:
        kind === undefined ? survey.hasLocalTime || (epoch !== null && survey.hasFraction) : kind === 'dateTime',
      isNewestFirst: survey.rises < 0,
      unit: unitOf(column),
      tz: typeof tz === 'string' ? TimeZone.fromStr(tz) : (tz ?? null),
      epoch,
      decimal: decimal
        ? survey.decimal.overruledBy(decimal)
        : survey.decimal.preferring(fileDecimal).preferring(customaryDecimal(layout.delimiter, survey)),
      dateOrder: dateOrder
        ? survey.dateOrder.overruledBy(dateOrder)
        : survey.dateOrder.preferring(survey.customaryDateOrders).preferring(fileDateOrder),
    }
  })
}
