import { expect, test } from 'vitest'
import { eventually, usePlayground } from './driver.js'

const open = usePlayground()

test('an endless loop can be stopped, even one that shows and logs, and the next query runs', async () => {
  const { type, run, status, rows, click, page } = await open()
  await type('JavaScript', 'let i = 0\nwhile (true) { show(i++); console.log(i) }')
  await page.click('#run')
  await eventually(status).toBe('1 row · running…')
  await click('Stop')
  await eventually(status).toBe('stopped')
  await run('SQL', "select count(*) as n from campus where navName = 'Damper'")
  await eventually(rows).toEqual([['24']])
})

test('timers and subscriptions keep their run going, and end with it', async () => {
  const { page, type, run, status, rows } = await open()
  await run('JavaScript', 'setTimeout(() => show("late"), 200); "early"')
  await eventually(rows).toEqual([['late']])

  await type('JavaScript', 'globalThis.ticks = 0; void setInterval(() => show(++globalThis.ticks), 5)')
  await page.click('#run')
  await eventually(async () => Number((await rows())[0]?.[0])).toBeGreaterThan(20)
  expect(await status()).toContain('running')
  await run('JavaScript', 'const before = ticks; await new Promise((done) => setTimeout(done, 300)); ticks - before')
  await eventually(rows).toEqual([['0']])
})

test("a running watch does not write under a link's query", async () => {
  const { page, example, rows, status, running } = await open()
  await example('Watch live values')
  await eventually(status).toMatch(/rows · running/)
  await page.evaluate(() => (location.hash = 'axon=6*7'))
  await eventually(status).toBe('')
  await page.waitForTimeout(1500)
  expect([await status(), await page.isVisible('#table'), await page.isVisible('#stop')]).toEqual(['', false, false])
  await running(() => page.click('#run'))
  await eventually(rows).toEqual([['42']])
})

test('faults are shown and marked in place, also those that nothing catches', async () => {
  const { page, run, fault } = await open()
  for (const [language, text, word, cause] of [
    ['Filter', 'site and\narea > 5furlongs', 'furlongs', 'unknown unit'],
    ['Axon', 'x: 1\nraedAll(site)', 'raedAll', 'readAll'],
    ['SQL', 'select dis,\nheight from campus', 'height', 'no such column'],
    ['JavaScript', 'const a = 1\nconst b = nothing + a', 'nothing', 'nothing is not defined'],
    ['JavaScript', 'const a = 1; [a, missing, a + 100000]', 'missing', 'missing is not defined'],
    ['JavaScript', `${'\n'.repeat(80)}Zinc.parse('no grid')`, 'parse', 'ParseErr'],
    ['JavaScript', 'let twice = 1\nlet twice = 2', 'twice', 'already been declared'],
    ['JavaScript', 'throw { code: 7 }', 'throw', '{code: 7}'],
    ['JavaScript', 'async function lost() { unheard() }\nlost(); 1', 'unheard', 'unheard is not defined'],
    ['JavaScript', 'void setTimeout(() => belated(), 10)', 'belated', 'belated is not defined'],
  ]) {
    await run(language, text)
    await eventually(fault).toContain(cause)
    await eventually(() => page.locator('.cm-lintRange-error').allTextContents()).toEqual([word])
  }
})

test('the console shows what objects hold', async () => {
  const { page, run } = await open()
  await run(
    'JavaScript',
    'const o = { kw: new Num(4, "kW"), big: 1n }; o.self = o\nconsole.log([o], new Map([["a", new Set([1])]]))',
  )
  expect(await page.textContent('#log')).toBe('[{kw: 4kW, big: 1n, self: [circular]}] Map {"a" => Set [1]}\n')
})

test('it starts in a browser whose language is "C"', async () => {
  const script = () => Object.defineProperty(Navigator.prototype, 'language', { get: () => 'C' })
  const { status } = await open({ script })
  expect(await status()).toMatch(/^335 rows/)
})

test('SQL has local days, zones and units, and says when it cuts in UTC', async () => {
  const { page, run, rows } = await open()
  const harbor = "from history where id = 'harbor.meter.power'"
  await run('Axon', '(readById(@harbor.meter.power).hisRead(2025-03-09).foldCol("v0", sum).as(1) * 10).round')
  await eventually(async () => (await rows()).length).toBe(1)
  const [[expected]] = await rows()
  await run(
    'SQL',
    `select local_date, round(sum(val) * 10) as total ${harbor} and local_date = '2025-03-09' group by 1`,
  )
  await eventually(rows).toEqual([['2025-03-09', expected]])
  expect(await page.textContent('#result')).not.toContain('in UTC')
  await run('SQL', `select date(ts), count(*) ${harbor} group by 1`)
  await eventually(() => page.textContent('#result')).toContain('SQL cuts ts into days and hours in UTC')
  await run(
    'SQL',
    "select pointRef, min(ts) as first, max(val), count(*) as val from history where id like '%.meter.power' group by pointRef order by 1",
  )
  await eventually(async () => (await rows()).map((cells) => cells[1])).toEqual(
    ['CET', 'EST', 'MST'].map((zone) => `2025-03-01 00:00:00${zone}`),
  )
  expect((await rows())[0][3]).toBe('2972')
  await run('SQL', "select id, max(val) as peak from history where id like '%.weather.temp' group by id order by 1")
  await eventually(async () => (await rows()).map((cells) => cells[1].slice(-2))).toEqual(['°C', '°F', '°F'])
  await run('SQL', "select * from history where id like 'mesa.%.power' limit 1")
  await eventually(async () => (await rows())[0]?.join()).toMatch(/\dkW,kW/)
})

test('SQL gives no reading the unit of another, and says where it leaves out a unit or a zone', async () => {
  const { page, pick, running, run, rows, fault } = await open()
  const readings = ['01:00:00+01:00 Paris,50°F,4kW', '02:00:00+01:00 Paris,20°C,6kW']
  await running(() =>
    pick('log.zinc', `ver:"3.0"\nts,temp,kw\n${readings.map((row) => `2025-01-01T${row}\n`).join('')}`),
  )
  await running(() => pick('one.zinc', 'ver:"3.0"\nts,a,b\n2025-01-01T00:00:00Z,70°F,10kW\n'))
  const one = "store_history where id like 'one.%'"
  for (const [sql, expected, note] of [
    [`select avg(val), id from ${one} group by local_date`, ['40'], 'different units'],
    [`select avg(val), unit from ${one} group by local_date`, ['40'], 'different units'],
    [`select val from ${one} order by 1`, ['10'], 'different units'],
    ["select val from store_history where id = 'one.b'", ['10kW'], ''],
    [`select avg(val), unit from ${one} group by 2 order by 1`, ['10kW', 'kW'], ''],
    [`select max(val) top, id p from ${one} group by p order by 1`, ['10kW', 'one b'], ''],
    ["select y.val, x.id from store_history x, store_history y where x.id = 'one.a' and y.id = 'one.b'", ['10'], ''],
    [`with s (val, id) as (select count(*), id from ${one} group by id) select * from s`, ['1'], ''],
    ['select avg(temp) from log', ['35'], 'temp has several units (°F, °C)'],
    ['select avg(kw) from log', ['5'], ''],
    ['select min(ts) from log', ['2025-01-01 00:00:00'], 'The times under min(ts) are in UTC.'],
    ["select count(*) from log where ts >= '2025-01-01 01:00'", ['1'], 'SQL compares ts in UTC.'],
  ] as [string, string[], string][]) {
    await run('SQL', sql)
    await eventually(async () => (await rows())[0]?.slice(0, expected.length)).toEqual(expected)
    expect(await page.textContent('#notes'), sql).toEqual(note ? expect.stringContaining(note) : '')
  }
  await run('SQL', 'update log set kw = 0')
  expect(await page.textContent('#notes')).toContain('Only SQL sees the change')
  await run('SQL', 'select 1; select 2')
  expect(await fault()).toBe('SqlErr: Run one statement at a time.')
})
