import { secPerDay } from '../../../../sys/time/calendar.js'
import type { CsvColumnOptions } from '../options.js'

/** What a number that stands for a time counts. */
export type Epoch = NonNullable<CsvColumnOptions['epoch']>

const spreadsheetDayOf1970 = 25_569
const secOf1990 = 631_152_000
const secOf2100 = 4_102_444_800

/** Milliseconds since 1970. A spreadsheet's days are rounded to the second, since exports cut their fractions short. */
export function epochMillis(val: number, epoch: Epoch): number {
  if (epoch === 'spreadsheet') return Math.round((val - spreadsheetDayOf1970) * secPerDay) * 1000
  return epoch === 'sec' ? Math.round(val * 1e6) / 1e3 : val
}

/** The epoch under which a number is a time from 1990 to 2099. Days are so few that they count only under a name. */
export function guessEpoch(val: number, isNamedAsTime: boolean): Epoch | null {
  const epochs: Epoch[] = isNamedAsTime ? ['ms', 'sec', 'spreadsheet'] : ['ms', 'sec']
  const isRecent = (millis: number): boolean => millis >= secOf1990 * 1000 && millis < secOf2100 * 1000
  return epochs.find((epoch) => isRecent(epochMillis(val, epoch))) ?? null
}
