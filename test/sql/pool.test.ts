import { SqlConnPool } from 'fanlight/sql'
import { ArgErr, TimeoutErr } from 'fanlight/sys'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { column, sharedDatabases } from './databases.js'

function poolOf(uri, options = {}) {
  const pool = new SqlConnPool({ uri, ...options })
  onTestFinished(() => pool.close())
  return pool
}

describe.each(sharedDatabases)('a pool on $name', ({ create }) => {
  test('200 tasks share 10 connections, and lose no update', async () => {
    let [opened, active, mostActive] = [0, 0, 0]
    const pool = poolOf(await create(), { maxConns: 10, timeout: 50_000, lockTimeout: 50_000, onOpen: () => opened++ })
    await pool.execute((db) => db.sql('create table t (n integer); insert into t values (0)').execute())
    const task = (i) =>
      pool.execute(async (db) => {
        mostActive = Math.max(mostActive, ++active)
        const bump = async (tx) => {
          await tx.sql('update t set n = n + 1').execute()
          if (i % 4 === 0) throw new Error('undo')
        }
        await db.transaction(bump).finally(() => active--)
      })
    const results = await Promise.allSettled(Array.from({ length: 200 }, (_, i) => task(i)))
    expect(results.flatMap(({ reason }) => reason?.message ?? [])).toEqual(Array(50).fill('undo'))
    expect(await pool.execute((db) => column(db, 'select n from t'))).toEqual([150])
    expect(mostActive).toBeGreaterThan(1)
    expect([opened, pool.stats()]).toEqual([10, { total: 10, active: 0, idle: 10, waiting: 0 }])
  })

  test('what a borrower left open is rolled back, and its handle is dead', async () => {
    const pool = poolOf(await create(), { maxConns: 1 })
    const old = await pool.execute(async (db) => {
      await db.sql('create table t (n integer)').execute()
      db.autoCommit = false
      await db.sql('insert into t values (1)').execute()
      return db
    })
    await pool.execute((db) => db.sql('begin; insert into t values (2)').execute())
    expect(await pool.execute(async (db) => [db.autoCommit, await column(db, 'select n from t')])).toEqual([true, []])
    await expect(old.sql('select 1').query()).rejects.toThrow('closed')
  })

  test('a borrower waits up to the timeout, and idle connections expire', async () => {
    const pool = poolOf(await create(), { maxConns: 1, timeout: 30, linger: 20 })
    const db = await pool.borrow()
    await expect(pool.borrow()).rejects.toThrow(TimeoutErr)
    await db.close()
    await vi.waitFor(() => expect(pool.stats().total).toBe(0))
    expect(await pool.execute((db) => column(db, 'select 1'))).toEqual([1])
  })

  test('the shared connection counts its holders', async () => {
    const pool = poolOf(await create())
    const [a, b] = await Promise.all([pool.shared(), pool.shared()])
    expect(a).toBe(b)
    await a.close()
    expect([await column(b, 'select 1'), pool.stats().active]).toEqual([[1], 1])
    await b.close()
    expect([b.isClosed, pool.stats().active]).toEqual([true, 0])
  })
})

test('a pool in memory has one lasting connection', async () => {
  const pool = poolOf('sqlite::memory:', { linger: 0 })
  await pool.execute((db) => db.sql('create table t (n); insert into t values (1)').execute())
  const read = () => pool.execute((db) => column(db, 'select n from t'))
  expect(await Promise.all([read(), read()])).toEqual([[1], [1]])
})

test('closing refuses those who wait, and lets borrowers finish', async () => {
  const pool = poolOf('sqlite::memory:')
  const db = await pool.borrow()
  const waiting = expect(pool.borrow()).rejects.toThrow('The pool is closed')
  const closing = pool.close()
  await waiting
  expect(await column(db, 'select 1')).toEqual([1])
  await Promise.all([db.close(), closing])
  expect([pool.isClosed, pool.stats().total]).toEqual([true, 0])
})

test('a failed set-up frees its place, and bad limits are refused', async () => {
  const pool = poolOf('sqlite::memory:', { onOpen: vi.fn().mockRejectedValueOnce(new Error('no')) })
  await expect(pool.borrow()).rejects.toThrow('no')
  expect(await pool.execute((db) => column(db, 'select 1'))).toEqual([1])
  for (const bad of [{ maxConns: 0 }, { timeout: -1 }]) expect(() => poolOf('sqlite::memory:', bad)).toThrow(ArgErr)
})
