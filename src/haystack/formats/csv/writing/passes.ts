import { offsetText } from '../../../../sys/time/iso-text.js'
import type { TimeZone } from '../../../../sys/time/time-zone.js'
import type { Column } from '../../../grid/store/column.js'

/** The other instant at which the clocks show the same time; `epochSec` itself outside a repeated hour. */
function twinOf(epochSec: number, wallSec: number, tz: TimeZone): number {
  return tz.epochOfWall(wallSec) + tz.epochOfWall(wallSec, 'later') - epochSec
}

/** The offset, such as `+01:00`, that tells an instant from the other with its local time; null if there is none. */
export function passOffset(epochSec: number, tz: TimeZone): string | null {
  const offset = tz.offsetAt(epochSec)
  if (twinOf(epochSec, epochSec + offset, tz) === epochSec) return null
  return offset === 0 ? '+00:00' : offsetText(offset)
}

const rises = ({ floats, forms }: Column): boolean =>
  forms.length === 1 && floats.every((sec, entry) => entry === 0 || sec > floats[entry - 1]!)

/**
 * Follows a column of timestamps through its repeated hours. A spreadsheet takes a time with an offset for text, so one is
 * written only where the order of the rows would not tell the pass: in a log that rises, the clock steps back.
 */
export class Passes {
  private isRising: boolean
  private lastSec = -Infinity
  private lastWallSec = NaN
  /** How the rows of the present repeated hour are read so far. */
  private readAs: 'first' | 'second' | 'written' = 'written'

  constructor(firstBatch: Column) {
    this.isRising = rises(firstBatch)
  }

  /** What to write after the next local time; mostly nothing. */
  suffixOf(epochSec: number, wallSec: number, tz: TimeZone): string {
    const twin = twinOf(epochSec, wallSec, tz)
    const isFar = epochSec - this.lastSec > 2 * Math.abs(twin - epochSec)
    this.isRising &&= epochSec > this.lastSec
    if (twin === epochSec) this.readAs = 'first'
    else if (!this.isRising || (isFar && this.readAs === 'second')) this.readAs = 'written'
    else if (twin < epochSec && this.readAs === 'first')
      this.readAs = wallSec <= this.lastWallSec ? 'second' : 'written'
    this.lastSec = epochSec
    this.lastWallSec = wallSec
    return this.readAs === 'written' ? passOffset(epochSec, tz)! : ''
  }
}
