import { ArgErr, TimeoutErr } from '../../sys/errors.js'
import type { Duration } from '../../sys/time/duration.js'

/** A length of time: a `Duration`, or milliseconds. */
export type DurationLike = Duration | number

const longestTimer = 2 ** 31 - 1

/**
 * Null means no limit.
 * @internal
 */
export function toMillis(name: string, time: DurationLike | null): number {
  if (time === null) return Infinity
  const millis = typeof time === 'number' ? time : Number(time.toMillis?.())
  if (!(millis > 0)) throw new ArgErr(`${name} must be a positive Duration or number of milliseconds, not ${time}`)
  return millis
}

/**
 * A time too long for a timer, which would fire at once, never comes.
 * @internal
 */
export function startTimer(millis: number, action: () => void): ReturnType<typeof setTimeout> | undefined {
  return millis > longestTimer ? undefined : setTimeout(action, millis)
}

const followers = /* @__PURE__ */ new WeakMap<AbortSignal, Set<() => void>>()

/**
 * Gives the function that stops listening. A signal gets one listener in all, since Node warns of more than ten.
 * @internal
 */
export function onAbort(signal: AbortSignal, action: () => void): () => void {
  const actions = followers.get(signal) ?? new Set()
  if (!followers.has(signal)) signal.addEventListener('abort', () => actions.forEach((each) => each()))
  followers.set(signal, actions.add(action))
  return () => actions.delete(action)
}

/**
 * Ends waits on a timeout or an abort, also when the work that is awaited ignores signals.
 * @internal
 */
export class Watchdog {
  readonly #controller = new AbortController()
  readonly #waiters = new Set<(reason: unknown) => void>()
  readonly #releases: (() => void)[] = []
  #progressAt = -Infinity

  constructor(...outer: (AbortSignal | undefined)[]) {
    for (const signal of outer) {
      if (signal?.aborted) this.abort(signal.reason)
      else if (signal) this.#releases.push(onAbort(signal, () => this.abort(signal.reason)))
    }
  }

  get signal(): AbortSignal {
    return this.#controller.signal
  }

  /** Awaits `work`. After `millis` without progress it aborts with a TimeoutErr whose message is `describe()`. */
  wait<T>(work: Promise<T>, millis = Infinity, describe: () => string = String): Promise<T> {
    return new Promise((resolve, reject) => {
      const check = (): void => {
        const left = this.#progressAt + millis - performance.now()
        if (left > 0) timer = startTimer(left, check)
        else this.abort(new TimeoutErr(describe()))
      }
      let timer = startTimer(millis, check)
      const settle =
        <V>(how: (outcome: V) => void) =>
        (outcome: V) => {
          clearTimeout(timer)
          this.#waiters.delete(fail)
          how(outcome)
        }
      const fail = settle(reject)
      this.#waiters.add(fail)
      work.then(settle(resolve), fail)
      if (this.signal.aborted) fail(this.signal.reason)
    })
  }

  noteProgress(): void {
    this.#progressAt = performance.now()
  }

  abort(reason: unknown): void {
    this.release()
    for (const fail of this.#waiters) fail(reason)
    this.#controller.abort(reason)
  }

  /** Stops following the outer signals, which may live much longer. */
  release(): void {
    for (const release of this.#releases.splice(0)) release()
  }
}

/**
 * Stops waiting for `work` when a signal aborts. The work itself goes on.
 * @internal
 */
export function abortable<T>(work: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (!signal) return work
  const watchdog = new Watchdog(signal)
  return watchdog.wait(work).finally(() => watchdog.release())
}
