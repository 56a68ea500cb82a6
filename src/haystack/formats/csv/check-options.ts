import { ArgErr } from '../../../sys/errors.js'
import { TimeZone } from '../../../sys/time/time-zone.js'
import { checkInstance, checkObject, optionsOf } from '../../../sys/wrong-type.js'
import { decimalMarks } from './cells/numeral.js'
import { dateOrders } from './cells/stamp.js'
import { toStep } from './times/step.js'
import type { CsvOptions } from './options.js'

const choicesByOption = {
  decimal: decimalMarks,
  dateOrder: dateOrders,
  disambiguation: ['compatible', 'earlier', 'later', 'reject'],
  epoch: ['sec', 'ms', 'spreadsheet', 'compact'],
  totals: ['drop', 'keep'],
  style: ['haystack', 'spreadsheet'],
  kind: ['str', 'number', 'bool', 'date', 'time', 'dateTime', 'marker', 'ref', 'uri'],
}

/** Refuses a misspelled choice, which would otherwise pass for none and misread the file. */
export function checkOptions<Options extends CsvOptions>(unchecked: Options): Options {
  const options = optionsOf<CsvOptions>(unchecked, { rich: 'boolean', nulls: 'list', columns: 'object' }) as Options
  for (const given of [options, ...Object.values(options.columns ?? {})]) {
    checkObject(given, "an object as a column's options")
    if (given.tz != null && typeof given.tz !== 'string')
      checkInstance(given.tz, TimeZone, 'a TimeZone or its name as tz')
    for (const [option, choices] of Object.entries<readonly unknown[]>(choicesByOption)) {
      const choice = (given as Record<string, unknown>)[option]
      if (choice === undefined || choices.includes(choice)) continue
      throw new ArgErr(`The CSV option ${option} is one of "${choices.join('", "')}", not ${JSON.stringify(choice)}`)
    }
    const { year = 2000, intervalEnd = false } = given
    if (!Number.isInteger(year) || year < 1000 || year > 9999) {
      throw new ArgErr(`The CSV option year is a year of four digits, not ${JSON.stringify(year)}`)
    }
    if (typeof intervalEnd !== 'boolean') toStep(intervalEnd)
  }
  for (const option of ['skip', 'footer'] as const) {
    const count = options[option] ?? 0
    if (!Number.isInteger(count) || count < 0) {
      throw new ArgErr(`The CSV option ${option} is a whole number from 0, not ${JSON.stringify(count)}`)
    }
  }
  return options
}
