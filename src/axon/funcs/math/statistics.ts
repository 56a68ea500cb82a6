import type { Num } from '../../../haystack/num/num.js'
import { cvRmse, nmbe } from '../../../math/baseline.js'
import { fitLinearRegression } from '../../../math/fit-line.js'
import type { Observation } from '../../../math/sample.js'
import {
  mean,
  meanBiasErr,
  median,
  quantile,
  type QuantileMethod,
  rootMeanSquareErr,
  standardDeviation,
} from '../../../math/stats.js'
import type { FuncDef } from '../../runtime/func-def.js'
import type { Runtime } from '../../runtime/runtime.js'
import type { AxonFunc } from '../../values/axon-func.js'
import type { List } from '../../values/axon-val.js'
import { NativeFunc } from '../../values/native-func.js'
import * as t from '../arg-types.js'
import { samplingStep } from '../collections/folding.js'
import { def, light } from '../define.js'

export function statisticsFuncs(runtime: Runtime): FuncDef[] {
  const { meter } = runtime
  const step = [t.any, t.any] as const

  function quantileFold(p: Num, method: string): AxonFunc {
    const finish = (nums: Num[]): Num | null => quantile(nums, p, method as QuantileMethod)
    finish([]) // Refuses a bad argument here, rather than at the end of the fold.
    meter.spendOnObject()
    const shape = { runtime, name: 'quantile', params: ['val', 'acc'], arity: 2, filterAt: -1 }
    return new NativeFunc(shape, ([val = null, acc = null]) => {
      meter.spend(1)
      return samplingStep(val, acc, meter, finish)
    })
  }

  const judging = (measure: typeof nmbe) => (measured: List, predicted: List, nParams: Num) =>
    measure(measured as Observation[], predicted as Observation[], nParams)

  return [
    light('mean(val, acc)', 'The same as avg.', step, (val, acc) => samplingStep(val, acc, meter, mean)),
    light('median(val, acc)', 'Folds numbers to the middle one, or the mean of the middle two.', step, (val, acc) =>
      samplingStep(val, acc, meter, median),
    ),
    light('standardDeviation(val, acc)', 'Folds numbers to their standard deviation as a sample.', step, (val, acc) =>
      samplingStep(val, acc, meter, standardDeviation),
    ),
    light(
      'rootMeanSquareErr(val, acc, nDegrees: 0)',
      'Folds numbers to sqrt(Σ(x - median)²) / (n - nDegrees), which is not the usual RMSE.',
      [...step, t.num],
      (val, acc, nDegrees) => samplingStep(val, acc, meter, (nums) => rootMeanSquareErr(nums, nDegrees)),
    ),
    light(
      'meanBiasErr(val, acc, nDegrees: 0)',
      'Folds numbers to Σ(x - median) / (n - nDegrees), which is not the usual MBE.',
      [...step, t.num],
      (val, acc, nDegrees) => samplingStep(val, acc, meter, (nums) => meanBiasErr(nums, nDegrees)),
    ),
    light(
      'quantile(p, method: "linear")',
      'A fold to the quantile p, from 0 to 1; the methods are linear, nearest, lower, higher and midpoint.',
      [t.num, t.str],
      quantileFold,
    ),
    def(
      'cvRmse(measured, predicted, nParams: 0)',
      'The CV(RMSE) of a model, in percent.',
      [t.list, t.list, t.num],
      judging(cvRmse),
    ),
    def(
      'nmbe(measured, predicted, nParams: 0)',
      'The normalised mean bias error of a model, in percent.',
      [t.list, t.list, t.num],
      judging(nmbe),
    ),
    def(
      'fitLinearRegression(grid, opts: null)',
      'The line y = mx + b that best fits two columns, with its r2; opts may name them as x and y.',
      [t.grid, t.orNull(t.dict)],
      fitLinearRegression,
    ),
  ]
}
