import { Dict } from '../../haystack/dict/dict.js'
import { Grid } from '../../haystack/grid/grid.js'
import { Num } from '../../haystack/num/num.js'
import { MatrixGrid } from '../../math/matrix-grid.js'
import { AxonFunc } from '../values/axon-func.js'
import { AxonRange } from '../values/axon-range.js'
import { AxonStream } from '../values/axon-stream.js'
import { type AxonVal, isList, type List } from '../values/axon-val.js'
import type { Meter } from './meter.js'

/** A string inside a collection counts as one item more for each run of this many characters. */
export const charsPerItem = 16
/** A function or stream takes about as much memory as this many numbers. */
const itemsPerObject = 8
/** Measuring a smaller collection again is cheaper than remembering it. */
const smallestRemembered = 64
/** A WeakMap with millions of keys grinds to a halt, so each is charged as this many calls. */
const stepsToRemember = 50

/** Measures values. A part that is shared counts each time it appears, as it would in print. */
export class Sizes {
  private readonly known = new WeakMap<object, number>()

  constructor(private readonly meter: Meter) {}

  /** One for the value itself, and one for each value in it at any depth. */
  of(val: AxonVal): number {
    if (typeof val === 'string') return 1 + Math.floor(val.length / charsPerItem)
    if (val instanceof Num) return 1
    if (isList(val)) return this.ofItems(val)
    if (val instanceof Dict) return this.ofItems(val.values)
    if (val instanceof Grid) return this.ofGrid(val)
    if (val instanceof AxonFunc) return itemsPerObject + val.keptSize()
    if (val instanceof AxonStream) return itemsPerObject
    if (!(val instanceof AxonRange)) return 1
    return this.known.get(val) ?? this.remember(val, 1 + this.of(val.start) + this.of(val.end))
  }

  /** Notes a size that was counted as the collection grew, and gives it. */
  remember(collection: object, size: number): number {
    if (size < smallestRemembered) return size
    this.meter.spend(stepsToRemember)
    this.known.set(collection, size)
    return size
  }

  private ofItems(items: List): number {
    const known = this.known.get(items)
    if (known !== undefined) return known
    let size = 1
    for (let i = 0; i < items.length; i++) size += this.of(items[i]!)
    return this.remember(items, size)
  }

  private ofGrid(grid: Grid): number {
    if (grid instanceof MatrixGrid) return this.of(grid.meta) + grid.numRows * grid.numCols
    const heads = (): number => grid.cols.reduce((size, col) => size + this.of(col.meta), this.of(grid.meta))
    return this.known.get(grid) ?? this.remember(grid, heads() + this.ofItems(grid.rows))
  }
}
