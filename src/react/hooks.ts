import { useMemo, useSyncExternalStore } from 'react'
import type { Dict } from '../haystack/dict/dict.js'
import type { Filter } from '../haystack/filter/filter.js'
import type { Grid } from '../haystack/grid/grid.js'
import { isOneId, toRef, toRefs, type IdLike } from '../haystack/source/ids.js'
import type { SpanLike } from '../haystack/time/coerce.js'
import type { TimeZoneLike } from '../sys/time/time-zone.js'
import { optionsOf } from '../sys/wrong-type.js'
import { awaited, idle, type Feeds, type Loaded, type Query, type Reloadable } from './feeds.js'
import { useScope } from './provider.js'
import { liveGridQuery, liveRecQuery, rangeKey, readQuery } from './queries.js'

/** Options for {@link useReadAll}. */
export interface UseReadAllOptions {
  /** The most records to read. */
  limit?: number
}

/** Options for {@link useHistory}. */
export interface UseHistoryOptions {
  /** The zone of the range's dates and of the result; by default the point's. */
  tz?: TimeZoneLike
}

/** A query as React wants it. Without one there is nothing to wait for. */
function bind<T>(feeds: Feeds, query: Query<T> | null) {
  return {
    subscribe: (listener: () => void) => (query ? feeds.listen(query, listener) : () => {}),
    snapshot: () => (query ? feeds.stateOf(query) : idle),
    serverSnapshot: () => (query ? awaited : idle),
    reload() {
      if (query) feeds.reload(query)
    },
  }
}

/** Queries are made anew in each render, so only their key says whether one has changed. */
function useQuery<T>(feeds: Feeds, query: Query<T> | null): [state: Loaded<T>, reload: () => void] {
  const { subscribe, snapshot, serverSnapshot, reload } = useMemo(() => bind(feeds, query), [feeds, query?.key])
  return [useSyncExternalStore(subscribe, snapshot, serverSnapshot), reload]
}

function useRead(feeds: Feeds, query: Query<Grid> | null): Reloadable<Grid> {
  const [state, reload] = useQuery(feeds, query)
  return useMemo(() => ({ ...state, reload }), [state, reload])
}

/**
 * The records that match a filter. Null reads nothing, for a filter that is not known yet.
 *
 * @example const { data: points, loading, error } = useReadAll('point and temp')
 */
export function useReadAll(filter: Filter | string | null | undefined, options?: UseReadAllOptions): Reloadable<Grid> {
  const { limit } = optionsOf(options)
  const { source, feeds } = useScope()
  const read = (signal: AbortSignal): Promise<Grid> => source.readAll(filter!, { limit, signal })
  return useRead(feeds, filter == null ? null : readQuery(['readAll', String(filter), limit], read))
}

/**
 * The history of one point or of several, as `hisRead` gives it. Null, for the ids or the range, reads nothing.
 *
 * @example const { data: history } = useHistory(point, 'yesterday')
 */
export function useHistory(
  ids: IdLike | Iterable<IdLike> | null | undefined,
  range: SpanLike | null | undefined,
  options?: UseHistoryOptions,
): Reloadable<Grid> {
  const { tz } = optionsOf(options)
  const { source, feeds } = useScope()
  function queryOf(ids: IdLike | Iterable<IdLike>, range: SpanLike): Query<Grid> {
    if (typeof range === 'function') return queryOf(ids, range())
    const refs = isOneId(ids) ? toRef(ids) : toRefs(ids)
    const key = ['hisRead', Array.isArray(refs), String(refs), rangeKey(range), tz && String(tz)]
    return readQuery(key, (signal) => source.hisRead(refs, range, { tz, signal }))
  }
  return useRead(feeds, ids == null || range == null ? null : queryOf(ids, range))
}

/**
 * One record, kept current. The component renders again only when that record changes, or the connection is lost or
 * back. An unknown id is an UnknownRecErr in `error`. Null follows nothing.
 *
 * @example useLive(point).data?.get('curVal')
 */
export function useLive(id: IdLike | null | undefined): Loaded<Dict>
/** Several records, kept current: a row for each id, in order, which is empty for an unknown id. */
export function useLive(ids: Iterable<IdLike> | null | undefined): Loaded<Grid>
export function useLive(ids: IdLike | Iterable<IdLike> | null | undefined): Loaded<Dict | Grid> {
  const { feeds, follow } = useScope()
  const queryOf = (ids: IdLike | Iterable<IdLike>): Query<Dict | Grid> =>
    isOneId(ids) ? liveRecQuery(follow, toRef(ids)) : liveGridQuery(follow, toRefs(ids))
  const [state] = useQuery(feeds, ids == null ? null : queryOf(ids))
  return state
}
