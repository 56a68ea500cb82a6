import { ArgErr, TimeoutErr } from '../sys/errors.js'
import type { Duration } from '../sys/time/duration.js'
import { timeLimit, Timer } from '../sys/time/timer.js'
import { checkFunc, optionsOf } from '../sys/wrong-type.js'
import { parseTarget, type Target } from './drivers/target.js'
import { SqlErr } from './errors.js'
import { abortable, impatiently } from './session/abort.js'
import { withDeadline } from './session/deadline.js'
import { Gate } from './session/gate.js'
import { closeSession, connectTimeoutOf, openSession } from './session/open.js'
import { Scope } from './session/scope.js'
import type { Session } from './session/session.js'
import { SqlConn, type SqlConnOptions } from './sql-conn.js'
import type { SqlCallOptions } from './values.js'

/** What a pool connects to, and its limits. A plain number is milliseconds, and null is no limit. */
export interface SqlConnPoolOptions extends Omit<SqlConnOptions, 'signal'> {
  /** The database, as for {@link SqlConn.open}. */
  uri: string
  /** Overrides the URI's. */
  username?: string | null
  /** Overrides the URI's. */
  password?: string | null
  /** The most connections at once. The default is 10; `sqlite::memory:` always has one, which never expires. */
  maxConns?: number
  /** How long a borrower waits for a connection before a TimeoutErr. The default is 30 seconds. */
  timeout?: Duration | number | null
  /** How long an idle connection stays open. The default is 5 minutes. */
  linger?: Duration | number | null
  /** What each borrower finds {@link SqlConn.autoCommit} set to. The default is true. */
  autoCommit?: boolean
  /** Sets up each new connection before it is first lent. */
  onOpen?: (db: SqlConn) => unknown
}

/** How a pool's connections are being used. */
export interface SqlConnPoolStats {
  /** Connections that are lent or idle. */
  readonly total: number
  /** Connections that are lent. */
  readonly active: number
  /** Connections that are ready to be lent. */
  readonly idle: number
  /** Borrowers that wait for one. */
  readonly waiting: number
}

interface Idle {
  readonly session: Session
  readonly expiry: Timer
}

/**
 * Lends connections to concurrent tasks, and opens them as they are needed.
 *
 * @example
 * const pool = new SqlConnPool({ uri: 'postgres://localhost/site', maxConns: 5 })
 * const rows = await pool.execute((db) => db.sql('select * from points').query())
 * await pool.close()
 */
export class SqlConnPool {
  /** The most connections at once. */
  readonly maxConns: number
  readonly #target: Target
  readonly #options: SqlConnPoolOptions
  readonly #timeout: number
  readonly #linger: number
  readonly #slots: Gate
  readonly #idle: Idle[] = []
  #active = 0
  #shared: Promise<SqlConn> | null = null
  #closing: Promise<void> | null = null
  #onDrained: (() => void) | null = null

  /** Connects to nothing until a connection is borrowed. */
  constructor(options: SqlConnPoolOptions) {
    options = optionsOf(options, { autoCommit: 'boolean', onOpen: 'function' }) as SqlConnPoolOptions
    const { uri, username, password, maxConns = 10 } = options
    if (!Number.isInteger(maxConns) || maxConns < 1) throw new ArgErr(`maxConns must be 1 or more, not ${maxConns}`)
    this.#target = parseTarget(uri, username, password)
    this.#options = { ...options }
    const isInMemory = this.#target.kind === 'sqlite' && this.#target.name === null
    this.maxConns = isInMemory ? 1 : maxConns
    this.#timeout = timeLimit('timeout', options.timeout, 30_000)
    this.#linger = isInMemory ? Infinity : timeLimit('linger', options.linger, 300_000)
    this.#slots = new Gate(this.maxConns)
  }

  /** Whether {@link close} has been called. */
  get isClosed(): boolean {
    return this.#closing !== null
  }

  /** Lends a connection for as long as `fn` runs, and then rolls back whatever it left open. */
  async execute<T>(fn: (db: SqlConn) => T | Promise<T>, options?: SqlCallOptions): Promise<T> {
    checkFunc(fn)
    const db = await this.borrow(options)
    try {
      return await fn(db)
    } finally {
      await db.close()
    }
  }

  /** Lends a connection until its `close`, which rolls back whatever was left open. */
  async borrow(options?: SqlCallOptions): Promise<SqlConn> {
    const { signal } = optionsOf(options)
    this.#checkOpen()
    const late = () =>
      new TimeoutErr(`All ${this.maxConns} connections stayed busy for ${this.#timeout} ms: raise maxConns or timeout`)
    await withDeadline(this.#timeout, late, (limit) => this.#slots.enter(limit), signal)
    this.#active++
    try {
      const db = new SqlConn(new Scope(await this.#soundSession(signal)), (session) => this.#takeBack(session))
      db.autoCommit = this.#options.autoCommit ?? true
      return db
    } catch (error) {
      this.#freeSlot()
      throw error
    }
  }

  /** Lends the one shared connection, and counts its holders. It goes back when each of them has closed it. */
  async shared(): Promise<SqlConn> {
    this.#checkOpen()
    while (this.#shared) {
      const pending = this.#shared
      const db = await pending.catch(() => null)
      if (db?.hold()) return db
      if (this.#shared === pending) this.#shared = null
    }
    return (this.#shared = this.borrow())
  }

  /** How the connections are being used now. */
  stats(): SqlConnPoolStats {
    const [active, idle] = [this.#active, this.#idle.length]
    return { total: active + idle, active, idle, waiting: this.#slots.waiting }
  }

  /**
   * Refuses waiting and later borrowers, and closes every connection. It waits up to `timeout` for those that are
   * lent; one that comes back later is closed then.
   */
  close(): Promise<void> {
    return (this.#closing ??= this.#drain())
  }

  /** Closes it, at the end of an `await using` block. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close()
  }

  async #drain(): Promise<void> {
    this.#slots.refuse(() => new SqlErr('The pool is closed'))
    await Promise.all(this.#idle.splice(0).map((idle) => discard(idle)))
    if (this.#active === 0) return
    await new Promise<void>((resolve) => {
      const timer = new Timer(this.#timeout, resolve)
      this.#onDrained = () => {
        timer.cancel()
        resolve()
      }
    })
  }

  #checkOpen(): void {
    if (this.isClosed) throw new SqlErr('The pool is closed')
  }

  async #soundSession(signal?: AbortSignal): Promise<Session> {
    for (let idle; (idle = this.#idle.pop());) {
      idle.expiry.cancel()
      if (await this.#answers(idle.session, signal)) return idle.session
      await discard(idle)
      signal?.throwIfAborted()
    }
    const session = await openSession(this.#target, { ...this.#options, signal })
    try {
      const setUp = new SqlConn(new Scope(session), () => session.commit())
      await abortable(session, async () => this.#options.onOpen?.(setUp), signal)
      await setUp.close()
      return session
    } catch (error) {
      await discard({ session })
      throw error
    }
  }

  /** A server may have dropped a connection without a word, and only a round trip shows it. */
  async #answers(session: Session, signal: AbortSignal | undefined): Promise<boolean> {
    if (session.driver.isLost || this.#target.kind === 'sqlite') return !session.driver.isLost
    const ask = () => impatiently(session, () => session.rows('select 1'), connectTimeoutOf(this.#options))
    return abortable(session, ask, signal).then(
      () => !session.driver.isLost,
      () => false,
    )
  }

  async #takeBack(session: Session): Promise<void> {
    try {
      await session.reset()
      if (this.isClosed || session.driver.isLost) await discard({ session })
      else this.#keep(session)
    } catch (error) {
      await discard({ session })
      throw error
    } finally {
      this.#freeSlot()
    }
  }

  #keep(session: Session): void {
    const expire = () => void discard(this.#idle.splice(this.#idle.indexOf(idle), 1)[0]!)
    const idle: Idle = { session, expiry: new Timer(this.#linger, expire) }
    idle.expiry.keepAlive(false)
    this.#idle.push(idle)
  }

  #freeSlot(): void {
    this.#slots.leave()
    if (--this.#active === 0) this.#onDrained?.()
  }
}

async function discard({ session, expiry }: { session: Session; expiry?: Timer }): Promise<void> {
  expiry?.cancel()
  await closeSession(session).catch(() => {})
}
