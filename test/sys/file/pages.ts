import { afterAll, beforeAll, onTestFinished } from 'vitest'
import { launchChromium } from '../../support/chromium.mjs'
import { serveFiles } from '../../support/static-server.mjs'

const files = {
  '/': '<script src="/dist/fanlight.global.js"></script><script>({ sys, util } = Fanlight)</script>',
  '/worker.js': `importScripts('/dist/fanlight.global.js')
    new Fanlight.sys.File('from-worker').write('hello').then(() => postMessage('done'))`,
}

/** Starts a browser for the test file, and gives a function that makes a profile with no files, and pages in that. */
export function usingProfiles() {
  let browser, server
  beforeAll(async () => {
    ;[browser, server] = await Promise.all([launchChromium(), serveFiles(files)])
  })
  afterAll(() => Promise.all([browser?.close(), server?.close()]))

  return async function newProfile({ hasWebLocks = true } = {}) {
    const context = await browser.newContext()
    onTestFinished(() => context.close())
    if (!hasWebLocks) await context.addInitScript('delete Navigator.prototype.locks')
    return async function newPage() {
      const page = await context.newPage()
      await page.goto(server.url)
      return page
    }
  }
}
