import { ArgErr } from '../../sys/errors.js'
import { quoteInput } from '../../sys/parse-failure.js'
import { countBefore } from '../../util/arrays/count-before.js'
import { type Field, type History, millisOf } from './history.js'
import { type TimeLength, toMillis } from './interval.js'
import { floatsOf, readingKind } from './readings.js'
import { presentFor, unknownOf } from './unknown-time.js'

/** What a history is taken to be between its samples. */
export interface HoldOptions {
  /** The longest that a sample holds. The rest of a longer gap is unknown. */
  maxGap?: TimeLength | null
  /** Whether numbers hold or follow a line to the next; by default a line where the column has `hisMode: "sampled"`. */
  mode?: 'hold' | 'linear' | null
}

/** The seconds of `maxGap`. */
export function maxGapOf({ maxGap }: HoldOptions): number {
  const millis = maxGap == null ? Infinity : toMillis(maxGap, 'maxGap')
  if (millis > 0) return millis / 1000
  throw new ArgErr(`maxGap must be longer than zero, not ${maxGap}`)
}

/** The seconds at which each entry of a column was sampled. */
export function timesOf({ secs }: History, { column: { rows } }: Field): Float64Array {
  if (rows === null) return secs
  const times = new Float64Array(rows.length)
  for (let entry = 0; entry < rows.length; entry++) times[entry] = secs[rows[entry]!]!
  return times
}

/** Times in seconds are floats, whose differences are off by up to this much when they have a fraction. */
export const timeNoise = 1e-6

interface SeriesOptions {
  /** Until when the last sample holds. */
  readonly end: number
  readonly maxGap?: number
  /** The values to draw lines between, or null where they hold. */
  readonly line?: Float64Array | null
  /** Where unknown time starts, and so any hold ends. They rise. */
  readonly stops?: Float64Array
}

/** The one rule for time: how long each sample of a column holds, and what the value is meanwhile. Times are in seconds. */
export class Series {
  private readonly end: number
  private readonly maxGap: number
  private readonly line: Float64Array | null
  private readonly stops: Float64Array

  constructor(
    readonly times: Float64Array,
    { end, maxGap = Infinity, line = null, stops = new Float64Array(0) }: SeriesOptions,
  ) {
    this.end = end
    this.maxGap = maxGap
    this.line = line
    this.stops = stops
  }

  static of(history: History, field: Field, options: HoldOptions): Series {
    const mode = options.mode ?? (field.col.meta.get('hisMode') === 'sampled' ? 'linear' : 'hold')
    if (mode !== 'hold' && mode !== 'linear') {
      throw new ArgErr(`Unknown mode ${quoteInput(String(mode))}: use hold or linear`)
    }
    const times = timesOf(history, field)
    const present = presentFor(history, millisOf(times.at(-1) ?? -Infinity))
    const unknownStarts = unknownOf(field.col.meta).filter((_, i) => i % 2 === 0)
    return new Series(times, {
      end: Math.min(history.end?.toMillis() ?? -Infinity, present) / 1000,
      stops: Float64Array.from(unknownStarts, (millis) => millis / 1000),
      maxGap: maxGapOf(options),
      line: mode === 'linear' && readingKind(field) === 'number' ? floatsOf(field) : null,
    })
  }

  /** When a sample stops holding. */
  until(entry: number): number {
    const { times, maxGap } = this
    const from = times[entry]!
    const next = entry + 1 < times.length ? times[entry + 1]! : Math.max(this.end, from)
    const until = next - from > maxGap + timeNoise ? from + maxGap : next
    return this.stops.length === 0 ? until : Math.min(until, this.stops[countBefore(this.stops, from)] ?? Infinity)
  }

  /** How much the value changes while a sample holds. No line leads to an unknown value, or across unknown time. */
  rise(entry: number): number {
    const { line, times } = this
    if (line === null || entry + 1 === times.length) return 0
    const next = times[entry + 1]!
    const rise = line[entry + 1]! - line[entry]!
    return next > times[entry]! && this.until(entry) === next && Number.isFinite(rise) ? rise : 0
  }

  /** The value at an instant on the line from a sample, whose `rise` is not zero. */
  lineAt(entry: number, instant: number): number {
    const { line, times } = this
    const from = times[entry]!
    return line![entry]! + ((line![entry + 1]! - line![entry]!) * (instant - from)) / (times[entry + 1]! - from)
  }

  /** Whether a sample holds at an instant that is not before it. */
  holdsAt(entry: number, instant: number): boolean {
    return instant === this.times[entry] || instant < this.until(entry) - timeNoise
  }
}
