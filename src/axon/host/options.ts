import type { Defs } from '../../defs/defs.js'
import type { Dict } from '../../haystack/dict/dict.js'
import type { Source } from '../../haystack/source/source.js'
import type { Span } from '../../haystack/time/span.js'
import type { DictLike } from '../../haystack/values/val.js'
import type { LogRec } from '../../sys/log/log-rec.js'
import type { Uri } from '../../sys/text/uri.js'
import type { DateTime } from '../../sys/time/date-time.js'
import type { Locale } from '../../sys/time/locale.js'
import type { TimeZone } from '../../sys/time/time-zone.js'
import { checkHasMethod, checkObject, isIterable, optionsOf, wrongType } from '../../sys/wrong-type.js'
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
  /** The function, which may be async under `evalAsync`. Its arguments are not checked, and a missing one is null. */
  body(...args: AxonVal[]): AxonValLike | void | PromiseLike<AxonValLike | void>
}

/** What `evalAsync` takes besides the variables. */
export interface AxonEvalOptions {
  /** Stops the evaluation, and the read that it waits for. */
  signal?: AbortSignal
}

/** All that the Axon of a context can reach. Under `evalAsync`, any function here but `now` may be async. */
export interface AxonContextOptions {
  /** Where `evalAsync` reads records, unless there are `recs`, and histories, unless there are `histories`: a Client or a Store. */
  source?: Source
  /** The records that the read functions and `->` on a Ref see: a Grid, Dicts or plain objects. */
  recs?: Iterable<DictLike>
  /**
   * What `hisRead` reads, by the point's id or from a function: a Grid, or other rows, with `ts` and one more column.
   * Rows outside the span are left out for you.
   */
  histories?:
    | AxonTable<Iterable<DictLike>>
    | ((
        point: Dict,
        span: Span | null,
      ) => Iterable<DictLike> | null | undefined | PromiseLike<Iterable<DictLike> | null | undefined>)
  /** The ontology, for `^ahu` in filters and for `def`, `defs` and `is`. */
  defs?: Defs
  /** More top-level functions, which hide built-in ones. A string is the Axon source of a lambda. */
  funcs?: AxonTable<AxonHostFunc | AxonHostFunc['body'] | string>
  /** Functions as records with `name` and `src`, or as the Trio of those. They hide built-in ones, and `funcs` hide them. */
  library?: string | Uint8Array | Iterable<DictLike>
  /** What `xmlRead` and the `ioRead` functions read for a Uri, by the Uri's text or from a function. */
  files?:
    | AxonTable<string | Uint8Array>
    | ((uri: Uri) => string | Uint8Array | null | undefined | PromiseLike<string | Uint8Array | null | undefined>)
  /** Where the `ioWrite` functions write a Uri. Without it they write into `files`, if that is a table and writes are allowed. */
  writeFile?: (uri: Uri, text: string) => unknown
  /** Lets `commit` and `hisWrite` change the `source`, or the context's own copy of `recs` and `histories`. False by default. */
  allowWrites?: boolean
  /** Takes what `echo` and the `log` functions write. By default it goes to the handlers of `Log`. */
  log?: (rec: LogRec) => unknown
  /** What `toLocale` gives for a key. */
  translations?:
    | AxonTable<string>
    | ((key: string, locale: Locale) => string | null | undefined | PromiseLike<string | null | undefined>)
  /** The zone of `now()`, and of dates that are given none. `TimeZone.cur` by default. */
  tz?: TimeZone | string
  /** The locale of `format`, of the parse functions and of the week's start. `Locale.cur` by default. */
  locale?: Locale | string
  /** The clock behind `now()`, `today()` and the like. The system's by default. */
  now?: () => DateTime | Date
  /** What one evaluation may use. */
  limits?: AxonLimits
}

/**
 * As `optionsOf`, for a context.
 * @internal
 */
export function axonOptionsOf(given: AxonContextOptions | undefined): AxonContextOptions {
  const options = optionsOf(given, {
    recs: 'list',
    funcs: 'object',
    writeFile: 'function',
    allowWrites: 'boolean',
    log: 'function',
    now: 'function',
  })
  const { defs, histories, files, translations, library } = options
  if (defs != null) checkHasMethod(defs, 'fits', 'Defs as defs')
  for (const [name, table] of Object.entries({ histories, files, translations })) {
    if (table !== undefined && typeof table !== 'function') checkObject(table, `a table or a function as ${name}`)
  }
  if (library !== undefined && typeof library !== 'string' && !isIterable(library))
    wrongType('Trio or records as library', library)
  return options
}
