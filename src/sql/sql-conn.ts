import { deleteSqlite } from '#sql-drivers'
import type { Grid } from '../haystack/grid/grid.js'
import { UnsupportedErr } from '../sys/errors.js'
import type { Buf } from '../sys/io/buf.js'
import type { Duration } from '../sys/time/duration.js'
import { checkFunc, optionsOf, wrongType } from '../sys/wrong-type.js'
import { parseTarget } from './drivers/target.js'
import { SqlErr, toSqlErr } from './errors.js'
import { writeGrid } from './grid/write-grid.js'
import { closeSession, openSession } from './session/open.js'
import { Scope } from './session/scope.js'
import type { Session } from './session/session.js'
import { SqlMeta } from './sql-meta.js'
import { toSqliteFile } from './drivers/sqlite/file.js'
import { Statement } from './statement.js'
import type { SqlCallOptions } from './values.js'

/** How to connect. A plain number is milliseconds, and null is no limit. */
export interface SqlConnOptions extends SqlCallOptions {
  /** How long to wait for a server to accept the connection. The default is 10 seconds. */
  connectTimeout?: Duration | number | null
  /**
   * How long to wait for a SQLite database that another connection or tab is writing, and for a `transaction(fn)`
   * on this connection that is running nothing. The default is 10 seconds.
   */
  lockTimeout?: Duration | number | null
  /** Runs `sqlite::memory:` on sql.js in Node, as a browser does, even when better-sqlite3 is installed. */
  driver?: 'sql.js'
}

/** How {@link SqlConn.writeGrid} writes. */
export interface WriteGridOptions extends SqlCallOptions {
  /**
   * What becomes of an existing table. `replace`, the default, drops it. `append` adds the rows and any new columns.
   * `upsert` does too, but a row whose key is already there sets the grid's columns in that row.
   */
  mode?: 'replace' | 'append' | 'upsert'
  /** The columns that an upsert matches rows by. The default is `id`. */
  key?: string | readonly string[]
}

/**
 * A connection to SQLite, PostgreSQL or MySQL. Its calls run one at a time, in the order that they were made.
 *
 * @example
 * const db = await SqlConn.open('sqlite:site.db')
 * await db.writeGrid('points', points)
 * const warm = await db.sql('select * from points where curVal > @limit').queryGrid({ limit: 74 })
 * await db.close()
 */
export class SqlConn {
  readonly #scope: Scope
  readonly #release: (session: Session) => Promise<void>
  #holders = 1
  #closing: Promise<boolean> | null = null

  /** @internal */
  constructor(scope: Scope, release = closeSession) {
    this.#scope = scope
    this.#release = release
  }

  /**
   * Connects to `sqlite::memory:`, `sqlite:name` (IndexedDB in a browser, a file in Node), `postgres://…` or
   * `mysql://…`, with or without `jdbc:` in front. A username or password overrides the one in the URI.
   */
  static open(uri: string, options?: SqlConnOptions): Promise<SqlConn>
  static open(
    uri: string,
    username?: string | null,
    password?: string | null,
    options?: SqlConnOptions,
  ): Promise<SqlConn>
  static async open(
    uri: string,
    username?: string | null | SqlConnOptions,
    password?: string | null,
    options: SqlConnOptions = {},
  ): Promise<SqlConn> {
    if (typeof username === 'object' && username !== null) return SqlConn.open(uri, null, null, username)
    return new SqlConn(new Scope(await openSession(parseTarget(uri, username, password), optionsOf(options))))
  }

  /** Deletes the database `sqlite:name`, if there is one. Close its connections first. */
  static async delete(uri: string): Promise<void> {
    const target = parseTarget(uri)
    if (target.kind !== 'sqlite') throw new UnsupportedErr('Only a SQLite database can be deleted by its URI')
    if (target.name === null) return
    await deleteSqlite(target.name).catch((error: unknown) => Promise.reject(toSqlErr(error)))
  }

  /** @internal */
  get scope(): Scope {
    return this.#scope
  }

  /** Whether it has been closed, or has lost its database. */
  get isClosed(): boolean {
    return this.#scope.isClosed || this.#scope.session.driver.isLost
  }

  /**
   * Whether each statement commits by itself, as it does at first. When false, changes wait for {@link commit} or
   * {@link rollback}. Turning it back on commits them, and the next call reports it if that fails.
   */
  get autoCommit(): boolean {
    return this.#scope.autoCommit
  }

  set autoCommit(isOn: boolean) {
    if (typeof isOn !== 'boolean') wrongType('a boolean as autoCommit', isOn)
    this.#scope.autoCommit = isOn
  }

  /** Makes a statement. Nothing runs until it is queried or executed. */
  sql(sql: string): Statement {
    return new Statement(this.#scope, sql)
  }

  /** Facts about the database and its tables. */
  meta(): Promise<SqlMeta> {
    return this.#scope.use(async (session) => {
      const [row] = await session.rows<[string]>(session.dialect.versionQuery)
      return new SqlMeta(this.#scope, row![0])
    })
  }

  /** Keeps the changes of the open transaction, if there is one. In a browser, they are stored when this resolves. */
  async commit(): Promise<void> {
    this.#scope.checkOwnsTransaction('commit')
    await this.#scope.use((session) => session.commit())
  }

  /** Undoes the changes of the open transaction, if there is one. */
  async rollback(): Promise<void> {
    this.#scope.checkOwnsTransaction('roll back')
    await this.#scope.use((session) => session.rollback())
  }

  /**
   * Runs `fn` in a transaction, which commits when it returns and rolls back when it throws. Only what runs on the
   * connection that `fn` is given is inside; calls on this one wait for the end. Within an open transaction it is a savepoint.
   *
   * @example await db.transaction((tx) => tx.sql('delete from points where id = @id').execute({ id }))
   */
  async transaction<T>(fn: (tx: SqlConn) => T | Promise<T>, options?: SqlCallOptions): Promise<T> {
    checkFunc(fn)
    return this.#scope.transaction((scope) => fn(new SqlConn(scope)), optionsOf(options).signal)
  }

  /**
   * Stores a grid as a table, all of it or none, so that `select *` with `queryGrid` gives the same grid back.
   * Numbers are SQL numbers and timestamps sort in time order.
   *
   * @example await db.writeGrid('history', today, { mode: 'append' })
   * @example await db.writeGrid('points', changed, { mode: 'upsert', key: ['id'] })
   */
  async writeGrid(table: string, grid: Grid, options: WriteGridOptions = {}): Promise<void> {
    options = optionsOf(options)
    return this.#scope.statement(false, (session) => writeGrid(session, table, grid, options), options.signal)
  }

  /** The bytes of a SQLite database, as an ordinary .sqlite file. */
  export(options?: SqlCallOptions): Promise<Uint8Array<ArrayBuffer>> {
    return this.#withFile('export', ({ driver }) => driver.exportFile!(), options)
  }

  /** Replaces everything in a SQLite database with the content of a .sqlite file. A damaged file changes nothing. */
  async import(file: Uint8Array | ArrayBuffer | Buf, options?: SqlCallOptions): Promise<void> {
    const bytes = toSqliteFile(file)
    const replace = (session: Session) => {
      session.forgetSchema()
      return session.driver.importFile!(bytes)
    }
    await this.#withFile('import', replace, options)
  }

  /**
   * Waits for the calls already made, rolls back an open transaction, and closes the connection or returns it to its
   * pool. It never rejects: false says that something failed on the way, or that this is a transaction's connection.
   */
  async close(): Promise<boolean> {
    if (this.#scope.isTransaction) return false
    if (--this.#holders > 0) return true
    return (this.#closing ??= this.#scope
      .close()
      .finally(() => this.#release(this.#scope.session))
      .then(
        () => true,
        () => false,
      ))
  }

  /** Closes it, at the end of an `await using` block. */
  async [Symbol.asyncDispose](): Promise<void> {
    await this.close()
  }

  /**
   * Counts one more holder, who must close it too. False when it is too late for that.
   *
   * @internal
   */
  hold(): boolean {
    if (this.isClosed) return false
    this.#holders++
    return true
  }

  async #withFile<T>(action: string, work: (session: Session) => Promise<T>, options?: SqlCallOptions): Promise<T> {
    return this.#scope.use((session) => {
      if (!session.driver.exportFile) throw new UnsupportedErr(`Only SQLite can ${action} a file`)
      if (session.inTransaction) throw new SqlErr(`Cannot ${action} during a transaction: commit or roll back first`)
      return session.call(() => work(session))
    }, optionsOf(options).signal)
  }
}
