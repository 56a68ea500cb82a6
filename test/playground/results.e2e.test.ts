import { readFile } from 'node:fs/promises'
import { openGrid } from 'fanlight/io'
import { expect, test } from 'vitest'
import { eventually, usePlayground } from './driver.js'

const openPlayground = usePlayground()
const threeUnits = 'readByIds([@harbor.weather.temp, @harbor.meter.power, @harbor.ahu2.coolingValve]).hisRead(2025-03)'

async function open(options) {
  const controls = await openPlayground(options)
  const { page } = controls
  const plot = page.locator('#chart .u-over').first()
  const legend = async () => (await page.textContent('#chart .u-legend')).replaceAll(/\s/g, ' ')
  return {
    ...controls,
    plot,
    legend,
    marks: () => page.$$eval('#chart .u-legend i', (marks) => marks.map(({ className }) => className)),
    /** The legend with the mouse at a place from 0 to 1. */
    async legendAt(place) {
      const { x, y, width } = (await plot.boundingBox()) ?? { x: 0, y: 0, width: 0 }
      await page.mouse.move(x + width * place, y + 20)
      return legend()
    },
    /** How many pixels of colour the chart has in the column at a place. */
    inkAt: (place) =>
      plot.evaluate((over, at) => {
        const canvas = over.parentElement.querySelector('canvas')
        const x = over.offsetLeft + over.offsetWidth * at
        const { data } = canvas.getContext('2d').getImageData(x, over.offsetTop, 1, over.offsetHeight)
        return data.filter((alpha, i) => i % 4 === 3 && alpha > 100).length
      }, place),
    isZoomed: () => page.getByRole('button', { name: 'Reset zoom' }).isVisible(),
    completions: () => page.locator('.cm-completionLabel').allTextContents(),
  }
}

test('missing days are a gap, logs of dates are charted, and each kind of data has its marks', async () => {
  const { run, running, example, marks, legend, legendAt, inkAt } = await open()
  await run(
    'JavaScript',
    `const hours = Array.from({ length: 240 }, (_, hour) => hour).filter((hour) => hour < 96 || hour >= 144)
    hisFromArrays({ millis: hours.map((hour) => hour * 3600e3), vals: [hours.map(() => 7)] }, { tz: 'UTC', units: 'kW' })`,
  )
  await eventually(() => legendAt(0.2)).toMatch(/Jan 3, 1970.*7 kW$/)
  expect(await legendAt(0.5)).toMatch(/Jan [56], 1970.*–$/)
  expect([(await inkAt(0.2)) > 0, await inkAt(0.5)]).toEqual([true, 0])

  await run('JavaScript', `Csv.parse('Day,Gas (kWh)\\n2025-01-01,40\\n2025-01-02,55\\n2025-01-03,31')`)
  await eventually(() => legendAt(0.5)).toMatch(/^DateJan 2, 2025Gas.*55 kWh$/)
  expect(await marks()).toEqual(['bars'])

  await running(() => example('Fault: heating and cooling at once'))
  await eventually(marks).toEqual(['steps', 'steps', 'switch', 'bands'])
  expect(await legendAt(0.32)).toMatch(/Mar 11.*Heating Valve35%.*FanOnBoth open\d/)

  await running(() => example('Peaks in the history'))
  await eventually(legend).toContain('Meter Power')
  expect([await marks(), await inkAt(0.5)]).toEqual([['dots'], 0])
})

test('each unit has a scale, and the zoom outlives a theme, a resize, another view and a run', async () => {
  const { page, plot, run, running, click, legendAt, isZoomed } = await open()
  await run('Axon', threeUnits)
  await eventually(() => page.locator('#chart .scale').allTextContents()).toEqual(['°F', 'kW', '%'])
  const { x, y, width } = await plot.boundingBox()
  await page.mouse.move(x + width * 0.5, y + 20)
  await page.mouse.down()
  await page.mouse.move(x + width * 0.6, y + 20)
  await page.mouse.up()
  await click('Switch between light and dark')
  await page.setViewportSize({ width: 1100, height: 800 })
  for (const name of ['Table', 'Chart']) await page.getByRole('radio', { name }).check()
  await running(() => page.keyboard.press('ControlOrMeta+Enter'))
  await eventually(() => legendAt(0.02)).toContain('Mar 16,')
  await click('Reset zoom')
  expect([await isZoomed(), await legendAt(0.02)]).toEqual([false, expect.stringContaining('Mar 1,')])
})

test('keys read and zoom the chart, and the heat map follows a change of the clocks', async () => {
  const { page, plot, legend, isZoomed } = await open()
  await plot.waitFor()
  const chart = page.locator('#chart .plots')
  for (const key of ['Home', 'ArrowRight', '+']) await chart.press(key)
  expect([await legend(), await isZoomed()]).toEqual([expect.stringMatching(/Mar 3, 2025, 1:00 AM.*°F.*kW/), true])
  await chart.press('Escape')
  expect(await isZoomed()).toBe(false)

  await page.getByRole('radio', { name: 'Heat map' }).check()
  const reading = () => page.textContent('#heat-map .reading')
  await eventually(reading).toBe("Each hour's mean, New York time")
  const map = page.locator('#heat-map .plots')
  for (const key of [...Array(7).fill('ArrowRight'), 'ArrowDown', 'ArrowDown']) await map.press(key)
  expect(await reading()).toBe('Sun, Mar 9, 2025, 02:00: the clocks skip this hour')
  await map.press('ArrowDown')
  expect(await reading()).toMatch(/^Sun, Mar 9, 2025, 03:00: [\d.]+ °F$/)
})

test('on a phone whose language is "C", fingers read and zoom, and the values and the legend are in sight', async () => {
  const script = () => Object.defineProperty(Navigator.prototype, 'language', { get: () => 'C' })
  const { page, plot, legend, rows, isZoomed } = await open({
    viewport: { width: 360, height: 740 },
    hasTouch: true,
    script,
  })
  await plot.tap()
  await eventually(legend).toMatch(/Mar (9|10), 2025.*\d °F.*\d kW/)
  const { x, y, width } = await plot.boundingBox()
  const session = await page.context().newCDPSession(page)
  const fingers = (spread) => [-1, 1].map((side, id) => ({ id, x: x + width / 2 + side * spread, y: y + 30 }))
  await session.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: fingers(20) })
  for (const spread of [40, 80])
    await session.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: fingers(spread) })
  await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] })
  await eventually(isZoomed).toBe(true)

  await eventually(async () => (await rows())[0]?.length).toBe(3)
  const cutOff = await page.$$eval('#chart .u-legend button, #table th, #table td > div', (parts) =>
    parts
      .filter((part) => part.getBoundingClientRect().right > innerWidth || part.scrollWidth > part.clientWidth + 1)
      .map(({ textContent }) => textContent),
  )
  expect(cutOff).toEqual([])
})

test('a sparse column sorts its values first, and a million rows show', async () => {
  const { page, run, click, rows, legendAt } = await open()
  await run('JavaScript', 'Array.from({ length: 500 }, (_, n) => ({ n, area: n % 200 === 199 ? 1000 - n : null }))')
  await click('area')
  await eventually(async () => (await rows()).slice(0, 3).join(' ')).toBe('399,601 199,801 0,')

  await run(
    'JavaScript',
    `const millis = Float64Array.from({ length: 1e6 }, (_, i) => i * 60e3)
    hisFromArrays({ millis, vals: [millis.map((_, i) => i)] }, { tz: 'UTC', units: 'kW' })`,
  )
  await eventually(() => legendAt(0.5)).toMatch(/Dec 1[345], 1970/)
  await page.getByRole('region', { name: 'Rows' }).press('End')
  await eventually(async () => (await rows()).at(-1)).toEqual(['1971-11-26 10:39:00UTC', '999,999kW'])
})

test('downloads are named after the query, and spreadsheets have local times and units', async () => {
  const { page } = await open()
  for (const [format, ext] of [
    ['spreadsheet', 'csv'],
    ['xlsx', 'xlsx'],
  ]) {
    await page.selectOption('#format', format)
    const [download] = await Promise.all([page.waitForEvent('download'), page.click('#download')])
    expect(download.suggestedFilename()).toBe(`power-against-the-weather.${ext}`)
    const grid = await openGrid(await readFile(await download.path()))
    expect(grid.colDisNames()[2]).toBe('Harbor Hall Meter Power (kW)')
    expect([grid.size, ...grid.get(0).vals().map(String)]).toEqual([
      335,
      '2025-03-03T00:00:00-05:00 New_York',
      '39.95°F',
      '117.75kW',
    ])
  }
})

test('"Warm zones" has the site that measures in °C', async () => {
  const { running, example, rows, page } = await open()
  await running(() => example('Warm zones'))
  await page.getByRole('region', { name: 'Rows' }).press('End')
  await eventually(async () => (await rows()).join()).toMatch(/Canal House.*°C/)
})

test('tags, functions, members, tables and refs are completed, by Tab and never by Enter', async () => {
  const { page, type, text, completions } = await open()
  async function offered(language, written, typed, first) {
    await type(language, written)
    await page.keyboard.type(typed)
    await eventually(async () => (await completions())[0]).toBe(first)
    await page.waitForTimeout(100) // the editor ignores keys for a moment after its list opens
  }
  await offered('Axon', 'x => ', 'dayOfY', 'dayOfYear')
  await page.keyboard.press('Enter')
  expect(await text()).toBe('x => dayOfY\n')
  await offered('JavaScript', 'const f = (row) => row', '.id', 'id')
  await offered('JavaScript', "const sites = tables.campus.filter('site')\nsites", '.sortColr', 'sortColr')
  await offered('Axon', 'readAll(site)', '.hisRol', 'hisRollup')
  await offered('Axon', 'site', '->geoCi', 'geoCity')
  await offered('JavaScript', 'Etc', '.toI', 'toId')
  await offered('JavaScript', 'tables', '.hi', 'history')
  await offered('Axon', 'table("', 'cam', 'campus')
  await offered('SQL', 'select * from ', 'his', 'history')
  await offered('SQL', 'select * from campus c where c', '.geoCi', 'geoCity')
  await offered('Filter', 'equipRef == ', '@mesa.ahu', 'mesa.ahu1')
  await page.keyboard.press('Tab')
  expect(await text()).toBe('equipRef == @mesa.ahu1')
})

test('the editor scrolls to a fault', async () => {
  const { page, run } = await open()
  await run('JavaScript', `const a = nothing\n${'\n'.repeat(80)}a`)
  const isInSight = (mark) => {
    const [inner, outer] = [mark, mark.closest('.cm-scroller')].map((part) => part.getBoundingClientRect())
    return inner.top >= outer.top && inner.bottom <= outer.bottom && mark.textContent
  }
  await eventually(() => page.locator('.cm-lintRange-error').evaluate(isInSight)).toBe('nothing')
})

test('in a window 800 px high, every plot and the axis of time are in sight', async () => {
  const { page, pick, running, run } = await open({ viewport: { width: 1280, height: 800 } })
  const units = ['°F', 'kW', '%', '°F', 'kW', '%', '°F', 'kW']
  const cols = units.map((_, i) => `v${i} dis:"North Building Air Handler Reading ${i}"`)
  const rows = [1, 2, 3].map((hour) => `2025-01-01T0${hour}:00:00Z,${units.map((unit, i) => hour + i + unit)}\n`)
  /** How many plots there are, and how many pixels of them the figure cuts off. */
  const cutOff = () =>
    page.$eval('#chart', (figure) => [
      figure.querySelectorAll('.lane').length,
      figure.scrollHeight - figure.clientHeight,
    ])
  await running(() => pick('wide.zinc', `ver:"3.0"\nts,${cols}\n${rows.join('')}`))
  await eventually(cutOff).toEqual([3, 0])
  await run('Axon', `${'\n'.repeat(20)}table("wide")`)
  await eventually(cutOff).toEqual([3, 0])

  await page.setViewportSize({ width: 1280, height: 620 })
  const belowFigure = () =>
    page.$eval('#chart', (figure) => {
      const axis = figure.querySelector('.lane:last-child').getBoundingClientRect()
      return axis.bottom - figure.getBoundingClientRect().bottom
    })
  await eventually(belowFigure).toBeLessThanOrEqual(0)
})
