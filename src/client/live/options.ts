import type { Ref } from '../../haystack/values/ref.js'
import { ArgErr } from '../../sys/errors.js'
import { period, type DurationLike } from '../../sys/time/timer.js'

/** Options for {@link Client.watch}. */
export interface WatchOptions {
  /** Closes the watch, whose loop then ends without an error. */
  signal?: AbortSignal
  /** The name that the server shows for the watch. */
  dis?: string
  /** The time between polls, 1 second by default. It is cut to half of the lease that the server grants. */
  pollInterval?: DurationLike
  /** How long the server should keep the watch without a poll; 1 minute by default. */
  lease?: DurationLike
  /** The longest wait before another attempt to reopen; 30 seconds by default. */
  maxBackoff?: DurationLike
  /** Told of each failure that the watch goes on to recover from. It may throw to end the watch instead. */
  onError?: (err: Error) => void
  /** Told whenever the watch has opened or reopened, and so is current. */
  onOpen?: () => void
}

/**
 * Options for {@link Client.subscribe}. The shared watch takes the shortest `pollInterval` and `maxBackoff` of its
 * subscribers, and the `dis` and `lease` of the earliest.
 */
export interface SubscribeOptions extends WatchOptions {
  /** Ends the subscription. */
  signal?: AbortSignal
  /** Told of each failure, after which the values are stale until `onOpen`. */
  onError?: (err: Error) => void
  /** Told when the subscriber has been given the current values: at first, and after each recovery. */
  onOpen?: () => void
  /** Told, before `onOpen`, of the ids that the server does not know, if there are any. */
  onMissing?: (ids: Ref[]) => void
}

/**
 * The options of a watch that bear on its calls, checked and with their defaults.
 * @internal
 */
export interface Terms {
  readonly dis: string
  readonly leaseMs: number
  readonly pollMs: number
  readonly maxBackoffMs: number
}

/** @internal */
export function termsOf(options: WatchOptions): Terms {
  const { dis = 'Fanlight', pollInterval = 1000, lease = 60_000, maxBackoff = 30_000 } = options
  const leaseMs = period('lease', lease)
  if (leaseMs === Infinity) throw new ArgErr('A lease must have an end')
  const pollMs = period('pollInterval', pollInterval)
  return { dis, leaseMs, pollMs, maxBackoffMs: period('maxBackoff', maxBackoff) }
}
