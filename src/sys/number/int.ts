/**
 * Signed 64-bit integers, exact and with wrap-around, and tests on characters. Arguments are safe integers or bigints;
 * any other number is an ArgErr.
 *
 * @example Int.plus(Number.MAX_SAFE_INTEGER, 2) // 9007199254740993n
 * @module
 */
export * from './int/arithmetic.js'
export * from './int/bits.js'
export * from './int/chars.js'
export * from './int/convert.js'
export * from './int/text.js'
