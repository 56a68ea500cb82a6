import { ArgErr } from '../sys/errors.js'
import { quoteInput } from '../sys/parse-failure.js'
import { center, leastOf, meanOf, rootOfSquares, select, shift, sumOf } from './floats.js'
import { floatOf, type Numeric, roundHalfEven } from './numeric.js'
import { degreesOf, type Observation, type Statistic, statistic } from './sample.js'

/** What a quantile is when it falls between two items. */
export type QuantileMethod = 'linear' | 'nearest' | 'lower' | 'higher' | 'midpoint'

/** How each method moves a rank that is not whole. */
const rankBy: Record<QuantileMethod, (rank: number) => number> = {
  linear: (rank) => rank,
  nearest: roundHalfEven,
  lower: (rank) => Math.floor(rank),
  higher: (rank) => Math.ceil(rank),
  midpoint: (rank) => (Math.floor(rank) + Math.ceil(rank)) / 2,
}

function atRank(floats: Float64Array, rank: number): number {
  if (floats.includes(NaN)) return NaN
  const index = Math.floor(rank)
  const below = select(floats, index)
  if (index === rank) return below
  const above = leastOf(floats.subarray(index + 1))
  const part = rank - index
  const gap = above - below
  return part !== 0.5 && Number.isFinite(gap) ? below + gap * part : below * (1 - part) + above * part
}

const medianOf = (floats: Float64Array): number => atRank(floats, (floats.length - 1) / 2)

/**
 * The arithmetic mean. Like every statistic here it skips nulls, keeps the unit, and is NA if an item is.
 *
 * @example mean(grid.colToList('curVal'))
 * @throws {UnitErr} when two items have different units
 */
export function mean<T extends Observation>(items: Iterable<T>): Statistic<T> {
  return statistic(items, meanOf)
}

/** The middle item by size, or the mean of the two in the middle. */
export function median<T extends Observation>(items: Iterable<T>): Statistic<T> {
  return statistic(items, medianOf)
}

/**
 * The value at rank `p` × (n - 1) among the n items by size.
 *
 * @example quantile([10, 10, 10, 25, 100], 0.7, 'midpoint') // 17.5
 * @throws {ArgErr} when `p` is not from 0 to 1
 */
export function quantile<T extends Observation>(
  items: Iterable<T>,
  p: Numeric,
  method: QuantileMethod = 'linear',
): Statistic<T> {
  const fraction = typeof p === 'object' && p?.unit?.symbol === '%' ? p.val / 100 : floatOf(p)
  if (!(fraction >= 0 && fraction <= 1)) throw new ArgErr(`A quantile is from 0 to 1, not ${p}`)
  if (!Object.hasOwn(rankBy, method)) {
    throw new ArgErr(`Unknown method ${quoteInput(String(method))}: use one of ${Object.keys(rankBy).join(', ')}`)
  }
  return statistic(items, (floats) => {
    const rank = fraction * (floats.length - 1)
    // 0.07 × 100 is 7.000000000000001 in floats, which `higher` would take for 8.
    const isWhole = Math.abs(rank - Math.round(rank)) <= rank * Number.EPSILON
    return atRank(floats, isWhole ? Math.round(rank) : rankBy[method](rank))
  })
}

/** The standard deviation of a sample, which divides by n - 1. It is NaN for a single item. */
export function standardDeviation<T extends Observation>(items: Iterable<T>): Statistic<T> {
  return statistic(items, (floats) => {
    center(floats)
    return rootOfSquares(floats, floats.length - 1)
  })
}

function aboutMedian<T extends Observation>(
  items: Iterable<T>,
  nDegrees: Numeric,
  total: (deviations: Float64Array) => number,
): Statistic<T> {
  const degrees = degreesOf(nDegrees)
  return statistic(items, (floats) =>
    floats.length > degrees ? total(shift(floats, medianOf(floats.slice()))) / (floats.length - degrees) : null,
  )
}

/**
 * Haxall's √Σ(x - median)² / (n - `nDegrees`), or null if the divisor is not positive. This is not the textbook's RMSE:
 * to judge a model's predictions, use `cvRmse`.
 */
export function rootMeanSquareErr<T extends Observation>(items: Iterable<T>, nDegrees: Numeric = 0): Statistic<T> {
  return aboutMedian(items, nDegrees, rootOfSquares)
}

/**
 * Haxall's Σ(x - median) / (n - `nDegrees`), or null if the divisor is not positive. This is not the textbook's MBE: to
 * judge a model's predictions, use `nmbe`.
 */
export function meanBiasErr<T extends Observation>(items: Iterable<T>, nDegrees: Numeric = 0): Statistic<T> {
  return aboutMedian(items, nDegrees, sumOf)
}
