import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { describe, expect, test } from 'vitest'
import { column, sharedDatabases } from './databases.js'

setFlagsFromString('--expose-gc')
const collect = runInNewContext('gc')

function heapUsed() {
  collect()
  return process.memoryUsage().heapUsed
}

describe.each(sharedDatabases)('streaming on $name', ({ open }) => {
  async function withThousand() {
    const db = await open()
    await db.sql('create table t (n integer)').execute()
    await db.sql('insert into t values (@n)').executeBatch(Array.from({ length: 1000 }, (_, n) => ({ n })))
    return db
  }

  test('queryEach walks a million rows in constant memory', async () => {
    const db = await withThousand()
    const before = heapUsed()
    let [count, growth] = [0, 0]
    await db.sql('select a.n, b.n as m from t a, t b').queryEach(() => {
      if (++count % 250_000 !== 1) return
      // A slow reader gives the server time to run ahead.
      return new Promise((resolve) => setTimeout(resolve, 100)).then(
        () => (growth = Math.max(growth, heapUsed() - before)),
      )
    })
    expect(count).toBe(1_000_000)
    expect(growth).toBeLessThan(10e6)
  })

  test('leaving a billion rows early frees the connection', async () => {
    const db = await withThousand()
    const endless = db.sql('select a.n from t a, t b, t c')
    for await (const row of endless) if (row) break
    endless.limit = 3
    expect([(await endless.query()).length, await column(db, 'select 1')]).toEqual([3, [1]])
  })
})
