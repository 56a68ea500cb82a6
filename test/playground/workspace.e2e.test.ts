import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { eventually, usePlayground } from './driver.js'

const open = usePlayground()

test('no example, table, point or link takes the place of a draft, and a closed tab comes back', async () => {
  const { page, type, example, running, click, text, tabNames } = await open()
  await type('Axon', '"my draft"')
  await click('Query')
  await page.getByLabel('Name of the query').fill('Mine')
  await page.keyboard.press('Enter')

  await page.getByRole('button', { name: 'Examples' }).press('ArrowDown')
  await page.keyboard.press('ArrowDown')
  await page.keyboard.press('Escape')
  expect([await text(), (await tabNames()).length]).toEqual(['"my draft"', 2])

  await running(() => example('Follow refs'))
  await running(() => page.click('#tables [name=campus]'))
  await page.getByRole('searchbox').fill('mesa power')
  await running(() => page.click('#tree .point'))
  await page.evaluate(() => (location.hash = 'sql=select+1'))
  await eventually(async () => (await tabNames()).slice(1)).toEqual([
    'Mine',
    'Follow refs',
    'campus',
    'Mesa Labs Meter Power',
    'From a link',
  ])

  await click('Close Mine')
  expect(await tabNames()).not.toContain('Mine')
  await click('Undo')
  await page.reload()
  await eventually(text).toBe('"my draft"')
  expect((await tabNames())[1]).toBe('Mine')
})

test("two browser tabs see each other's queries and tables", async () => {
  const first = await open()
  const second = await first.secondTab()
  await first.run('Axon', '"from the first"')
  await second.run('Axon', '"from the second"')
  await Promise.all([first.page.click('#keep'), second.page.click('#keep')])
  for (const { tableNames, tabNames } of [first, second]) {
    await eventually(tableNames).toEqual(['campus', 'history', 'result', 'result2'])
    await eventually(async () => (await tabNames()).slice(1)).toEqual(['Query', 'Query 2'])
  }
  await second.click('Query')
  await first.page.getByRole('textbox', { name: 'Query text' }).fill('"changed"')
  await eventually(second.text).toBe('"changed"')
  await second.run('SQL', 'select val from result union select val from result2 order by 1')
  await eventually(second.rows).toEqual([['from the first'], ['from the second']])
})

test('a link carries its query and zone, outlasts a reload, and never runs unasked', async () => {
  const author = await open({ permissions: ['clipboard-read', 'clipboard-write'] })
  await author.running(() => author.pick('plant.zinc', 'ver:"3.0"\nid,site\n@plant,M\n'))
  await author.type('Axon', 'readAll(power).hisRead(2025-03-09)[0..0].addCol("text", row => "a & b #")')
  await author.page.getByLabel('Time zone').selectOption('Denver')
  await author.running(() => author.page.click('#run'))
  await eventually(async () => (await author.rows())[0][0]).toBe('2025-03-09 00:00:00MST')
  await author.click('Share')
  await eventually(author.toasts).toContain('copied')
  const { hash } = new URL(await author.page.evaluate(() => navigator.clipboard.readText()))

  const { page, tableNames, rows, running, status } = await open({ hash, timezoneId: 'Europe/Oslo' })
  await eventually(tableNames).toContain('campus')
  await page.reload()
  await eventually(tableNames).toContain('campus')
  expect([await page.textContent('#query-notice'), await status()]).toEqual([
    expect.stringMatching(/came with a link.*not here, in plant/),
    '',
  ])
  await running(() => page.click('#run'))
  await eventually(rows).toEqual(await author.rows())
})

test('a link for a table that is not here says so, in sight on a phone, and runs on no other', async () => {
  const { page, running, fault } = await open({
    hash: '#filter=site&table=plant',
    viewport: { width: 360, height: 640 },
  })
  await eventually(() => page.textContent('#query-notice')).toContain('the table "plant", which is not here')
  const { x, y, width, height } = await page.locator('#query-notice').boundingBox()
  expect([x + width <= 360, y + height <= 640]).toEqual([true, true])
  await running(() => page.click('#run'))
  expect(await fault()).toContain('There is no table "plant"')
})

test('all that the first release stored opens, under the same names', async () => {
  const stored = JSON.parse(readFileSync(new URL('fixtures/format-1.json', import.meta.url), 'utf8'))
  const { page, rows, text, tabNames, tableNames, click, run } = await open({ stored })
  for (const visit of ['first', 'second']) {
    if (visit === 'second') await page.reload()
    await eventually(tableNames).toEqual([
      'campus',
      'history',
      'readings',
      'plant',
      'result',
      'trend',
      'meters',
      'readings2',
    ])
    expect([await tabNames(), await text()]).toEqual([['Filter', 'Axon', 'SQL', 'JavaScript'], 'table("trend")'])
    await eventually(rows).toEqual([['2025-04-03 08:00:00CEST', '17.5°C']])
    expect(await page.getAttribute('html', 'data-theme')).toBe('dark')
  }
  await click('JavaScript')
  expect(await text()).toBe('// not yet run')
  await run(
    'SQL',
    'select a.n as a, b.n as b, floorArea, kw, answer from readings a, readings2 b, meters, plant, result limit 1',
  )
  await eventually(rows).toEqual([['2', '1', '120', '4', '42']])
  await click('Connect…')
  expect(await page.inputValue('[name=username]')).toBe('ada')
})

test("a file's points are in the tree and are charted from a file of histories, and tagging is checked", async () => {
  const { page, pick, running, rows, click, text } = await open()
  await running(() => click('Check tagging…').then(() => click('Check')))
  await eventually(rows).toEqual([['Nothing is wrong.']])

  const recs =
    'id,dis,site,equip,point,siteRef,equipRef,curVal\n@d,"Depot",M,,,,,\n@p,"Pump",,M,,@d,@p,\n@f,"Flow",,,M,@d,@p,3L/s'
  await running(() => pick('depot.zinc', `ver:"3.0"\n${recs}\n`))
  await page.getByRole('searchbox').fill('depot flow')
  await running(() => page.click('#tree .point'))
  await eventually(() => page.isVisible('#point-lack')).toBe(true)
  await page.getByRole('searchbox').fill('')
  await running(() =>
    pick('flow.zinc', 'ver:"3.0" id:@f\nts,val\n2024-01-01T12:00:00Z,1L/s\n2024-01-20T12:00:00Z,2L/s\n'),
  )
  for (const name of ['Depot', 'Pump']) await page.locator('#tree').getByRole('button', { name }).click()
  await running(() => page.click('#tree .point'))
  await eventually(() => page.isVisible('#point-lack')).toBe(false)
  expect(await text()).toBe('readById(@f).hisRead(2024-01-14..2024-01-20)')
  await eventually(() => page.textContent('.point-now')).toMatch(/Flow\s*3L\/s\s*as saved/)
  await running(() => page.getByRole('radio', { name: 'Month' }).check())
  await eventually(async () => (await rows()).map((cells) => cells[1])).toEqual(['1L/s', '2L/s'])

  await running(() =>
    pick(
      'own.trio',
      ['id', 'dis', 'site', 'equip', 'point', 'siteRef', 'curVal'].map((name) => `def: ^${name}\n`).join('---\n'),
    ),
  )
  await running(() => click('Check tagging…').then(() => click('Check')))
  await eventually(async () => (await rows()).join()).toContain('Unknown tag "equipRef"')
})

test("an example keeps to the sample when a file's points have its tags", async () => {
  const { pick, running, example, rows } = await open()
  await running(() => pick('own.zinc', 'ver:"3.0"\nid,point,his,power\n@own,M,M,M\n'))
  await running(() => example('Energy per floor area'))
  await eventually(async () => (await rows()).map(([site]) => site)).toEqual([
    'Harbor Hall',
    'Mesa Labs',
    'Canal House',
  ])
})

test('queries follow a table to its new name, and one that may not have is named', async () => {
  const { page, pick, running, run, rows, click, text, toasts, tabNames } = await open()
  await running(() => pick('trend.zinc', 'ver:"3.0"\nts,kw\n2025-01-01T12:00:00Z,4kW\n'))
  const queries = [
    ['SQL', 'select #.kw from #'],
    ['Axon', 'table("#").first->kw'],
    ['Axon', 'readById(@#.kw).hisRead(2025-01-01).keepCols(["v0"])'],
    ['JavaScript', "tables.#.first().get('kw')"],
  ]
  for (const [language, query] of queries) await run(language, query.replaceAll('#', 'trend'))
  await run('JavaScript', "const name = 'trend'; tables[name]")

  await click('Rename or change trend')
  await page.fill('#reading-name', 'plant')
  await click('Save')
  await eventually(toasts).toContain('trend is now plant in "Query", "Query 2", "Query 3", "Query 4".')
  expect(await toasts()).toContain('Check "Query 5": if trend means the table there, change it to plant.')
  await page.reload()
  await eventually(async () => (await tabNames())[1]).toBe('plant')
  for (const [i, [, query]] of queries.entries()) {
    await page
      .locator('#tabs .tab-name')
      .nth(i + 2)
      .click()
    expect(await text()).toBe(query.replaceAll('#', 'plant'))
    await running(() => page.click('#run'))
    await eventually(rows).toEqual([['4kW']])
  }
})
