import { Num } from '../haystack/num/num.js'
import { and, not, or, shiftl, shiftr, xor } from '../sys/number/int/bits.js'
import type { Int64 } from '../sys/number/int64.js'
import { notANumber } from './numeric.js'

/** A 64-bit integer. A Num stands for its whole part. */
export type Bits = Num | Int64

/** A Num, which is exact to 53 bits, for a Num; else an exact Int. */
export type BitsResult<T extends Bits> = T extends Num ? Num : Int64

function bitsOf(val: Bits): Int64 {
  if (val instanceof Num) return val.toInt()
  if (typeof val === 'number' || typeof val === 'bigint') return val
  throw notANumber(val)
}

function inFormOf<T extends Bits>(model: T, int: Int64): BitsResult<T> {
  return (model instanceof Num ? Num.makeInt(int) : int) as BitsResult<T>
}

/** Flips all 64 bits. */
export function bitNot<T extends Bits>(a: T): BitsResult<T> {
  return inFormOf(a, not(bitsOf(a)))
}

/** The bits that are set in both. */
export function bitAnd<T extends Bits>(a: T, b: Bits): BitsResult<T> {
  return inFormOf(a, and(bitsOf(a), bitsOf(b)))
}

/** The bits that are set in either. */
export function bitOr<T extends Bits>(a: T, b: Bits): BitsResult<T> {
  return inFormOf(a, or(bitsOf(a), bitsOf(b)))
}

/** The bits that are set in just one of the two. */
export function bitXor<T extends Bits>(a: T, b: Bits): BitsResult<T> {
  return inFormOf(a, xor(bitsOf(a), bitsOf(b)))
}

/** Shifts left by `count`, taken modulo 64. */
export function bitShiftl<T extends Bits>(a: T, count: Bits): BitsResult<T> {
  return inFormOf(a, shiftl(bitsOf(a), bitsOf(count)))
}

/** Shifts right by `count`, taken modulo 64, filling with zeros. `Int.shifta` keeps the sign. */
export function bitShiftr<T extends Bits>(a: T, count: Bits): BitsResult<T> {
  return inFormOf(a, shiftr(bitsOf(a), bitsOf(count)))
}
