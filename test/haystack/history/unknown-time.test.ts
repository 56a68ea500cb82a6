import { hisFindPeriods, hisGaps, hisInterpolate, hisJoin, hisRollup, hisToTimeZone, Zinc } from 'fanlight/haystack'
import { afterEach, describe, expect, test, vi } from 'vitest'

const at = (hour) => `2025-06-0${1 + Math.floor(hour / 24)}T${String(hour % 24).padStart(2, '0')}:00:00Z`
const cellsOf = (grid, name) => grid.colToList(name).map((val) => val && String(val))

function historyOf(samples, { end = 24, meta = '' } = {}) {
  const rows = samples.map(([hour, val]) => `${at(hour)},${val}\n`)
  return Zinc.parse(`ver:"3.0" hisStart:${at(0)} hisEnd:${at(end)}\nts,val ${meta}\n${rows.join('')}`)
}

describe('at 08:00', () => {
  const setClock = (time = at(8)) => vi.spyOn(Date, 'now').mockReturnValue(Date.parse(time))
  afterEach(() => vi.restoreAllMocks())

  test('the rest of today is not counted, and is no gap', () => {
    setClock()
    const fan = historyOf([[2, 'T']])
    expect(cellsOf(hisRollup(fan, 'durTrue', '6hr'), 'val')).toEqual(['4hr', '2hr', null, null])
    expect(
      cellsOf(
        hisFindPeriods(fan, (on) => on),
        'v0',
      ),
    ).toEqual(['6hr'])
    expect(cellsOf(hisGaps(fan), 'v0')).toEqual(['2hr'])
  })

  test('a forecast holds to its end, and a reading beside it does not', () => {
    setClock()
    const joined = hisJoin([
      historyOf([[0, '1kW']]),
      historyOf([
        [0, '1kW'],
        [12, '2kW'],
      ]),
    ])
    expect(hisRollup(joined, 'integral', '1day').first().values.slice(1).map(String)).toEqual(['8kWh', '36kWh'])
    expect(cellsOf(hisInterpolate(joined), 'v0')).toEqual(['1kW', null])
  })

  test('a sample from a clock that is a little fast is no forecast', () => {
    setClock('2025-06-01T07:58:00Z')
    expect(
      cellsOf(
        hisRollup(
          historyOf([
            [0, 'T'],
            [8, 'T'],
          ]),
          'durTrue',
          '1day',
        ),
        'val',
      ),
    ).toEqual(['8hr'])
  })
})

describe('hisUnknown', () => {
  const meta = `hisUnknown:[${at(6)},${at(12)}]`

  test('ends a hold, in any zone', () => {
    const power = historyOf(
      [
        [0, '2kW'],
        [18, '4kW'],
      ],
      { meta },
    )
    for (const history of [power, hisToTimeZone(power, 'Rel')]) {
      expect(cellsOf(hisRollup(history, 'timeAvg', '6hr'), 'val')).toEqual(['2kW', null, null, '4kW'])
    }
  })

  test('lets no line cross', () => {
    const power = historyOf(
      [
        [0, '2kW'],
        [18, '20kW'],
      ],
      { meta: `hisMode:"sampled" ${meta}` },
    )
    expect(cellsOf(hisRollup(power, 'timeAvg', '6hr'), 'val')).toEqual(['2kW', null, null, '20kW'])
  })

  test('keeps the end of a history in a join with a longer one, and in a join of that', () => {
    const joined = hisJoin([historyOf([[0, '1kW']], { end: 6 }), historyOf([[0, '1kW']], { end: 12 })])
    const daily = hisRollup(hisJoin([joined, historyOf([[0, '1kW']])]), 'integral', '1day')
    expect(daily.first().values.slice(1).map(String)).toEqual(['6kWh', '12kWh', '24kWh'])
  })
})
