import type { Grid } from '../../haystack/grid/grid.js'
import { toRefs, type IdLike } from '../../haystack/source/ids.js'
import { onAbort } from '../../sys/abort.js'
import { ArgErr, CancelledErr, Err, UnsupportedErr } from '../../sys/errors.js'
import { wrongType } from '../../sys/wrong-type.js'
import { AuthErr } from '../errors.js'
import type { SubscribeOptions, Terms } from './options.js'
import { Poller } from './poller.js'
import type { WatchCall } from './server-watch.js'
import { Subscriber } from './subscriber.js'

/** Those who come and go within this time cost one call, or none. */
const gatherMs = 5

/**
 * Whether another attempt is of no use, or would lock the account. A web page or a broken login may be that of a
 * server which is still starting.
 */
function isFinal(err: Error): boolean {
  if (err instanceof AuthErr) return err.reason === 'credentials' || err.reason === 'refused'
  return [ArgErr, CancelledErr, UnsupportedErr].some((type) => err instanceof type)
}

function sharedTerms(subscribers: readonly Subscriber[]): Terms {
  let { pollMs, maxBackoffMs } = subscribers[0]!.terms
  for (const { terms } of subscribers) {
    pollMs = Math.min(pollMs, terms.pollMs)
    maxBackoffMs = Math.min(maxBackoffMs, terms.maxBackoffMs)
  }
  return { ...subscribers[0]!.terms, pollMs, maxBackoffMs }
}

/** The one watch of a client's subscribers. It is open while there is any, and holds the records that any wants. */
export class SharedWatch {
  readonly #subscribers = new Set<Subscriber>()
  /** Those that have come since the poller was last told what to watch. */
  readonly #newcomers = new Set<Subscriber>()
  readonly #runs = new Set<Promise<unknown>>()
  #poller: Poller | null = null
  /** Why the values are stale, while they are. */
  #failure: Error | null = null
  #isGathering = false

  constructor(private readonly call: WatchCall) {}

  subscribe(
    ids: IdLike | Iterable<IdLike>,
    onChanges: (changes: Grid) => unknown,
    options: SubscribeOptions,
  ): () => void {
    if (typeof onChanges !== 'function') wrongType('a function', onChanges)
    const subscriber = new Subscriber([...new Set(toRefs(ids).map(({ id }) => id))], onChanges, options)
    const { signal } = options
    if (signal?.aborted || subscriber.ids.length === 0) return () => {}
    const stop = (): void => {
      release()
      subscriber.isStopped = true
      const wasSubscribed = this.#subscribers.delete(subscriber)
      const wasNew = this.#newcomers.delete(subscriber)
      if (wasSubscribed || wasNew) this.#gather()
    }
    const release = onAbort(signal, stop)
    this.#newcomers.add(subscriber)
    this.#gather()
    return stop
  }

  /** Drops every subscriber, and gives what must settle before the server has closed the watch. */
  close(): Promise<unknown>[] {
    for (const subscriber of this.#subscribers) subscriber.isStopped = true
    this.#subscribers.clear()
    this.#newcomers.clear()
    this.#endPoller()
    return [...this.#runs]
  }

  #gather(): void {
    if (this.#isGathering) return
    this.#isGathering = true
    setTimeout(() => {
      this.#isGathering = false
      this.#regroup()
    }, gatherMs)
  }

  /** Makes the watch hold just what the subscribers now want. */
  #regroup(): void {
    const newcomers = [...this.#newcomers]
    this.#newcomers.clear()
    for (const subscriber of newcomers) this.#subscribers.add(subscriber)
    const subscribers = [...this.#subscribers]
    if (subscribers.length === 0) return this.#endIfIdle()
    // After a final failure, only a newcomer is a reason to try again.
    if (this.#poller === null && newcomers.length === 0) return

    const terms = sharedTerms(subscribers)
    const add = new Set(subscribers.flatMap(({ ids }) => ids))
    const poller = this.#poller ?? this.#newPoller(terms)
    poller.change({ add, remove: [...poller.recs.wanted].filter((id) => !add.has(id)), terms })
    if (this.#poller === null) this.#start(poller)
    for (const subscriber of newcomers) {
      if (this.#failure) subscriber.fail(this.#failure)
      else subscriber.catchUp(poller.recs)
    }
  }

  #newPoller(terms: Terms): Poller {
    const poller: Poller = new Poller(this.call, terms, {
      onAnswer: () => {
        this.#failure = null
        for (const subscriber of this.#subscribers) subscriber.catchUp(poller.recs)
        this.#endIfIdle()
      },
      onFailure: (cause) => this.#fail(cause instanceof Error ? cause : new Err(String(cause), { cause })),
    })
    return poller
  }

  #start(poller: Poller): void {
    this.#poller = poller
    const run: Promise<unknown> = poller.run().finally(() => this.#runs.delete(run))
    this.#runs.add(run)
  }

  #fail(err: Error): void {
    this.#failure = err
    const wereTold = Array.from(this.#subscribers, (subscriber) => subscriber.fail(err))
    if (!isFinal(err)) return this.#endIfIdle()
    if (wereTold.length > 0 && !wereTold.includes(true)) console.error('The subscriptions have stopped:', err)
    this.#endPoller()
  }

  /** A watch that is still opening is ended when it has answered, since only then can it be closed. */
  #endIfIdle(): void {
    if (this.#subscribers.size + this.#newcomers.size === 0 && !this.#poller?.isOpening) this.#endPoller()
  }

  #endPoller(): void {
    this.#poller?.close()
    this.#poller = null
    this.#failure = null
  }
}
