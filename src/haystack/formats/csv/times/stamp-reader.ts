import { ArgErr } from '../../../../sys/errors.js'
import { dateOfEpochDay, daysInMonth, epochDay, floorMod, secPerDay } from '../../../../sys/time/calendar.js'
import { PlainDate } from '../../../../sys/time/plain-date.js'
import { TimeZone } from '../../../../sys/time/time-zone.js'
import { epochMillis, isLocal, type Epoch } from '../cells/epoch.js'
import type { Stamp } from '../cells/stamp.js'
import { noZoneNote, offsetMeant, type ZoneNote } from '../cells/zone-spelling.js'
import type { Place } from '../columns/place.js'
import type { Plan } from '../columns/plan.js'
import { Instant } from './timeline.js'

const zoneChoices = (first: TimeZone): string[] => [...new Set([first.name, ...TimeZone.listNames()])]

/** Turns the dates and times of one column into days and instants. */
export class StampReader {
  /** The local times of the instants just after the clocks went forward, onto which a skipped time is moved. */
  private readonly wallsAfterSkip = new Map<number, number>()
  private year: number | undefined
  private month = NaN
  /** How many hours the file counts on the date that is being read, where it counts them and that is known. */
  private hoursOfDay: number | null = null
  /** The last day that was read as one of 23 hours. The rows that were seen may have ended just before its 24th. */
  private shortDay = NaN

  constructor(
    private readonly plan: Plan,
    private readonly place: Place,
  ) {
    this.year = plan.options.year
  }

  fromEpoch(val: number, epoch: Epoch): Instant | PlainDate {
    const millis = epochMillis(val, epoch)
    if (Number.isNaN(millis)) this.place.fail('is no date in digits from the year down, such as 2025031308')
    if (!(Math.abs(millis) < 1e13)) this.place.fail(`is too far from the present for a time in ${epoch}`)
    const secs = Math.floor(millis / 1000)
    if (!isLocal(epoch)) {
      return new Instant(secs, Math.floor((millis - secs * 1000) * 1e3 + 0.5) * 1e3, this.plan.tz ?? TimeZone.utc)
    }
    const isDate = !this.plan.hasLocalTimes && floorMod(secs, secPerDay) === 0
    return isDate ? PlainDate.ofEpochDay(secs / secPerDay) : this.atWall(secs, 0, noZoneNote)
  }

  fromStamp(stamp: Stamp): Instant | PlainDate {
    this.hoursOfDay = this.plan.countedHours?.lengthOf(stamp) ?? null
    const { readings, clock, note, lacksYear } = stamp
    const { dateOrder, hasLocalTimes } = this.plan
    const { place } = this
    if (!dateOrder.count(readings)) {
      const exists = readings.some((day) => day !== null)
      place.refuse(`is no date ${exists ? `in a column whose order is ${dateOrder.left[0]}` : 'that exists'}`)
    }
    if (lacksYear && this.year === undefined) this.askYear()
    const written =
      dateOrder.agreed(readings) ?? place.ask('dateOrder', dateOrder.left, 'can be read as more than one date')
    const day = lacksYear ? this.inYear(written) : written
    if (day === this.shortDay && this.hoursOfDay === 24) {
      place.fail('is the 24th hour of a day that has 23; set the option tz to a zone that stays on standard time')
    }
    if (clock === null && !hasLocalTimes) return PlainDate.ofEpochDay(day)
    return this.atWall(day * secPerDay + (clock?.seconds ?? 0), clock?.nanos ?? 0, note)
  }

  private askYear(): never {
    const thisYear = new Date().getFullYear()
    const years = Array.from({ length: 10 }, (_, back) => thisYear - back)
    return this.place.ask('year', years, 'has no year', 'to that of the first row')
  }

  /** The year turns where the rows go from its last months to its first, or back. */
  private inYear(dayOfLeapYear: number): number {
    const { month, day } = dateOfEpochDay(dayOfLeapYear)
    const turn = Math.abs(month - this.month) > 6 ? Math.sign(this.month - month) : 0
    const year = (this.year = this.year! + turn)
    this.month = month
    if (day > daysInMonth(year, month)) this.place.fail(`is no day of ${year}; set the option year to a leap year`)
    return epochDay(year, month, day)
  }

  private atWall(wallSec: number, nanos: number, own: ZoneNote): Instant {
    const headed = this.plan.heading.note ?? noZoneNote
    const note = own === noZoneNote ? headed : own
    const tz = note.zone ?? headed.zone ?? this.plan.tz
    const offset = note.offset ?? (note.meanings && tz && offsetMeant(note.meanings, tz, wallSec))
    if (offset !== null) return new Instant(wallSec - offset, nanos, tz ?? TimeZone.forOffset(offset, wallSec - offset))
    if (tz === null) this.askZone('is a local time, and the file names no zone', 'to a name such as "New_York"')
    if (note.meanings !== null)
      this.askZone(`has a zone abbreviation that ${tz} does not use`, 'to the zone of the log')

    const { disambiguation } = this.plan.options
    if (disambiguation === undefined) return this.onShortDay(wallSec, tz) ?? this.byOrderOfRows(wallSec, nanos, tz)
    try {
      return new Instant(tz.epochOfWall(wallSec, disambiguation), nanos, tz)
    } catch (err) {
      if (!(err instanceof ArgErr)) throw err
      return this.place.fail(`is refused: ${err.message}`)
    }
  }

  /** Where the clocks go forward and a file counts 23 hours in a row, they are hours since midnight. Else null. */
  private onShortDay(wallSec: number, tz: TimeZone): Instant | null {
    if (this.hoursOfDay !== 23) return null
    const seconds = floorMod(wallSec, secPerDay)
    const start = tz.epochOfWall(wallSec - seconds)
    const end = tz.epochOfWall(wallSec - seconds + secPerDay)
    if (end - start !== 23 * 3600) return null
    this.shortDay = (wallSec - seconds) / secPerDay
    return new Instant(start + seconds, 0, tz)
  }

  private byOrderOfRows(wallSec: number, nanos: number, tz: TimeZone): Instant {
    // An interval that ends with the repeated hour may be stamped by the clock that it began under.
    const back = this.plan.step === null || tz.epochOfWall(wallSec) !== tz.epochOfWall(wallSec, 'later') ? 0 : 1
    const earlier = tz.epochOfWall(wallSec - back) + back
    const later = tz.epochOfWall(wallSec - back, 'later') + back
    if (earlier !== later) return new Instant(earlier, nanos, tz, later)
    const epochSec = back === 0 ? earlier : tz.epochOfWall(wallSec)
    if (tz.offsetAt(epochSec - 3600) < tz.offsetAt(epochSec)) this.checkAfterSkip(epochSec, wallSec, tz)
    return new Instant(epochSec, nanos, tz)
  }

  /** Readings both in the skipped hour and in the next come from a clock that did not go forward. */
  private checkAfterSkip(epochSec: number, wallSec: number, tz: TimeZone): void {
    if (!this.place.hasNumberBeside()) return
    if ((this.wallsAfterSkip.get(epochSec) ?? wallSec) !== wallSec) {
      const standard = TimeZone.forOffset(tz.offsetAt(epochSec - 3600), epochSec)
      const problem = `is the same instant as an earlier row, since ${tz} skips an hour that the file has`
      const advice = `to "${standard}" for a clock that stays on standard time`
      const { countedHours, name } = this.plan
      // If this day turns out to count 23 hours, standard time would shift the whole summer.
      if (countedHours !== null && this.hoursOfDay !== 24) {
        const apart = `set columns.${name}.timeFrom to null if this day's hours are counted 1 to 23`
        this.place.fail(`${problem}; ${apart}, or else the option tz ${advice}`)
      }
      this.place.ask('tz', zoneChoices(standard), problem, `${advice}, or disambiguation to keep both`)
    }
    this.wallsAfterSkip.set(epochSec, wallSec)
  }

  private askZone(problem: string, advice: string): never {
    return this.place.ask('tz', zoneChoices(TimeZone.cur), problem, advice)
  }
}
