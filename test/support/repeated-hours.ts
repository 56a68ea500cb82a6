import { Grid } from 'fanlight/haystack'
import { DateTime, TimeZone } from 'fanlight/sys'
import fc from 'fast-check'

/** When the clocks went back in two years. */
const changes = {
  Berlin: ['2024-10-27T01:00Z', '2025-10-26T01:00Z'],
  London: ['2024-10-27T01:00Z', '2025-10-26T01:00Z'],
  Chicago: ['2024-11-03T07:00Z', '2025-11-02T07:00Z'],
  Lord_Howe: ['2024-04-06T15:00Z', '2025-04-05T15:00Z'],
}

const anyRow = fc.record({
  year: fc.constantFrom(0, 1, 1, 1),
  quarter: fc.integer({ min: -7, max: 6 }),
  meter: fc.constantFrom('In', 'Out'),
})

/** A few readings near the repeated hours of one zone: rising, falling, shuffled, or with one in another zone. */
export const anyLogOfRepeatedHours = fc
  .tuple(
    fc.constantFrom(...Object.entries(changes)),
    fc.array(anyRow, { minLength: 1, maxLength: 8 }),
    fc.constantFrom('rising', 'rising', 'falling', 'shuffled', 'mixed'),
  )
  .map(([[zone, times], picks, order]) => {
    const rows = picks.map(({ year, quarter, meter }, i) => {
      const tz = TimeZone.fromStr(order === 'mixed' && i === 1 ? 'Lima' : zone)
      return { at: DateTime.fromMillis(Date.parse(times[year]) + quarter * 900_000, tz), meter }
    })
    if (order === 'rising' || order === 'falling') rows.sort((a, b) => a.at.toMillis() - b.at.toMillis())
    return Grid.from(order === 'falling' ? rows.reverse() : rows)
  })

export const firstCells = (grid: Grid): string[] => grid.colToList(grid.cols[0]).map(String)
