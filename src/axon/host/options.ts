import type { Dict } from '../../haystack/dict/dict.js'
import type { Span } from '../../haystack/time/span.js'
import type { DictLike } from '../../haystack/values/val.js'
import type { Uri } from '../../sys/text/uri.js'
import type { DateTime } from '../../sys/time/date-time.js'
import type { Locale } from '../../sys/time/locale.js'
import type { TimeZone } from '../../sys/time/time-zone.js'
import type { AxonLimits } from '../runtime/limits.js'
import type { AxonVal, AxonValLike } from '../values/axon-val.js'

/** Values by name, as a Map or as a plain object, of which only the own keys count. */
export type AxonTable<T> = ReadonlyMap<string, T> | { readonly [name: string]: T }

/** A host's function, with what an editor shows of it. */
export interface AxonHostFunc {
  /** The names of its parameters. Without them, they are numbered. */
  params?: readonly string[]
  /** What it does, in one line. */
  description?: string
  /** The function, which must not be async. Its arguments are not checked, and a missing one is null. */
  body(...args: AxonVal[]): AxonValLike | void
}

/** All that the Axon of a context can reach. */
export interface AxonContextOptions {
  /** The records that the read functions and `->` on a Ref see: a Grid, Dicts or plain objects. */
  recs?: Iterable<DictLike>
  /**
   * What `hisRead` reads, by the point's id or from a function: a Grid, or other rows, with `ts` and one more column.
   * Rows outside the span are left out for you.
   */
  histories?:
    AxonTable<Iterable<DictLike>> | ((point: Dict, span: Span | null) => Iterable<DictLike> | null | undefined)
  /** More top-level functions, which hide built-in ones. A string is the Axon source of a lambda. */
  funcs?: AxonTable<AxonHostFunc | AxonHostFunc['body'] | string>
  /** What `xmlRead` reads for a Uri, by the Uri's text or from a function. */
  files?: AxonTable<string | Uint8Array> | ((uri: Uri) => string | Uint8Array | null | undefined)
  /** The zone of `now()`, and of dates that are given none. `TimeZone.cur` by default. */
  tz?: TimeZone | string
  /** The locale of `format`, of the parse functions and of the week's start. `Locale.cur` by default. */
  locale?: Locale | string
  /** The clock behind `now()`, `today()` and the like. The system's by default. */
  now?: () => DateTime | Date
  /** What one evaluation may use. */
  limits?: AxonLimits
}
