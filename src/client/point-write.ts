import type { Grid } from '../haystack/grid/grid.js'
import { Num } from '../haystack/num/num.js'
import type { Ref } from '../haystack/values/ref.js'
import type { ValLike } from '../haystack/values/val.js'
import { ArgErr } from '../sys/errors.js'
import { Duration } from '../sys/time/duration.js'
import { checkInstance } from '../sys/wrong-type.js'
import { CallErr } from './errors.js'
import type { PointWriteOptions } from './options.js'
import type { Quirks } from './quirks.js'
import { rowRequest } from './requests.js'

interface PointCalls {
  readonly ask: (request: Grid) => Promise<Grid>
  readonly quirks: Quirks
  /** Who writes, for a server that must be told. */
  readonly user: string
}

interface PointWrite extends PointWriteOptions {
  readonly id: Ref
  readonly level: number
  readonly val: ValLike
}

/** Haxall names the user by itself where `who` is left out; nHaystack refuses the write. */
export async function writePoint({ ask, quirks, user }: PointCalls, write: PointWrite): Promise<void> {
  const { id, level, val } = write
  if (!Number.isInteger(level) || level < 1 || level > 17) throw new ArgErr(`A level is from 1 to 17, not ${level}`)
  if (val === undefined) throw new ArgErr('The value to write is undefined; null releases a level')
  const time = typeof write.duration === 'number' ? Duration.fromMillis(write.duration) : write.duration
  const duration = time instanceof Duration ? Num.makeDuration(time, null) : time
  if (duration != null) checkInstance(duration, Num, 'a Duration, milliseconds or a Num as duration')
  const who = write.who ?? (quirks.isNHaystack ? user : undefined)
  try {
    await ask(rowRequest({ id, level, val, who, duration }))
  } catch (err) {
    const asksWho = err instanceof CallErr && /\bwho\b/.test(err.message)
    if (who !== undefined || !asksWho) throw err
    await ask(rowRequest({ id, level, val, who: user, duration }))
    quirks.isNHaystack = true
  }
}
