import { cpSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { build } from 'esbuild'
import * as vite from 'vite'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { launchChromium } from '../support/chromium.mjs'
import { serveFiles } from '../support/static-server.mjs'

const strictPolicy = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; connect-src 'self'"
const dist = (name) => readFileSync(new URL(`../../dist/${name}`, import.meta.url), 'utf8')

const job = `async function job({ SqlConn }, { Zinc }) {
  const db = await SqlConn.open('sqlite:site.db')
  await db.writeGrid('points', Zinc.parse('ver:"3.0"\\ncurVal\\n75°F\\n70°F\\n'))
  return String((await db.sql('select * from points where curVal > 74').queryGrid()).get(0).get('curVal'))
}`.replaceAll('°', '\\u00b0')

let browser
beforeAll(async () => (browser = await launchChromium()))
afterAll(() => browser.close())

/** Opens a page whose /main.js sets `globalThis.run`. */
async function openPage(files, scripts, policy = strictPolicy) {
  const server = await serveFiles({ '/': `<!doctype html>${scripts}`, ...files }, { 'content-security-policy': policy })
  const page = await browser.newPage()
  onTestFinished(() => page.close().then(() => server.close()))
  const requests = []
  page.on('request', (request) => requests.push(new URL(request.url()).pathname))
  await page.goto(server.url)
  return { page, requests, run: () => page.evaluate('run().catch(String)') }
}

const moduleTag = '<script type="module" src="/main.js"></script>'
const classicTags = '<script src="/dist/fanlight.global.js"></script><script src="/main.js"></script>'
const classicMain = `${job}; globalThis.run = () => job(Fanlight.sql, Fanlight.haystack)`
const importingMain = `import { SqlConn } from 'fanlight/sql'; import { Zinc } from 'fanlight/haystack'
    ${job}; globalThis.run = () => job({ SqlConn }, { Zinc })`
const importBundle = "import { haystack, sql } from '/dist/fanlight.js'"

test.each([
  ['classic', classicTags, classicMain],
  ['module', moduleTag, `${importBundle}; ${job}; globalThis.run = () => job(sql, haystack)`],
])('a %s script loads the WebAssembly from beside it on first use', async (_, tags, main) => {
  const { requests, run } = await openPage({ '/main.js': main }, tags)
  expect(requests).not.toContain('/dist/fanlight-sqlite.wasm')
  expect(await run()).toBe('75°F')
  expect(requests).toContain('/dist/fanlight-sqlite.wasm')
})

test.each([
  ['classic', "importScripts('/dist/fanlight.global.js'); const { haystack, sql } = Fanlight"],
  ['module', importBundle],
])('a %s worker finds it too', async (type, load) => {
  const files = {
    '/main.js': `globalThis.run = () => new Promise((done) => {
      new Worker('/worker.js', { type: '${type}' }).onmessage = ({ data }) => done(data)
    })`,
    '/worker.js': `${load}; ${job}; job(sql, haystack).catch(String).then(postMessage)`,
  }
  expect(await (await openPage(files, moduleTag)).run()).toBe('75°F')
})

test('a bundler needs no settings, and the page no right to fetch', async () => {
  const { outputFiles } = await build({
    stdin: { contents: importingMain, resolveDir: process.cwd(), sourcefile: 'main.js' },
    bundle: true,
    splitting: true,
    format: 'esm',
    outdir: '/',
    entryNames: 'main',
    tsconfigRaw: {},
    write: false,
  })
  const files = Object.fromEntries(outputFiles.map(({ path, text }) => [path, text]))
  expect(files['/main.js']).not.toContain('application/wasm')
  const { run } = await openPage(files, moduleTag, "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'")
  expect(await run()).toBe('75°F')
})

test('a Vite app needs no settings, built or in development', async () => {
  const root = mkdtempSync(join(tmpdir(), 'fanlight-vite-'))
  onTestFinished(() => rmSync(root, { recursive: true }))
  // A copy, since Vite treats a linked package as source code and not as a dependency.
  for (const path of ['package.json', 'dist/lib'])
    cpSync(path, join(root, 'node_modules/fanlight', path), { recursive: true })
  for (const name of Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).dependencies)) {
    mkdirSync(dirname(join(root, 'node_modules', name)), { recursive: true })
    symlinkSync(realpathSync(join('node_modules', name)), join(root, 'node_modules', name))
  }
  writeFileSync(join(root, 'package.json'), '{}')
  writeFileSync(join(root, 'index.html'), moduleTag)
  writeFileSync(join(root, 'main.js'), importingMain)
  const listen = { host: '127.0.0.1', port: 0 }
  const config = { root, configFile: false, logLevel: 'error', server: listen, preview: listen }
  await vite.build(config)
  for (const server of [await vite.preview(config), await (await vite.createServer(config)).listen()]) {
    const page = await browser.newPage()
    onTestFinished(() => page.close().then(() => server.close()))
    await page.goto(server.resolvedUrls.local[0])
    expect(await page.evaluate('run().catch(String)')).toBe('75°F')
  }
})

test('a failed load says what to do, and can be tried again', async () => {
  const { page, run } = await openPage({ '/main.js': classicMain }, classicTags)
  await page.route('**/*.wasm', (route) => route.fulfill({ status: 404 }), { times: 1 })
  expect(await run()).toMatch(/^SqlErr: Cannot load .*fanlight-sqlite.wasm \(HTTP status 404\)/)
  expect(await run()).toBe('75°F')
  const forbidden = await openPage({ '/main.js': classicMain }, classicTags, "default-src 'self'")
  expect(await forbidden.run()).toContain("needs 'wasm-unsafe-eval' in script-src")
})

test('the bundles point to notices that credit what is in them', async () => {
  const notices = dist('THIRD-PARTY-NOTICES')
  for (const name of ['sql.js', 'haystack-units', 'idb', 'decimal.js']) expect(notices).toContain(`\n${name} `)
  for (const name of ['fanlight.js', 'fanlight.global.js'])
    expect(dist(name).slice(0, 200)).toContain('THIRD-PARTY-NOTICES')
  const { page } = await openPage({ '/main.js': '' }, classicTags)
  const version = await page.evaluate(
    "Fanlight.sql.SqlConn.open('sqlite::memory:').then((db) => db.meta()).then((meta) => meta.driverVersionStr)",
  )
  expect(notices).toContain(`\nsql.js ${version} `)
})
