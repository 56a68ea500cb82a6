import type { Dict } from '../../haystack/dict/dict.js'
import { UnknownRecErr } from '../../haystack/errors.js'
import type { Filter } from '../../haystack/filter/filter.js'
import { Col } from '../../haystack/grid/col.js'
import { Grid } from '../../haystack/grid/grid.js'
import type { Ref } from '../../haystack/values/ref.js'
import type { FuncDef } from '../runtime/func-def.js'
import type { Runtime } from '../runtime/runtime.js'
import * as t from './arg-types.js'
import { def, light } from './define.js'
import { gridOfCells } from './grids/make.js'

export function readFuncs({ meter, host: { recs } }: Runtime): FuncDef[] {
  const maybeRef = t.orNull(t.ref)

  function select(filter: Filter): Dict[] {
    meter.spendOnItems(recs.all.length)
    return filter.select(recs.all, recs)
  }

  function byId(id: Ref | null, checked: boolean): Dict | null {
    if (id === null && checked) throw new UnknownRecErr('the id of a record cannot be null')
    return id && (checked ? recs.byId(id) : recs.deref(id))
  }

  return [
    light(
      'read(filter, checked: true)',
      'The first record that matches a filter; unchecked, null when none does.',
      [t.filter, t.bool],
      (filter, checked) => {
        const [rec] = select(filter)
        if (!rec && checked) throw new UnknownRecErr(`no record matches ${filter}`)
        return rec
      },
    ),
    def(
      'readAll(filter, opts: null)',
      'A grid of the records that match a filter; the options are limit and sort.',
      [t.filter, t.orNull(t.dict)],
      (filter, opts) => {
        const limit = t.expect(t.orNull(t.int), opts?.get('limit') ?? null, 'the option limit') ?? Infinity
        const grid = Grid.from(select(filter).slice(0, Math.max(limit, 0)))
        return opts?.has('sort') ? grid.sortDis() : grid
      },
    ),
    light('readCount(filter)', 'How many records match a filter.', [t.filter], (filter) => select(filter).length),
    light(
      'readById(id, checked: true)',
      'The record with an id; unchecked, null when there is none.',
      [maybeRef, t.bool],
      byId,
    ),
    def(
      'readByIds(ids, checked: true)',
      'A grid with the record of each id; unchecked, an unknown id gives an empty row.',
      [t.listOf(maybeRef), t.bool],
      (ids, checked) => {
        const found = ids.map((id) => byId(id, checked))
        const grid = Grid.from(found)
        return grid.size === ids.length
          ? grid
          : gridOfCells(
              grid.meta,
              [new Col('id')],
              ids.map(() => []),
            )
      },
    ),
  ]
}
