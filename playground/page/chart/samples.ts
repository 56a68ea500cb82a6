/** Finding things in a series by their time. */

import { leadingCount } from '../../leading-count.js'
import type { Series } from '../../result-protocol.js'

/** From one epoch second to another. */
export type Range = [from: number, to: number]

/** The place of the last sample at or before a time, or -1. */
export function indexAt({ secs }: Series, sec: number): number {
  return leadingCount(secs.length, (i) => secs[i]! <= sec) - 1
}

/** The places of the first and last samples that can show in a range. */
export function indexesIn(series: Series, [from, to]: Range): [first: number, last: number] {
  return [Math.max(0, indexAt(series, from)), Math.min(series.secs.length - 1, indexAt(series, to) + 1)]
}

/** The value that speaks for a time; NaN in a gap. */
export function valueAt(series: Series, sec: number): number {
  const i = indexAt(series, sec)
  return i >= 0 && (series.secs[i] === sec || sec < series.ends[i]!) ? series.vals[i]! : NaN
}

/** All the time that the series cover. Dots get a margin, so that none sits on the edge. */
export function extentOf(all: Series[]): Range {
  const from = Math.min(...all.map(({ secs }) => secs[0]!))
  const to = Math.max(...all.map(({ style, secs, ends }) => (style === 'line' ? secs : ends).at(-1)!))
  const margin = from === to ? 1800 : all.some(({ style }) => style === 'dots') ? (to - from) / 50 : 0
  return [from - margin, to + margin]
}

/** The least and the greatest value in a range, from zero for bars; null if there is none. */
export function levelsIn(all: Series[], range: Range): [min: number, max: number] | null {
  let [min, max] = [Infinity, -Infinity]
  for (const series of all) {
    const [first, last] = indexesIn(series, range)
    for (let i = first; i <= last; i++) {
      const val = series.vals[i]!
      if (val < min) min = val
      if (val > max) max = val
    }
    if (series.style === 'bars') [min, max] = [Math.min(min, 0), Math.max(max, 0)]
  }
  return min <= max ? [min, max] : null
}

/** The time of the next sample of any series, later or earlier. */
export function nextSample(all: Series[], sec: number, direction: 1 | -1): number | null {
  const secs = all.flatMap(
    (series) => series.secs[direction > 0 ? indexAt(series, sec) + 1 : indexAt(series, sec - 1e-4)] ?? [],
  )
  return secs.length === 0 ? null : direction > 0 ? Math.min(...secs) : Math.max(...secs)
}

/** The time that a pointer means: its bar's, a sample's within `reach` or on its line, or else its own. */
export function snapped(all: Series[], sec: number, reach: number): number {
  const near = all.flatMap((series) => {
    const { style, secs, ends } = series
    const i = indexAt(series, sec)
    const isOnIt = sec < ends[i]!
    if (style === 'bars' && isOnIt) return secs[i]!
    const isJoined = style === 'line' && isOnIt
    return [secs[i]!, secs[i + 1]!].filter((each) => Math.abs(each - sec) <= (isJoined ? ends[i]! - secs[i]! : reach))
  })
  const [nearest] = near.sort((a, b) => Math.abs(a - sec) - Math.abs(b - sec))
  return nearest ?? (reach > 60 ? Math.round(sec / 60) * 60 : sec)
}

/** What the cursor marks at a time: the bar there, or else that moment. */
export function markedAt(all: Series[], sec: number): Range {
  const bars = all.find((series) => series.style === 'bars' && series.secs[indexAt(series, sec)] === sec)
  return [sec, bars?.ends[indexAt(bars, sec)] ?? sec]
}
