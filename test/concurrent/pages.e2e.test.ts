import { cp, mkdir, mkdtemp, readFile, realpath, rm, symlink, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { build, createServer, preview } from 'vite'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { launchChromium } from '../support/chromium.mjs'
import { serveFiles } from '../support/static-server.mjs'

const handler = `serveActor((grid) => grid.size > 0 ? grid.filter('kw > 5kW') : Zinc.parse('?'))`
const expected = 'true 7kW true'

/** The body of a page's script, given the expression for its WorkerModule. */
const mainScript = (module) => `
  const actor = new WorkerActor(new ActorPool(), ${module})
  const grid = Zinc.parse('ver:"3.0"\\nkw\\n3kW\\n7kW\\n')
  Promise.all([actor.send(grid), actor.send(grid.slice(2)).catch((err) => err)]).then(
    ([reply, err]) => (document.title = [reply instanceof Grid, reply.get(0).get('kw'), err instanceof ParseErr].join(' ')),
    (err) => (document.title = err),
  )`

let browser
beforeAll(async () => void (browser = await launchChromium()))
afterAll(() => browser.close())

async function titleOf(url) {
  const page = await browser.newPage()
  onTestFinished(() => page.close())
  await page.goto(url)
  await expect.poll(() => page.title().catch(() => ''), { timeout: 120_000 }).toMatch(/true|false|Err/)
  return page.title()
}

describe('from a script tag, under a strict Content-Security-Policy', () => {
  const names = `const { ActorPool, WorkerActor, serveActor, Grid, Zinc, ParseErr } = { ...Fanlight.concurrent, ...Fanlight.haystack, ...Fanlight.sys };`
  const esm = `import * as Fanlight from '/dist/fanlight.js'; ${names}`
  const classic = '<script src="/dist/fanlight.global.js"></script><script src="/main.js"></script>'

  test.each([
    [
      'the module',
      '<script type="module" src="/main.js"></script>',
      esm + mainScript(`new URL('./work.js', import.meta.url)`),
      esm,
    ],
    ['the global, with a module worker', classic, names + mainScript(`'work.js'`), esm],
    [
      'the global, with a classic worker',
      classic,
      names + mainScript(`() => new Worker('work.js')`),
      `importScripts('/dist/fanlight.global.js'); ${names}`,
    ],
  ])('%s', async (_, html, main, workerHead) => {
    const files = { '/': html, '/main.js': main, '/work.js': workerHead + handler }
    const server = await serveFiles(files, { 'content-security-policy': "default-src 'none'; script-src 'self'" })
    onTestFinished(server.close)
    expect(await titleOf(server.url)).toBe(expected)
  })
})

describe('under Vite, with no configuration', () => {
  const imports = `
    import { ActorPool, WorkerActor, serveActor } from 'fanlight/concurrent'
    import { Grid, Zinc } from 'fanlight/haystack'
    import { ParseErr } from 'fanlight/sys'
  `
  const loopback = { host: '127.0.0.1', port: 0 }
  let config

  beforeAll(async () => {
    const root = await realpath(await mkdtemp(join(tmpdir(), 'fanlight-vite-')))
    config = { root, configFile: false, logLevel: 'error', server: loopback, preview: loopback }
    for (const path of ['package.json', 'dist/lib'])
      await cp(path, join(root, 'node_modules/fanlight', path), { recursive: true })
    for (const name of Object.keys(JSON.parse(await readFile('package.json', 'utf8')).dependencies)) {
      const link = join(root, 'node_modules', name)
      await mkdir(dirname(link), { recursive: true })
      await symlink(await realpath(join('node_modules', name)), link, 'junction')
    }
    const start = `() => new Worker(new URL('./work.ts', import.meta.url), { type: 'module' })`
    await writeFile(join(root, 'index.html'), '<script type="module" src="/main.js"></script>')
    await writeFile(join(root, 'main.js'), imports + mainScript(start))
    await writeFile(join(root, 'work.ts'), `${imports}export default ${handler}`)
  })
  afterAll(() => rm(config.root, { recursive: true }))

  test('dev', async () => {
    const server = await (await createServer(config)).listen()
    onTestFinished(() => server.close())
    expect(await titleOf(server.resolvedUrls.local[0])).toBe(expected)
  })

  test('build', async () => {
    await build(config)
    const server = await preview(config)
    onTestFinished(() => server.close())
    expect(await titleOf(server.resolvedUrls.local[0])).toBe(expected)
  })
})
