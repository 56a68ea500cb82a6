import type { Dict } from '../../haystack/dict/dict.js'
import { makeDict } from '../../haystack/dict/make-dict.js'
import type { Span } from '../../haystack/time/span.js'
import { ArgErr, IOErr } from '../../sys/errors.js'
import type { Uri } from '../../sys/text/uri.js'
import { DateTime } from '../../sys/time/date-time.js'
import { Locale } from '../../sys/time/locale.js'
import type { PlainDate } from '../../sys/time/plain-date.js'
import { TimeZone } from '../../sys/time/time-zone.js'
import type { AxonContextOptions } from './options.js'
import { Recs } from './recs.js'
import { lookUp } from './table.js'

/** The world as Axon sees it. */
export class Host {
  readonly recs: Recs
  readonly tz: TimeZone
  readonly locale: Locale

  constructor(private readonly options: AxonContextOptions) {
    const { recs = [], tz = TimeZone.cur, locale = Locale.cur } = options
    this.recs = new Recs(recs)
    this.tz = typeof tz === 'string' ? TimeZone.fromStr(tz) : tz
    this.locale = typeof locale === 'string' ? Locale.fromStr(locale) : locale
  }

  now(): DateTime {
    const now = this.options.now?.() ?? new Date()
    return now instanceof DateTime ? now.toTimeZone(this.tz) : DateTime.fromJSDate(now, this.tz)
  }

  today(): PlainDate {
    return this.now().date
  }

  file(uri: Uri): string | Uint8Array {
    const { files = {} } = this.options
    const content = settled(typeof files === 'function' ? files(uri) : lookUp(files, String(uri)), 'files')
    if (content == null) throw new IOErr(`the host has no file \`${uri}\``)
    return content
  }

  /** The rows that the host has for a point; null when it has no history of it. */
  history(point: Dict, span: Span | null): Dict[] | null {
    const { histories = {} } = this.options
    const rows = settled(
      typeof histories === 'function' ? histories(point, span) : lookUp(histories, point.id.id),
      'histories',
    )
    return rows == null ? null : Array.from(rows, makeDict)
  }
}

/** Refuses what an async function gave. */
export function settled<T>(result: T, source: string): T {
  if (!(result instanceof Promise)) return result
  result.catch(() => {})
  throw new ArgErr(`${source} gave a Promise, but Axon is synchronous: load the data before evaluating`)
}
