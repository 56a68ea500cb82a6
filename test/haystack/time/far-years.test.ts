import { Csv, Filter, Grid, Hayson, hisJoin, hisRollup, Trio, Zinc } from 'fanlight/haystack'
import { SqlConn } from 'fanlight/sql'
import { ArgErr, Duration } from 'fanlight/sys'
import { expect, test } from 'vitest'
import { decode, encode } from '../../xeto/support.js'

async function throughSql(grid) {
  const db = await SqlConn.open('sqlite::memory:')
  try {
    await db.writeGrid('far', grid)
    return await db.sql('select * from far').queryGrid()
  } finally {
    await db.close()
  }
}

const historyAt = (text) => Grid.from([{ ts: Zinc.parseVal(text), val: 1 }])

test.each([
  '0001-01-01T00:00:00Z UTC',
  '1899-12-30T00:00:00-05:00 New_York',
  '2100-01-01T00:00:00+09:00 Tokyo',
  '9999-12-31T23:59:59.999Z UTC',
])('%s comes back from every format', async (text) => {
  const grid = historyAt(text)
  const copies = [
    ...[Zinc, Hayson, Csv].map((format) => format.parse(format.stringify(grid))),
    Grid.from(Trio.parse(Trio.stringify(grid.rows))),
    decode(encode(grid)),
    await throughSql(grid),
    grid.filter(String(Filter.eq('ts', Zinc.parseVal(text)))),
    hisJoin([grid]),
  ]
  expect(copies.map((copy) => String(copy.get(0).dateTime('ts')))).toEqual(copies.map(() => text))
})

test('arithmetic on another year names the timestamp', () => {
  const grid = historyAt('1899-12-30T00:00:00Z')
  expect(() => grid.get(0).dateTime('ts').plus(Duration.fromStr('1hr'))).toThrow('not at 1899-12-30T01:00:00Z')
  expect(() => hisRollup(grid, 'sum', '1day')).toThrow('not at 1899-12-30T00:00:00Z')
})

test('a year of five digits is kept in SQL, and refused by formats that would read it back as text', async () => {
  const grid = historyAt('9999-12-31T23:59:59-05:00 New_York')
  expect((await throughSql(grid)).equals(grid)).toBe(true)
  const inTokyo = hisJoin([grid], { tz: 'Tokyo' })
  for (const format of [Zinc, Hayson, Csv, Trio]) expect(() => format.stringify(inTokyo)).toThrow(ArgErr)
})
