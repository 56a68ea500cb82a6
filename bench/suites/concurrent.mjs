import { Actor, ActorPool, serveActor, WorkerActor } from 'fanlight/concurrent'
import { Zinc } from 'fanlight/haystack'
import { UnsupportedErr } from 'fanlight/sys'
import { makeHistory } from '../data/history.mjs'

const messageCount = 100_000
const increment = (number) => number + 1

function crunch(rounds) {
  let hash = 1
  for (let i = 0; i < rounds; i++) hash = Math.imul(hash ^ i, 0x01000193) ^ (hash >>> 13)
  return hash
}

// This file is also the module of its workers.
const workerUrl = import.meta.url
try {
  serveActor((msg) => (typeof msg === 'number' ? crunch(msg) : msg))
} catch (err) {
  if (!(err instanceof UnsupportedErr)) throw err
}

function sendAll(actor) {
  let last
  for (let i = 0; i < messageCount; i++) last = actor.send(i)
  return last.get()
}

function chain(handler) {
  let last = Promise.resolve(0)
  for (let i = 0; i < messageCount; i++) last = last.then(() => handler(i))
  return last
}

async function awaitEach(start) {
  let total = 0
  for (let i = 0; i < messageCount; i++) total += await start(i)
  return total
}

function crunchOn(actors) {
  return Promise.all(Array.from({ length: 8 }, (_, i) => actors[i % actors.length].send(10_000_000)))
}

export default async function (bench) {
  const pool = new ActorPool({ maxThreads: 2 })
  for (const [kind, handler] of Object.entries({ plain: increment, async: async (number) => increment(number) })) {
    const actor = new Actor(pool, handler)
    await bench.compare(`100,000 messages on the event loop, ${kind} handler`, {
      ours: () => sendAll(actor),
      peer: () => chain(handler),
      peerName: 'a promise chain',
      timesAsLong: 3,
    })
  }

  const actor = new Actor(pool, increment)
  await bench.compare('100,000 messages, each awaited before the next', {
    ours: () => awaitEach((i) => actor.send(i)),
    peer: () => awaitEach((i) => Promise.resolve(i).then(increment)),
    peerName: 'promises',
  })

  const workers = [new WorkerActor(pool, workerUrl), new WorkerActor(pool, workerUrl)]
  await bench.compare('CPU-bound work on two worker actors', {
    ours: () => crunchOn(workers),
    peer: () => crunchOn(workers.slice(0, 1)),
    peerName: 'one',
    timesFaster: 1.6,
  })

  const history = makeHistory(100_000)
  await bench.compare('a grid of 100,000 rows to a worker and back', {
    ours: () => workers[0].send(history).get(),
    peer: () => Zinc.parse(Zinc.stringify(Zinc.parse(Zinc.stringify(history)))),
    peerName: 'Zinc both ways',
  })
  await pool.stop().join()
}
