import { Dict } from '../haystack/dict/dict.js'
import { makeDict } from '../haystack/dict/make-dict.js'
import { GridBuilder } from '../haystack/grid/grid-builder.js'
import { Grid } from '../haystack/grid/grid.js'
import { Ref } from '../haystack/values/ref.js'
import type { DictLike, TagsLike, ValLike } from '../haystack/values/val.js'
import { ArgErr } from '../sys/errors.js'

/** A record's id: a Ref, its text with or without the `@`, or the record itself. */
export type IdLike = Ref | string | Dict

/** The request of an op: a grid, its one row, or its rows. */
export type RequestLike = Grid | DictLike | readonly DictLike[]

/**
 * Without the display name, which means nothing to a server.
 * @internal
 */
export function toRef(id: IdLike): Ref {
  if (typeof id === 'string') return new Ref(id.replace(/^@/, ''))
  if (id instanceof Ref || id instanceof Dict) return new Ref(id instanceof Ref ? id.id : id.id.id)
  throw new ArgErr(`An id must be a Ref, a string or a record, not ${String(id)}`)
}

/** @internal */
export function isOneId(ids: IdLike | Iterable<IdLike>): ids is IdLike {
  return typeof ids === 'string' || ids instanceof Dict || !(Symbol.iterator in Object(ids))
}

/** @internal */
export function toRefs(ids: IdLike | Iterable<IdLike>): Ref[] {
  return Array.from(isOneId(ids) ? [ids] : ids, toRef)
}

/**
 * A grid needs a column, even when it has nothing to say.
 * @internal
 */
export function emptyRequest(meta?: TagsLike): Grid {
  return Grid.from([], meta)
}

/**
 * One row with a column for each key, in their order. A null is sent; an undefined is not.
 * @internal
 */
export function rowRequest(row: Readonly<Record<string, ValLike>>): Grid {
  const names = Object.keys(row).filter((name) => row[name] !== undefined)
  return new GridBuilder().addColNames(names).addDictRow(row).toGrid()
}

/** @internal */
export function idsRequest(ids: readonly Ref[], meta?: TagsLike): Grid {
  const builder = new GridBuilder().setMeta(meta).addCol('id')
  for (const id of ids) builder.addRow([id])
  return builder.toGrid()
}

/** @internal */
export function toRequest(request: RequestLike): Grid {
  if (request instanceof Grid) return request.cols.length === 0 ? emptyRequest(request.meta) : request
  return Grid.from(Array.isArray(request) ? request : [makeDict(request as DictLike)])
}
