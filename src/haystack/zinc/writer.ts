import { ArgErr } from '../../sys/errors.js'
import { maxNesting } from '../../sys/limits.js'
import type { DateTime } from '../../sys/time/date-time.js'
import type { Dict } from '../dict/dict.js'
import { indexByName, type Shape } from '../dict/shape.js'
import type { Grid } from '../grid/grid.js'
import type { Num } from '../num/num.js'
import { findKind, notAValue } from '../values/kind.js'
import { Marker } from '../values/marker.js'
import { checkTagName, isTagName } from '../values/names.js'
import type { Ref } from '../values/ref.js'
import type { Val } from '../values/val.js'
import { numText } from './num-text.js'
import { quoteStr, quoteUri, rememberingQuoter } from './quote.js'

const pieceLength = 16_384

/** Reading a character makes the engine join a string's parts, so that they are collected while that is still cheap. */
function flattened(text: string): string {
  return text.charCodeAt(0) >= 0 ? text : ''
}

function dateTimeText(dateTime: DateTime): string {
  return dateTime.tz.name === 'UTC' ? dateTime.toIso() : dateTime.toString()
}

/** The commas before each of a row's values, and last those that end the row. */
function separatorsFor(shape: Shape, colIndexes: ReadonlyMap<string, number>): string[] {
  let previous = 0
  const separators = shape.names.map((name) => {
    const index = colIndexes.get(name)!
    const commas = ','.repeat(index - previous)
    previous = index
    return commas
  })
  const isLoneEmptyCell = colIndexes.size <= 1 && separators.length === 0
  separators.push(isLoneEmptyCell ? 'N\n' : `${','.repeat(colIndexes.size - 1 - previous)}\n`)
  return separators
}

/** Grid meta as Zinc and Hayson write it after their own `ver`. */
export function withoutVersion(meta: Dict): Dict {
  const ver = meta.get('ver')
  if (ver !== null && ver !== '3.0' && ver !== '2.0') {
    throw new ArgErr('The tag "ver" in grid meta is reserved for the version of the format: rename it')
  }
  return meta.remove('ver')
}

export class ZincWriter {
  /** Refuses what Zinc cannot hold, so that its output always reads back. */
  static readonly strict: ZincWriter = /* @__PURE__ */ new ZincWriter(true)
  /** Shows what Zinc cannot hold as well as it can, for `toString`. */
  static readonly forDisplay: ZincWriter = /* @__PURE__ */ new ZincWriter(false)

  private constructor(private readonly isStrict: boolean) {}

  /** Any value as it stands in a cell: a grid within `<<` and `>>`. */
  val(val: Val, depth = 0): string {
    const kind = findKind(val)
    switch (kind) {
      case 'str':
        return quoteStr(val as string)
      case 'marker':
        return 'M'
      case 'number':
        return numText(val as Num)
      case 'dateTime':
        return dateTimeText(val as DateTime)
      case 'ref': {
        const { id, disVal } = val as Ref
        return disVal === null ? `@${id}` : `@${id} ${quoteStr(disVal)}`
      }
      case 'null':
        return 'N'
      case 'bool':
        return val ? 'T' : 'F'
      case 'none':
        return 'R'
      case 'symbol':
        return `^${val}`
      case 'uri':
        return quoteUri(String(val))
      case 'list':
      case 'dict':
      case 'grid':
        return this.nested(kind, val, depth + 1)
      default:
        if (kind === null && this.isStrict) throw notAValue(val)
        return String(val)
    }
  }

  grid(grid: Grid, depth = 0): string {
    const cols = grid.cols.map((col) => col.name + this.tags(col.meta, depth))
    let text = `ver:"3.0"${this.tags(this.isStrict ? withoutVersion(grid.meta) : grid.meta.remove('ver'), depth)}\n${cols.join(',') || 'empty'}\n`
    const pieces: string[] = []
    const quote = rememberingQuoter()
    const colIndexes = indexByName(grid.colNames())
    const separatorsByShape = new Map<Shape, string[]>()
    let lastShape: Shape | null = null
    let separators: string[] = []
    for (const { shape, values } of grid.rows) {
      if (shape !== lastShape) {
        if (!separatorsByShape.has(shape)) separatorsByShape.set(shape, separatorsFor(shape, colIndexes))
        separators = separatorsByShape.get((lastShape = shape))!
      }
      for (let i = 0; i < values.length; i++) {
        const val = values[i]!
        text += separators[i]! + (typeof val === 'string' ? quote(val) : this.val(val, depth))
      }
      text += separators[values.length]!
      if (text.length < pieceLength) continue
      pieces.push(flattened(text))
      text = ''
    }
    pieces.push(text, '\n')
    return pieces.join('')
  }

  private nested(kind: 'list' | 'dict' | 'grid', val: Val, depth: number): string {
    if (depth > maxNesting) {
      if (this.isStrict) throw new ArgErr(`Cannot write Zinc that nests deeper than ${maxNesting} levels`)
      return '…'
    }
    if (kind === 'list') return `[${(val as readonly Val[]).map((item) => this.val(item, depth)).join(',')}]`
    return kind === 'dict' ? `{${this.tags(val as Dict, depth).slice(1)}}` : `<<\n${this.grid(val as Grid, depth)}>>`
  }

  /** Each tag, led by a space. */
  private tags(dict: Dict, depth: number): string {
    let text = ''
    dict.each((val, name) => {
      text += ` ${this.isStrict || isTagName(name) ? checkTagName(name) : quoteStr(name)}`
      if (val !== Marker.val) text += `:${this.val(val, depth)}`
    })
    return text
  }
}
