import { UnsupportedErr } from '../errors.js'
import type { ZoneEntry } from './zone-names.js'

/** About three days. No zone has changed its clocks twice within that, so a stretch holds one change at most. */
const stretchSec = 2 ** 18
/** About 270 years of stretches. */
const mostStretchesKept = 2 ** 15

interface Change {
  readonly at: number
  readonly before: number
  readonly after: number
}

function formatFor({ name, fullName, aliases }: ZoneEntry): Intl.DateTimeFormat {
  let cause: unknown
  for (const timeZone of [fullName, ...aliases]) {
    try {
      return new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset', year: 'numeric' })
    } catch (err) {
      cause = err
    }
  }
  throw new UnsupportedErr(`This JavaScript engine has no rules for the time zone ${name}: update it`, { cause })
}

/** A zone's offsets from UTC. `Intl` takes microseconds to answer, so it is asked once for each stretch of time. */
export class ZoneOffsets {
  private readonly stretches = new Map<number, number | Change>()
  private format: Intl.DateTimeFormat | undefined
  private lastStart = 0
  private lastEnd = 0
  private lastOffset = 0

  constructor(private readonly zone: ZoneEntry) {
    if (zone.fixedOffset !== undefined) this.remember(-Infinity, Infinity, zone.fixedOffset)
  }

  /** Seconds east of UTC at an instant. */
  at(epochSec: number): number {
    return epochSec >= this.lastStart && epochSec < this.lastEnd ? this.lastOffset : this.lookUp(epochSec)
  }

  private remember(start: number, end: number, offset: number): number {
    this.lastStart = start
    this.lastEnd = end
    return (this.lastOffset = offset)
  }

  private lookUp(epochSec: number): number {
    const index = Math.floor(epochSec / stretchSec)
    const start = index * stretchSec
    const end = start + stretchSec
    let stretch = this.stretches.get(index)
    if (stretch === undefined) {
      if (this.stretches.size >= mostStretchesKept) this.stretches.clear()
      this.stretches.set(index, (stretch = this.survey(start, end)))
    }
    if (typeof stretch === 'number') return this.remember(start, end, stretch)
    const { at, before, after } = stretch
    return epochSec < at ? this.remember(start, at, before) : this.remember(at, end, after)
  }

  private survey(start: number, end: number): number | Change {
    const before = this.ask(start)
    const after = this.ask(end)
    if (before === after) return before
    while (end - start > 1) {
      const middle = (start + end) / 2
      if (this.ask(middle) === before) start = middle
      else end = middle
    }
    return { at: end, before, after }
  }

  /** Rounds the mean solar times of old to whole minutes, which is all that a timestamp's text can hold. */
  private ask(epochSec: number): number {
    const text = (this.format ??= formatFor(this.zone)).format(epochSec * 1000)
    const [, sign, hours = 0, mins = 0, secs = 0] = /GMT([+−-])(\d+):(\d+)(?::(\d+))?/.exec(text) ?? []
    const size = (Number(hours) * 60 + Number(mins) + Math.round(Number(secs) / 60)) * 60
    return (sign === '+' ? size : -size) | 0
  }
}
