import { serveActor, WorkerActor, WorkerErr } from 'fanlight/concurrent'
import { UnsupportedErr } from 'fanlight/sys'
import { expect, test } from 'vitest'
import { countMisdelivered, failureOf, modules, newPool, sleep } from './pools.js'

const toolsIn = (pool, options?) => new WorkerActor(pool, modules.tools, options)

test(
  '100,000 messages over 100 actors arrive once each and in order, on maxThreads threads',
  { timeout: 240_000 },
  async () => {
    const pool = newPool({ maxThreads: 2 })
    const actors = Array.from({ length: 100 }, () => toolsIn(pool))
    expect(await countMisdelivered(actors)).toBe(0)
    expect(new Set(await Promise.all(actors.map((actor) => actor.send(['thread'])))).size).toBe(2)
  },
)

test.each(['exit', 'crash'])('a worker that dies by %s fails one message, and the rest go on', async (death) => {
  const pool = newPool({ maxThreads: 1 })
  const [actor, neighbour] = [toolsIn(pool), toolsIn(pool)]
  const before = await actor.send(['thread'])
  const [fatal, ...rest] = [actor.send([death]), neighbour.send(['thread']), actor.send(['thread'])]
  await expect(fatal).rejects.toThrow(WorkerErr)
  const [first, second] = await Promise.all(rest)
  expect([first === before, first === second]).toEqual([false, true])
})

test('kill ends a worker that is stuck in a loop', async () => {
  const pool = newPool()
  const actor = toolsIn(pool)
  await actor.send(['thread'])
  const futures = [actor.send(['spin']), actor.send(['thread'])]
  await sleep(30)
  await pool.kill().join()
  expect(futures.map((future) => future.status)).toEqual(['cancelled', 'cancelled'])
})

test('stop waits for the workers; messages are coalesced and cancelled as on the event loop', async () => {
  const pool = newPool()
  const actor = toolsIn(pool, { coalescing: { toKey: ([tool]) => tool, coalesce: (a, b) => [a[0], a[1] + b[1]] } })
  const cancelled = actor.send(['exit'])
  const futures = [actor.send(['sleep', 20]), actor.send(['echo', 1]), actor.send(['echo', 2])]
  await Promise.resolve()
  cancelled.cancel()
  const count = actor.send(['count'])
  await pool.stop().join()
  expect(await Promise.all([...futures, count])).toEqual([undefined, 3, 3, 1])
})

test('modules take turns on too few threads, and locals follow their actor', async () => {
  const pool = newPool({ maxThreads: 1 })
  const [counter, keeper, doubler] = [toolsIn(pool), toolsIn(pool), new WorkerActor(pool, modules.double)]
  await keeper.send(['keepFunction'])
  expect([await counter.send(['count']), await doubler.send(4), await counter.send(['count'])]).toEqual([1, 8, 2])
  await expect(keeper.send(['count'])).rejects.toThrow('lost its locals')
  expect(await keeper.send(['count'])).toBe(1)
})

test('a busy module does not starve another', async () => {
  const pool = newPool({ maxThreads: 1 })
  const busy = toolsIn(pool)
  for (let i = 0; i < 10_000; i++) busy.send(['sleep', 50])
  expect(await new WorkerActor(pool, modules.double).send(1)).toBe(2)
})

test('a module that does not load fails its messages', async () => {
  const pool = newPool()
  const err = await failureOf(new WorkerActor(pool, modules.broken).send(1))
  expect([err.name, err.message]).toEqual(['WorkerErr', expect.stringContaining('no settings')])
  await expect(new WorkerActor(pool, `${modules.broken.href.split('?')[0]}.absent.js`).send(1)).rejects.toThrow(
    WorkerErr,
  )
  await expect(new WorkerActor(pool, () => JSON.parse('{')).send(1)).rejects.toThrow(WorkerErr)
})

test('serveActor says where it belongs', () => {
  expect(() => serveActor(() => {})).toThrow(UnsupportedErr)
})
