import type { HisRange } from '../../haystack/source/range.js'
import { ArgErr } from '../../sys/errors.js'
import { TimeZone } from '../../sys/time/time-zone.js'
import { forUpdate, type Db } from '../database.js'
import { insertRows } from './insert.js'
import type { Point } from './points.js'
import { inRange } from './read.js'
import { secondOf, type Readings } from './readings.js'
import { rowsOf } from './rows.js'
import { saveSynced, secondsOf, syncedOf, without } from './synced.js'

/** The point's zone, which the first readings fix if its record names none. */
async function zoneFor(db: Db, point: Point, { zones }: Readings): Promise<TimeZone> {
  const tz = point.tz ?? zones[0]!
  const misfit = zones.find((zone) => (zone === TimeZone.rel) !== (tz === TimeZone.rel))
  if (misfit) throw new ArgErr(`Times in ${misfit} do not fit ${point.id.toCode()} in ${tz}: Rel has no instants`)
  if (!point.tz)
    await db.session.run(`update ${db.recs} set tz = @tz where rec = @rec`, { tz: tz.name, rec: point.rec })
  return tz
}

/** Writes readings of a point whose row the caller holds, and gives how many of their instants are new. */
export async function writeReadings(db: Db, point: Point, readings: Readings): Promise<number> {
  const { order } = readings
  if (order.length === 0) return 0
  const tz = await zoneFor(db, point, readings)
  const stretch = { rec: point.rec, first: secondOf(readings, order[0]!), last: secondOf(readings, order.at(-1)!) }
  // A locking read on MySQL, where a plain one may not see what was committed since the transaction began.
  const lock = db.session.dialect.syntax === 'mysql' ? forUpdate(db) : ''
  const sql = `select count(*) from ${db.readings} where rec = @rec and sec between @first and @last ${lock}`
  const countStored = async () => (await db.session.rows<[number]>(sql, stretch))[0]![0]
  const before = await countStored()
  for (const rows of rowsOf(point.rec, readings, tz)) await insertRows(db, rows, { replaces: before > 0 })
  return before === 0 ? order.length : (await countStored()) - before
}

/** Removes a point's readings in a range, which then counts as never synced. */
export async function removeReadings(db: Db, point: Point, range: HisRange): Promise<void> {
  const { where, params } = inRange(point, range)
  await db.session.run(`delete from ${db.readings} where ${where}`, params)
  const { copied, asked } = syncedOf(point)
  const removed = secondsOf(range)
  await saveSynced(db, point, { copied: without(copied, removed), asked: without(asked, removed) })
}
