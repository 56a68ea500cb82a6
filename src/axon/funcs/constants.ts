import { Marker, NA, None } from '../../haystack/values/marker.js'
import type { FuncDef } from '../runtime/func-def.js'
import { light } from './define.js'

export const constantFuncs = (): FuncDef[] => [
  light('marker()', 'The value of a tag that has only a name.', [], () => Marker.val),
  light('na()', 'The value for "not available".', [], () => NA.val),
  light('none()', 'The value that removes a tag in a merge.', [], () => None.val),
  light('removeMarker()', 'The same as none().', [], () => None.val),
  light('nan()', 'Not a number.', [], () => NaN),
  light('posInf()', 'Positive infinity.', [], () => Infinity),
  light('negInf()', 'Negative infinity.', [], () => -Infinity),
]
