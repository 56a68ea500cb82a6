import { Csv, hisClip, hisFindPeriods, hisGaps, hisMap, hisPeriodInverse, hisRollup, Zinc } from 'fanlight/haystack'
import { DateTime, UnitErr } from 'fanlight/sys'
import { expect, test } from 'vitest'

const log = (header, ...rows) => Csv.parse([header, ...rows].join('\n').replaceAll('@', '2025-01-15 '), { tz: 'Oslo' })
const column = (grid, name) => grid.colToList(name).map(String).join(' ')

test('the timestamps may follow a row number', () => {
  const daily = hisRollup(log('No,Time,Use (kWh)', '1,@09:00,2', '2,@08:00,1'), { use: 'sum' }, '1day')
  expect(String(daily.get(0))).toBe('{time:2025-01-15T00:00:00+01:00 Oslo use:3kWh}')
})

test.each([
  ['id,mod,curVal', '@a,2025-01-15T08:00:00Z,1'],
  ['id,from,to', '@a,2025-01-15T08:00:00Z,2025-01-15T09:00:00Z'],
])('%s is no history', (header, row) => {
  expect(() => hisRollup(Zinc.parse(`ver:"3.0"\n${header}\n${row}\n`), 'sum', '1day')).toThrow('no timestamp')
})

test('the error for a column of dates gives the option that reads them', () => {
  const text = 'Bill Date,Use (kWh)\n2025-01-15,1\n2025-01-16,2'
  expect(() => hisRollup(Csv.parse(text), 'sum', '1mo')).toThrow("{ tz, columns: { billDate: { kind: 'dateTime' } } }")
  const days = Csv.parse(text, { tz: 'Oslo', columns: { billDate: { kind: 'dateTime' } } })
  expect(column(hisRollup(days, 'sum', '1mo'), 'use')).toBe('3kWh')
})

test.each(['Comm Fail', 'COMM_LOSS', 'Offline', 'No Data'])('%s in the log of a switch is unknown time', (word) => {
  const alwaysOn = log('Time,Fan', '@08:00,On', `@09:00,${word}`, '@11:00,On', '@12:00,On')
  expect(column(hisRollup(alwaysOn, 'durTrue', '1day'), 'fan')).toBe('2hr')
  expect(column(hisGaps(alwaysOn), 'v0')).toBe('2hr')

  const fan = log('Time,Fan', '@08:00,On', `@09:00,${word}`, '@11:00,Off', '@12:00,On')
  const off = hisFindPeriods(fan, (state) => state !== 'On')
  expect([column(off, 'v0'), String(off.col('v0').meta.get('unreadable'))]).toEqual(['1hr', '1'])
  expect(column(hisPeriodInverse(hisFindPeriods(fan, (state) => state === 'On')), 'v0')).toBe('1hr')
})

test.each([
  ['ok', 'Comm Fail'],
  ['Running', 'Fault'],
])('beside %s, %s is a state that can be sought', (usual, sought) => {
  const status = log('Time,Status', `@08:00,${usual}`, `@09:00,${sought}`, `@11:00,${usual}`)
  expect(
    column(
      hisFindPeriods(status, (state) => state === sought),
      'v0',
    ),
  ).toBe('2hr')
})

test('an integral of all columns leaves out those whose unit has none', () => {
  const plant = log('Time,Power (kW),Supply (°C),Status', '@08:00,10,20,ok', '@10:00,0,21,ok')
  const daily = hisRollup(plant, 'integral', '1day')
  expect([daily.colNames(), column(daily, 'power')]).toEqual([['time', 'power'], '20kWh'])
  expect(() => hisRollup(plant, { supply: 'integral' }, '1day')).toThrow(UnitErr)
  expect(() => hisRollup(plant.removeCols(['power']), 'integral', '1day')).toThrow(UnitErr)
})

test.each(['timeAvg', 'integral', 'delta'])('%s refuses periods', (fold) => {
  const open = hisFindPeriods(log('Time,Valve', '@08:00,10', '@08:30,0', '@10:00,0'), (val) => val.val > 5)
  expect(() => hisRollup(open, fold, '1hr')).toThrow('use durTrue')
})

test('hisClip reads a range as hisRead does', () => {
  const days = log('Time,Use (kWh)', '2025-01-14 12:00,1', '@12:00,2', '2025-01-16 12:00,3', '2025-01-17 12:00,4')
  const within = (range) => column(hisClip(days, range, { carry: false }), 'use')
  expect(within('2025-01-15,2025-01-16')).toBe('2kWh 3kWh')
  expect(within('2025-01-15,2025-01-15')).toBe('2kWh')
  expect(within('2025-01-15T12:00:00+01:00 Oslo,2025-01-16T12:00:00+01:00 Oslo')).toBe('2kWh')
  expect(within(DateTime.fromStr('2025-01-15T13:00:00+01:00 Oslo'))).toBe('3kWh 4kWh')

  const now = Zinc.parse(`ver:"3.0"\nts,val\n${DateTime.now('UTC')},1\n`)
  expect(hisClip(now, 'pastWeek').size).toBe(1)
})

test('a heading does not keep a unit that its cells have lost', () => {
  const load = log('Time,Load (kW)', '@08:00,4', '@10:00,0')
  expect(hisRollup(load, 'integral', '1day').col('load').dis).toBe('Load')
  expect(hisRollup(load, 'count', '1day').col('load').dis).toBe('Load')
  expect(hisMap(load, (val) => val.to('W')).col('load').dis).toBe('Load')
  expect(hisRollup(load, 'max', '1day').col('load').dis).toBe('Load (kW)')

  const phase = Zinc.parse('ver:"3.0"\nts,val dis:"Power (A)"\n2025-01-15T08:00:00Z,1kW\n2025-01-15T09:00:00Z,0kW\n')
  expect(hisRollup(phase, 'integral', '1day').col('val').dis).toBe('Power (A)')
})

test('the errors of a roll-up show the way out', () => {
  const modes = log('Time,Mode,Load (kW)', '@08:00,Occupied,4', '@10:00,Standby,0')
  expect(() => hisRollup(modes, { Load: 'max' }, '1day')).toThrow('Unknown column "Load": choose from mode, load')
  expect(() => hisRollup(modes, { mode: 'durTrue' }, '1day')).toThrow('periods from hisFindPeriods')
})
