import type { DateTime } from '../../sys/time/date-time.js'
import type { Dict } from '../dict/dict.js'
import type { Grid } from '../grid/grid.js'
import type { Num } from '../num/num.js'
import { findKind, isList, kindOf } from './kind.js'
import type { Val } from './val.js'

/** Whether two Haystack values are equal, at any depth. A ref's display name and a timestamp's zone do not count. */
export function valEquals(a: Val, b: Val): boolean {
  if (a === b) return true
  if (a === null || typeof a !== 'object') return false
  if (!isList(a)) return typeof a.equals === 'function' && a.equals(b)
  return isList(b) && a.length === b.length && a.every((item, i) => valEquals(item, b[i]!))
}

export function compareNatively<T extends string | number | boolean>(a: T, b: T): number {
  return a < b ? -1 : a > b ? 1 : 0
}

/**
 * Each kind's own order, with null first. Values of different kinds are ordered by the kind's name.
 *
 * @throws {UnitErr} for numbers whose units cannot be compared
 */
export function compareVals(a: Val, b: Val): number {
  if (a === null || b === null) return compareNatively(a !== null, b !== null)
  const byKind = compareNatively(kindOf(a), kindOf(b))
  if (byKind !== 0) return byKind
  if (typeof a !== 'object') return compareNatively(a, b as typeof a)
  return 'compare' in a ? a.compare(b as never) : compareNatively(hashKey(a), hashKey(b))
}

/** A string that two values share exactly when `valEquals` holds for them. */
export function hashKey(val: Val): string {
  const kind = findKind(val)
  switch (kind) {
    case 'number':
      return `n${(val as Num).val} ${(val as Num).unit?.name ?? ''};`
    case 'dateTime':
      return `t${(val as DateTime).epochSec}.${(val as DateTime).nanoSec};`
    case 'list':
      return `[${(val as readonly Val[]).map(hashKey).join('')}]`
    case 'dict':
      return `{${Array.from(val as Dict, hashKey)
        .sort()
        .join('')}}`
    case 'grid': {
      const { meta, cols, rows } = val as Grid
      return `<${hashKey([meta, cols.map((col) => [col.name, col.meta]), rows])}>`
    }
    default: {
      const text = String(val)
      return `${kind}:${text.length}:${text}`
    }
  }
}
