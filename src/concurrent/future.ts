import { onAbort } from '../sys/abort.js'
import { CancelledErr, Err, TimeoutErr } from '../sys/errors.js'
import { millisOf, Timer, type DurationLike } from '../sys/time/timer.js'
import { listOf, optionsOf, wrongType } from '../sys/wrong-type.js'

/** Whether a Future is still open, and if not, how it ended. */
export type FutureStatus = 'pending' | 'ok' | 'err' | 'cancelled'

/** How a wait can be given up. */
export interface WaitOptions {
  /** Ends the wait, which then rejects with the signal's reason. What was waited for goes on. */
  signal?: AbortSignal
}

const toNotify: Set<() => void>[] = []

/** A listener may end another future. Its listeners then wait their turn, so that a long chain needs no deep stack. */
function notify(listeners: Set<() => void>): void {
  if (toNotify.push(listeners) > 1) return
  try {
    for (const group of toNotify) for (const listener of group) listener()
  } finally {
    toNotify.length = 0
  }
}

/**
 * A result that is yet to come. Await it like a promise; it can also be inspected, cancelled and waited for with a
 * timeout. A failure that nobody asks for is not reported as an unhandled rejection.
 *
 * @example const reply = await actor.send(msg).get(Duration.fromStr('5sec'))
 */
export class Future<T = unknown> implements PromiseLike<T> {
  declare private state: FutureStatus
  declare private outcome: unknown
  declare private listeners: Set<() => void> | null
  /** Made on demand, since many replies are never awaited. */
  declare private promise: Promise<T> | null
  declare private resolve: ((val: unknown) => void) | null

  /** A pending future, for you to `complete`. */
  constructor() {
    this.state = 'pending'
    this.outcome = undefined
    this.listeners = null
    this.promise = null
    this.resolve = null
  }

  /**
   * Waits until every future has ended, in any way.
   *
   * @param timeout for all together, as a Duration or in milliseconds; past it the result is a TimeoutErr
   */
  static async waitForAll(
    futures: Iterable<Future>,
    timeout?: DurationLike | null,
    options?: WaitOptions,
  ): Promise<void> {
    const all = new Future<void>()
    const pending = listOf(futures, 'Futures').map((it) => (it instanceof Future ? it : wrongType('a Future', it)))
    let unlisten: (() => void) | undefined
    // One is listened to at a time, from the last, by when those before it are usually done.
    function advance(): void {
      while (pending.at(-1)?.isDone) pending.pop()
      if (pending.length === 0) all.complete()
      else unlisten = pending.at(-1)!.onDone(advance)
    }
    advance()
    try {
      await all.wait('Not every future was done', timeout, options)
    } finally {
      unlisten?.()
    }
  }

  /** Where the future stands. */
  get status(): FutureStatus {
    return this.state
  }

  /** Whether it has a value, has failed or was cancelled. */
  get isDone(): boolean {
    return this.state !== 'pending'
  }

  /** Whether it was cancelled. */
  get isCancelled(): boolean {
    return this.state === 'cancelled'
  }

  /**
   * The value. Rejects with what the handler threw, or with a CancelledErr.
   *
   * @param timeout a Duration or milliseconds; past it the result is a TimeoutErr, and the future stays pending
   */
  async get(timeout?: DurationLike | null, options?: WaitOptions): Promise<T> {
    await this.waitFor(timeout, options)
    return this.toPromise()
  }

  /** Waits as `get` does, but gives the status instead of the value or error. */
  async waitFor(timeout?: DurationLike | null, options?: WaitOptions): Promise<FutureStatus> {
    await this.wait('The future was not done', timeout, options)
    return this.state
  }

  /** Gives up the result. A waiting message is dropped; a handler that has begun runs on. No effect once done. */
  cancel(): void {
    this.settle('cancelled', null)
  }

  /**
   * Ends the future with a value, unless it was cancelled.
   *
   * @throws {Err} when it already has a value or error
   */
  complete(val: T): this {
    return this.completeAs('ok', val)
  }

  /** Ends the future with an error, by the rules of `complete`. */
  completeErr(err: unknown): this {
    return this.completeAs('err', err)
  }

  /** As for a promise. */
  then<A = T, B = never>(
    onOk?: ((val: T) => A | PromiseLike<A>) | null,
    onErr?: ((err: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    return this.toPromise().then(onOk, onErr)
  }

  /** As for a promise. */
  catch<B = never>(onErr?: ((err: unknown) => B | PromiseLike<B>) | null): Promise<T | B> {
    return this.toPromise().catch(onErr)
  }

  /** As for a promise. */
  finally(onDone?: (() => void) | null): Promise<T> {
    return this.toPromise().finally(onDone)
  }

  /** Makes a Future fit wherever TypeScript asks for a Promise. */
  get [Symbol.toStringTag](): string {
    return 'Future'
  }

  /** @internal Does nothing once the future is done. */
  settle(status: Exclude<FutureStatus, 'pending'>, outcome: unknown): void {
    if (this.state !== 'pending') return
    this.state = status
    this.outcome = outcome
    this.resolve?.(status === 'ok' ? outcome : this.rejection())
    const { listeners } = this
    this.listeners = this.resolve = null
    if (listeners) notify(listeners)
  }

  /** @internal Calls `listener` at the moment the future is done, or now. The result takes it off again. */
  onDone(listener: () => void): () => void {
    if (this.isDone) listener()
    else (this.listeners ??= new Set()).add(listener)
    return () => this.listeners?.delete(listener)
  }

  /** @internal `lateness` begins the message of the TimeoutErr. */
  async wait(lateness: string, timeout?: DurationLike | null, options?: WaitOptions): Promise<void> {
    const { signal } = optionsOf(options)
    const millis = timeout == null ? Infinity : millisOf('timeout', timeout)
    signal?.throwIfAborted()
    if (this.isDone) return
    const undos: (() => void)[] = []
    try {
      await new Promise<void>((resolve, reject) => {
        const expire = (): void => reject(new TimeoutErr(`${lateness} within ${millis} ms`))
        undos.push(this.onDone(resolve), onAbort(signal, reject))
        const timer = new Timer(millis, expire)
        undos.push(() => timer.cancel())
      })
    } finally {
      for (const undo of undos) undo()
    }
  }

  private completeAs(status: 'ok' | 'err', outcome: unknown): this {
    if (this.isDone && !this.isCancelled) throw new Err('The future is already complete')
    this.settle(status, outcome)
    return this
  }

  private rejection(): Promise<never> {
    return Promise.reject(this.state === 'err' ? this.outcome : new CancelledErr('The future was cancelled'))
  }

  private toPromise(): Promise<T> {
    if (this.state === 'pending')
      return (this.promise ??= new Promise<unknown>((resolve) => (this.resolve = resolve)) as Promise<T>)
    return (this.promise ??= this.state === 'ok' ? Promise.resolve(this.outcome as T) : this.rejection())
  }
}
