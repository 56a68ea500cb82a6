import { threads } from '#platform/threads'
import { ArgErr, CancelledErr, Err } from '../sys/errors.js'
import type { DurationLike } from '../sys/time/timer.js'
import { optionsOf } from '../sys/wrong-type.js'
import { Future, type WaitOptions } from './future.js'
import { Scheduler } from './loop/scheduler.js'

/** The settings of an ActorPool. */
export interface ActorPoolOptions {
  /** Names the pool in errors, and its threads in a debugger. By default `ActorPool`. */
  name?: string
  /** The most worker threads at one time. By default the number of cores. */
  maxThreads?: number
  /** The most messages that may wait for one actor. By default 100,000,000. */
  maxQueue?: number
}

function checkCount(name: string, count: number): number {
  if (count === Infinity || (Number.isInteger(count) && count >= 1)) return count
  throw new ArgErr(`${name} must be a whole number of at least 1, not ${count}`)
}

/**
 * A group of actors that share limits and threads, and are shut down together. An idle pool does not keep Node running.
 *
 * @example
 * const pool = new ActorPool({ name: 'rollups', maxThreads: 2 })
 * await pool.stop().join()
 */
export class ActorPool {
  /** The name of the pool and its threads. */
  readonly name: string
  /** The most worker threads at one time. Actors on the event loop use none. */
  readonly maxThreads: number
  /** The most messages that may wait for one actor; more fail with a QueueOverflowErr. `sendLater` is exempt. */
  readonly maxQueue: number
  /** @internal */
  readonly scheduler: Scheduler = new Scheduler(() => this.endIfDrained())
  /** @internal Set by the first actor that needs threads. */
  threadGroup: { close(): Promise<void> } | null = null
  private readonly killer = new AbortController()
  private readonly done = new Future<void>()
  private readonly delayed = new Set<Future>()
  private readonly chained = new Set<Future>()
  private phase: 'running' | 'draining' | 'ending' = 'running'

  /** @throws {ArgErr} when `maxThreads` or `maxQueue` is less than 1 */
  constructor(options?: ActorPoolOptions) {
    options = optionsOf(options, { name: 'string' })
    const { name = 'ActorPool', maxThreads = threads.cores(), maxQueue = 100_000_000 } = options
    this.name = name
    this.maxThreads = checkCount('maxThreads', maxThreads)
    this.maxQueue = checkCount('maxQueue', maxQueue)
  }

  /** Whether `stop` or `kill` was called, after which sending throws. */
  get isStopped(): boolean {
    return this.phase !== 'running'
  }

  /** Whether the pool is stopped, has no message left, and its threads have ended. */
  get isDone(): boolean {
    return this.done.isDone
  }

  /** @internal */
  get killSignal(): AbortSignal {
    return this.killer.signal
  }

  /** Takes no more messages, and ends once those that wait are handled. Messages of `sendLater` not yet due are cancelled. */
  stop(): this {
    if (this.isStopped) return this
    this.phase = 'draining'
    for (const future of this.delayed) future.cancel()
    this.endIfDrained()
    return this
  }

  /**
   * Cancels every message, also those being handled, and terminates the threads. A handler on the event loop cannot be
   * ended from outside: its `signal` is aborted, and the pool does not wait for it.
   */
  kill(): this {
    if (this.phase === 'ending') return this
    this.end()
    this.killer.abort(new CancelledErr(`The pool "${this.name}" was killed`))
    return this
  }

  /**
   * Waits until `isDone`. Rejects with an Err if the pool is not stopped.
   *
   * @param timeout a Duration or milliseconds; past it the result is a TimeoutErr
   */
  async join(timeout?: DurationLike | null, options?: WaitOptions): Promise<this> {
    if (!this.isStopped) throw new Err(`The pool "${this.name}" is not stopped: call stop or kill before join`)
    await this.done.wait(`The pool "${this.name}" was not done`, timeout, options)
    return this
  }

  /** The name. */
  toString(): string {
    return this.name
  }

  /** @internal */
  checkRunning(): void {
    if (this.phase !== 'running') throw new Err(`The pool "${this.name}" is stopped, and takes no more messages`)
  }

  /** @internal Notes a message that is in no mailbox yet, so that a shutdown cancels it. The result forgets it. */
  hold(future: Future, kind: 'delayed' | 'chained'): () => void {
    const held = this[kind]
    held.add(future)
    const forget = (): void => void held.delete(future)
    future.onDone(forget)
    return forget
  }

  private endIfDrained(): void {
    if (this.phase === 'draining' && this.scheduler.active.length === 0) this.end()
  }

  private end(): void {
    this.phase = 'ending'
    // The latest first: cancelling a message would deliver those that are chained to it.
    for (const future of [...this.delayed, ...this.chained].reverse()) future.cancel()
    for (const mailbox of this.scheduler.active) mailbox.cancelAll()
    if (this.threadGroup) void this.threadGroup.close().then(() => this.done.complete())
    else this.done.complete()
  }
}
