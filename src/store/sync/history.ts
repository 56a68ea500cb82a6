import type { Grid } from '../../haystack/grid/grid.js'
import { isCutShort } from '../../haystack/history/unknown-time.js'
import { valueColOf } from '../../haystack/source/written.js'
import type { SpanLike } from '../../haystack/time/coerce.js'
import { Span } from '../../haystack/time/span.js'
import { Ref } from '../../haystack/values/ref.js'
import { IOErr } from '../../sys/errors.js'
import { secPerDay } from '../../sys/time/calendar.js'
import { DateTime } from '../../sys/time/date-time.js'
import type { TimeZone } from '../../sys/time/time-zone.js'
import { forUpdate, type Db } from '../database.js'
import { pointsOf } from '../history/points.js'
import { rangeOf } from '../history/read.js'
import { readingsOf, secondOf, type Readings } from '../history/readings.js'
import { including, saveSynced, secondsOf, syncedOf, without, type Stretch } from '../history/synced.js'
import { writeReadings } from '../history/write.js'
import type { Job } from './job.js'

/** The time that one request asks for starts short, and follows how densely the readings lie. */
const firstWindow = secPerDay
const longestWindow = 31 * secPerDay
const mostGrowth = 8

function readingsWithin(history: Grid, [start, end]: Stretch): Readings {
  const items = history.isEmpty ? [] : history // which may come without its columns
  const readings = readingsOf(items, [valueColOf(items)])[0]!
  const isWithin = (entry: number) => secondOf(readings, entry) >= start && secondOf(readings, entry) < end
  return { ...readings, order: readings.order.filter(isWithin) }
}

/** Copies the history of one point. */
class PointSync {
  #window = firstWindow
  #batchSize: number

  constructor(
    private readonly job: Job,
    private readonly id: Ref,
    private readonly tz: TimeZone,
  ) {
    this.#batchSize = job.batchSize
  }

  /**
   * A source may get readings late, so the second of the last that it gave and the time after never count as copied.
   * The first request starts a second early, for a server that leaves out the start of a range.
   */
  async copy([start, end]: Stretch, lastKnown: number): Promise<void> {
    let unsaved = start
    for (let from = start; from < end;) {
      const to = Math.min(from + this.#window, end)
      const askedAt = Math.floor(Date.now() / 1000)
      const history = await this.#read(from === start ? from - 1 : from, to)
      this.#adapt(history, to - from)
      if (isCutShort(history)) continue
      // Servers differ on the ends of a range, and some add the readings to either side of it.
      const readings = readingsWithin(history, [from, to < end ? to + 1 : end])
      const last = readings.order.at(-1)
      if (last !== undefined) lastKnown = Math.max(lastKnown, secondOf(readings, last))
      if (last !== undefined || to === end) {
        const copied: Stretch = [unsaved, Math.min(to, lastKnown)]
        const asked: Stretch = [start, Math.min(to, Math.max(askedAt, lastKnown))]
        await this.#save(readings, copied, asked)
        unsaved = Math.max(unsaved, copied[1])
      }
      from = to
    }
  }

  #read(from: number, to: number): Promise<Grid> {
    const { source, signal } = this.job
    signal?.throwIfAborted()
    const span = new Span(DateTime.ofEpoch(from, 0, this.tz), DateTime.ofEpoch(to, 0, this.tz))
    return source.hisRead(this.id, span, { signal })
  }

  #adapt(history: Grid, seconds: number): void {
    const { size } = history
    if (!isCutShort(history)) {
      const fitting = Math.floor((seconds * this.#batchSize) / size)
      this.#window = Math.max(1, Math.min(fitting, this.#window * mostGrowth, longestWindow))
      return
    }
    if (seconds === 1) throw new IOErr(`The source cuts even one second of the history of ${this.id.toCode()} short`)
    this.#window = Math.floor(seconds / 2)
    this.#batchSize = Math.max(1, Math.min(this.#batchSize, size * 0.75))
  }

  /** The readings and the note that they are copied are one commit, so a kill can part neither from the other. */
  async #save(readings: Readings, copied: Stretch, asked: Stretch): Promise<void> {
    const { database, signal } = this.job
    const save = async (db: Db) => {
      const [point] = await pointsOf(db, [this.id], forUpdate(db))
      const before = syncedOf(point!)
      await saveSynced(db, point!, { copied: including(before.copied, copied), asked: including(before.asked, asked) })
      return writeReadings(db, point!, readings)
    }
    await this.job.report({ readings: await database.write(save, signal) })
  }
}

/** Copies what has not been copied of a point's history in a range. */
export async function syncHistory(job: Job, id: Ref, span: SpanLike): Promise<void> {
  const [point] = await job.database.use((db) => pointsOf(db, [id]), job.signal)
  const range = rangeOf(point!, span, undefined)
  const [start, end] = secondsOf(range)
  const tomorrow = Math.floor(Date.now() / 1000) + secPerDay
  const copied = job.options.refresh ? [] : syncedOf(point!).copied
  const gaps = copied.reduce(without, [[start, end === Infinity ? tomorrow : end]] as Stretch[])
  const sync = new PointSync(job, new Ref(id.id), range.start.tz)
  for (const gap of gaps) await sync.copy(gap, copied.at(-1)?.[1] ?? -Infinity)
}
