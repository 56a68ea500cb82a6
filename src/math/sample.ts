import { Num } from '../haystack/num/num.js'
import { NA } from '../haystack/values/marker.js'
import type { Val } from '../haystack/values/val.js'
import { ArgErr, UnitErr } from '../sys/errors.js'
import type { Unit } from '../sys/unit/unit.js'
import { floatOf, notANumber, type Numeric } from './numeric.js'

/** An item of a sample, such as a grid's cell: a number, NA or nothing. Any other value is a CastErr. */
export type Observation = Val | number | undefined

/** A statistic of items of type `T`: a Num for Nums, a plain number for plain ones, NA if one is NA, null if there are none. */
export type Statistic<T> = (T extends number ? number : T extends Num ? Num : T extends NA ? NA : never) | null

/** Gathers numbers as floats, and sees that they agree on their unit. */
export class Sample {
  unit: Unit | null = null
  hasNum = false
  private readonly buffer: Float64Array
  private size = 0

  constructor(capacity: number) {
    this.buffer = new Float64Array(capacity)
  }

  get floats(): Float64Array {
    return this.buffer.subarray(0, this.size)
  }

  add(item: Observation, index: number): void {
    if (typeof item === 'number') {
      this.buffer[this.size++] = item
      return
    }
    if (!(item instanceof Num)) throw notANumber(item, ` at index ${index}`)
    if (item.unit !== this.unit) this.unit = sharedUnit(this.unit, item.unit)
    this.hasNum = true
    this.buffer[this.size++] = item.val
  }
}

export function sharedUnit(a: Unit | null, b: Unit | null): Unit | null {
  if (a && b && a !== b) throw new UnitErr(`Cannot mix ${a} and ${b}: convert one of them first`)
  return a ?? b
}

export function listOf<T>(items: Iterable<T>): readonly T[] {
  if (typeof items?.[Symbol.iterator] !== 'function')
    throw new ArgErr('Give the numbers as one array or other iterable')
  return Array.isArray(items) ? items : [...items]
}

/** Runs `compute` on the items' floats, which it may change, and gives the result in the items' form. */
export function statistic<T extends Observation>(
  items: Iterable<T>,
  compute: (floats: Float64Array) => number | null,
): Statistic<T> {
  const list = listOf<Observation>(items)
  const sample = new Sample(list.length)
  let hasNA = false
  for (let i = 0; i < list.length; i++) {
    const item = list[i]
    if (item === NA.val) hasNA = true
    else if (item != null) sample.add(item, i)
  }
  if (hasNA) return NA.val as Statistic<T>
  const result = sample.floats.length === 0 ? null : compute(sample.floats)
  return (result !== null && sample.hasNum ? new Num(result, sample.unit) : result) as Statistic<T>
}

export function degreesOf(nDegrees: Numeric): number {
  const count = floatOf(nDegrees)
  if (Number.isInteger(count) && count >= 0) return count
  throw new ArgErr(`The degrees of freedom to subtract must be a whole number from 0, not ${nDegrees}`)
}
