import { ArgErr } from '../sys/errors.js'
import type { Duration } from '../sys/time/duration.js'

/** `setTimeout` fires at once when it is given more. */
const longestTimer = 2 ** 31 - 1

export function millisOf(time: Duration | number): number {
  const millis = typeof time === 'number' ? time : Number(time?.ticks) / 1e6
  if (Number.isNaN(millis)) throw new ArgErr(`Expected a Duration or a number of milliseconds, not ${String(time)}`)
  return millis
}

/** Calls `task` after a delay of any length. The result cancels it. */
export function startTimer(millis: number, task: () => void): () => void {
  let timer: ReturnType<typeof setTimeout>
  function wait(left: number): void {
    if (left > longestTimer) timer = setTimeout(() => wait(left - longestTimer), longestTimer)
    else timer = setTimeout(task, Math.max(0, Math.ceil(left)))
  }
  wait(millis)
  return () => clearTimeout(timer)
}
