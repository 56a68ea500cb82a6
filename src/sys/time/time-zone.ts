import { ArgErr } from '../errors.js'
import { parseFailure } from '../parse-failure.js'
import { Printable } from '../printable.js'
import { epochDay, fieldFault, secPerDay } from './calendar.js'
import { Duration } from './duration.js'
import { timestampText } from './iso-text.js'
import { type ZoneEntry, abbreviationOf, allZones, findZone, gmtName } from './zone-names.js'
import { ZoneOffsets } from './zone-offsets.js'

/**
 * Which instant a wall time means when a change of the clocks skips or repeats it, as in Temporal.
 * `compatible` moves a skipped time forward and takes the earlier of a repeated one; `reject` throws an ArgErr.
 */
export type Disambiguation = 'compatible' | 'earlier' | 'later' | 'reject'

/** How to turn a wall time into an instant. */
export interface WallTimeOptions {
  /** What to do in a skipped or repeated hour; `compatible` by default. */
  disambiguation?: Disambiguation
}

/** A zone, or a name that `TimeZone.fromStr` knows. */
export type TimeZoneLike = TimeZone | string

const zonesOffTheHour = 'Kolkata Kathmandu Yangon Kabul Tehran Darwin Eucla Adelaide Chatham Marquesas St_Johns'
const fortnightSec = 1_209_600
const fortnightsPerYear = 26

let instances: Map<string, TimeZone> | undefined
let current: TimeZone | undefined

function hostZone(): TimeZone {
  const name = new Intl.DateTimeFormat().resolvedOptions().timeZone
  const now = new Date()
  return TimeZone.fromStr(name, false) ?? TimeZone.forOffset(now.getTimezoneOffset() * -60, now.getTime() / 1000)
}

/**
 * A zone of the IANA database, named as Haystack does, by its city. There is one instance of each.
 *
 * @example TimeZone.fromStr('Calcutta').fullName // Asia/Kolkata
 */
export class TimeZone extends Printable {
  /** The city, such as `New_York`. */
  declare readonly name: string
  /** The IANA name, such as `America/New_York`. */
  declare readonly fullName: string
  readonly #entry: ZoneEntry
  readonly #offsets: ZoneOffsets

  private constructor(entry: ZoneEntry) {
    super()
    this.name = entry.name
    this.fullName = entry.fullName
    this.#entry = entry
    this.#offsets = new ZoneOffsets(entry)
  }

  /** Finds a zone by its city or full name, present or former. Case matters. */
  static fromStr(name: string, checked?: true): TimeZone
  static fromStr(name: string, checked: boolean): TimeZone | null
  static fromStr(name: string, checked = true): TimeZone | null {
    const known = (instances ??= new Map()).get(name)
    if (known) return known
    const entry = findZone(name)
    if (!entry) return parseFailure('TimeZone', name, checked, 'expected a name like New_York, UTC or GMT+5')
    const zone = instances.get(entry.name) ?? new TimeZone(entry)
    instances.set(entry.name, zone).set(name, zone)
    return zone
  }

  /**
   * The zone for a timestamp that has only an offset: UTC or GMT±n. An offset that is not whole hours gets a city that
   * had it at that instant, else UTC.
   * @internal
   */
  static forOffset(offset: number, epochSec: number): TimeZone {
    if (offset === 0) return TimeZone.utc
    if (offset % 3600 === 0) return TimeZone.fromStr(gmtName(offset / 3600), false) ?? TimeZone.utc
    const city = zonesOffTheHour.split(' ').find((name) => TimeZone.fromStr(name).offsetAt(epochSec) === offset)
    return TimeZone.fromStr(city ?? 'UTC')
  }

  /** The city names of all zones, sorted. */
  static listNames(): string[] {
    return allZones()
      .map(({ name }) => name)
      .sort()
  }

  /** The full names of all zones, sorted. */
  static listFullNames(): string[] {
    return allZones()
      .map(({ fullName }) => fullName)
      .sort()
  }

  /** Coordinated Universal Time. */
  static get utc(): TimeZone {
    return TimeZone.fromStr('UTC')
  }

  /** The zone for comparing wall times of different places: converting to or from it keeps the date and time. */
  static get rel(): TimeZone {
    return TimeZone.fromStr('Rel')
  }

  /** UTC. */
  static get defVal(): TimeZone {
    return TimeZone.utc
  }

  /** The default zone: the host's, until `setCur` is called. */
  static get cur(): TimeZone {
    return (current ??= hostZone())
  }

  /** Sets the default zone of this page, worker or process. */
  static setCur(tz: TimeZoneLike): void {
    current = toZone(tz)
  }

  /** The offset of standard time from UTC at the end of a year. */
  offset(year: number): Duration {
    return Duration.fromMillis(this.standardAt(endOf(year)) * 1000)
  }

  /** What daylight saving adds to the standard offset in a year, or null if that year has none. */
  dstOffset(year: number): Duration | null {
    const summer = this.savingTimeIn(year)
    return summer === null ? null : Duration.fromMillis((this.offsetAt(summer) - this.standardAt(summer)) * 1000)
  }

  /** The abbreviation of standard time in a year, such as `EST`, or `-03` where there are no letters for it. */
  stdAbbr(year: number): string {
    return abbreviationOf(this.#entry, this.standardAt(endOf(year)), 0)
  }

  /** The abbreviation of daylight saving time in a year, or null if that year has none. */
  dstAbbr(year: number): string | null {
    const summer = this.savingTimeIn(year)
    return summer === null ? null : this.abbrAt(summer)
  }

  /** Whether `that` is this zone. */
  equals(that: unknown): boolean {
    return this === that
  }

  /** The `name`. */
  override toString(): string {
    return this.name
  }

  /** Seconds east of UTC at an instant; always whole minutes. @internal */
  offsetAt(epochSec: number): number {
    return this.#offsets.at(epochSec)
  }

  /**
   * The offset without daylight saving. `Intl` does not tell the two apart, so a rise counts as a saving when the
   * clocks were lower both in the year before and in the year after.
   * @internal
   */
  standardAt(epochSec: number): number {
    const lowest = (step: number): number => {
      let offset = Infinity
      for (let i = 0; i <= fortnightsPerYear; i++) offset = Math.min(offset, this.offsetAt(epochSec + i * step))
      return offset
    }
    return Math.max(lowest(-fortnightSec), lowest(fortnightSec))
  }

  /** The abbreviation in force at an instant. @internal */
  abbrAt(epochSec: number): string {
    const standard = this.standardAt(epochSec)
    return abbreviationOf(this.#entry, standard, this.offsetAt(epochSec) - standard)
  }

  /** The instant of a wall time, which is given as seconds since 1970-01-01T00:00:00 on this zone's clocks. @internal */
  epochOfWall(wallSec: number, disambiguation: Disambiguation = 'compatible'): number {
    const before = this.offsetAt(wallSec - secPerDay)
    const after = this.offsetAt(wallSec + secPerDay)
    if (before === after) return wallSec - before
    const fitsBefore = this.offsetAt(wallSec - before) === before
    const fitsAfter = this.offsetAt(wallSec - after) === after
    if (fitsBefore !== fitsAfter) return wallSec - (fitsBefore ? before : after)
    if (disambiguation === 'compatible') return wallSec - before
    if (disambiguation === 'earlier') return wallSec - Math.max(before, after)
    if (disambiguation === 'later') return wallSec - Math.min(before, after)
    const wall = timestampText(wallSec, 0, 0).slice(0, -1)
    const fault = fitsBefore ? 'comes twice' : 'is skipped'
    throw new ArgErr(`${wall} ${fault} in ${this.name}: set disambiguation to "earlier" or "later"`)
  }

  private savingTimeIn(year: number): number | null {
    for (let i = 0, at = endOf(year); i <= fortnightsPerYear; i++, at -= fortnightSec) {
      if (this.offsetAt(at) > this.standardAt(at)) return at
    }
    return null
  }
}

/** The zone meant by an argument, which is the current one when it is left out. */
export function toZone(tz: TimeZoneLike | null | undefined): TimeZone {
  return tz instanceof TimeZone ? tz : tz == null ? TimeZone.cur : TimeZone.fromStr(tz)
}

function endOf(year: number): number {
  const fault = fieldFault('year', year, 0, 9999)
  if (fault) throw new ArgErr(`Invalid year: ${fault}`)
  return epochDay(year, 12, 31) * secPerDay
}
