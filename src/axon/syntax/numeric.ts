import { Num } from '../../haystack/num/num.js'
import { DateSpan } from '../../haystack/time/date-span.js'
import { quoteInput } from '../../sys/parse-failure.js'
import { PlainDate } from '../../sys/time/plain-date.js'
import { PlainTime } from '../../sys/time/plain-time.js'
import { Unit } from '../../sys/unit/unit.js'
import type { Scanner } from './scanner.js'

/** Takes in `2024-1-5`, to refuse it rather than subtract. */
const date = /\d{4}-\d\d?-\d\d?(?!\d)/y
const month = /\d{4}-\d\d(?![\w%$\x80-\uffff]|\.\d)/y
const time = /(\d\d?):(\d\d)(:\d\d(?:\.\d+)?)?(?!\d)/y
const hex = /0x[\da-fA-F][\da-fA-F_]*/y
/** An underscore after the last digit starts the name of a server's own unit, as in `5_pulses`. */
const decimal = /\d(?:[\d_]*\d)?(?:\.\d(?:[\d_]*\d)?)?(?:[eE][+-]?\d+)?/y
/** A slash belongs to a unit only between two of its characters, so `6/n` and `6kW/2` are divisions. */
const unitName = /(?:(?!\s)[a-zA-Z_%$\x80-\uffff])(?:\/?(?!\s)[a-zA-Z_%$\x80-\uffff])*/y

/** Reads a literal that starts with a digit: a number, a date, a month or a time. */
export function scanNumeric(scanner: Scanner): Num | PlainDate | PlainTime | DateSpan {
  const start = scanner.place
  const invalid = (what: string, text: string): never => scanner.fail(`${what} ${quoteInput(text)}`, start)

  let found = scanner.match(date)
  if (found) return PlainDate.fromStr(found[0], false) ?? invalid('there is no YYYY-MM-DD date', found[0])

  if ((found = scanner.match(month))) {
    const first = PlainDate.fromStr(`${found[0]}-01`, false) ?? invalid('there is no month', found[0])
    return new DateSpan(first, 'month')
  }

  if ((found = scanner.match(time))) {
    const [text, hour = '', minute, second = ':00'] = found
    return PlainTime.fromStr(`${hour.padStart(2, '0')}:${minute}${second}`, false) ?? invalid('there is no time', text)
  }

  if ((found = scanner.match(hex))) {
    const bits = BigInt(found[0].replaceAll('_', ''))
    return bits >> 64n ? invalid('more than 64 bits in', found[0]) : new Num(Number(BigInt.asIntN(64, bits)))
  }

  const val = Number(scanner.match(decimal)![0].replaceAll('_', ''))
  const unit = scanner.match(unitName)?.[0]
  return new Num(val, unit === undefined ? null : (Unit.fromStr(unit, false) ?? invalid('unknown unit', unit)))
}
