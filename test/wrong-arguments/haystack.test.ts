import * as h from 'fanlight/haystack'
import { expect, test } from 'vitest'
import { encode, inChunks } from '../support/reading.js'
import { untypedFailures } from './sweep.js'

const { Csv, Filter, Hayson, Trio, Zinc } = h
const log = Zinc.parse('ver:"3.0"\nts,val\n2025-01-01T00:00:00Z,1kW\n2025-01-01T01:00:00Z,3kW\n')
const outside = Zinc.parse('ver:"3.0"\nts,val\n2025-01-01T00:00:00Z,1°C\n2025-01-01T01:00:00Z,3°C\n')
const periods = h.hisFindPeriods(log, () => true)
const csv = 'ts,val\n2025-01-01 00:00,1\n'

test('formats and filters', async () => {
  const chunksOf = (text) => inChunks(encode(text), 9)
  const reading = { tz: 'UTC', delimiter: ',', header: true, nulls: ['-999'], columns: { val: { unit: 'kW' } } }
  const calls = [
    ($) => Zinc.stream($(chunksOf(String(log)))),
    ($) => Trio.stream($(chunksOf('a:1\n'))),
    ($) => Csv.stream($(chunksOf(csv)), $(reading)),
    ($) => Csv.parse($(csv), $({ ...reading, rich: true, charset: 'utf-8', skip: 0, decimal: '.' })),
    ($) => Csv.inspect($(csv), $(reading)),
    ($) => Csv.stringify($(log), $({ style: 'spreadsheet', delimiter: ';', tz: 'UTC' })),
    ($) => Hayson.parse($(Hayson.stringify(log)), $({ version: 4 })),
    ...[Zinc, Trio, Hayson, Csv].map((format) => ($) => format.stringifyStream($(log), $({}))),
    ($) => h.readGrid($(csv), $({ name: 'a.csv', format: 'csv', tz: 'UTC' })),
    ($) => log.filter($('val > 2kW'), $({ convertUnits: true })),
    ($) => Filter.fromStr('val').matches($({ val: 1 }), $({ convertUnits: true })),
    ($) => Filter.whyInvalid($('val'), $({})),
  ]
  expect(await untypedFailures(calls)).toEqual([])
})

test('histories and tables', async () => {
  const holding = { maxGap: '2hr', mode: 'hold' }
  const calls = [
    ($) => h.hisRollup($(log), $({ val: 'timeAvg' }), $('1hr'), $({ ...holding, tz: 'UTC', minCoverage: 0.5 })),
    ($) => h.hisRollupAuto($(log), $('1hr'), $({ skipEmpty: true })),
    ($) => h.hisDelta($(log), $({ rollover: 10 })),
    ($) => h.degreeDays($(outside), $({ base: '18°C', kind: 'heating' })),
    ($) => h.hisFindPeriods($(log), $(Boolean), $({ ...holding, col: 'val' })),
    ($) => h.hisGaps($(log), $(holding)),
    ($) => h.hisPeriodUnion($([periods])),
    ($) => h.hisPeriodShift($(periods), $('1min'), $('1min')),
    ($) => h.hisFindInPeriods($(log), $(periods), $({ edges: true })),
    ($) => h.hisJoin($([log]), $({ tz: 'UTC' })),
    ($) => h.hisInterpolate($(log), $(holding)),
    ($) => h.hisClip($(log), $('2025-01-01'), $({ carry: false })),
    ($) => h.hisMap($(log), $(String)),
    ($) => h.hisFindAll($(log), $(Boolean)),
    ($) => h.hisUnique($(log), $({ keep: 'first' })),
    ($) => h.hisFromArrays($({ millis: [0], vals: [[1]] }), $({ tz: 'UTC', units: ['kW'], names: ['a'], nan: 'na' })),
    ($) => h.groupBy($(log), $(['ts']), $({ val: 'max' })),
    ($) => h.pivot($(log), $({ rows: 'ts', cols: 'val', val: 'val', fold: 'max' })),
    ($) => h.leftJoin($(log), $(log), $({ on: 'ts', to: 'ts', prefix: 'other' })),
  ]
  expect(await untypedFailures(calls)).toEqual([])
})

test('a length of time in the place of the options is not passed over', () => {
  expect(() => h.hisRollup(log, 'timeAvg', '1hr', '2hr')).toThrow('an object of options')
})
