import { IndexErr } from '../../sys/errors.js'
import type { Range } from '../../sys/text/range.js'
import { checkFunc, checkInstance } from '../../sys/wrong-type.js'
import { boundsOf, checkIndex, checkSize } from './bounds.js'

/**
 * A fixed number of booleans, one bit each, all false at first.
 *
 * @example new BoolArray(24).fill(true, new Range(8, 17)).get(9) // true
 */
export class BoolArray implements Iterable<boolean> {
  /** How many booleans there are. */
  readonly size: number
  private readonly words: Int32Array

  constructor(size: number) {
    this.size = checkSize(size)
    this.words = new Int32Array(Math.ceil(size / 32))
  }

  /** The boolean at an index from 0; an IndexErr outside the array. */
  get(index: number): boolean {
    return (this.words[checkIndex(index, this.size) >>> 5]! & (1 << index)) !== 0
  }

  /** Sets the boolean at an index from 0; an IndexErr outside the array. */
  set(index: number, val: boolean): void {
    const word = checkIndex(index, this.size) >>> 5
    if (val) this.words[word]! |= 1 << index
    else this.words[word]! &= ~(1 << index)
  }

  /** Sets a boolean and gives the one that it replaces. */
  getAndSet(index: number, val: boolean): boolean {
    const old = this.get(index)
    this.set(index, val)
    return old
  }

  /** Sets every boolean, or those of a range. */
  fill(val: boolean, range: Range | null = null): this {
    let [start, end] = boundsOf(range, this.size)
    while (start < end && start % 32 !== 0) this.set(start++, val)
    while (start < end && end % 32 !== 0) this.set(--end, val)
    this.words.fill(val ? -1 : 0, start >>> 5, end >>> 5)
    return this
  }

  /** Sets every boolean to false. */
  clear(): this {
    return this.fill(false)
  }

  /** Copies all of `that`, which must not be larger, to the start of this array. */
  copyFrom(that: BoolArray): this {
    checkInstance(that, BoolArray, 'a BoolArray')
    if (that.size > this.size) throw new IndexErr(`${that.size} booleans do not fit an array of ${this.size}`)
    const wholeWords = that.size >>> 5
    this.words.set(that.words.subarray(0, wholeWords))
    for (let index = wholeWords * 32; index < that.size; index++) this.set(index, that.get(index))
    return this
  }

  /** Calls `visit` with each index that holds true. */
  eachTrue(visit: (index: number) => void): void {
    checkFunc(visit)
    this.words.forEach((word, wordIndex) => {
      for (let bits = word; bits !== 0; bits &= bits - 1) visit(wordIndex * 32 + 31 - Math.clz32(bits & -bits))
    })
  }

  /** Iterates over the booleans. */
  *[Symbol.iterator](): IterableIterator<boolean> {
    for (let index = 0; index < this.size; index++) yield this.get(index)
  }

  /** The booleans as a plain array, for `JSON.stringify`. */
  toJSON(): boolean[] {
    return Array.from(this)
  }
}
