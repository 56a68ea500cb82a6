import { ArgErr } from '../../sys/errors.js'
import { longestTimer, millisOf, type DurationLike } from '../../sys/time/timer.js'

/** An option that is a length of time, as milliseconds that a timer accepts. */
export function millisOption(name: string, value: DurationLike | undefined, fallback: number): number {
  const millis = Math.ceil(millisOf(name, value ?? fallback))
  if (millis < 0) throw new ArgErr(`${name} must be a Duration or milliseconds, at least 0, not ${value}`)
  return Math.min(millis, longestTimer)
}

/** Runs `wait` with a signal that aborts with `failure()` after `millis`, or when `signal` does. */
export async function withDeadline<T>(
  millis: number,
  failure: () => Error,
  wait: (signal: AbortSignal) => Promise<T>,
  signal?: AbortSignal,
): Promise<T> {
  signal?.throwIfAborted()
  const controller = new AbortController()
  const forward = () => controller.abort(signal!.reason)
  const timer = setTimeout(() => controller.abort(failure()), millis)
  signal?.addEventListener('abort', forward)
  try {
    return await wait(controller.signal)
  } finally {
    clearTimeout(timer)
    signal?.removeEventListener('abort', forward)
  }
}
