import { toBigInt64 as big, wrapInt64, type Int64, isSafe } from '../int64.js'
import { minus, mod, mult } from './arithmetic.js'

const word = 2 ** 32

/** The bits above the lowest 32, which are all that JavaScript's operators see. */
function high(value: number): number {
  return Math.floor(value / word)
}

function join(highBits: number, lowBits: number): Int64 {
  const value = highBits * word + (lowBits >>> 0)
  return Number.isSafeInteger(value) ? value : BigInt(value) // only -2^53, which a float holds exactly
}

function shiftCount(count: Int64): number {
  return Number(mod(count, 64)) & 63
}

/** Each of the 64 bits inverted. */
export function not(value: Int64): Int64 {
  return minus(-1, value)
}

/** The bits that both have. */
export function and(a: Int64, b: Int64): Int64 {
  return isSafe(a) && isSafe(b) ? join(high(a) & high(b), a & b) : wrapInt64(big(a) & big(b))
}

/** The bits that either has. */
export function or(a: Int64, b: Int64): Int64 {
  return isSafe(a) && isSafe(b) ? join(high(a) | high(b), a | b) : wrapInt64(big(a) | big(b))
}

/** The bits that just one has. */
export function xor(a: Int64, b: Int64): Int64 {
  return isSafe(a) && isSafe(b) ? join(high(a) ^ high(b), a ^ b) : wrapInt64(big(a) ^ big(b))
}

/**
 * Shifts left. As in every shift, the count is taken modulo 64.
 *
 * @example Int.shiftl(1, 40) // 1099511627776
 */
export function shiftl(value: Int64, count: Int64): Int64 {
  const bits = shiftCount(count)
  return bits < 53 ? mult(value, 2 ** bits) : wrapInt64(big(value) << BigInt(bits))
}

/** Shifts right, filling with the sign. */
export function shifta(value: Int64, count: Int64): Int64 {
  const bits = shiftCount(count)
  return isSafe(value) ? Math.floor(value / 2 ** bits) + 0 : wrapInt64(big(value) >> BigInt(bits))
}

/** Shifts right, filling with zeros. */
export function shiftr(value: Int64, count: Int64): Int64 {
  if (isSafe(value) && value >= 0) return shifta(value, count)
  return wrapInt64(BigInt.asUintN(64, big(value)) >> BigInt(shiftCount(count)))
}
