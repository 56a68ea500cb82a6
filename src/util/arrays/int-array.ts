import { ArgErr } from '../../sys/errors.js'
import { wrapInt64 } from '../../sys/number/int64.js'
import { checkIndex, checkSize } from './bounds.js'
import { NumberArray } from './number-array.js'

/**
 * A fixed number of integers of 1, 2, 4 or 8 bytes. A value that is too large keeps its low bits.
 *
 * @example IntArray.makeS8(2).fill(2n ** 60n).get(1) // 1152921504606846976n
 */
export class IntArray<Val extends number | bigint = number | bigint> extends NumberArray<
  number | bigint,
  Int8Array | Uint8Array | Int16Array | Uint16Array | Int32Array | Uint32Array | BigInt64Array
> {
  /** An array of signed 8-bit integers. */
  static makeS1(size: number): IntArray<number> {
    return new IntArray(new Int8Array(checkSize(size)))
  }

  /** An array of unsigned 8-bit integers. */
  static makeU1(size: number): IntArray<number> {
    return new IntArray(new Uint8Array(checkSize(size)))
  }

  /** An array of signed 16-bit integers. */
  static makeS2(size: number): IntArray<number> {
    return new IntArray(new Int16Array(checkSize(size)))
  }

  /** An array of unsigned 16-bit integers. */
  static makeU2(size: number): IntArray<number> {
    return new IntArray(new Uint16Array(checkSize(size)))
  }

  /** An array of signed 32-bit integers. */
  static makeS4(size: number): IntArray<number> {
    return new IntArray(new Int32Array(checkSize(size)))
  }

  /** An array of unsigned 32-bit integers. */
  static makeU4(size: number): IntArray<number> {
    return new IntArray(new Uint32Array(checkSize(size)))
  }

  /** An array of signed 64-bit integers. Those that are not safe integers read as `bigint`. */
  static makeS8(size: number): IntArray {
    return new IntArray(new BigInt64Array(checkSize(size)))
  }

  get(index: number): Val {
    const cell = this.data[checkIndex(index, this.size)]!
    return (typeof cell === 'bigint' ? wrapInt64(cell) : cell) as Val
  }

  protected toCell(val: number | bigint): number | bigint {
    if (typeof val !== 'bigint' && !Number.isInteger(val)) throw new ArgErr(`An IntArray holds integers, not ${val}`)
    if (this.data instanceof BigInt64Array) return BigInt(val)
    return typeof val === 'bigint' ? Number(BigInt.asIntN(32, val)) : val
  }
}
