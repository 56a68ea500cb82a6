import { onAbort } from '../../sys/abort.js'
import { TimeoutErr } from '../../sys/errors.js'
import { Timer } from '../../sys/time/timer.js'

interface Waiter {
  readonly millis: number
  readonly since: number
  readonly describe: () => string
  readonly reject: (reason: unknown) => void
}

/**
 * Ends waits on a timeout or an abort, also when the work that is awaited ignores signals. Its waits share one timer,
 * which runs on until `release`, since timers are a large part of the cost of a small request.
 * @internal
 */
export class Watchdog {
  /** Set by the first abort. */
  failure: { readonly reason: unknown } | null = null
  readonly #controller = new AbortController()
  readonly #waiters = new Set<Waiter>()
  readonly #releases: (() => void)[] = []
  #progressAt = -Infinity
  #timer: Timer | undefined
  #timerDue = Infinity

  constructor(...outer: (AbortSignal | undefined)[]) {
    for (const signal of outer) {
      if (signal?.aborted) this.abort(signal.reason)
      else if (signal) this.#releases.push(onAbort(signal, (reason) => this.abort(reason)))
    }
  }

  get signal(): AbortSignal {
    return this.#controller.signal
  }

  throwIfAborted(): void {
    if (this.failure) throw this.failure.reason
  }

  /** Awaits `work`. After `millis` without progress it aborts with a TimeoutErr whose message is `describe()`. */
  wait<T>(work: Promise<T>, millis = Infinity, describe: () => string = String): Promise<T> {
    return new Promise((resolve, reject) => {
      const waiter = { millis, since: performance.now(), describe, reject }
      work.then(
        (result) => {
          if (this.#dismiss(waiter)) resolve(result)
        },
        (reason: unknown) => {
          if (this.#dismiss(waiter)) reject(reason)
        },
      )
      this.throwIfAborted()
      this.#waiters.add(waiter)
      this.#checkIn(millis, waiter.since)
      this.#timer?.keepAlive(true)
    })
  }

  noteProgress(): void {
    this.#progressAt = performance.now()
  }

  abort(reason: unknown): void {
    this.failure ??= { reason }
    this.release()
    for (const { reject } of this.#waiters) reject(reason)
    this.#waiters.clear()
    this.#controller.abort(reason)
  }

  /** Stops the timer, and stops following the outer signals, which may live much longer. */
  release(): void {
    this.#timer?.cancel()
    this.#timerDue = Infinity
    while (this.#releases.length > 0) this.#releases.pop()!()
  }

  /** A timer that nobody waits on must not keep a Node process alive. */
  #dismiss(waiter: Waiter): boolean {
    const wasWaiting = this.#waiters.delete(waiter)
    if (this.#waiters.size === 0) this.#timer?.keepAlive(false)
    return wasWaiting
  }

  #checkIn(millis: number, now: number): void {
    if (now + millis >= this.#timerDue) return
    this.#timer?.cancel()
    this.#timerDue = now + millis
    this.#timer = new Timer(millis, () => this.#check())
  }

  #check(): void {
    const now = performance.now()
    this.#timerDue = Infinity
    for (const { millis, since, describe } of this.#waiters) {
      const left = Math.max(since, this.#progressAt) + millis - now
      if (left <= 0) return this.abort(new TimeoutErr(describe()))
      this.#checkIn(left, now)
    }
  }
}
