import type { Num } from '../num/num.js'
import { slotCount, slotOf } from '../num/recent-nums.js'

let fractions: string[] | undefined
let lately: { nums: (Num | null)[]; texts: string[] } | undefined

/** Most readings have up to three decimals, which two small integers give much sooner than the engine's own search. */
function spell(num: Num): string {
  const thousandths = Math.round(num.val * 1000)
  if (!(thousandths > 0 && thousandths < 1e9 && thousandths / 1000 === num.val)) return num.toString()
  fractions ??= Array.from({ length: 1000 }, (_, i) => String(i / 1000).slice(1))
  const whole = (thousandths / 1000) | 0
  const digits = whole + fractions[(thousandths | 0) - whole * 1000]!
  return num.unit === null ? digits : digits + num.unit.symbol
}

/** The same as `num.toString()`, but sooner for the readings of a sensor, which repeat. */
export function numText(num: Num): string {
  const { nums, texts } = (lately ??= { nums: new Array(slotCount).fill(null), texts: new Array(slotCount).fill('') })
  const slot = slotOf(num.val)
  const known = nums[slot]
  if (known && known.unit === num.unit && Object.is(known.val, num.val)) return texts[slot]!
  nums[slot] = num
  return (texts[slot] = spell(num))
}
