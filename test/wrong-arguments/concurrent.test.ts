import { Actor, ActorPool, Future, WorkerActor } from 'fanlight/concurrent'
import { expect, test } from 'vitest'
import { untypedFailures } from './sweep.js'

const { signal } = new AbortController()

test('concurrent', async () => {
  const pool = new ActorPool()
  const echo = (msg) => msg
  const done = new Future().complete(1)
  const pending = () => new Future()
  const late = (err) => (err.name === 'TimeoutErr' ? null : Promise.reject(err))
  const coalescing = { toKey: () => 1, coalesce: echo }
  const twice = (actor) => Promise.all([actor.send(1), actor.send(2)])
  const calls = [
    ($) => new ActorPool($({ name: 'b', maxThreads: 1, maxQueue: 1 })).stop().join($(9000), $({ signal })),
    ($) => twice(new Actor($(pool), $(echo), $({ coalescing }))),
    ($) => new Actor(pool, echo).sendLater($(0), 1),
    ($) => new Actor(pool, echo).sendWhenDone($(done), 1),
    ($) => new WorkerActor($(pool), $('never-started.mjs'), $({ errors: [RangeError], coalescing })),
    ($) => done.get($(0), $({ signal })),
    ($) => pending().waitFor(0, $({ signal })).catch(late),
    ($) => Future.waitForAll($([done]), $(0), $({ signal })),
    ($) => done.then($(echo), $(echo)),
  ]
  expect(await untypedFailures(calls)).toEqual([])
})
