import type { Stamp } from '../cells/stamp.js'

const hours0To22 = 2 ** 23 - 1
const hours0To23 = 2 ** 24 - 1

const keyOf = ({ readings }: Stamp): number => readings.find((day) => day !== null) ?? NaN

/** The hours that each date has, in a file that counts them in a column of their own. */
export class CountedHours {
  /** A bit for each hour. */
  private readonly hoursByDay = new Map<number, number>()

  add(stamp: Stamp): void {
    this.hoursByDay.set(keyOf(stamp), this.hoursWith(stamp))
  }

  /** How many hours the date of a stamp is counted to have; null if the rows that were seen do not show that. */
  lengthOf(stamp: Stamp): 23 | 24 | null {
    const hours = this.hoursWith(stamp)
    if (hours === hours0To23 || hours >= 1 << 24) return 24
    return hours === hours0To22 || hours === hours0To22 << 1 ? 23 : null
  }

  private hoursWith(stamp: Stamp): number {
    const hour = Math.floor((stamp.clock?.seconds ?? 0) / 3600)
    return (this.hoursByDay.get(keyOf(stamp)) ?? 0) | (1 << hour)
  }
}
