import { ArgErr } from '../../sys/errors.js'
import type { Duration } from '../../sys/time/duration.js'

/** Timers take a signed 32-bit count of milliseconds, and fire at once for more. */
const longestTimer = 2 ** 31 - 1

/** An option that is a length of time, as milliseconds that a timer accepts. */
export function millisOption(name: string, value: Duration | number | undefined, fallback: number): number {
  const millis = typeof value === 'object' ? Number(value.toMillis()) : (value ?? fallback)
  if (!(millis >= 0)) throw new ArgErr(`${name} must be a Duration or milliseconds, at least 0, not ${value}`)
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
