import { ArgErr, CastErr } from '../../sys/errors.js'
import { quoteInput } from '../../sys/parse-failure.js'
import { Num } from '../num/num.js'
import { NA } from '../values/marker.js'
import type { Val, ValLike } from '../values/val.js'

/** Makes one value of an interval's samples, which are in time order. There is at least one, and none is null. */
export type Fold = (samples: NonNullable<Val>[]) => ValLike

/** The folds that are built in. Those that compute give NA when a sample is NA. */
export type FoldName = 'sum' | 'avg' | 'min' | 'max' | 'spread' | 'count' | 'first' | 'last'

function numeric(fold: (nums: Num[]) => Num): Fold {
  return (samples) => {
    const odd = samples.find((sample) => !(sample instanceof Num) && sample !== NA.val)
    if (odd !== undefined) throw new CastErr(`Expected a number, not ${quoteInput(String(odd))}`)
    return samples.includes(NA.val) ? NA.val : fold(samples as Num[])
  }
}

const sum = (nums: Num[]): Num => nums.reduce((total, num) => total.plus(num))
const extreme = (nums: Num[], side: -1 | 1): Num =>
  nums.find((num) => num.isNaN) ?? nums.reduce((best, num) => (num.compare(best) === side ? num : best))

export function toFold(fold: Fold | FoldName): Fold {
  if (typeof fold === 'function') return fold
  const named: Record<FoldName, Fold> = {
    sum: numeric(sum),
    avg: numeric((nums) => sum(nums).div(nums.length)),
    min: numeric((nums) => extreme(nums, -1)),
    max: numeric((nums) => extreme(nums, 1)),
    spread: numeric((nums) => extreme(nums, 1).minus(extreme(nums, -1))),
    count: (samples) => samples.length,
    first: (samples) => samples[0],
    last: (samples) => samples.at(-1),
  }
  if (Object.hasOwn(named, fold)) return named[fold]
  throw new ArgErr(
    `Unknown fold ${quoteInput(String(fold))}: pass a function or one of ${Object.keys(named).join(', ')}`,
  )
}
