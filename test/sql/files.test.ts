import { SqlConn, SqlErr } from 'fanlight/sql'
import { describe, expect, test } from 'vitest'
import { column, connect, databases, namedSqlite } from './databases.js'

async function fileOf(script) {
  const db = await connect('sqlite::memory:')
  await db.sql(script).execute()
  return db.export()
}

const thousandRows = `create table t (n, pad);
  with recursive c (n) as (select 1 union all select n + 1 from c limit 1000) insert into t select n, hex(zeroblob(50)) from c`

const inMemory = { name: 'the default in memory', open: () => connect('sqlite::memory:') }

describe.each([inMemory, ...databases.filter(({ syntax }) => syntax === 'sqlite')])('files on $name', ({ open }) => {
  test('a database exports to a file, and is replaced by one', async () => {
    const [db, copy] = [await open(), await open()]
    await copy.import(await db.export())
    await db.sql('create table old (n)').execute()
    await db.import(await fileOf(`pragma page_size = 1024; ${thousandRows}`))
    await db.sql('delete from t where n > 2').execute()
    await copy.import((await db.export()).buffer)
    expect([await (await copy.meta()).tables(), await column(copy, 'select n from t')]).toEqual([['t'], [1, 2]])
  })

  test('a damaged file changes nothing', async () => {
    const db = await open()
    await db.sql('create table kept (n)').execute()
    const file = await fileOf(thousandRows)
    for (const bad of [new Uint8Array(0), file.slice(1), file.slice(0, 20_000), file.slice().fill(7, 8192, 12_288)]) {
      await expect(db.import(bad)).rejects.toThrow(SqlErr)
    }
    await expect(db.transaction((tx) => tx.import(file))).rejects.toThrow('during a transaction')
    expect(await (await db.meta()).tables()).toEqual(['kept'])
  })
})

test('an import lasts and reaches other connections, and a deleted database is empty', async () => {
  const uri = await namedSqlite()
  const [db, other] = [await connect(uri), await connect(uri)]
  await other.sql('create table t (n)').execute()
  await db.import(await fileOf(`pragma page_size = 1024; ${thousandRows}`))
  expect(await column(other, 'select count(*) from t')).toEqual([1000])
  await Promise.all([db.close(), other.close()])
  await SqlConn.delete(uri)
  expect(await (await (await connect(uri)).meta()).tables()).toEqual([])
})

test('an import waits for a writer, and gives up at lockTimeout', async () => {
  const uri = await namedSqlite()
  const [writer, db] = [await connect(uri), await connect(uri, { lockTimeout: 50 })]
  await writer.sql('create table kept (n); begin; insert into kept values (1)').execute()
  await expect(db.import(await fileOf(thousandRows))).rejects.toMatchObject({ code: 'SQLITE_BUSY' })
  await writer.commit()
  expect(await column(db, 'select n from kept')).toEqual([1])
})
