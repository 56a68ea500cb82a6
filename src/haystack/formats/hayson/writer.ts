import { ArgErr } from '../../../sys/errors.js'
import { maxNesting } from '../../../sys/limits.js'
import type { DateTime } from '../../../sys/time/date-time.js'
import { Dict } from '../../dict/dict.js'
import type { Shape } from '../../dict/shape.js'
import type { Col } from '../../grid/col.js'
import type { Grid } from '../../grid/grid.js'
import { Num } from '../../num/num.js'
import type { Coord } from '../../values/coord.js'
import { isList, kindOf, type Kind } from '../../values/kind.js'
import { checkTagName } from '../../values/names.js'
import type { Ref } from '../../values/ref.js'
import type { Val } from '../../values/val.js'
import type { XStr } from '../../values/xstr.js'
import { withoutVersion } from '../../zinc/writer.js'

type ScalarKind = Exclude<Kind, 'null' | 'bool' | 'list' | 'dict' | 'grid'>

const quote = (text: unknown): string => JSON.stringify(String(text))

function scalarV4(kind: ScalarKind, val: Val): string {
  switch (kind) {
    case 'str':
      return quote(val)
    case 'marker':
      return '{"_kind":"marker"}'
    case 'number': {
      const { val: float, unit } = val as Num
      if (!Number.isFinite(float)) return `{"_kind":"number","val":"${val}"}`
      return unit === null ? `${float}` : `{"_kind":"number","val":${float},"unit":${quote(unit.symbol)}}`
    }
    case 'ref': {
      const { id, disVal } = val as Ref
      return `{"_kind":"ref","val":"${id}"${disVal === null ? '' : `,"dis":${quote(disVal)}`}}`
    }
    case 'dateTime': {
      const { name } = (val as DateTime).tz
      return `{"_kind":"dateTime","val":"${(val as DateTime).toIso()}"${name === 'GMT' ? '' : `,"tz":"${name}"`}}`
    }
    case 'coord':
      return `{"_kind":"coord","lat":${(val as Coord).lat},"lng":${(val as Coord).lng}}`
    case 'xstr':
      return `{"_kind":"xstr","type":"${(val as XStr).type}","val":${quote((val as XStr).val)}}`
    case 'na':
      return '{"_kind":"na"}'
    case 'none':
      return '{"_kind":"remove"}'
    default:
      return `{"_kind":"${kind}","val":${quote(val)}}`
  }
}

const lettersV3 = { dateTime: 't', date: 'd', time: 'h', symbol: 'y', uri: 'u' }

function scalarV3(kind: ScalarKind, val: Val): string {
  switch (kind) {
    case 'str':
      return quote((val as string).includes(':') ? `s:${val}` : val)
    case 'marker':
      return '"m:"'
    case 'number': {
      const { val: float, unit } = val as Num
      return quote(unit === null || !Number.isFinite(float) ? `n:${val}` : `n:${new Num(float)} ${unit.symbol}`)
    }
    case 'ref': {
      const { id, disVal } = val as Ref
      return disVal === null ? `"r:${id}"` : quote(`r:${id} ${disVal}`)
    }
    case 'coord':
      return `"c:${String(val).slice('C('.length, -1)}"`
    case 'xstr':
      return quote(`x:${(val as XStr).type}:${(val as XStr).val}`)
    case 'na':
      return '"z:"'
    case 'none':
      return '"-:"'
    default:
      return quote(`${lettersV3[kind]}:${val}`)
  }
}

function keyOf(name: string): string {
  if (name === '_kind') throw new ArgErr('The tag "_kind" is reserved in Hayson: rename it')
  return `"${checkTagName(name)}":`
}

/** Writes JSON text directly, and refuses what would read back as something else. */
export class HaysonWriter {
  private readonly keysByShape = new Map<Shape, string[]>()

  constructor(private readonly version: 3 | 4) {}

  val(val: Val, depth = 0): string {
    const kind = kindOf(val)
    if (kind === 'null' || kind === 'bool') return `${val}`
    if (kind !== 'list' && kind !== 'dict' && kind !== 'grid') {
      return this.version === 4 ? scalarV4(kind, val) : scalarV3(kind, val)
    }
    if (depth >= maxNesting) throw new ArgErr(`Cannot write Hayson that nests deeper than ${maxNesting} levels`)
    if (kind === 'list') return `[${(val as readonly Val[]).map((item) => this.val(item, depth + 1)).join(',')}]`
    return kind === 'dict' ? this.dict(val as Dict, depth + 1) : this.grid(val as Grid, depth + 1)
  }

  private dict(dict: Dict, depth: number): string {
    if (
      this.version === 3 &&
      dict.get('meta') instanceof Dict &&
      isList(dict.get('cols')) &&
      isList(dict.get('rows'))
    ) {
      throw new ArgErr('A dict with "meta", "cols" and "rows" would read back as a grid in version 3: use version 4')
    }
    return `{${this.tags(dict, depth, '')}}`
  }

  private grid(grid: Grid, depth: number): string {
    const meta = `{"ver":"3.0"${this.tags(withoutVersion(grid.meta), depth, ',')}}`
    const cols = grid.cols.map((col) => `{"name":"${col.name}"${this.colMeta(col, depth)}}`)
    const rows = grid.rows.map((row) => `{${this.tags(row, depth, '')}}`)
    const kind = this.version === 4 ? '"_kind":"grid",' : ''
    return `{${kind}"meta":${meta},"cols":[${cols.join(',')}],"rows":[${rows.join(',')}]}`
  }

  private colMeta({ name, meta }: Col, depth: number): string {
    if (this.version === 4) return meta.isEmpty ? '' : `,"meta":{${this.tags(meta, depth, '')}}`
    if (meta.has('name'))
      throw new ArgErr(`Version 3 cannot hold the tag "name" in the meta of column ${name}: use version 4`)
    return this.tags(meta, depth, ',')
  }

  /** The members of an object. `lead` goes before the first, if there is one. */
  private tags({ shape, values }: Dict, depth: number, lead: string): string {
    let keys = this.keysByShape.get(shape)
    if (keys === undefined) this.keysByShape.set(shape, (keys = shape.names.map(keyOf)))
    let text = ''
    for (let i = 0; i < values.length; i++) text += (i === 0 ? lead : ',') + keys[i]! + this.val(values[i]!, depth)
    return text
  }
}
