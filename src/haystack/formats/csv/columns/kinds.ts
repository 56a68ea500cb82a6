import { Unit } from '../../../../sys/unit/unit.js'
import { guessEpoch, type Epoch } from '../cells/epoch.js'
import type { Layout } from '../layout/layout.js'
import type { RawRow } from '../layout/raw-row.js'
import { mentionsTime, namesEnd, namesTime } from '../layout/words.js'
import type { Column } from './column.js'
import { countsEpoch } from './plausible-epoch.js'
import type { Survey } from './survey.js'

/** Niagara writes flags as `{ok}` and `{ok} @ 16`, of which only some would pass for dicts. */
const flagsHeading = /^(?:Status|Trend ?Flags)$/
const monthHeading = /month|monat|mois|maand|\bmes\b|period|zeitraum|date|datum/i
const valueHeading = /\bval(?:ue|eur|or)?\b|wert\b/i

export function unitOf({ options: { unit }, heading }: Column): Unit | null {
  return unit === undefined ? heading.unit : typeof unit === 'string' ? Unit.fromStr(unit) : unit
}

/** Whether 24:00 is the midnight that ends a period. Elsewhere it may be a length of time. */
export const endsAtMidnight = ({ heading, options }: Column): boolean =>
  options.kind === 'time' || namesEnd(heading.label)

/** Whether a file is a log that Haystack did not write, going by its delimiter and its dates. */
function isForeignLog({ body, delimiter }: Layout): boolean {
  const date = body.sample[0]!.cells[body.dateCol]
  if (date === undefined || !body.forms.includes('numeral') || body.forms.includes('literal')) return false
  return delimiter === ';' || !/^\d{4}-\d\d-\d\d/.test(date)
}

/** Cells that pass for values one by one: periods for times with an offset, months for fractions, a flag for a removal. */
function onlyLooksLikeValues({ heading }: Column, survey: Survey, layout: Layout): boolean {
  const { numeral, stamp, clock, literal } = survey.counts
  if (stamp > 0) return survey.periods.prevailAmong(stamp)
  if (numeral > 0) return survey.isMonthly && heading.unit === null && monthHeading.test(heading.text)
  return survey.hasRemove && clock + literal === 0 && isForeignLog(layout)
}

/** In a log, readings stay numbers however long the sensor was down, and however many other points are `On`. */
export function holdsText(column: Column, survey: Survey, layout: Layout): boolean {
  const { firstColumn } = layout
  const { code, numeral, stamp, clock, literal } = survey.counts
  if (column.options.kind !== undefined) return column.options.kind === 'str'
  if (column.options.epoch !== undefined || (unitOf(column) !== null && numeral + code > 0)) return false
  if (onlyLooksLikeValues(column, survey, layout)) return true
  if (survey.hasBraces && flagsHeading.test(column.heading.text)) return true
  const outrunsDay = survey.hasLateClock || (survey.hasEndOfDay && !endsAtMidnight(column))
  if (outrunsDay && numeral + stamp + literal === 0) return true
  const isOfReadings = (firstColumn === 'timestamps' || firstColumn === 'dates') && numeral > 0 && code === 0
  if (isOfReadings && survey.hasTellingNumeral && (survey.hasUnit || valueHeading.test(column.heading.text)))
    return false
  const text = survey.counts.text - (isOfReadings ? survey.troubles : 0)
  const others = stamp + clock + literal
  if (text + code > numeral + others) return true
  if (survey.hasTellingNumeral || others > 0) return false
  return code > 0 || survey.hasDoubtfulNumeral || text * 9 > numeral
}

/** Whether the numbers of a column have no units of their own, but for a few with a letter that is then a flag. */
export function isBare(column: Column, { bare, lettered, counts }: Survey, { body }: Layout): boolean {
  // A list of records may well have a number in metres among others with no unit; a log hardly.
  // A log that names a series in each row may have one in volts, one in amperes and one with no unit.
  const isOneSeries = body.forms.every((form) => form !== null && form !== 'literal')
  const fewestInLog = unitOf(column) === null ? Math.max(isOneSeries ? lettered / 2 : lettered, 1) : 0
  const fewestBare = body.dateCol >= 0 ? fewestInLog : Math.max(lettered + 1, 2)
  return bare >= fewestBare && bare + lettered === counts.numeral
}

/** What the numbers of a column count by their size and their heading, if they are times. */
function epochBySize(column: Column, survey: Survey, { head, headings, firstColumn }: Layout): Epoch | null {
  const { kind, epoch, rich = false } = column.options
  if (epoch !== undefined) return epoch
  if (survey.hasUnit || survey.counts.stamp > 0 || survey.counts.numeral === 0) return null
  const { label } = column.heading
  const isHeadedBelow = label === '' && column.index === 0 && head.names !== null && firstColumn === 'timestamps'
  const isNamed = kind === undefined ? namesTime(label) || isHeadedBelow : kind === 'dateTime' || kind === 'date'
  const isLeading = kind === undefined && column.index === 0 && head.names === null && headings.length > 1
  const isHinted = rich && kind === undefined && mentionsTime(label) && unitOf(column) === null
  if (!(isNamed || isLeading || isHinted)) return null

  const guess = guessEpoch(survey.lowest, isNamed)
  // Ten digits that spell a date and an hour would, as seconds since 1970, be in 2033 or later.
  const isCompact = survey.isCompact && (guess !== null || (rich && (isNamed || isHinted)) || kind !== undefined)
  if (isCompact) return 'compact'
  if (survey.isYearLast && kind === undefined) return null
  const isElapsed = guess === 'spreadsheet' && unitOf(column) !== null
  return guess === guessEpoch(survey.highest, isNamed) && !isElapsed ? guess : null
}

/** What the numbers of a column count, if they are times, and what they only seem to count or may not. */
export function epochOf(
  column: Column,
  survey: Survey,
  layout: Layout,
  sample: readonly RawRow[],
): { epoch: Epoch | null; doubtfulEpoch: Epoch | null } {
  const epoch = epochBySize(column, survey, layout)
  const isSettled = epoch === null || epoch === 'compact' || column.options.epoch !== undefined
  const answer = isSettled ? 'yes' : countsEpoch(epoch, column, survey, sample)
  return { epoch: answer === 'no' ? null : epoch, doubtfulEpoch: answer === 'yes' ? null : epoch }
}
