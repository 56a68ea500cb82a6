import { Grid, Num } from 'fanlight/haystack'
import { openGrid, Xlsx } from 'fanlight/io'
import { expect, test } from 'vitest'
import { untypedFailures } from './sweep.js'

test('io', async () => {
  const grid = Grid.from([{ dis: 'AHU-1', area: new Num(2, 'm²') }])
  const book = await Xlsx.stringify({ Equips: grid })
  const calls = [
    ($) => Xlsx.parse($(book), $({ sheet: 'Equips', maxBytes: 1e6, tz: 'UTC' })),
    ($) => Xlsx.sheetNames($(book), $({ maxBytes: 1e6 })),
    ($) => Xlsx.stringify($({ Equips: grid })),
    ($) => Xlsx.stringifyStream($(grid), $({ sheet: 'Equips' })),
    ($) => openGrid($(book), $({ format: 'xlsx', sheet: 0, maxBytes: 1e6 })),
    ($) => openGrid($('dis,area\nAHU-1,2'), $({ format: 'csv', tz: 'UTC' })),
  ]
  expect(await untypedFailures(calls)).toEqual([])
})
