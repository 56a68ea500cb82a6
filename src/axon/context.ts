import { ArgErr } from '../sys/errors.js'
import type { Locale } from '../sys/time/locale.js'
import type { TimeZone } from '../sys/time/time-zone.js'
import { listOf, optionsOf } from '../sys/wrong-type.js'
import { SyntaxErr } from './errors.js'
import { hostFuncs } from './host/host-funcs.js'
import { Host } from './host/host.js'
import { libraryFuncs, missingFuncs } from './host/library.js'
import { axonOptionsOf, type AxonContextOptions, type AxonEvalOptions, type AxonTable } from './host/options.js'
import { entriesOf } from './host/table.js'
import { type AxonFuncInfo, describeFunc } from './runtime/func-def.js'
import { withDefaults } from './runtime/limits.js'
import { Runtime } from './runtime/runtime.js'
import { checkName } from './syntax/keywords.js'
import { parseProgram } from './syntax/parser.js'
import type { AxonFunc } from './values/axon-func.js'
import type { AxonVal, AxonValLike } from './values/axon-val.js'

/**
 * Runs Axon over what the host gives it and nothing else. Unless the host allows writes, one evaluation leaves nothing
 * behind for the next.
 *
 * @example
 * const cx = new AxonContext({ recs: [{ site: Marker.val, area: Num.fromStr('3100m²') }] })
 * cx.eval('readAll(site).foldCol("area", sum)') // 3100m²
 */
export class AxonContext {
  readonly #runtime: Runtime

  /** @throws {SyntaxErr} when a source in `funcs` or `library` is not an Axon function */
  constructor(options?: AxonContextOptions) {
    options = axonOptionsOf(options)
    const hostDefs = [...libraryFuncs(options), ...hostFuncs(options)]
    this.#runtime = new Runtime(new Host(options), withDefaults(optionsOf(options.limits)), hostDefs)
  }

  /** The zone of `now()`, and of dates that are given none. */
  get tz(): TimeZone {
    return this.#runtime.host.tz
  }

  /** The locale of `format` and of the parse functions. */
  get locale(): Locale {
    return this.#runtime.host.locale
  }

  /**
   * Runs statements and gives the value of the last. Pass data as `variables` instead of pasting it into the source.
   *
   * @example cx.eval('load * 2', { load: Num.fromStr('4kW') }) // 8kW
   * @throws {SyntaxErr} when the source is not Axon
   * @throws {EvalErr} when running it fails
   */
  eval(source: string, variables: AxonTable<AxonValLike> = {}): AxonVal {
    const entries = entriesOf(variables)
    const names = entries.map(([name]) => name)
    return this.compile(source, names).call(...entries.map(([, val]) => val))
  }

  /**
   * Like `eval`, but it may read the context's `source`, and the host's functions may be async. When the `signal` is
   * aborted, it rejects with the signal's reason.
   *
   * @example await new AxonContext({ source: client }).evalAsync('readAll(power).hisRead(yesterday)')
   * @throws {SyntaxErr} when the source is not Axon
   * @throws {EvalErr} when running it fails
   */
  async evalAsync(source: string, variables: AxonTable<AxonValLike> = {}, options?: AxonEvalOptions): Promise<AxonVal> {
    const { signal } = optionsOf(options)
    const entries = entriesOf(variables)
    const names = entries.map(([name]) => name)
    return this.#runtime.callAsync(
      this.compile(source, names),
      entries.map(([, val]) => val),
      signal,
    )
  }

  /**
   * Compiles statements, without running them, to a function of the named variables.
   *
   * @example cx.compile('a + b', ['a', 'b']).call(1, 2) // 3
   * @throws {SyntaxErr} when the source is not Axon
   */
  compile(source: string, variables: readonly string[] = []): AxonFunc {
    for (const name of listOf(variables, 'names')) checkName(name, 'variable')
    return this.#runtime.compile(checkSource(source), variables)
  }

  /**
   * The first syntax error in a source, or null when there is none. Nothing runs.
   *
   * @example AxonContext.check('1 +')?.col // 4
   */
  static check(source: string): SyntaxErr | null {
    try {
      parseProgram(checkSource(source))
      return null
    } catch (err) {
      if (err instanceof SyntaxErr) return err
      throw err
    }
  }

  /** Every top-level function, the host's among them, in order of name. */
  listFuncs(): AxonFuncInfo[] {
    return this.#runtime.defs
      .all()
      .map(describeFunc)
      .sort((a, b) => (a.name < b.name ? -1 : 1))
  }

  /** The functions that the Axon in `library` and `funcs` calls and the context lacks, each with the names of its callers. */
  missingFuncs(): Map<string, string[]> {
    return missingFuncs(this.#runtime.defs.all())
  }
}

function checkSource(source: string): string {
  if (typeof source === 'string') return source
  throw new ArgErr(`Axon source must be a string, not ${source === null ? 'null' : typeof source}`)
}
