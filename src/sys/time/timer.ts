import { ArgErr } from '../errors.js'
import type { Duration } from './duration.js'

/** A length of time: a `Duration`, or milliseconds. */
export type DurationLike = Duration | number

/** `setTimeout` takes a signed 32-bit count of milliseconds, and fires at once for more. */
export const longestTimer = 2 ** 31 - 1

/** The argument or option `name` in milliseconds. The caller decides what zero and less mean. */
export function millisOf(name: string, time: DurationLike): number {
  const millis = typeof time === 'number' ? time : Number(time?.ticks) / 1e6
  if (Number.isNaN(millis)) throw new ArgErr(`${name} must be a Duration or milliseconds, not ${String(time)}`)
  return millis
}

/**
 * An option that limits a wait, in milliseconds. Zero means no wait, null no limit, and undefined the `fallback`.
 *
 * @throws {ArgErr} when it is negative, which in other libraries often stands for no limit
 */
export function timeLimit(name: string, time: DurationLike | null | undefined, fallback = Infinity): number {
  if (time === null) return Infinity
  const millis = millisOf(name, time ?? fallback)
  if (millis < 0) throw new ArgErr(`${name} cannot be negative, as ${time} is: null means no limit`)
  return millis
}

/** An option that says how often something is done or how long it lives, in milliseconds. Null means no end. */
export function period(name: string, time: DurationLike | null): number {
  const millis = time === null ? Infinity : millisOf(name, time)
  if (millis <= 0) throw new ArgErr(`${name} must be a positive Duration or number of milliseconds, not ${time}`)
  return millis
}

/** Calls a task after a delay of any length, or never for Infinity. */
export class Timer {
  private handle: ReturnType<typeof setTimeout> | undefined
  private isKeptAlive = true

  constructor(
    millis: number,
    private readonly task: () => void,
  ) {
    if (millis < Infinity) this.wait(millis)
  }

  cancel(): void {
    clearTimeout(this.handle)
  }

  /** Whether the wait keeps a Node process running, as it does at first. */
  keepAlive(isKept: boolean): void {
    this.isKeptAlive = isKept
    if (isKept) this.handle?.ref?.()
    else this.handle?.unref?.()
  }

  private wait(left: number): void {
    const next = left > longestTimer ? () => this.wait(left - longestTimer) : this.task
    this.handle = setTimeout(next, Math.min(Math.max(0, Math.ceil(left)), longestTimer))
    if (!this.isKeptAlive) this.keepAlive(false)
  }
}
