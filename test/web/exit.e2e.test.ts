import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { expect, test } from 'vitest'

test('a response that is left unread does not keep Node running, but one that is awaited does', async () => {
  const script = `import { WebClient } from 'fanlight/web'
    const socketConfig = { timeout: 600_000, receiveTimeout: 600_000 }
    await new WebClient('http://site.test/', { socketConfig, fetch: () => new Response('unread') }).postStr('x')
    const fetch = () => new Response(new ReadableStream())
    const stalled = new WebClient('http://site.test/', { socketConfig: { receiveTimeout: 300 }, fetch })
    console.log(await stalled.getStr().catch((err) => err.name))`
  const { stdout } = await promisify(execFile)(process.execPath, ['--input-type=module', '-e', script], {
    timeout: 60_000,
  })
  expect(stdout).toBe('TimeoutErr\n')
})
