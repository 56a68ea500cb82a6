import { Num } from '../haystack/num/num.js'
import { NA } from '../haystack/values/marker.js'
import { ArgErr } from '../sys/errors.js'
import { meanOf, rootOfSquares, sumOf } from './floats.js'
import type { Numeric } from './numeric.js'
import { degreesOf, listOf, type Observation, Sample, sharedUnit } from './sample.js'

const isGap = (item: Observation): boolean => item == null || item === NA.val

function percentOfMean(
  measured: Iterable<Observation>,
  predicted: Iterable<Observation>,
  nParams: Numeric,
  typicalError: (errors: Float64Array, freedom: number) => number,
): Num | null {
  const [ys, fits] = [listOf(measured), listOf(predicted)]
  if (ys.length !== fits.length)
    throw new ArgErr(`Cannot pair ${ys.length} measured values with ${fits.length} predicted ones`)
  const [actual, model] = [new Sample(ys.length), new Sample(ys.length)]
  for (let i = 0; i < ys.length; i++) {
    if (isGap(ys[i]) || isGap(fits[i])) continue
    actual.add(ys[i], i)
    model.add(fits[i], i)
  }
  sharedUnit(actual.unit, model.unit)
  const [floats, modelFloats] = [actual.floats, model.floats]
  const freedom = floats.length - degreesOf(nParams)
  if (freedom <= 0) return null
  const errors = floats.map((float, i) => float - modelFloats[i]!)
  return new Num((100 * typicalError(errors, freedom)) / meanOf(floats), '%')
}

/**
 * CV(RMSE), how widely a model's predictions scatter: √(Σ(measured - predicted)² / (n - `nParams`)) as a percentage of
 * the measured mean. A pair with a null or NA is skipped. It is null unless there are more pairs than `nParams`.
 *
 * @example cvRmse([90, 110], [100, 100]) // 10%
 * @throws {UnitErr} when the units differ
 */
export function cvRmse(
  measured: Iterable<Observation>,
  predicted: Iterable<Observation>,
  nParams: Numeric = 0,
): Num | null {
  return percentOfMean(measured, predicted, nParams, rootOfSquares)
}

/**
 * NMBE, how far a model's predictions lean: Σ(measured - predicted) / (n - `nParams`) as a percentage of the measured
 * mean. It is positive when the model predicts too little. Gaps are treated as in `cvRmse`.
 *
 * @example nmbe([100, 100], [90, 100]) // 5%
 * @throws {UnitErr} when the units differ
 */
export function nmbe(
  measured: Iterable<Observation>,
  predicted: Iterable<Observation>,
  nParams: Numeric = 0,
): Num | null {
  return percentOfMean(measured, predicted, nParams, (errors, freedom) => sumOf(errors) / freedom)
}
