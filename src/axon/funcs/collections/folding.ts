import type { Grid } from '../../../haystack/grid/grid.js'
import { foldEntries, type FoldName, foldVals, isComputing } from '../../../haystack/history/folds.js'
import type { HisFoldName } from '../../../haystack/history/his-rollup.js'
import { Num } from '../../../haystack/num/num.js'
import { NA } from '../../../haystack/values/marker.js'
import type { Val } from '../../../haystack/values/val.js'
import { ArgErr, CastErr } from '../../../sys/errors.js'
import type { Meter } from '../../runtime/meter.js'
import type { Runtime } from '../../runtime/runtime.js'
import type { AxonFunc } from '../../values/axon-func.js'
import type { AxonVal } from '../../values/axon-val.js'
import { cellsOfCol } from '../../values/cells.js'
import { FoldState } from '../../values/fold-state.js'
import { typeName } from '../../values/type-name.js'
import { builtinName } from '../builtin.js'
import { type Items, visitItems } from './items.js'

/** The built-in functions that stand for a fold of the library, which `hisRollup` and `groupBy` share with TypeScript. */
const libraryFolds = /^(sum|avg|min|max|spread|count|first|last|timeAvg|integral|durTrue|delta)$/

/** A running result is folded with this many samples at a time. */
const samplesAtOnce = 4096

/** The folds that keep a running result. Each gives what `foldVals` does for two numbers of one unit, but sooner. */
const runningFolds: Partial<Record<FoldName, (a: Num, b: Num) => Num>> = {
  sum: (a, b) => new Num(a.val + b.val, a.unit),
  min: (a, b) => (a.isNaN || a.val <= b.val ? a : b),
  max: (a, b) => (a.isNaN || a.val >= b.val ? a : b),
}

export function foldNameOf(fn: AxonFunc): HisFoldName | null {
  const name = builtinName(fn) ?? ''
  return name === 'mean' ? 'avg' : libraryFolds.test(name) ? (name as HisFoldName) : null
}

/** Runs `fn(foldStart(), null)`, `fn(item, acc)` for each item and `fn(foldEnd(), acc)`; an acc of NA ends it early. */
export function fold(items: Items, fn: AxonFunc, runtime: Runtime): AxonVal {
  const name = foldNameOf(fn)
  if (isComputing(name)) return compute(items, name, runtime)
  const first = fn.run2(FoldState.start, null)
  if (first === NA.val) return first
  const state = runtime.once(() => ({ acc: first }))
  const isStopped = visitItems(items, runtime, (item) => {
    state.acc = fn.run2(item, state.acc)
    return state.acc === NA.val
  })
  return isStopped ? state.acc : fn.run2(FoldState.end, state.acc)
}

function compute(items: Items, name: FoldName, runtime: Runtime): AxonVal {
  const { meter } = runtime
  const running = runningFolds[name]
  const samples = runtime.keep((): Val[] => [])
  const isStopped = visitItems(items, runtime, (item) => {
    meter.spend(1)
    if (item === null || item === NA.val) return item !== null
    const sample = toSample(item)
    if (running && samples.length === 1 && (samples[0] as Num).unit === sample.unit) {
      samples[0] = running(samples[0] as Num, sample)
      return false
    }
    meter.allow(samples.push(sample))
    if (running && samples.length >= samplesAtOnce) samples.splice(0, samples.length, foldVals(name, samples))
    return false
  })
  if (isStopped) return NA.val
  return running && samples.length === 1 ? samples[0]! : foldVals(name, samples)
}

/** A number in the unit of another. If it does not convert, it stays as it is. */
export const inUnitOf = ({ unit }: Num, num: Num): Num =>
  unit && unit !== num.unit && num.unit?.isConvertibleTo(unit) ? num.to(unit) : num

/** Numbers in typed columns are folded where they lie. */
export function foldCol(grid: Grid, colName: string, fn: AxonFunc, runtime: Runtime): AxonVal {
  const name = foldNameOf(fn)
  const column = grid.isInColumns ? grid.columnOf(colName) : null
  if (column && isComputing(name) && column.forms.every(({ kind, of }) => kind === 'number' || of === NA.val)) {
    runtime.meter.spendOnItems(column.count)
    return foldEntries(name, column, [0, column.count])
  }
  return fold(
    runtime.once(() => cellsOfCol(grid, colName, runtime.meter)),
    fn,
    runtime,
  )
}

/** A CastErr tells `hisRollup` that the fold computes, so that text is to be passed over. */
function toSample(val: AxonVal): Num {
  if (val instanceof Num) return val
  throw new CastErr(`expected Number, not ${typeName(val)}`)
}

/** One step of a fold whose accumulator is its result so far. Null is passed over and NA is carried. */
export function runningStep(val: AxonVal, acc: AxonVal, combine: (acc: Num, val: Num) => Num): AxonVal {
  if (val instanceof Num && acc instanceof Num) return combine(acc, val)
  if (val === FoldState.start) return null
  if (val === FoldState.end || val === null) return acc
  if (val === NA.val || acc === NA.val) return NA.val
  return acc === null ? toSample(val) : combine(toSample(acc), toSample(val))
}

/** One step of a fold that needs all of its samples. With none, the result is null. */
export function samplingStep(val: AxonVal, acc: AxonVal, meter: Meter, finish: (samples: Num[]) => AxonVal): AxonVal {
  if (val === FoldState.start) return new FoldState()
  if (val === NA.val || acc === NA.val) return NA.val
  if (!(acc instanceof FoldState) || acc === FoldState.start || acc === FoldState.end) {
    throw new ArgErr('this function works only in a fold, as in list.fold(avg)')
  }
  const { samples } = acc
  if (val === FoldState.end) {
    meter.spendOn(samples)
    const model = samples.find(({ unit }) => unit !== null)
    return samples.length === 0 ? null : finish(model ? samples.map((sample) => inUnitOf(model, sample)) : samples)
  }
  if (val !== null) meter.allow(samples.push(toSample(val)))
  return acc
}
