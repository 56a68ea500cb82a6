import type { HisRange } from '../../haystack/source/range.js'
import type { Db } from '../database.js'
import type { Point } from './points.js'

/** The seconds since 1970 from `start` up to, but not including, `end`. */
export type Stretch = readonly [start: number, end: number]

/** What syncs have done for a point's history. Each list is in order, and its stretches are apart. */
export interface Synced {
  /** What is copied whole, and so is not asked for again. */
  readonly copied: readonly Stretch[]
  /** What the source has answered for. It goes on past the last reading, up to when the source was asked. */
  readonly asked: readonly Stretch[]
}

const parse = (json: string | null): Stretch[] => JSON.parse(json ?? '[]') as Stretch[]
const toJson = (stretches: readonly Stretch[]): string | null =>
  stretches.length === 0 ? null : JSON.stringify(stretches)

export function syncedOf({ copied, asked }: Point): Synced {
  return { copied: parse(copied), asked: parse(asked) }
}

export async function saveSynced(db: Db, point: Point, synced: Synced): Promise<void> {
  const [copied, asked] = [toJson(synced.copied), toJson(synced.asked)]
  if (copied === point.copied && asked === point.asked) return
  const sql = `update ${db.recs} set copied = @copied, asked = @asked where rec = @rec`
  await db.session.run(sql, { copied, asked, rec: point.rec })
}

/** A range in whole seconds, with none of it left out. */
export function secondsOf({ start, end }: HisRange): Stretch {
  return [start.epochSec, end ? end.epochSec + Math.sign(end.nanoSec) : Infinity]
}

/** What is left of the stretches when one is taken out. */
export function without(stretches: readonly Stretch[], [start, end]: Stretch): Stretch[] {
  const pieces = stretches.flatMap(([from, to]): Stretch[] => [
    [from, Math.min(to, start)],
    [Math.max(from, end), to],
  ])
  return pieces.filter(([from, to]) => from < to)
}

/** The stretches with one more, which joins those that it touches. */
export function including(stretches: readonly Stretch[], [start, end]: Stretch): readonly Stretch[] {
  if (start >= end) return stretches
  const before = stretches.filter(([, to]) => to < start)
  const after = stretches.filter(([from]) => from > end)
  const bounds = [start, end, ...stretches.slice(before.length, stretches.length - after.length).flat()]
  return [...before, [Math.min(...bounds), Math.max(...bounds)], ...after]
}
