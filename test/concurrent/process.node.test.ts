import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { expect, test } from 'vitest'
import { modules } from './pools.js'

test('Node runs while there is work, and ends with an idle pool', async () => {
  const script = `
    import { Worker } from 'node:worker_threads'
    import { Actor, ActorPool, WorkerActor } from 'fanlight/concurrent'
    const pool = new ActorPool({ maxThreads: 2 })
    const printer = new Actor(pool, (val) => console.log(val))
    const tools = new WorkerActor(pool, '${modules.tools}')
    const doubler = new WorkerActor(pool, () => new Worker(new URL('${modules.double}'), { execArgv: [] }))
    printer.sendLater(3_600_000, 'never').cancel()
    await tools.send(['sleep', 50]).get(3_600_000)
    doubler.sendLater(20, 21).then((val) => printer.send(val))`
  const { stdout } = await promisify(execFile)(process.execPath, ['--input-type=module', '-e', script], {
    timeout: 50_000,
  })
  expect(stdout).toMatch(/42/)
})
