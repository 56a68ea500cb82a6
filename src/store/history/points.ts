import type { Dict } from '../../haystack/dict/dict.js'
import { readingTags } from '../../haystack/source/point-tags.js'
import { unknownId } from '../../haystack/source/reads.js'
import { Ref } from '../../haystack/values/ref.js'
import { ArgErr } from '../../sys/errors.js'
import { TimeZone } from '../../sys/time/time-zone.js'
import type { Db } from '../database.js'
import { decodeRec, rowsById } from '../records/read.js'

/** A record, as far as its history goes. */
export interface Point {
  readonly rec: number
  /** Its id, with its display name. */
  readonly id: Ref
  /** That of its `tz` tag, or else of the first reading that was written. */
  readonly tz: TimeZone | null
  /** Its `hisMode` and `hisTotalized`. */
  readonly tags: Dict
  /** What syncs have done for its history; see synced.ts. */
  readonly copied: string | null
  readonly asked: string | null
}

type PointRow = [rec: number, zinc: string, tz: string | null, copied: string | null, asked: string | null]

function toPoint([rec, zinc, zoneName, copied, asked]: PointRow): Point {
  const dict = decodeRec(zinc)
  const { id } = dict
  const tagged = dict.get('tz')
  if (tagged !== null && !(typeof tagged === 'string' && TimeZone.fromStr(tagged, false))) {
    throw new ArgErr(`The tz of ${id.toCode()} is ${tagged}, which names no time zone`)
  }
  const named = id.disVal === null && dict.dis() !== id.id ? new Ref(id.id, dict.dis()) : id
  const tz = zoneName === null ? null : TimeZone.fromStr(zoneName)
  return { rec, id: named, tz, tags: readingTags(dict), copied, asked }
}

/** A point for each id, in order. `lock` is a clause that holds their rows. */
export async function pointsOf(db: Db, ids: readonly Ref[], lock = ''): Promise<Point[]> {
  const texts = ids.map(({ id }) => id)
  const rows = await rowsById<PointRow>(db, 'rec, zinc, tz, copied, asked', texts, lock)
  return ids.map((id) => {
    const row = rows.get(id.id)
    if (!row) throw unknownId(id)
    return toPoint(row)
  })
}
