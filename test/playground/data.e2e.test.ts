import { once } from 'node:events'
import { createServer, get } from 'node:http'
import { Grid, Hayson, Trio, Zinc } from 'fanlight/haystack'
import { SqlConn } from 'fanlight/sql'
import { expect, onTestFinished, test } from 'vitest'
import { eventually, usePlayground } from './driver.js'

const open = usePlayground()
const pumps = Zinc.parse('ver:"3.0"\ndis,power\n"P-1",4kW\n"P-2",11kW\n')
const pumpRows = [
  ['P-1', '4kW'],
  ['P-2', '11kW'],
]

async function sqliteFile() {
  const db = await SqlConn.open('sqlite::memory:')
  await db.writeGrid('fromSqlite', pumps)
  return db.export().finally(() => db.close())
}

async function haystackServer() {
  const seen = []
  const server = createServer((req, res) => {
    seen.push(req.url)
    const isKnown = req.headers.authorization === `Basic ${btoa('ada:open-sesame')}`
    res
      .writeHead(isKnown ? 200 : 401, { 'content-type': 'text/zinc', 'set-cookie': 'session=1' })
      .end(isKnown ? Zinc.stringify(pumps) : '')
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close().closeAllConnections())
  return { seen, proxy: `http://127.0.0.1:${server.address().port}/api/demo` }
}

test('files of every format open, survive a reload with the query, and can be removed', async () => {
  const { page, pick, running, run, rows, tableNames, settled } = await open()
  const files = {
    'a.zinc': Zinc.stringify(pumps),
    'b.trio': Trio.stringify(pumps.rows),
    'c.json': Hayson.stringify(pumps),
    'd.csv': 'dis,power\nP-1,4kW\nP-2,11kW\n',
    'e.sqlite': await sqliteFile(),
  }
  for (const [name, content] of Object.entries(files)) {
    await running(() => pick(name, content))
    await eventually(rows).toEqual(pumpRows)
  }
  await running(() => pick('f.xml', '<plant><pump id="007"><kw>4</kw></pump><pump id="008"><kw>11</kw></pump></plant>'))
  await eventually(rows).toEqual([
    ['007', '4'],
    ['008', '11'],
  ])

  await run('Axon', 'table("fromSqlite").filter(power > 5kW)')
  await page.reload()
  await settled()
  await eventually(rows).toEqual([pumpRows[1]])
  expect(await tableNames()).toEqual(['campus', 'history', 'a', 'b', 'c', 'd', 'fromSqlite', 'f'])

  await page.getByRole('button', { name: 'Remove a.zinc' }).click()
  await eventually(tableNames).not.toContain('a')
  await page.reload()
  await eventually(async () => (await tableNames()).length).toBe(7)
})

test('a long Zinc file is dropped, queried in SQL, and the result kept', async () => {
  const { page, running, run, status, rows, tableNames } = await open()
  const text = Zinc.stringify(Grid.from(Array.from({ length: 20_000 }, (_, n) => ({ n, dis: 'ü'.repeat(40) }))))
  const dataTransfer = await page.evaluateHandle((content) => {
    const transfer = new DataTransfer()
    transfer.items.add(new File([content], 'Long file.zinc'))
    return transfer
  }, text)
  await running(() => page.dispatchEvent('main', 'drop', { dataTransfer }))
  expect(await status()).toMatch(/^20,000 rows/)
  await run('SQL', 'select max(n) as most from longFile')
  await eventually(rows).toEqual([['19999']])
  await page.getByRole('button', { name: 'Keep' }).click()
  await eventually(tableNames).toContain('result')
})

test('an ambiguous CSV is asked about, once', async () => {
  const { page, pick, rows, settled } = await open()
  await pick('trend.csv', 'Time,Supply (°C)\n03/04/2025 08:00,17.5\n03/04/2025 09:00,18.5\n')
  for (const [label, answer] of [
    ['The dates are written', 'day first'],
    ['The times are in the zone', 'Oslo'],
  ]) {
    await page.getByLabel(label).selectOption(answer)
    await page.getByRole('button', { name: 'Open', exact: true }).click()
  }
  const firstRow = async () => (await rows())[0]
  await eventually(firstRow).toEqual(['2025-04-03 08:00:00CEST', '17.5°C'])
  await page.reload()
  await settled()
  await eventually(firstRow).toEqual(['2025-04-03 08:00:00CEST', '17.5°C'])
})

test('a bad file says where it is bad, and replaces nothing', async () => {
  const { page, pick, running, run, rows } = await open()
  await running(() => pick('a.zinc', Zinc.stringify(pumps)))
  await pick('a.zinc', 'ver:"3.0"\ndis\n"open\n')
  await eventually(() => page.textContent('#toast')).toContain('Zinc line 3, column 1')
  await run('JavaScript', 'tables.a')
  await eventually(rows).toEqual(pumpRows)
})

test('text is never HTML', async () => {
  const { page, pick, running, rows } = await open()
  const markup = '<img src=x class=injected>'
  const grid = Zinc.parse(`ver:"3.0"\nid,dis dis:"${markup}"\n@a "${markup}","${markup}"\n`)
  await running(() => pick(`${markup}.zinc`, Zinc.stringify(grid)))
  await eventually(rows).toEqual([[markup, markup]])
  await page.click('#table button.ref')
  await eventually(() => page.textContent('#record-heading')).toBe(markup)
  await page.keyboard.press('Escape')
  await running(() =>
    pick('his.zinc', `ver:"3.0"\nts,val dis:"${markup}"\n2025-01-01T00:00:00Z,1\n2025-01-02T00:00:00Z,2\n`),
  )
  await eventually(() => page.textContent('#chart')).toContain(markup)
  expect(await page.locator('.injected').count()).toBe(0)
})

test('a server is reached through the proxy, and its password is not stored', async () => {
  const { seen, proxy } = await haystackServer()
  const { page, running, rows } = await open({ proxy })
  const connect = () => page.getByRole('button', { name: 'Connect', exact: true }).click()
  await page.getByRole('button', { name: 'Connect…' }).click()
  await page.getByLabel('API address').fill('/proxy/')
  await page.getByLabel('User name').fill('ada')
  await page.locator('#login select').selectOption('Basic')
  await page.getByLabel('Password').fill('wrong')
  await connect()
  await eventually(() => page.textContent('#login-fault')).toMatch(/password/i)
  await page.getByLabel('Password').fill('open-sesame')
  await running(connect)
  await eventually(rows).toEqual(pumpRows)
  expect(new Set(seen)).toEqual(new Set(['/api/demo/read']))
  const stored = await page.context().storageState({ indexedDB: true })
  expect(stored.cookies).toEqual([])
  expect(JSON.stringify(stored)).toContain('ada')
  expect(JSON.stringify(stored)).not.toContain('open-sesame')
})

test('the proxy serves only its own page, and only paths below its address', async () => {
  const { seen, proxy } = await haystackServer()
  const { url } = await open({ proxy })
  const statusOf = (path, headers) =>
    new Promise((resolve) => get(url, { path, headers, agent: false }, (res) => resolve(res.resume().statusCode)))
  expect(await statusOf('/proxy/about')).toBe(401)
  for (const path of ['/proxy/../other/about', '/proxy/%2e%2e/other', '/proxy/..%2fother'])
    expect(await statusOf(path)).toBe(400)
  for (const headers of [
    { host: 'other.invalid' },
    { origin: 'http://other.invalid' },
    { 'sec-fetch-site': 'cross-site' },
  ]) {
    expect(await statusOf('/proxy/about', headers)).toBe(403)
  }
  expect(await statusOf('/../package.json')).toBe(404)
  expect(seen).toEqual(['/api/demo/about'])
})
