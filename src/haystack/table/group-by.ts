import { ArgErr } from '../../sys/errors.js'
import { Dict } from '../dict/dict.js'
import { Col, type ColLike, namesOf } from '../grid/col.js'
import type { Grid } from '../grid/grid.js'
import { numberColumn } from '../grid/store/column.js'
import { findField, foldField, type FoldPlan, planFolds } from '../history/fold-field.js'
import { type FoldName, foldNames, type FoldsByCol } from '../history/folds.js'
import { type Field, fieldsOf } from '../history/history.js'
import { wrongKind } from '../history/readings.js'
import { gather, gridLike, groupEntries, type Groups, groupsOf, keysOf } from './groups.js'

/** Folds a column over each group. */
export function foldGroups(plan: FoldPlan<FoldName>, groups: Groups): Field {
  const { field, cuts } = groupEntries(plan.field, groups)
  const folded = foldField({ ...plan, field }, cuts, (group) => `, group of row ${groups.firstRows[group]}`)
  if (folded === null) throw wrongKind(field, 'a number')
  if (plan.fold !== 'count') return folded
  const counts = Float64Array.from(groups.firstRows, (_, group) => cuts[group + 1]! - cuts[group]!)
  return { col: folded.col, column: numberColumn(counts, null) }
}

/**
 * A row for each distinct combination of cells in the key columns, in the order in which they first appear, with a
 * fold of each column in `folds`. Empty cells are not folded, but an empty key is a key like any other.
 *
 * @example groupBy(points, ['siteRef'], { curVal: 'avg', id: 'count' })
 * @example groupBy(points, ['siteRef'], { peak: { col: 'curVal', fold: 'max' } })
 * @throws {CastErr} when a fold computes on a column without numbers
 */
export function groupBy(grid: Grid, keys: readonly ColLike[] | ColLike, folds: FoldsByCol = {}): Grid {
  const all = fieldsOf(grid)
  const names = [...new Set(namesOf(typeof keys === 'string' || keys instanceof Col ? [keys] : keys))]
  const keyFields = names.map((name) => findField(all, name))
  const plans = planFolds(folds ?? {}, all, { names: foldNames, taken: names })
  if (names.length + plans.length === 0) throw new ArgErr('groupBy needs a key or a fold')
  const groups = groupsOf(
    keyFields.map(({ column }) => keysOf(column)),
    grid.size,
  )
  return gridLike(grid, Dict.empty, [
    ...keyFields.map(({ col, column }) => ({ col, column: gather(column, groups.firstRows) })),
    ...plans.map((plan) => foldGroups(plan, groups)),
  ])
}
