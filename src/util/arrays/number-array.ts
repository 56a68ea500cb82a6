import { ArgErr, IndexErr } from '../../sys/errors.js'
import type { Range } from '../../sys/text/range.js'
import { checkInstance } from '../../sys/wrong-type.js'
import { boundsOf, checkIndex } from './bounds.js'

/** What the typed arrays have in common. */
interface Cells {
  /** How many cells there are. */
  readonly length: number
  /** The name of the typed array's class. */
  readonly [Symbol.toStringTag]: string
  [index: number]: number | bigint
  /** Sets the cells from `start` up to `end`. */
  fill(val: never, start: number, end: number): unknown
  /** Copies cells in, from `offset` on. */
  set(source: never, offset: number): void
  /** A view of the cells from `start` up to `end`. */
  subarray(start: number, end: number): Cells
  /** Sorts in place. */
  sort(): unknown
}

/** A fixed number of unboxed numbers, all zero at first. */
export abstract class NumberArray<Val extends number | bigint, Data extends Cells> implements Iterable<Val> {
  /** The typed array that holds the numbers, for code that takes one. It is shared, not copied. */
  readonly data: Data

  protected constructor(data: Data) {
    this.data = data
  }

  /** How many numbers there are. */
  get size(): number {
    return this.data.length
  }

  /** The number at an index from 0; an IndexErr outside the array. */
  abstract get(index: number): Val

  /** Sets the number at an index from 0; an IndexErr outside the array. */
  set(index: number, val: Val): void {
    this.data[checkIndex(index, this.size)] = this.toCell(val)
  }

  /** Sets every number, or those of a range. */
  fill(val: Val, range: Range | null = null): this {
    this.data.fill(this.toCell(val) as never, ...boundsOf(range, this.size))
    return this
  }

  /** Copies `that`, or a range of it, to `thisOffset` onwards. Both arrays must hold the same kind of number. */
  copyFrom(that: this, thatRange: Range | null = null, thisOffset = 0): this {
    checkInstance(that, NumberArray, 'an IntArray or a FloatArray')
    const [ours, theirs] = [this.data[Symbol.toStringTag], that.data[Symbol.toStringTag]]
    if (ours !== theirs) throw new ArgErr(`Cannot copy between different kinds of array: ${theirs} to ${ours}`)
    const source = that.data.subarray(...boundsOf(thatRange, that.size))
    if (checkIndex(thisOffset, this.size + 1) + source.length > this.size) {
      throw new IndexErr(`${source.length} numbers from index ${thisOffset} do not fit an array of ${this.size}`)
    }
    this.data.set(source as never, thisOffset)
    return this
  }

  /** Sorts the array, or a range of it, upwards. */
  sort(range: Range | null = null): this {
    this.data.subarray(...boundsOf(range, this.size)).sort()
    return this
  }

  /** Iterates over the numbers. */
  *[Symbol.iterator](): IterableIterator<Val> {
    for (let index = 0; index < this.size; index++) yield this.get(index)
  }

  /** The numbers as a plain array, for JSON. */
  toJSON(): Val[] {
    return Array.from(this)
  }

  /** A value in the form that `data` takes. */
  protected abstract toCell(val: Val): number | bigint
}
