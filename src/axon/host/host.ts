import { ArgErr } from '../../sys/errors.js'
import { DateTime } from '../../sys/time/date-time.js'
import { Locale, toLocale } from '../../sys/time/locale.js'
import type { PlainDate } from '../../sys/time/plain-date.js'
import { toZone, type TimeZone } from '../../sys/time/time-zone.js'
import type { Eventually } from '../runtime/task.js'
import type { AxonContextOptions } from './options.js'
import { lookUp } from './table.js'

/** The world as Axon sees it. */
export class Host {
  readonly tz: TimeZone
  readonly locale: Locale

  constructor(readonly options: AxonContextOptions) {
    const { tz, locale, source } = options
    this.tz = toZone(tz)
    this.locale = toLocale(locale)
    if (source !== undefined && typeof source?.readAll !== 'function') {
      throw new ArgErr('The option "source" must be a Client, a Store or another Source; is an "await" missing?')
    }
  }

  now(): DateTime {
    const now = this.options.now?.() ?? new Date()
    return now instanceof DateTime ? now.toTimeZone(this.tz) : DateTime.fromJSDate(now, this.tz)
  }

  today(): PlainDate {
    return this.now().date
  }

  translate(key: string): Eventually<string | null | undefined> {
    const { translations = {} } = this.options
    return typeof translations === 'function' ? translations(key, Locale.cur) : lookUp(translations, key)
  }

  checkMayWrite(what: string): void {
    if (this.options.allowWrites === true) return
    throw new ArgErr(`cannot ${what}: the host has not allowed writes, which it does with the option allowWrites`)
  }
}
