import { ArgErr } from '../../sys/errors.js'
import { checkIndex, checkSize } from './bounds.js'
import { NumberArray } from './number-array.js'

/**
 * A fixed number of floats of 4 or 8 bytes.
 *
 * @example FloatArray.makeF8(96).fill(21.5).get(0) // 21.5
 */
export class FloatArray extends NumberArray<number, Float32Array | Float64Array> {
  /** An array of 32-bit floats. */
  static makeF4(size: number): FloatArray {
    return new FloatArray(new Float32Array(checkSize(size)))
  }

  /** An array of 64-bit floats. */
  static makeF8(size: number): FloatArray {
    return new FloatArray(new Float64Array(checkSize(size)))
  }

  get(index: number): number {
    return this.data[checkIndex(index, this.size)]!
  }

  protected toCell(val: number): number {
    if (typeof val !== 'number') throw new ArgErr(`A FloatArray holds plain numbers, not ${String(val)}`)
    return val
  }
}
