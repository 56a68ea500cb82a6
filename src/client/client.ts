/// <reference lib="esnext.disposable" preserve="true" />
import type { Defs } from '../defs/defs.js'
import type { Dict } from '../haystack/dict/dict.js'
import { Filter } from '../haystack/filter/filter.js'
import { GridBuilder } from '../haystack/grid/grid-builder.js'
import { Grid } from '../haystack/grid/grid.js'
import { isCutShort } from '../haystack/history/unknown-time.js'
import { isOneId, toRef, toRefs } from '../haystack/source/ids.js'
import type { IdLike } from '../haystack/source/ids.js'
import { withReadingTags } from '../haystack/source/point-tags.js'
import { checkLimit, noMatch, unknownId } from '../haystack/source/reads.js'
import type { SpanLike } from '../haystack/time/coerce.js'
import { Ref } from '../haystack/values/ref.js'
import type { DictLike, ValLike } from '../haystack/values/val.js'
import { ArgErr, IOErr } from '../sys/errors.js'
import { quoteInput } from '../sys/parse-failure.js'
import type { Uri } from '../sys/text/uri.js'
import { toZone } from '../sys/time/time-zone.js'
import { optionsOf } from '../sys/wrong-type.js'
import { connectionOptionsOf, type CallOptions } from '../web/client/options.js'
import { toUri, type UriLike } from '../web/http/url.js'
import type { HisCalls } from './history/calls.js'
import { readHistories, readHistory } from './history/read.js'
import { writeHistories, writeHistory } from './history/write.js'
import type { SubscribeOptions, WatchOptions } from './live/options.js'
import type { WatchCall } from './live/server-watch.js'
import { SharedWatch } from './live/shared-watch.js'
import { Watch } from './live/watch.js'
import type { ClientOptions, HisOptions, OpOptions, PointWriteOptions, ReadAllOptions } from './options.js'
import { writePoint } from './point-write.js'
import { Quirks } from './quirks.js'
import { emptyRequest, idsRequest, rowRequest, toRequest } from './requests.js'
import type { RequestLike } from './requests.js'
import { Session, type Effect, type OpCall } from './session.js'

const opName = /^\w[\w.:-]*(\/\w[\w.:-]*)*$/
const readingOps = /^(about|defs|filetypes|formats|hisRead|libs|nav|ops|read)$/
const watchTypes = { dis: 'string', onError: 'function', onOpen: 'function' } as const

function checkText(name: string, text: string): string {
  if (typeof text === 'string') return text
  throw new ArgErr(`The ${name} must be a string, not ${quoteInput(String(text))}`)
}

function warnOfIncomplete({ meta }: Grid, op: string): void {
  console.warn(`The server cut the result of ${op} short: ${meta.get('incomplete') ?? 'it reached hisLimit'}`)
}

/**
 * A client of the Haystack HTTP API, as Haxall, SkySpark, FIN and nHaystack serve it. It logs in on first use, and again
 * when its token expires. Calls may run at the same time. An error grid is thrown as a {@link CallErr}.
 *
 * @example
 * const client = new Client('https://example.com/api/demo/', { username: 'ada', password })
 * const sites = await client.readAll('site')
 */
export class Client {
  readonly #session: Session
  readonly #quirks: Quirks
  readonly #user: string
  readonly #onIncomplete: (result: Grid, op: string) => void
  readonly #watches = new Set<Watch>()
  readonly #callWatch: WatchCall = (op, request, signal) => this.#ask(op, request, 'once', { signal })
  readonly #sharedWatch = new SharedWatch(this.#callWatch)
  #closed: Promise<void> | null = null

  /**
   * Sends nothing yet. `uri` is the base of the ops, with or without its last slash; in a page it may be relative.
   *
   * @throws {ArgErr} when the URI or the credentials are not usable
   */
  constructor(uri: UriLike, options?: ClientOptions) {
    options = connectionOptionsOf(options, { spaceBeforeProof: 'boolean', onIncomplete: 'function' })
    this.#session = new Session(uri, options)
    this.#quirks = new Quirks(this, this.#session.transport.base)
    this.#user = options.username ?? 'Fanlight'
    this.#onIncomplete = options.onIncomplete ?? warnOfIncomplete
  }

  /** The absolute base of the ops, which ends in a slash. */
  get uri(): Uri {
    return toUri(this.#session.transport.base)
  }

  /** What the server says of itself, such as `productName` and `tz`. It also serves to test a login. */
  async about(options?: CallOptions): Promise<Dict> {
    const row = (await this.#ask('about', null, 'read', options)).first()
    if (row === null) throw new IOErr('The server answered about with no row')
    return row
  }

  /** The ops that the server has. */
  ops(options?: CallOptions): Promise<Grid> {
    return this.#ask('ops', null, 'read', options)
  }

  /**
   * The server's ontology, for filters such as `^ahu`. Each call reads it anew, so keep the result.
   *
   * @example recs.filter('^ahu', { defs: await client.defs() })
   */
  async defs(options?: CallOptions): Promise<Defs> {
    const grid = await this.#ask('defs', emptyRequest(), 'read', options)
    // Loaded on first use, so that a bundler can keep it out of the apps that never ask.
    const { Defs } = await import('../defs/defs.js')
    return Defs.from(grid)
  }

  /** One record that matches the filter. If there is none: an UnknownRecErr, or null when `checked` is false. */
  read(filter: Filter | string, checked?: true, options?: CallOptions): Promise<Dict>
  read(filter: Filter | string, checked: boolean, options?: CallOptions): Promise<Dict | null>
  async read(filter: Filter | string, checked = true, options?: CallOptions): Promise<Dict | null> {
    const rec = (await this.readAll(filter, { signal: optionsOf(options).signal, limit: 1 })).first()
    if (rec === null && checked) throw noMatch(filter)
    return rec
  }

  /**
   * The records that match the filter.
   *
   * @example await client.readAll(Filter.of`point and siteRef == ${site.id}`, { limit: 100 })
   */
  async readAll(filter: Filter | string, options?: ReadAllOptions): Promise<Grid> {
    const { limit, signal } = optionsOf(options)
    checkLimit(limit)
    const request = rowRequest({
      filter: filter instanceof Filter ? String(filter) : checkText('filter', filter),
      limit,
    })
    const recs = await this.#session.call({ op: 'read', request, effect: 'read', signal })
    return recs.size === limit ? recs : this.#noteIncomplete(recs, 'read')
  }

  /**
   * How many records match the filter. The HTTP API cannot count, so this reads them all.
   *
   * @throws {IOErr} when the server cuts the list short
   */
  async readCount(filter: Filter | string, options?: CallOptions): Promise<number> {
    const recs = await this.readAll(filter, { signal: optionsOf(options).signal })
    if (recs.meta.has('incomplete')) throw new IOErr(`The server cut the records of ${filter} short at ${recs.size}`)
    return recs.size
  }

  /** The record with an id. If there is none: an UnknownRecErr, or null when `checked` is false. */
  readById(id: IdLike, checked?: true, options?: CallOptions): Promise<Dict>
  readById(id: IdLike, checked: boolean, options?: CallOptions): Promise<Dict | null>
  async readById(id: IdLike, checked = true, options?: CallOptions): Promise<Dict | null> {
    const rec = (await this.readByIds([id], checked, options)).get(0)
    return rec.isEmpty ? null : rec
  }

  /** A row for each id, in order. An unknown id is an UnknownRecErr, or an empty row when `checked` is false. */
  async readByIds(ids: Iterable<IdLike>, checked = true, options?: CallOptions): Promise<Grid> {
    const refs = toRefs(ids)
    if (refs.length === 0) return idsRequest([])
    const found = await this.#ask('read', idsRequest(refs), 'read', options)
    const isAligned = found.size === refs.length
    const recs = refs.map((ref, i) => (isAligned ? found.get(i) : found.findById(ref)))
    const unknown = refs.find((_, i) => recs[i]?.isEmpty ?? true)
    if (unknown && checked && !isAligned && found.meta.has('incomplete')) {
      throw new IOErr(`The server cut the result short before ${unknown.toCode()}; read fewer ids at once`)
    }
    if (unknown && checked) throw unknownId(unknown)
    return isAligned ? found : new GridBuilder().copyMetaAndCols(found).addDictRows(recs).toGrid()
  }

  /**
   * The children of a node of the server's tree, or its roots. Pass a row's `navId` as it is, whatever its kind;
   * a row without one is a leaf.
   */
  async nav(navId?: ValLike, options?: CallOptions): Promise<Grid> {
    const node = navId instanceof Ref ? toRef(navId) : navId
    return this.#ask('nav', node == null ? emptyRequest() : rowRequest({ navId: node }), 'read', options)
  }

  /**
   * The history of one point, with the columns `ts` and `val`; or of several, joined as `ts`, `v0`, `v1` and so on.
   * Dates are days in the point's zone. A lone timestamp means everything from then on. Where the server has no
   * batches, each point is read by itself. A point that is given as its record lends its column `hisMode` and `hisTotalized`.
   *
   * @example await client.hisRead([supplyTemp, returnTemp], '2025-03-01,2025-03-07')
   */
  async hisRead(ids: IdLike | Iterable<IdLike>, range: SpanLike, options: HisOptions = {}): Promise<Grid> {
    if (typeof range === 'function') return this.hisRead(ids, range(), options)
    const calls = this.#hisCalls('hisRead', 'read', options)
    if (isOneId(ids)) return withReadingTags(await readHistory(calls, toRef(ids), range), [ids])
    const points = [...ids]
    return withReadingTags(await readHistories(calls, toRefs(points), range), points)
  }

  /**
   * Writes the history of one point, from items with `ts` and `val`. Timestamps must be in the point's zone.
   *
   * @example await client.hisWrite(meter, [{ ts: new Date(), val: new Num(12.5, 'kW') }], { tz })
   */
  hisWrite(id: IdLike, items: Iterable<DictLike>, options?: HisOptions): Promise<void>
  /**
   * Writes several histories: a grid of `ts` and a column for each point, with the point's `id` in its meta. Where the
   * server has no batches, each point is written by itself.
   */
  hisWrite(histories: Grid, options?: HisOptions): Promise<void>
  async hisWrite(target: IdLike | Grid, second?: Iterable<DictLike> | HisOptions, third?: HisOptions): Promise<void> {
    const options = (target instanceof Grid ? (second as HisOptions | undefined) : third) ?? {}
    const calls = this.#hisCalls('hisWrite', 'write', options)
    if (target instanceof Grid) await writeHistories(calls, target)
    else await writeHistory(calls, toRef(target), second as Iterable<DictLike>)
  }

  /**
   * Sets a level of a writable point, from 1 (the highest priority) to 17 (the default); null releases the level.
   *
   * @example await client.pointWrite(setpoint, 8, new Num(21, '°C'), { duration: Duration.fromStr('2hr') })
   */
  async pointWrite(id: IdLike, level: number, val: ValLike, options?: PointWriteOptions): Promise<void> {
    options = optionsOf(options, { who: 'string' })
    const ask = (request: Grid): Promise<Grid> => this.#ask('pointWrite', request, 'write', options)
    await writePoint({ ask, quirks: this.#quirks, user: this.#user }, { ...options, id: toRef(id), level, val })
  }

  /** The priority array of a writable point: a row for each level, with its `val` and `who`. */
  async pointWriteArray(id: IdLike, options?: CallOptions): Promise<Grid> {
    return this.#ask('pointWrite', rowRequest({ id: toRef(id) }), 'read', options)
  }

  /** Invokes an action of a record. */
  async invokeAction(id: IdLike, action: string, args: DictLike = {}, options?: CallOptions): Promise<Grid> {
    return this.#ask(
      'invokeAction',
      Grid.from([args], { id: toRef(id), action: checkText('action', action) }),
      'write',
      options,
    )
  }

  /** Evaluates Axon on the server. A result that is not a grid or a dict comes in the column `val`. */
  async eval(expr: string, options?: OpOptions): Promise<Grid> {
    return this.call('eval', rowRequest({ expr: checkText('expression', expr) }), options)
  }

  /**
   * Adds, updates or removes records, and gives them as they now are. To update or remove, give each record's `id` and
   * `mod`; in an update, `None.val` removes a tag.
   *
   * @example await client.commit('update', { id: site.id, mod: site.get('mod'), dis: 'North Depot' })
   */
  async commit(mode: 'add' | 'update' | 'remove', recs: RequestLike, options?: CallOptions): Promise<Grid> {
    if (!/^(add|update|remove)$/.test(mode))
      throw new ArgErr(`A commit adds, updates or removes; not ${quoteInput(mode)}`)
    return this.#ask('commit', toRequest(recs).addMeta({ commit: mode }), 'write', options)
  }

  /**
   * Calls any op by POST. Unless `noSideEffects` says otherwise, one that is not a standard read counts as a write.
   *
   * @example await client.call('defs', { filter: 'unit' })
   */
  async call(op: string, request: RequestLike = [], options: OpOptions = {}): Promise<Grid> {
    if (!opName.test(checkText('op', op))) throw new ArgErr(`Invalid op name ${quoteInput(op)}`)
    const { noSideEffects = readingOps.test(op) } = optionsOf(options, { noSideEffects: 'boolean' })
    return this.#ask(op, toRequest(request), noSideEffects ? 'read' : 'write', options)
  }

  /** Watches records for changes; see {@link Watch}. */
  watch(ids: IdLike | Iterable<IdLike>, options: WatchOptions = {}): Watch {
    return new Watch(this.#callWatch, ids, optionsOf(options, watchTypes), this.#watches)
  }

  /**
   * Calls `onChanges` with the current state of some records, and then with those that change. It gives the function
   * that stops this. All subscribers of a client share one watch, which keeps trying while the server is away, from
   * the first attempt on, unless the server refuses the login.
   *
   * @example const stop = client.subscribe(points, (changes) => draw(changes), { onError: showOffline })
   */
  subscribe(
    ids: IdLike | Iterable<IdLike>,
    onChanges: (changes: Grid) => unknown,
    options: SubscribeOptions = {},
  ): () => void {
    return this.#sharedWatch.subscribe(ids, onChanges, optionsOf(options, { ...watchTypes, onMissing: 'function' }))
  }

  /**
   * Closes the watches and subscriptions, and ends the session if the client logged in with a password; a given token and the page's cookie stay
   * valid. Later calls fail with a CancelledErr.
   */
  async close(options?: CallOptions): Promise<void> {
    const { signal } = optionsOf(options)
    const watches = [...Array.from(this.#watches, (watch) => watch.close()), ...this.#sharedWatch.close()]
    const endSession = (): Promise<void> => this.#session.close(signal)
    return (this.#closed ??= watches.length === 0 ? endSession() : Promise.all(watches).then(endSession))
  }

  /** Closes the client at the end of an `await using` block. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close()
  }

  #hisCalls(op: string, effect: Effect, options: HisOptions): HisCalls {
    const { tz, batch, signal } = optionsOf(options, { batch: 'boolean' })
    return {
      ask: (request) => this.#ask(op, request, effect, { signal }),
      quirks: this.#quirks,
      tz: tz == null ? undefined : toZone(tz),
      triesBatch: batch !== false,
      signal,
    }
  }

  async #ask(op: string, request: OpCall['request'], effect: Effect, options: CallOptions | undefined): Promise<Grid> {
    return this.#noteIncomplete(
      await this.#session.call({ op, request, effect, signal: optionsOf(options).signal }),
      op,
    )
  }

  #noteIncomplete(result: Grid, op: string): Grid {
    if (isCutShort(result)) this.#onIncomplete(result, op)
    return result
  }
}
