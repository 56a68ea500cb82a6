import { quoteInput } from '../../../sys/parse-failure.js'
import { DateTime } from '../../../sys/time/date-time.js'
import { PlainDate } from '../../../sys/time/plain-date.js'
import type { PlainTime } from '../../../sys/time/plain-time.js'
import type { TimeZone } from '../../../sys/time/time-zone.js'
import type { Num } from '../../num/num.js'
import { isDigit } from '../../values/chars.js'
import { readFloat, readUnit } from '../../zinc/read-num.js'
import { readDateOrDateTime, readTime } from '../../zinc/read-time.js'
import { ScalarReader } from '../../zinc/scalar-reader.js'
import { Fault } from './fault.js'

/** Reads numbers, dates and times out of JSON strings, by Zinc's grammar. */
export class ScalarText extends ScalarReader {
  constructor() {
    super('', 'Hayson')
  }

  date(text: string, start: number): PlainDate {
    const val = this.readDated(text, start, null)
    return val instanceof PlainDate ? val : this.fail('expected a date without a time')
  }

  /** Without `zone`, the text names one. */
  dateTime(text: string, start: number, zone: TimeZone | null): DateTime {
    const hasSpaceForT = text.length > start + 10 && text.charCodeAt(start + 10) === 32
    const val = this.readDated(hasSpaceForT ? text.replace(' ', 'T') : text, start, zone)
    return val instanceof DateTime ? val : this.fail('expected a time after the date')
  }

  time(text: string, start: number): PlainTime {
    this.moveTo(text, start)
    if (!/^\d\d?:/.test(text.slice(start))) this.failExpecting('hh:mm:ss')
    const time = readTime(this)
    this.expectEnd()
    return time
  }

  /** A number in Zinc's digits, with any unit after a space; null for the rarer forms. */
  plainNumber(text: string, start: number): Num | null {
    this.moveTo(text, start)
    if (!isDigit(this.charAt(this.peek() === 45 ? start + 1 : start))) return null
    const val = readFloat(this)
    if (this.pos === text.length) return this.nums.get(val, null)
    if (this.peek() !== 32 || ++this.pos === text.length) return null
    const unit = readUnit(this)
    return this.pos === text.length ? this.nums.get(val, unit) : null
  }

  override fail(reason: string): never {
    throw new Fault(reason.startsWith('invalid') ? reason : `${reason} in ${quoteInput(this.text)}`)
  }

  private readDated(text: string, start: number, zone: TimeZone | null): PlainDate | DateTime {
    this.moveTo(text, start)
    for (let i = start; i < start + 4; i++) if (!isDigit(this.charAt(i))) this.failExpecting('YYYY-MM-DD')
    if (this.charAt(start + 4) !== 45) this.failExpecting('YYYY-MM-DD')
    const val = readDateOrDateTime(this, zone)
    if (this.pos < text.length) this.expectEnd()
    return val
  }

  private moveTo(text: string, start: number): void {
    this.text = text
    this.pos = start
  }
}
