import { ArgErr } from '../../sys/errors.js'
import { DateTime } from '../../sys/time/date-time.js'
import { Duration } from '../../sys/time/duration.js'
import { checkFunc, optionsOf } from '../../sys/wrong-type.js'
import { Dict } from '../dict/dict.js'
import type { Grid } from '../grid/grid.js'
import { Num } from '../num/num.js'
import type { Val } from '../values/val.js'
import { notingUnreadable } from './derived-cols.js'
import { findField } from './fold-field.js'
import { type SampleFunc, verdictOf } from './his-map.js'
import { type Field, type History, millisOf, readHistory } from './history.js'
import type { TimeLength } from './interval.js'
import { type Periods, periodsGrid } from './periods.js'
import { knownTest, mainUnit, readingKind } from './readings.js'
import { type HoldOptions, Series } from './series.js'
import { addStretch, both, stretch, type Stretches, without } from './stretches.js'
import { asSwitch } from './switches.js'
import { presentFor } from './unknown-time.js'

/** Which column periods are found in, and how it is read between samples. */
export interface HisPeriodsOptions extends HoldOptions {
  /** The name of the column, for a history that has several. */
  col?: string | null
}

/** A line is tested once a minute, but at no more than this many places, before its crossings are sought. */
const mostProbes = 64

/** The time that a history covers: from `hisStart` to `hisEnd`, or else from its first row to its last. */
function coverOf({ start, end, secs, tz }: History): Omit<Periods, 'on' | 'off'> {
  return {
    start: start?.toMillis() ?? millisOf(secs[0] ?? -Infinity),
    end: end?.toMillis() ?? millisOf(secs.at(-1) ?? Infinity),
    tz,
  }
}

/** The columns to look at: the one named or else all, but without a status in text beside readings. */
function chosenFields({ fields }: History, { col }: HisPeriodsOptions): readonly Field[] {
  if (col != null) return [findField(fields, col)]
  const readings = fields.filter((field) => readingKind(field) !== 'other' || asSwitch(field))
  return readings.length > 0 ? readings : fields
}

/** Parts the time from `from` to `until` where `holdsAt` changes, to the nearest second, and gives `add` each part. */
function partLine(
  [from, until]: readonly [number, number],
  holdsAt: (millis: number) => boolean,
  add: (holds: boolean, start: number, end: number) => void,
): void {
  const count = Math.max(Math.round((until - from) / 1000), 1)
  const width = (until - from) / count
  const holdsIn = (second: number): boolean => holdsAt(from + (second + 0.5) * width)
  const stride = Math.max(60, Math.ceil(count / mostProbes))
  let start = from
  let holds = holdsIn(0)
  for (let low = 0; low < count - 1;) {
    let high = Math.min(low + stride, count - 1)
    if (holdsIn(high) !== holds) {
      while (high - low > 1) {
        const middle = Math.floor((low + high) / 2)
        if (holdsIn(middle) === holds) low = middle
        else high = middle
      }
      const crossing = Math.round(from + high * width)
      add(holds, start, crossing)
      start = crossing
      holds = !holds
    }
    low = high
  }
  add(holds, start, until)
}

/**
 * The periods in which `test` holds for the value: `ts` is the start of each, and `v0` its length in hours. Unknown time
 * is not tested and is in no period. Where numbers follow a line, a period starts or ends at the second of the crossing.
 *
 * @example hisFindPeriods(valve, (val) => val.val > 5)
 * @throws {ArgErr} when the history has several columns of readings, and `col` names none
 */
export function hisFindPeriods<T extends NonNullable<Val> = Num>(
  history: Grid,
  test: SampleFunc<T, unknown>,
  options: HisPeriodsOptions = {},
): Grid {
  checkFunc(test)
  options = optionsOf(options)
  const read = readHistory(history)
  const [field, ...others] = chosenFields(read, options)
  if (!field && history.isEmpty) return periodsGrid({ ...coverOf(read), on: [], off: [] })
  if (!field || others.length > 0) {
    const names = read.fields.map(({ col }) => col.name).join(', ')
    throw new ArgErr(
      `Periods are found in one column, but the history has ${names || 'none'}: name it in the option col`,
    )
  }
  const { col, column } = field
  const [series, isKnown, unit] = [Series.of(read, field, options), knownTest(field), mainUnit(field)]
  const [on, off]: [number[], number[]] = [[], []]
  const add = (holds: boolean, start: number, end: number): void => addStretch(holds ? on : off, start, end)
  for (let entry = 0; entry < column.count; entry++) {
    const from = millisOf(series.times[entry]!)
    const until = millisOf(series.until(entry))
    if (until === from || !isKnown(entry)) continue
    const ts = read.time.column.val(column.rowOf(entry)) as DateTime
    if (series.rise(entry) === 0) {
      add(verdictOf(test(column.val(entry) as T, ts, col.meta)), from, until)
      continue
    }
    const holdsAt = (millis: number): boolean => {
      const val = new Num(series.lineAt(entry, millis / 1000), unit)
      return verdictOf(test(val as T, DateTime.fromMillis(Math.floor(millis), ts.tz), col.meta))
    }
    partLine([from, until], holdsAt, add)
  }
  const unreadable = notingUnreadable(col, field).meta.get('unreadable')
  return periodsGrid({ ...coverOf(read), on, off }, new Dict({ unreadable }))
}

function knownTime(history: History, field: Field, { maxGap }: HoldOptions): Stretches {
  const [series, isKnown] = [Series.of(history, field, { maxGap, mode: 'hold' }), knownTest(asSwitch(field) ?? field)]
  const known: number[] = []
  for (let entry = 0; entry < field.column.count; entry++) {
    if (isKnown(entry)) addStretch(known, millisOf(series.times[entry]!), millisOf(series.until(entry)))
  }
  return known
}

/**
 * The periods in which a column of the history is unknown: before its first sample, after NA, NaN or text among numbers,
 * and once a sample is older than `maxGap`. A length of time in place of the options is `maxGap`.
 *
 * @example hisGaps(history, { maxGap: '1hr' })
 */
export function hisGaps(history: Grid, options: HisPeriodsOptions | TimeLength = {}): Grid {
  const isLength = typeof options === 'string' || options instanceof Num || options instanceof Duration
  const given = isLength ? { maxGap: options } : optionsOf(options)
  const read = readHistory(history)
  const cover = coverOf(read)
  const present = presentFor(read, millisOf(read.secs.at(-1) ?? -Infinity))
  const looked = Number.isFinite(cover.end - cover.start) ? stretch(cover.start, Math.min(cover.end, present)) : []
  const known = chosenFields(read, given).reduce((all, field) => both(all, knownTime(read, field, given)), looked)
  return periodsGrid({ ...cover, on: without(looked, known), off: known })
}
