import { Dict } from '../../../haystack/dict/dict.js'
import { Col } from '../../../haystack/grid/col.js'
import { Grid } from '../../../haystack/grid/grid.js'
import type { FuncDef } from '../../runtime/func-def.js'
import { ListBuilder } from '../../runtime/list-builder.js'
import type { Runtime } from '../../runtime/runtime.js'
import type { AxonFunc } from '../../values/axon-func.js'
import { AxonStream } from '../../values/axon-stream.js'
import { type AxonVal, isList, type List } from '../../values/axon-val.js'
import { dictOf } from '../../values/dicts.js'
import * as t from '../arg-types.js'
import { light } from '../define.js'
import { gridLike } from '../grids/make.js'
import { flag, options } from '../options.js'
import { callOn, holdsFor, type Items, type Key, keyVal, mapItems, visitItems } from './items.js'

/** Turns an item into any number of them, which it hands to `emit` until that gives true. */
type Step = (item: AxonVal, key: Key, emit: (item: AxonVal) => boolean | void) => boolean | void

export function iterationFuncs(runtime: Runtime): FuncDef[] {
  const { meter, records } = runtime
  const iterable = t.oneOf(t.list, t.grid, t.dict, t.range, t.stream, t.str)
  const collection = t.oneOf(t.list, t.grid, t.dict, t.range, t.stream)
  const sequence = t.oneOf(t.list, t.grid, t.range, t.stream)
  const several = t.orNull(t.oneOf(t.list, t.grid))
  const filterable = t.orNull(t.oneOf(t.dict, t.col))

  function gather(items: Items, step: Step): List {
    const list = runtime.keep(() => new ListBuilder(meter))
    const emit = (item: AxonVal): void => list.add(item)
    visitItems(items, runtime, (item, key) => step(item, key, emit))
    return list.build()
  }

  /** The commonest loop of all, and so spared the layers of `transform`. */
  function mapList(items: List, fn: AxonFunc): List {
    const list = runtime.keep(() => new ListBuilder(meter, items.length))
    for (let i = 0; i < items.length; i++) list.add(callOn(fn, items[i]!, i))
    return list.build()
  }

  /** A stream stays lazy, a grid stays a grid, and all else becomes a list. */
  function transform(items: Items, by: AxonVal, step: Step): AxonVal {
    if (items instanceof AxonStream) {
      meter.spendOnObject()
      return new AxonStream(
        [items, by],
        (sink) => visitItems(items, runtime, (item, key) => step(item, key, sink)),
        items.shapeGrid,
      )
    }
    const results = gather(items, step)
    return items instanceof Grid ? gridLike(items, results) : results
  }

  function select(items: Items, by: AxonVal, test: (item: AxonVal, key: Key) => boolean): AxonVal {
    if (isList(items) && !runtime.task) return items.filter(test)
    if (items instanceof Grid) {
      const indexes = runtime.keep((): number[] => [])
      visitItems(items, runtime, (row, i) => {
        if (test(row, i)) indexes.push(Number(i))
      })
      return items.takeRows(new Int32Array(indexes))
    }
    return transform(items, by, (item, key, emit) => test(item, key) && emit(item))
  }

  function mapTags(dict: Dict, f: (val: AxonVal, name: Key) => AxonVal): Dict {
    return dictOf(dict.tagNames, mapItems(dict, runtime, f))
  }

  function firstResult(items: Items, f: (item: AxonVal, key: Key) => AxonVal | undefined): AxonVal {
    let result: AxonVal | undefined
    visitItems(items, runtime, (item, key) => {
      result = f(item, key)
      return result !== undefined
    })
    return result ?? null
  }

  return [
    light(
      'each(val, fn)',
      'Calls fn with each item and its index, or each value and its name.',
      [iterable, t.func],
      (items, fn) => {
        visitItems(items, runtime, (item, key) => void callOn(fn, item, key))
      },
    ),
    light(
      'eachWhile(val, fn)',
      'Calls fn with each item until it gives something other than null, and gives that.',
      [iterable, t.func],
      (items, fn) => firstResult(items, (item, key) => callOn(fn, item, key) ?? undefined),
    ),
    light(
      'map(val, fn)',
      'What fn gives for each item. In a dict or grid, null drops the tag or row.',
      [collection, t.func],
      (items, fn) => {
        if (isList(items) && !runtime.task) return mapList(items, fn)
        if (items instanceof Dict) return mapTags(items, (val, name) => callOn(fn, val, name))
        return transform(items, fn, (item, key, emit) => emit(callOn(fn, item, key)))
      },
    ),
    light(
      'flatMap(val, fn)',
      'The items of all the lists that fn gives, one list for each item.',
      [sequence, t.func],
      (items, fn) =>
        transform(items, fn, (item, key, emit) => {
          const results = t.expect(several, callOn(fn, item, key), 'the result of the function') ?? []
          runtime.once(() => meter.spendOn(results))
          return visitItems(results, runtime, emit)
        }),
    ),
    light('find(val, fn)', 'The first item for which fn gives true, or null.', [collection, t.func], (items, fn) =>
      firstResult(items, (item, key) => (holdsFor(fn, item, key) ? item : undefined)),
    ),
    light('findAll(val, fn)', 'The items, tags or rows for which fn gives true.', [collection, t.func], (items, fn) =>
      items instanceof Dict
        ? mapTags(items, (val, name) => (holdsFor(fn, val, name) ? val : null))
        : select(items, fn, (item, key) => holdsFor(fn, item, key)),
    ),
    light(
      'filter(val, filter, opts: null)',
      'The dicts or rows that match a filter, or the columns whose meta does; opts may have convertUnits.',
      [t.oneOf(t.list, t.grid, t.stream), t.filter, options({ convertUnits: flag })],
      (items, filter, opts) => {
        if (items instanceof Grid) {
          if (items.isInColumns) meter.spend(items.size)
          else meter.spendOnItems(items.size)
          return records.following((matching) =>
            items.filter(filter, { ...matching, ...opts, deref: (ref) => matching.deref(ref) ?? items.findById(ref) }),
          )
        }
        return select(items, filter, (item) => {
          meter.spend(1)
          const subject = t.expect(filterable, item, 'each item')
          return subject !== null && records.matches(filter, subject instanceof Col ? subject.meta : subject, opts)
        })
      },
    ),
    light(
      'all(val, fn)',
      'Whether fn gives true for every item; true when there are none.',
      [iterable, t.func],
      (items, fn) => !visitItems(items, runtime, (item, key) => !holdsFor(fn, item, key)),
    ),
    light('any(val, fn)', 'Whether fn gives true for some item.', [iterable, t.func], (items, fn) =>
      visitItems(items, runtime, (item, key) => holdsFor(fn, item, key)),
    ),
    light(
      'reduce(val, init, fn)',
      'Starts from init, and calls fn(acc, item, index) for the next acc.',
      [sequence, t.any, t.func],
      (items, init, fn) => {
        const state = runtime.keep(() => ({ acc: init }))
        visitItems(items, runtime, (item, key) => {
          state.acc = fn.shape.arity > 2 ? fn.run([state.acc, item, keyVal(key)]) : fn.run2(state.acc, item)
        })
        return state.acc
      },
    ),
  ]
}
