import { Num } from '../haystack/num/num.js'
import { CastErr } from '../sys/errors.js'
import { quoteInput } from '../sys/parse-failure.js'

/** A number, with a unit or plain. */
export type Numeric = Num | number

/** A Num for a Num, and a plain number for a plain number. */
export type SameForm<T extends Numeric> = T extends number ? number : Num

export function notANumber(val: unknown, place = ''): CastErr {
  return new CastErr(
    `Expected a number${place}, not ${typeof val === 'string' ? 'the text ' : ''}${quoteInput(String(val))}`,
  )
}

export function floatOf(val: Numeric): number {
  if (typeof val === 'number') return val
  if (val instanceof Num) return val.val
  throw notANumber(val)
}

/** A half goes to the even neighbour, so that rounding adds no bias. */
export function roundHalfEven(val: number): number {
  const up = Math.round(val)
  return up - val === 0.5 && up % 2 !== 0 ? up - 1 : up
}
