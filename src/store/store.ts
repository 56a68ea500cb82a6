import type { Dict } from '../haystack/dict/dict.js'
import type { Filter } from '../haystack/filter/filter.js'
import { GridBuilder } from '../haystack/grid/grid-builder.js'
import { Grid } from '../haystack/grid/grid.js'
import { isOneId, toRef, toRefs, type IdLike } from '../haystack/source/ids.js'
import { noMatch, unknownId } from '../haystack/source/reads.js'
import type { Source } from '../haystack/source/source.js'
import { pointColsOf, valueColOf } from '../haystack/source/written.js'
import type { SpanLike } from '../haystack/time/coerce.js'
import { hisJoin } from '../haystack/history/his-join.js'
import type { Ref } from '../haystack/values/ref.js'
import type { DictLike } from '../haystack/values/val.js'
import type { SqlConnPool } from '../sql/sql-conn-pool.js'
import type { SqlConn } from '../sql/sql-conn.js'
import type { SqlCallOptions } from '../sql/values.js'
import { toZone, type TimeZone } from '../sys/time/time-zone.js'
import { optionsOf } from '../sys/wrong-type.js'
import { Database, forUpdate, type Db } from './database.js'
import { countRecs, selectRecs, toFilter } from './filter/select.js'
import { openFormat } from './format/open.js'
import { tablesOf } from './format/tables.js'
import { pointsOf } from './history/points.js'
import { rangeOf, readHistory } from './history/read.js'
import { readingsOf } from './history/readings.js'
import { removeReadings, writeReadings } from './history/write.js'
import type {
  StoreHisOptions,
  StoreOptions,
  StoreReadAllOptions,
  StoreReadOptions,
  SyncOptions,
  SyncProgress,
} from './options.js'
import { encodeRecs } from './records/encode.js'
import { recsById } from './records/read.js'
import { putRecs, removeRecs } from './records/write.js'
import { Job } from './sync/job.js'
import { sync } from './sync/sync.js'

const zoneOf = ({ tz }: StoreHisOptions): TimeZone | undefined => (tz == null ? undefined : toZone(tz))
const searchTypes = { isa: 'function', defs: 'object', convertUnits: 'boolean' } as const
const idsOf = (refs: readonly Ref[]): string[] => refs.map(({ id }) => id)

/**
 * Records and histories in a SQL database, read as from a Client. Each write keeps all of its work or none.
 *
 * @example
 * const store = await Store.open(await SqlConn.open('sqlite:site.db'))
 * await store.sync(client, { filter: 'site or equip or point', range: 'pastMonth' })
 * const warm = await store.readAll('temp and curVal > 74°F')
 */
export class Store implements Source {
  readonly #database: Database

  private constructor(database: Database) {
    this.#database = database
  }

  /**
   * Opens the store in a database, and makes its tables if it has none. The connection or pool stays yours to close.
   *
   * @throws {UnsupportedErr} when a later version of the library has written it
   */
  static async open(db: SqlConn | SqlConnPool, options?: StoreOptions): Promise<Store> {
    const { prefix, signal } = optionsOf(options)
    const database = new Database(db, tablesOf(prefix))
    await database.use(openFormat, signal)
    return new Store(database)
  }

  /**
   * Adds records, or replaces those with the same `id`. A record that is replaced keeps its history.
   *
   * @example await store.put(Zinc.parse(text))
   */
  async put(recs: DictLike | Iterable<DictLike>, options?: SqlCallOptions): Promise<void> {
    const encoded = encodeRecs(recs)
    await this.#database.write((db) => putRecs(db, encoded), optionsOf(options).signal)
  }

  /** Removes records with their histories. An unknown id is passed over. */
  async remove(ids: IdLike | Iterable<IdLike>, options?: SqlCallOptions): Promise<void> {
    const refs = toRefs(ids)
    await this.#database.write((db) => removeRecs(db, idsOf(refs)), optionsOf(options).signal)
  }

  /** The first record that matches the filter. If there is none: an UnknownRecErr, or null when `checked` is false. */
  read(filter: Filter | string, checked?: true, options?: StoreReadOptions): Promise<Dict>
  read(filter: Filter | string, checked: boolean, options?: StoreReadOptions): Promise<Dict | null>
  async read(filter: Filter | string, checked = true, options?: StoreReadOptions): Promise<Dict | null> {
    const rec = (await this.readAll(filter, { ...optionsOf(options), limit: 1 })).first()
    if (rec === null && checked) throw noMatch(filter)
    return rec
  }

  /**
   * The records that match the filter, in the order in which they were first put.
   *
   * @example await store.readAll('point and siteRef->geoCity == "Oslo"', { limit: 100 })
   */
  async readAll(filter: Filter | string, options: StoreReadAllOptions = {}): Promise<Grid> {
    options = optionsOf(options, searchTypes)
    const parsed = toFilter(filter)
    return Grid.from(await this.#database.search((db) => selectRecs(db, parsed, options), options.signal))
  }

  /** How many records match the filter. */
  async readCount(filter: Filter | string, options: StoreReadOptions = {}): Promise<number> {
    options = optionsOf(options, searchTypes)
    const parsed = toFilter(filter)
    return this.#database.search((db) => countRecs(db, parsed, options), options.signal)
  }

  /** The record with an id. If there is none: an UnknownRecErr, or null when `checked` is false. */
  readById(id: IdLike, checked?: true, options?: SqlCallOptions): Promise<Dict>
  readById(id: IdLike, checked: boolean, options?: SqlCallOptions): Promise<Dict | null>
  async readById(id: IdLike, checked = true, options?: SqlCallOptions): Promise<Dict | null> {
    const rec = (await this.readByIds([id], checked, options)).get(0)
    return rec.isEmpty ? null : rec
  }

  /** A row for each id, in order. An unknown id is an UnknownRecErr, or an empty row when `checked` is false. */
  async readByIds(ids: Iterable<IdLike>, checked = true, options?: SqlCallOptions): Promise<Grid> {
    const refs = toRefs(ids)
    const found = await this.#database.use((db) => recsById(db, idsOf(refs)), optionsOf(options).signal)
    const unknown = refs.find(({ id }) => !found.has(id))
    if (unknown && checked) throw unknownId(unknown)
    const recs = refs.map(({ id }) => found.get(id) ?? null)
    return found.size > 0 ? Grid.from(recs) : new GridBuilder().addCol('id').addDictRows(recs).toGrid()
  }

  /**
   * The history of one point, with the columns `ts` and `val`; or of several, joined as `ts`, `v0`, `v1` and so on.
   * Dates are days in the point's zone. A lone timestamp means everything from then on. Time that the syncs of a point
   * have left out is listed as `hisUnknown` in its column's meta, so that no reading is taken to hold across it.
   *
   * @example await store.hisRead([supplyTemp, returnTemp], '2025-03-01,2025-03-07')
   */
  async hisRead(ids: IdLike | Iterable<IdLike>, range: SpanLike, options: StoreHisOptions = {}): Promise<Grid> {
    options = optionsOf(options)
    const refs = toRefs(ids)
    const tz = zoneOf(options)
    const readEach = async (db: Db) => {
      const histories: Grid[] = []
      for (const point of await pointsOf(db, refs)) histories.push(await readHistory(db, point, range, tz))
      return histories
    }
    const histories = await this.#database.use(readEach, options.signal)
    return isOneId(ids) ? histories[0]! : hisJoin(histories, { tz })
  }

  /**
   * Writes the history of a point whose record is in the store, from items with `ts` and `val`. Writing an instant
   * again replaces it.
   *
   * @example await store.hisWrite(meter, [{ ts: new Date(), val: new Num(12.5, 'kW') }])
   */
  hisWrite(id: IdLike, items: Iterable<DictLike>, options?: StoreHisOptions): Promise<void>
  /** Writes several histories: a grid of `ts` and a column for each point, with the point's `id` in its meta. */
  hisWrite(histories: Grid, options?: StoreHisOptions): Promise<void>
  async hisWrite(
    target: IdLike | Grid,
    second?: Iterable<DictLike> | StoreHisOptions,
    third?: StoreHisOptions,
  ): Promise<void> {
    const isMany = target instanceof Grid
    if (isMany && target.isEmpty) return
    const items = isMany ? target : (second as Iterable<DictLike>)
    const options = optionsOf(isMany ? (second as StoreHisOptions | undefined) : third)
    const cols = isMany ? pointColsOf(target) : [{ id: toRef(target), name: valueColOf(items) }]
    const names = cols.map(({ name }) => name)
    const readings = readingsOf(items, names, zoneOf(options))
    const ids = cols.map(({ id }) => id)
    const writeEach = async (db: Db) => {
      const points = await pointsOf(db, ids, forUpdate(db))
      for (const [i, point] of points.entries()) await writeReadings(db, point, readings[i]!)
    }
    await this.#database.write(writeEach, options.signal)
  }

  /**
   * Removes the readings of points in a range. A later sync of that range copies them again.
   *
   * @example await store.hisRemove(await store.readAll('his'), 'lastYear')
   */
  async hisRemove(ids: IdLike | Iterable<IdLike>, range: SpanLike, options: StoreHisOptions = {}): Promise<void> {
    options = optionsOf(options)
    const refs = toRefs(ids)
    const removeEach = async (db: Db) => {
      for (const point of await pointsOf(db, refs, forUpdate(db))) {
        await removeReadings(db, point, rangeOf(point, range, zoneOf(options)))
      }
    }
    await this.#database.write(removeEach, options.signal)
  }

  /**
   * Copies the records of a filter from a source, and what is new of their histories in a range, and gives the totals.
   * Each batch is committed by itself, so a sync that was stopped in any way goes on from there when it is run again.
   * Records that an earlier sync copied and the source no longer has are removed, unless `keepRemoved` is set.
   *
   * @example await store.sync(client, { filter: 'site or equip or point', range: 'pastMonth', onProgress })
   */
  async sync(source: Source, options: SyncOptions = {}): Promise<SyncProgress> {
    options = optionsOf(options, {
      refresh: 'boolean',
      keepRemoved: 'boolean',
      name: 'string',
      onProgress: 'function',
      onError: 'function',
    })
    return sync(new Job(this.#database, source, options))
  }
}
