import { Num } from '../../haystack/num/num.js'
import { Span } from '../../haystack/time/span.js'
import { Coord } from '../../haystack/values/coord.js'
import { Ref } from '../../haystack/values/ref.js'
import { XStr } from '../../haystack/values/xstr.js'
import { ArgErr } from '../../sys/errors.js'
import type { FuncDef } from '../runtime/func-def.js'
import type { Runtime } from '../runtime/runtime.js'
import * as t from './arg-types.js'
import { def, light } from './define.js'

export const refFuncs = ({ host }: Runtime): FuncDef[] => [
  light('refGen()', 'A new, unique ref.', [], () => Ref.gen()),
  light('refDis(ref)', "A ref's display name, or else its id.", [t.ref], (ref) => ref.dis),
  light(
    'refProjName(ref, checked: true)',
    'The project in a ref such as @p:demo:r:1a2b; unchecked, null when it has none.',
    [t.ref, t.bool],
    (ref, checked) => {
      const name = /^p:([^:]+):r:/.exec(ref.id)?.[1]
      if (name === undefined && checked)
        throw new ArgErr(`@${ref.id} names no project: expected a form like @p:demo:r:1a2b`)
      return name
    },
  ),
  light(
    'coord(lat, lng)',
    'A coordinate, from degrees of latitude and longitude.',
    [t.float, t.float],
    (lat, lng) => new Coord(lat, lng),
  ),
  light('coordLat(coord)', "A coordinate's latitude.", [t.coord], (coord) => coord.lat),
  light('coordLng(coord)', "A coordinate's longitude.", [t.coord], (coord) => coord.lng),
  light(
    'coordDist(a, b)',
    'The distance in metres between two coordinates, along a great circle.',
    [t.coord, t.coord],
    (a, b) => new Num(a.dist(b), 'm'),
  ),
  def(
    'xstr(type, val)',
    'A string tagged with the name of a type; the type Span gives a Span.',
    [t.str, t.str],
    (type, val) => (type === 'Span' ? Span.fromStr(val, host.tz) : new XStr(type, val)),
  ),
]
