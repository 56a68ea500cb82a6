import { ArgErr } from '../errors.js'

/** A signed 64-bit integer. Either form is accepted; a result is a `number` when it is a safe integer, else a `bigint`. */
export type Int64 = number | bigint

const largestSafe = BigInt(Number.MAX_SAFE_INTEGER)

/** The lowest 64 bits of an integer, in the form that results have. */
export function wrapInt64(value: bigint): Int64 {
  const wrapped = BigInt.asIntN(64, value)
  return wrapped >= -largestSafe && wrapped <= largestSafe ? Number(wrapped) : wrapped
}

/** An argument as a bigint of 64 bits. A number past the safe range is refused, since it may have been rounded. */
export function toBigInt64(value: Int64): bigint {
  if (typeof value === 'bigint') return BigInt.asIntN(64, value)
  if (Number.isSafeInteger(value)) return BigInt(value)
  throw new ArgErr(`Expected a safe integer or a bigint, not the ${typeof value} ${String(value)}`)
}

/** The lowest 32 bits of an integer, signed. Anything but an integer is an ArgErr. */
export function lowBits(value: number): number {
  return Number.isSafeInteger(value) ? value | 0 : Number(BigInt.asIntN(32, toBigInt64(value)))
}

/** Gives `value` back if it can be a size or a count. */
export function checkCount(name: string, value: number): number {
  if (Number.isSafeInteger(value) && value >= 0) return value
  throw new ArgErr(`The ${name} must be a whole number from 0, not ${value}`)
}

/** `Number.isSafeInteger`, in a form that narrows. */
export const isSafe = Number.isSafeInteger as (value: Int64) => value is number
