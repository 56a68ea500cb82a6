import { Dict } from '../../haystack/dict/dict.js'
import { Marker } from '../../haystack/values/marker.js'
import type { EvalErr } from '../errors.js'
import type { AxonVal } from '../values/axon-val.js'
import { withTag } from '../values/dicts.js'
import { toStr } from '../values/to-str.js'
import type { Meter } from './meter.js'

/** The Dict that `throw val` raises: it always has `err` and `dis`. */
export function thrownDict(val: AxonVal, meter: Meter): Dict {
  const tags = val instanceof Dict ? val : Dict.empty
  const dis = toStr(val instanceof Dict ? (val.get('dis') ?? 'null') : val, meter)
  return withTag(withTag(tags, 'dis', dis), 'err', Marker.val)
}

/** The Dict that `catch (e)` binds. */
export function errorDict({ thrown, reason, cause, name }: EvalErr): Dict {
  return thrown ?? new Dict({ err: Marker.val, dis: reason, type: cause instanceof Error ? cause.name : name })
}
