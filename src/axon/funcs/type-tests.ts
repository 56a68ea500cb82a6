import { Grid } from '../../haystack/grid/grid.js'
import { Num } from '../../haystack/num/num.js'
import type { FuncDef } from '../runtime/func-def.js'
import { typeName } from '../values/type-name.js'
import * as t from './arg-types.js'
import { light } from './define.js'

export const typeTestFuncs = (): FuncDef[] => [
  ...[t.bool, t.num, t.str, t.uri, t.ref, t.date, t.time, t.dateTime, t.span, t.list, t.dict, t.grid, t.func].map(
    (type) =>
      light(
        `is${type.name}(val)`,
        `Whether a value is a ${type.name}.`,
        [t.any],
        (val) => type.read(val) !== undefined,
      ),
  ),
  light('isNull(val)', 'Whether a value is null.', [t.any], (val) => val === null),
  light('isNonNull(val)', 'Whether a value is anything but null.', [t.any], (val) => val !== null),
  light(
    'isDuration(val)',
    'Whether a value is a Number with a unit of time.',
    [t.any],
    (val) => val instanceof Num && val.isDuration,
  ),
  light(
    'isHisGrid(val)',
    'Whether a value is a history: ts and more columns, with hisStart and hisEnd in the meta.',
    [t.any],
    (val) => val instanceof Grid && val.isHisGrid,
  ),
  light('debugType(val)', "The name of a value's type, for people to read.", [t.any], typeName),
]
