import { Dict } from '../../../haystack/dict/dict.js'
import { Grid } from '../../../haystack/grid/grid.js'
import { Num } from '../../../haystack/num/num.js'
import { ArgErr } from '../../../sys/errors.js'
import { toIntRange } from '../../operators/access.js'
import type { Meter } from '../../runtime/meter.js'
import type { AxonFunc } from '../../values/axon-func.js'
import { AxonRange } from '../../values/axon-range.js'
import type { AxonStream } from '../../values/axon-stream.js'
import { type AxonVal, isList, type List } from '../../values/axon-val.js'
import { rowIn } from '../../values/rows.js'
import { typeName } from '../../values/type-name.js'

/** What can be iterated. */
export type Items = List | Grid | Dict | AxonRange | AxonStream | string

/** An item's index, or a tag's name. */
export type Key = number | string

/** Hands over each item in turn, until `visit` gives true; tells whether it did. */
export function visitItems(items: Items, meter: Meter, visit: (item: AxonVal, key: Key) => boolean | void): boolean {
  if (isList(items)) {
    for (let i = 0; i < items.length; i++) if (visit(items[i]!, i)) return true
    return false
  }
  if (items instanceof Grid) return items.rows.some((row, i) => visit(rowIn(items, row), i))
  if (items instanceof Dict) return items.values.some((val, i) => visit(val, items.shape.names[i]!))
  if (typeof items === 'string')
    return visitCounting(items.length, meter, (i) => visit(new Num(items.charCodeAt(i)), i))
  if (items instanceof AxonRange) {
    const { start, end, size } = toIntRange(items)
    return visitCounting(size, meter, (i) => visit(new Num(end < start ? start - i : start + i), i))
  }
  let index = 0
  let isStopped = false
  items.drain((item) => (isStopped = visit(item, index++) === true))
  return isStopped
}

function visitCounting(count: number, meter: Meter, visit: (index: number) => boolean | void): boolean {
  for (let i = 0; i < count; i++) {
    meter.spend(1)
    if (visit(i)) return true
  }
  return false
}

export const keyVal = (key: Key): AxonVal => (typeof key === 'number' ? new Num(key) : key)

/** Calls a function with an item and, if it takes one, the item's key. */
export function callOn(fn: AxonFunc, item: AxonVal, key: Key): AxonVal {
  return fn.shape.arity > 1 ? fn.run2(item, keyVal(key)) : fn.run1(item)
}

/** Like `callOn`, for a function that must say yes or no. */
export function holdsFor(fn: AxonFunc, item: AxonVal, key: Key): boolean {
  const result = callOn(fn, item, key)
  if (typeof result === 'boolean') return result
  throw new ArgErr(`the result of the function must be Bool, not ${typeName(result)}`)
}
