import { CastErr } from '../../sys/errors.js'
import { Dict } from '../dict/dict.js'
import { UnknownRecErr } from '../errors.js'
import { Grid } from '../grid/grid.js'
import { toVal } from '../values/convert.js'
import { isList, kindOf } from '../values/kind.js'
import { Ref } from '../values/ref.js'
import type { Val, ValLike } from '../values/val.js'

function itemsOf(like: ValLike): readonly Val[] {
  const val = toVal(like)
  if (val instanceof Grid) return val.rows
  return isList(val) ? val : [val]
}

function firstOf(like: ValLike, what: string): Val {
  const [first] = itemsOf(like)
  if (first === undefined) throw new CastErr(`An empty list or grid gives no ${what}`)
  return first
}

function idOf(val: Val): Ref {
  if (val instanceof Ref) return val
  if (val instanceof Dict) return val.id
  throw new CastErr(`A value of kind ${kindOf(val)} gives no id`)
}

function recOf(val: Val, deref?: (ref: Ref) => Dict | null | undefined): Dict {
  if (val instanceof Dict) return val
  if (!(val instanceof Ref)) throw new CastErr(`A value of kind ${kindOf(val)} gives no record`)
  const rec = deref?.(val)
  if (rec == null) throw new UnknownRecErr(`No record ${val.toCode()}${deref ? '' : ': pass a deref to look it up'}`)
  return rec
}

/**
 * The id that a value stands for: a ref itself, a dict's `id`, or that of the first item of a list or grid.
 *
 * @throws {CastErr} for any other value
 */
export function toId(val: ValLike): Ref {
  return idOf(firstOf(val, 'id'))
}

/** Like `toId`, for every item of a list or grid. */
export function toIds(val: ValLike): Ref[] {
  return itemsOf(val).map(idOf)
}

/**
 * The record that a value stands for: a dict itself, a ref's record as `deref` finds it, or that of the first item of a
 * list or grid.
 *
 * @throws {UnknownRecErr} for a ref that leads nowhere
 * @throws {CastErr} for any other value
 */
export function toRec(val: ValLike, deref?: (ref: Ref) => Dict | null | undefined): Dict {
  return recOf(firstOf(val, 'record'), deref)
}

/** Like `toRec`, for every item of a list or grid. Null gives no records. */
export function toRecs(val: ValLike, deref?: (ref: Ref) => Dict | null | undefined): Dict[] {
  return val == null ? [] : itemsOf(val).map((item) => recOf(item, deref))
}
