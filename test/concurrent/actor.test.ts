import { Actor, ActorPool, CancelledErr, Future, QueueOverflowErr, TimeoutErr } from 'fanlight/concurrent'
import { Ref } from 'fanlight/haystack'
import { ArgErr, Duration } from 'fanlight/sys'
import { describe, expect, test } from 'vitest'
import { countMisdelivered, newPool, sleep } from './pools.js'

function recorder(pool = newPool(), options?) {
  const seen = []
  return { pool, seen, actor: new Actor(pool, (msg) => seen.push(msg), options) }
}

describe('handling', () => {
  test('100,000 messages over 100 actors arrive once each and in order', async () => {
    const pool = newPool()
    const actors = Array.from({ length: 100 }, (_, index) => {
      let count = 0
      const reply = (msg) => [msg, ++count]
      return new Actor(pool, index % 2 ? reply : (msg) => Promise.resolve(msg).then(reply))
    })
    expect(await countMisdelivered(actors)).toBe(0)
  })

  test('an async handler ends before the next begins, and never runs inside send', async () => {
    const steps = []
    const actor = new Actor(newPool(), async (millis) => {
      steps.push(`start ${millis}`)
      await sleep(millis)
      steps.push(`end ${millis}`)
    })
    const futures = [actor.send(9), actor.send(1)]
    expect([steps, actor.queueSize]).toEqual([[], 2])
    await Promise.all(futures)
    expect(steps).toEqual(['start 9', 'end 9', 'start 1', 'end 1'])
  })

  test('a failure belongs to its message alone', async () => {
    const actor = new Actor(newPool(), (text) =>
      text === 'later' ? Promise.reject(new RangeError()) : JSON.parse(text),
    )
    const outcomes = await Promise.allSettled(['{', 'later', '1'].map((text) => actor.send(text)))
    expect(outcomes.map(({ reason, value }) => reason?.name ?? value)).toEqual(['SyntaxError', 'RangeError', 1])
  })

  test('actors may wait for each other, whatever maxThreads is', async () => {
    const pool = newPool({ maxThreads: 1 })
    const inner = new Actor(pool, (n) => n + 1)
    expect(await new Actor(pool, async (n) => 2 * (await inner.send(n))).send(1)).toBe(4)
  })

  test('a subclass overrides receive', async () => {
    class Sum extends Actor {
      total = 0
      receive(n) {
        return (this.total += n)
      }
    }
    const sum = new Sum(newPool())
    expect(await Promise.all([sum.send(1), sum.send(2)])).toEqual([1, 3])
    expect(() => new Actor(newPool())).toThrow(ArgErr)
  })

  test('an actor that never runs dry lets timers through', async () => {
    const pool = newPool()
    const actor = new Actor(pool, () => void actor.send(null))
    actor.send(null)
    await sleep(20)
    expect((await pool.kill().join()).isDone).toBe(true)
  })

  test('a full queue turns messages away, and a cancelled one makes room', async () => {
    const { actor, seen } = recorder(newPool({ maxQueue: 2 }))
    const [, second, third] = ['a', 'b', 'c'].map((msg) => actor.send(msg))
    const chained = actor.sendWhenDone(third, 'd')
    second.cancel()
    await actor.send('e')
    await expect(third).rejects.toThrow(QueueOverflowErr)
    await expect(chained).rejects.toThrow(QueueOverflowErr)
    expect(seen).toEqual(['a', 'e'])
  })
})

describe('scheduling', () => {
  test('sendLater delivers by time, past maxQueue, unless cancelled', async () => {
    const gate = new Future()
    const seen = []
    const actor = new Actor(newPool({ maxQueue: 1 }), (msg) => gate.then(() => seen.push(msg)))
    actor.send('now')
    actor.sendLater(1, 'soon')
    const last = actor.sendLater(Duration.fromStr('15ms'), 'last')
    actor.sendLater(2, 'cancelled').cancel()
    actor.sendLater(Duration.fromStr('30day'), 'next month')
    await expect.poll(() => actor.queueSize).toBe(2)
    gate.complete()
    await last
    expect(seen).toEqual(['now', 'soon', 'last'])
  })

  test('sendWhenDone follows a future or promise, however it ends', async () => {
    const { actor, seen } = recorder()
    const trigger = new Future()
    const last = actor.sendWhenDone(trigger, 'cancelled')
    await actor.sendWhenDone(Promise.reject(new Error()), 'rejected')
    trigger.cancel()
    await last
    expect(seen).toEqual(['rejected', 'cancelled'])
  })
})

describe('coalescing', () => {
  test('equal waiting messages share a place and a future', async () => {
    const { actor, seen } = recorder(newPool(), { coalescing: {} })
    const futures = [new Ref('a'), 'a', null, null, new Ref('a', 'A'), 'a'].map((msg) => actor.send(msg))
    expect([futures[4] === futures[0], futures[5] === futures[1]]).toEqual([true, true])
    await Promise.all(futures)
    await actor.send('a')
    expect(seen).toEqual([new Ref('a', 'A'), 'a', null, null, 'a'])
  })

  test('by a key and a merge, also in a full queue, but not into a cancelled message', async () => {
    const coalescing = { toKey: (msg) => msg[0], coalesce: (waiting, incoming) => waiting + incoming[1] }
    const { actor, seen } = recorder(newPool({ maxQueue: 2 }), { coalescing })
    actor.send('a0').cancel()
    await Promise.all(['a1', 'b1', 'a2', 'a3'].map((msg) => actor.send(msg)))
    expect(seen).toEqual(['a123', 'b1'])
  })
})

describe('the pool', () => {
  test('has settings, and refuses bad ones', () => {
    expect(new ActorPool({ name: 'io', maxThreads: 3, maxQueue: 4 })).toMatchObject({
      name: 'io',
      maxThreads: 3,
      maxQueue: 4,
    })
    expect(new ActorPool()).toMatchObject({ name: 'ActorPool', isStopped: false, isDone: false })
    for (const bad of [{ maxThreads: 0 }, { maxThreads: 1.5 }, { maxQueue: NaN }]) {
      expect(() => new ActorPool(bad)).toThrow(ArgErr)
    }
  })

  test('stop finishes what waits, and cancels what is not due', async () => {
    const pool = newPool()
    const gate = new Future()
    const actor = new Actor(pool, () => gate)
    const futures = [actor.send(1), actor.send(2), actor.sendLater(60_000, 3), actor.sendWhenDone(new Future(), 4)]
    futures.push(actor.sendWhenDone(futures[1], 5))
    await expect(pool.join()).rejects.toThrow('not stopped')
    expect([pool.stop().stop().isStopped, pool.isDone]).toEqual([true, false])
    expect(() => actor.send(6)).toThrow('is stopped')
    expect(() => actor.sendLater(1, 6)).toThrow('is stopped')
    await expect(pool.join(2)).rejects.toThrow(TimeoutErr)
    gate.complete()
    expect(await pool.join()).toBe(pool)
    expect(futures.map((future) => future.status)).toEqual(['ok', 'ok', 'cancelled', 'cancelled', 'ok'])
  })

  test('kill cancels everything and signals the handler', async () => {
    const pool = newPool()
    const started = new Future()
    const actor = new Actor(pool, (_, { signal }) => started.complete(signal) && new Future())
    const futures = [actor.send(1), actor.send(2), actor.sendLater(60_000, 3)]
    futures.push(actor.sendWhenDone(futures[0], 4))
    const signal = await started
    await pool.stop().kill().kill().join()
    expect(signal.reason).toBeInstanceOf(CancelledErr)
    expect(futures.filter((future) => !future.isCancelled)).toEqual([])
  })
})

test('coalescing takes its rules from an instance of a class too', async () => {
  class Sums {
    field = 'point'
    toKey(msg) {
      return msg[this.field]
    }
    coalesce(waiting, incoming) {
      return { ...waiting, kwh: waiting.kwh + incoming.kwh }
    }
  }
  const actor = new Actor(newPool(), (msg) => msg.kwh, { coalescing: new Sums() })
  expect(await Promise.all([1, 2].map((kwh) => actor.send({ point: 'a', kwh })))).toEqual([3, 3])
})

test('a long chain of sendWhenDone can overflow the queue, but not the stack', async () => {
  const { actor } = recorder(newPool({ maxQueue: 1 }))
  const first = new Future()
  let last = first
  for (let i = 0; i < 20_000; i++) last = actor.sendWhenDone(last, i)
  actor.send('fills the queue')
  first.complete(null)
  await expect(last.get()).rejects.toThrow(QueueOverflowErr)
})

test('waitForAll refuses what is not a list of Futures', async () => {
  for (const futures of [[Promise.resolve()], new Future()])
    await expect(Future.waitForAll(futures)).rejects.toThrow(ArgErr)
})
