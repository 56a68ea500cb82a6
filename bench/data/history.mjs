import { GridBuilder, Num } from 'fanlight/haystack'
import { DateTime, TimeZone } from 'fanlight/sys'
import { seededRandom } from './random.mjs'

export const rowsInAYear = 365 * 96

/** A long, narrow grid: a temperature every 15 minutes from 2025 on, in a zone with daylight saving. */
export function makeHistory(rowCount = rowsInAYear) {
  const random = seededRandom(15)
  const tz = TimeZone.fromStr('New_York')
  const start = Date.UTC(2025, 0, 1, 5)
  const builder = new GridBuilder().addCol('ts').addCol('val')
  for (let i = 0; i < rowCount; i++) {
    const degrees = 70 + 4 * Math.sin((i / 96) * 2 * Math.PI) + random()
    builder.addRow([DateTime.fromMillis(start + i * 900_000, tz), new Num(Math.round(degrees * 100) / 100, '°F')])
  }
  return builder.toGrid()
}
