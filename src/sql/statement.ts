import type { Dict } from '../haystack/dict/dict.js'
import type { Grid } from '../haystack/grid/grid.js'
import { ArgErr } from '../sys/errors.js'
import { checkClass, checkFunc, listOf, optionsOf } from '../sys/wrong-type.js'
import type { ChangeResult } from './drivers/driver.js'
import { SqlErr } from './errors.js'
import { readGrid, streamGrids } from './grid/read-grid.js'
import { toGrid } from './grid/to-grid.js'
import type { Call } from './params/draft.js'
import { fitBatch, fitCall } from './params/fit.js'
import { isList } from './params/lists.js'
import { Header, Row, unpackRows } from './row.js'
import { bindParams, paramValue } from './session/bind.js'
import { addChanges, executeMany } from './session/execute.js'
import { Fetcher } from './session/fetch.js'
import type { Scope } from './session/scope.js'
import type { Session } from './session/session.js'
import type { ParsedSql } from './text/parsed-sql.js'
import { toInstances } from './typed-rows.js'
import type { ExecuteResult, SqlCallOptions, SqlParams } from './values.js'

type Params = SqlParams | null | undefined

/**
 * SQL for one connection, with `@name` parameters. Get one from {@link SqlConn.sql}; it can run any number of times.
 *
 * @example
 * const add = await db.sql('insert into meters (dis, kw) values (@dis, @kw)').prepare()
 * await add.execute({ dis: 'Chiller plant', kw: 420 })
 * for await (const row of db.sql('select * from meters')) console.log(row.get('dis'))
 */
export class Statement {
  /** The SQL as it was written. */
  readonly sql: string
  readonly #scope: Scope
  #parsed: ParsedSql | null = null
  #limit: number | null = null

  /** @internal */
  constructor(scope: Scope, sql: string) {
    if (typeof sql !== 'string')
      throw new ArgErr(`SQL must be a string, not ${typeof sql}: pass values as @name parameters`)
    if (sql.includes('\0')) throw new ArgErr('SQL cannot have a NUL character: pass such text as a @name parameter')
    this.#scope = scope
    this.sql = sql
  }

  /** The most rows that a query gives; null for all. */
  get limit(): number | null {
    return this.#limit
  }

  set limit(limit: number | null) {
    if (limit !== null && !(Number.isInteger(limit) && limit >= 0)) {
      throw new ArgErr(`limit must be a count of rows or null, not ${limit}`)
    }
    this.#limit = limit
  }

  /** Has the database check the SQL now. Parameters work without this too, and compiled statements are reused anyway. */
  async prepare(options?: SqlCallOptions): Promise<this> {
    await this.#scope.use(async (session) => {
      const sql = await this.#resolve(session, null)
      if (!sql.isScript) await session.describe(sql)
    }, optionsOf(options).signal)
    return this
  }

  /** Runs a query, and gives all of its rows. */
  async query(params?: SqlParams | null, options?: SqlCallOptions): Promise<Row[]> {
    const { columns, rows } = await this.#read(params, options, (call) => this.#fetcher.all(call, 'packed'))
    return unpackRows(new Header(columns), rows)
  }

  /**
   * Runs a query, and gives each row as an instance of a class that has a field for every column.
   *
   * @example const meters = await db.sql('select dis, kw from meters').queryAs(Meter)
   */
  async queryAs<T extends object>(
    type: new () => T,
    params?: SqlParams | null,
    options?: SqlCallOptions,
  ): Promise<T[]> {
    checkClass(type)
    const { columns, rows } = await this.#read(params, options, (call) => this.#fetcher.all(call, 'plain'))
    return toInstances(type, columns, rows)
  }

  /** Runs a query, and gives a Grid. Columns that `writeGrid` made get back their kinds, units, zones and meta. */
  queryGrid(params?: SqlParams | null, options?: SqlCallOptions): Promise<Grid> {
    return this.#read(params, options, (call, session) => readGrid(session, call, this.#fetcher))
  }

  /** Runs a query, and calls `each` for every row, awaiting what it returns. Rows are fetched as they are needed. */
  queryEach(each: (row: Row) => unknown, options?: SqlCallOptions): Promise<void>
  queryEach(params: SqlParams | null | undefined, each: (row: Row) => unknown, options?: SqlCallOptions): Promise<void>
  async queryEach(...args: unknown[]): Promise<void> {
    const all = typeof args[0] === 'function' ? [null, ...args] : args
    const [params, each, options] = all as [Params, (row: Row) => unknown, SqlCallOptions?]
    checkFunc(each)
    for await (const rows of this.#batches(params, options)) {
      for (const row of rows) {
        options?.signal?.throwIfAborted()
        const result = each(row)
        if (result instanceof Promise) await result
      }
    }
  }

  /** Runs a query for a `for await` loop. Rows are fetched as they are needed. */
  async *iterate(params?: SqlParams | null, options?: SqlCallOptions): AsyncGenerator<Row, void, undefined> {
    for await (const rows of this.#batches(params, options)) {
      for (const row of rows) {
        options?.signal?.throwIfAborted()
        yield row
      }
    }
  }

  /** The same as {@link iterate} with no parameters. */
  [Symbol.asyncIterator](): AsyncGenerator<Row, void, undefined> {
    return this.iterate()
  }

  /**
   * Runs a query for a `for await` loop over Dicts, which have their kinds, units and zones as in {@link queryGrid}.
   * Rows are fetched as they are needed.
   *
   * @example for await (const reading of db.sql('select * from history').iterateDicts()) console.log(reading.get('val'))
   */
  async *iterateDicts(params?: SqlParams | null, options?: SqlCallOptions): AsyncGenerator<Dict, void, undefined> {
    for await (const grid of this.iterateGrids(params, options)) {
      for (const row of grid) {
        options?.signal?.throwIfAborted()
        yield row
      }
    }
  }

  /**
   * Gives the grid of {@link queryGrid} in pieces of about a thousand rows, as they are needed. Each has the grid's meta
   * and columns, and a result without rows is one empty piece.
   */
  async *iterateGrids(params?: SqlParams | null, options?: SqlCallOptions): AsyncGenerator<Grid, void, undefined> {
    const fetcher = this.#fetcher
    const { stream, reading } = await this.#read(params, options, (call, session) =>
      streamGrids(session, call, fetcher),
    )
    let count = 0
    for await (const rows of fetcher.batches(stream, options?.signal)) {
      yield toGrid(reading, rows, count)
      count += rows.length
    }
    if (count === 0) yield toGrid(reading, [])
  }

  /** Runs a statement that changes something. Without parameters, it may be several separated by semicolons. */
  async execute(params?: SqlParams | null, options?: SqlCallOptions): Promise<ExecuteResult> {
    const given = this.#capture(params)
    const work = async (session: Session) => {
      const call = await this.#fit(session, given)
      return executeMany(session, call.sql, 1, () => bindParams(call.sql.names, call.params))
    }
    return this.#scope.statement(this.#parse().isQuery, work, optionsOf(options).signal)
  }

  /** Runs the statement once for each set of parameters, keeping all of the changes or none. Gives the totals. */
  async executeBatch(batch: Iterable<SqlParams>, options?: SqlCallOptions): Promise<ExecuteResult> {
    const all = Array.from(listOf(batch, 'sets of parameters'))
    const { signal } = optionsOf(options)
    const work = async (session: Session) => {
      const total: ChangeResult = { count: 0, keys: [] }
      for (const { sql, sets } of await fitBatch(session, await this.#resolve(session, all[0]), all)) {
        const valuesAt = (index: number) => bindParams(sql.names, sets[index])
        addChanges(total, await executeMany(session, sql, sets.length, valuesAt, signal))
      }
      return total
    }
    return this.#scope.statement(false, (session) => session.atomically(() => work(session)), signal)
  }

  /** Frees the parsed form. A statement need not be closed: each connection keeps a bounded number compiled. */
  close(): void {
    this.#parsed = null
  }

  #parse(): ParsedSql {
    // What a backslash means depends on the server's settings, which may have changed.
    if (this.sql.includes('\\')) this.#parsed = null
    const sql = (this.#parsed ??= this.#scope.session.parse(this.sql))
    if (sql.tokens.length === 0) throw new SqlErr('The SQL has no statement')
    return sql
  }

  /** Copies the parameters, since the caller may change them while the statement waits for its turn. */
  #capture(params: Params): SqlParams {
    const copy = (value: unknown) => (isList(value) ? [...value] : value)
    return new Map(this.#parse().names.map((name) => [name, copy(paramValue(params, name))]))
  }

  /** The statement as it runs with these parameters on this schema. */
  async #resolve(session: Session, params: Params): Promise<ParsedSql> {
    const { dialect } = session
    let sql = this.#parse()
    if (dialect.mayRespell?.(sql)) {
      sql = session.parse(await session.remember(`spelling ${sql.source}`, () => dialect.respell!(session, sql)))
    }
    const operands = sql.doubtfulNames.filter((name) => params && paramValue(params, name) === undefined)
    return operands.length > 0 ? session.parse(sql.source, operands) : sql
  }

  async #fit(session: Session, params: SqlParams): Promise<Call> {
    return fitCall(session, await this.#resolve(session, params), params)
  }

  async #read<T>(
    params: Params,
    options: SqlCallOptions | undefined,
    read: (call: Call, session: Session) => Promise<T>,
  ): Promise<T> {
    const { isScript, isQuery } = this.#parse()
    if (isScript) throw new SqlErr('A query must be one statement: run the others with execute()')
    const given = this.#capture(params)
    const work = async (session: Session) => read(await this.#fit(session, given), session)
    return this.#scope.statement(isQuery, work, optionsOf(options).signal)
  }

  get #fetcher(): Fetcher {
    return new Fetcher(this.#scope.session, this.#limit ?? Infinity)
  }

  async *#batches(params: Params, options: SqlCallOptions | undefined): AsyncGenerator<Row[]> {
    const fetcher = this.#fetcher
    const stream = await this.#read(params, options, (call) => fetcher.start(call, 'plain'))
    const header = new Header(stream.columns)
    for await (const rows of fetcher.batches(stream, options?.signal)) yield rows.map((cells) => new Row(header, cells))
  }
}
