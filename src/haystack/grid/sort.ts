import type { DateTime } from '../../sys/time/date-time.js'
import type { Unit } from '../../sys/unit/unit.js'
import { valToDis } from '../dict/dis.js'
import type { Num } from '../num/num.js'
import { compareNatively } from '../values/compare.js'
import { findKind } from '../values/kind.js'
import type { Val } from '../values/val.js'

const rank = { null: 0, nan: 1, number: 2, dateTime: 3, date: 4, time: 5, text: 6 } as const

/** Text without case or accents. */
export function foldText(text: string): string {
  const lower = text.toLowerCase()
  return /[^ -~]/.test(lower) ? lower.normalize('NFD').replace(/[\u0300-\u036f]/g, '') : lower
}

/** Folded text in which each run of digits is led by its length, so that it sorts by value. */
export function naturalKey(text: string): string {
  return foldText(text).replace(/\d+/g, (run) => {
    const digits = run.replace(/^0+/, '')
    return `0${String.fromCharCode(digits.length)}${digits}`
  })
}

/** The unit in which to compare the numbers, when they are in several that convert. */
function commonUnit(keys: readonly Val[]): Unit | null {
  const units = new Set<Unit>()
  for (const key of keys) {
    const unit = findKind(key) === 'number' ? (key as Num).unit : null
    if (unit !== null) units.add(unit)
  }
  const [first, ...others] = units
  return others.length > 0 && others.every((unit) => unit.isConvertibleTo(first!)) ? first! : null
}

/**
 * The items in the order of their keys, as a table sorts a column: null, numbers, timestamps, dates, times, then
 * all else by its display text. The sort is stable in both directions.
 */
export function sortByKeys<T>(items: readonly T[], keys: readonly Val[], direction: 1 | -1): T[] {
  const ranks = new Uint8Array(keys.length)
  const major = new Float64Array(keys.length)
  const minor = new Int32Array(keys.length)
  const texts = new Array<string>(keys.length)
  const unit = commonUnit(keys)
  keys.forEach((key, i) => {
    const kind = findKind(key)
    if (kind === 'number') {
      const num = key as Num
      major[i] = unit && num.unit ? num.unit.convertTo(num.val, unit) : num.val
      ranks[i] = Number.isNaN(num.val) ? rank.nan : rank.number
    } else if (kind === 'dateTime') {
      ranks[i] = rank.dateTime
      major[i] = (key as DateTime).epochSec
      minor[i] = (key as DateTime).nanoSec
    } else if (kind === 'date' || kind === 'time') {
      ranks[i] = rank[kind]
      texts[i] = String(key)
    } else if (kind !== 'null') {
      ranks[i] = rank.text
      texts[i] = naturalKey(valToDis(key))
    }
  })
  const compare = (a: number, b: number): number =>
    ranks[a]! - ranks[b]! ||
    (ranks[a]! >= rank.date ? compareNatively(texts[a]!, texts[b]!) : major[a]! - major[b]! || minor[a]! - minor[b]!)
  const order = keys.map((_, i) => i).sort(direction > 0 ? compare : (a, b) => compare(b, a))
  return order.map((index) => items[index]!)
}
