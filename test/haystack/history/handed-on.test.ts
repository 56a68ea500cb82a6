import { hisClip, hisDelta, hisFindPeriods, hisGaps, hisJoin, hisRollup, hisRollupAuto, Zinc } from 'fanlight/haystack'
import { UnitErr } from 'fanlight/sys'
import { describe, expect, test } from 'vitest'

const at = (hour) => new Date(Date.UTC(2025, 0, 1, hour)).toISOString().replace('.000', '')
const cells = (grid, name = 'val') => grid.colToList(name).map((val) => val && String(val))
const daily = (grid, fold, name) => cells(hisRollup(grid, fold, '1day'), name)
const range = (start, end) => `hisStart:${at(start)} hisEnd:${at(end)}`

/** `samples` has each row's cells under its hour. */
function logOf(meta, samples, cols = 'val') {
  const rows = Object.entries(samples).map(([hour, val]) => `${at(Number(hour))},${val}\n`)
  return Zinc.parse(`ver:"3.0" ${meta}\nts,${cols}\n${rows.join('')}`)
}

describe.each(['incomplete:{limit:3}', 'hisLimit:3'])('an answer that was cut short, with %s', (mark) => {
  const cut = logOf(`${range(0, 72)} ${mark}`, { 0: '1kW', 12: '2kW', 30: '3kW' })

  test('is unknown from its last row on', () => {
    expect(daily(cut, 'integral')).toEqual(['36kWh', '12kWh', null])
    expect(String(hisGaps(cut).first())).toBe(`{ts:${at(30)} v0:42hr}`)
  })

  test('stays so in a join, and leaves the days before the cut whole', () => {
    expect(daily(hisJoin([cut, cut]), 'integral', 'v1')).toEqual(['36kWh', '12kWh', null])
    expect(daily(hisClip(cut, '2025-01-01'), 'integral')).toEqual(['36kWh'])
    expect(daily(hisClip(cut, '2025-01-02'), 'integral')).toEqual(['12kWh'])
  })
})

test('a limit that was not reached cuts nothing, even once a result has as many rows', () => {
  const whole = logOf(`${range(0, 24)} hisLimit:3`, { 0: '1kW', 12: '2kW' })
  expect(daily(whole, 'integral')).toEqual(['36kWh'])
  expect(daily(hisRollup(whole, 'timeAvg', '6hr'), 'integral')).toEqual(['36kWh'])
})

describe('a roll-up of a roll-up', () => {
  test('draws no line between means', () => {
    const ramp = logOf(range(0, 24), { 0: '0kW', 12: '100kW' }, 'val hisMode:"sampled"')
    expect(daily(ramp, 'integral')).toEqual(['1800kWh'])
    expect(daily(hisRollup(ramp, 'timeAvg', '12hr'), 'integral')).toEqual(['1800kWh'])
  })

  test.each([false, true])('holds no mean across an empty interval, with skipEmpty %s', (skipEmpty) => {
    const power = logOf(range(0, 72), { 0: '10kW', 18: 'NA', 36: '20kW', 60: 'NA' })
    const means = hisRollup(power, 'timeAvg', '6hr', { skipEmpty })
    expect(daily(means, 'integral')).toEqual(['180kWh', '240kWh', '240kWh'])
  })

  test('adds up sums and counts', () => {
    const energy = logOf('', { 0: '1kWh', 12: '2kWh', 24: '4kWh' })
    const monthly = (fold) => cells(hisRollupAuto(hisRollup(energy, fold, '1day'), '1mo'))
    expect(monthly('sum')).toEqual(['7kWh'])
    expect(monthly('count')).toEqual(['3'])
  })

  test.each(['max', 'avg', 'timeAvg'])('does not add up the %s of amounts', (fold) => {
    const energy = logOf(range(0, 48), { 0: '2kWh', 24: '4kWh' }, 'val hisMode:"consumption"')
    expect(cells(hisRollupAuto(hisRollup(energy, fold, '1day'), '1mo'))).toEqual(['3kWh'])
  })

  test('takes neither the count nor the spread of a counter for a counter', () => {
    const meter = logOf(range(0, 48), { 0: '10kWh', 12: '14kWh', 24: '20kWh', 36: '22kWh' }, 'val hisTotalized')
    const monthly = (fold) => cells(hisRollupAuto(hisRollup(meter, fold, '1day'), '1mo'))
    expect(monthly('count')).toEqual(['4'])
    expect(monthly('spread')).toEqual(['3kWh'])
  })
})

describe('in a join', () => {
  const long = logOf(range(0, 72), { 0: '1kW' })

  test('a log without hisEnd does not take that of another', () => {
    const file = logOf('', { 0: '1kW', 12: '2kW' })
    expect(daily(hisJoin([file, long]), 'integral', 'v0')).toEqual(['12kWh', null, null])
  })

  test.each([
    ['T', '24hr'],
    ['F', '0hr'],
  ])('periods of a switch at %s say nothing outside their own range', (state, hours) => {
    const periods = hisFindPeriods(logOf(range(24, 48), { 24: state }), (on: boolean) => on)
    expect(daily(hisJoin([periods, long]), { v0: 'durTrue' }, 'v0')).toEqual([null, hours, null])
  })
})

test('a temperature is no counter', () => {
  const log = logOf('', { 0: '10kWh,20°C', 6: '15kWh,8°C' }, 'meter,outside')
  expect(hisDelta(log).colNames()).toEqual(['ts', 'meter'])
  expect(hisRollup(log, 'delta', '1day').colNames()).toEqual(['ts', 'meter'])
  expect(() => hisDelta(log.removeCol('meter'))).toThrow(UnitErr)
  expect(() => hisRollup(log, { outside: 'delta' }, '1day')).toThrow(/no counter.*"outside"/)
})
