import { createContext, createElement, useContext, useMemo, type ReactElement, type ReactNode } from 'react'
import type { Source } from '../haystack/source/source.js'
import { Err } from '../sys/errors.js'
import { period, type DurationLike } from '../sys/time/timer.js'
import { wrongType } from '../sys/wrong-type.js'
import { Feeds } from './feeds.js'
import { followIn, type Follow } from './follow.js'

/** The props of {@link SourceProvider}. */
export interface SourceProviderProps {
  /** A Client or a Store. Keep it between renders, since another one starts every hook below anew. */
  source: Source
  /** The time between polls for `useLive`; 1 second by default. */
  pollInterval?: DurationLike
  /** The components whose hooks read from the source. */
  children?: ReactNode
}

/**
 * What the hooks below one provider share.
 * @internal
 */
export interface Scope {
  readonly source: Source
  readonly feeds: Feeds
  readonly follow: Follow
}

const ScopeContext = /* @__PURE__ */ createContext<Scope | null>(null)

/**
 * Gives the hooks below it their source. It never closes the source.
 *
 * @example createElement(SourceProvider, { source: client }, createElement(Dashboard))
 */
export function SourceProvider({ source, pollInterval = 1000, children }: SourceProviderProps): ReactElement {
  if (typeof source?.readAll !== 'function') wrongType('a Client or a Store as the source', source)
  const pollMs = period('pollInterval', pollInterval)
  const scope = useMemo(() => ({ source, feeds: new Feeds(), follow: followIn(source, pollMs) }), [source, pollMs])
  return createElement(ScopeContext.Provider, { value: scope }, children)
}

/** @internal */
export function useScope(): Scope {
  const scope = useContext(ScopeContext)
  if (scope === null) throw new Err('The hooks of fanlight/react need a SourceProvider above their component')
  return scope
}
