import { SqlConn } from 'fanlight/sql'
import { Buf } from 'fanlight/sys'
import { openDB } from 'idb'
import { afterEach, expect, test, vi } from 'vitest'
import { column, connect, namedSqlite } from './databases.js'
import { expectEveryKind } from './every-kind.js'
import firstFormat from './fixtures/format-1.indexeddb.json'

afterEach(() => void vi.restoreAllMocks())

const storageOf = (uri) => uri.replace('sqlite:', 'fanlight-sql:')
const add = (db, n) => db.sql('insert into t (n) values (@n)').execute({ n })
const all = (db) => column(db, 'select n from t where n >= 0 order by n')

/** A database of about a megabyte. */
async function filled() {
  const uri = await namedSqlite()
  const db = await connect(uri)
  await db
    .sql(
      `create table t (n, pad); with recursive c (i) as (select 1 union all select i + 1 from c limit 1000)
      insert into t select -i, randomblob(1000) from c`,
    )
    .execute()
  return { uri, db }
}

function watchWrites() {
  const transaction = vi.spyOn(IDBDatabase.prototype, 'transaction')
  const put = vi.spyOn(IDBObjectStore.prototype, 'put')
  return {
    writes: () => transaction.mock.calls.filter(([, mode]) => mode === 'readwrite'),
    pageCount: () => put.mock.calls.filter(([record]) => record.bytes).length,
  }
}

/** Makes the next write fail at its last step. */
function failNextWrite(fail) {
  const { put } = IDBObjectStore.prototype
  const spy = vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(function (...args) {
    const request = put.apply(this, args)
    if (this.name !== 'head') return request
    spy.mockRestore()
    fail(request)
    return request
  })
}

const abortLate = (request) => (request.onsuccess = () => request.transaction.abort())

test('a commit is stored when it resolves, as its changed pages in one strict transaction', async () => {
  const { uri, db } = await filled()
  const { writes, pageCount } = watchWrites()
  await db.sql('update t set n = 5 where n = -500').execute()
  expect([writes(), pageCount()]).toEqual([[[['head', 'pages'], 'readwrite', { durability: 'strict' }]], 1])
  expect(await all(await connect(uri))).toEqual([5])
})

test('reading, rolling back and changing nothing write nothing', async () => {
  const { db } = await filled()
  const { writes } = watchWrites()
  await db.sql('select n from t').queryGrid()
  await db.sql('begin; delete from t; rollback; delete from t where 0').execute()
  expect(writes()).toEqual([])
})

test('commits that arrive together share a write', async () => {
  const { uri, db } = await filled()
  const { writes } = watchWrites()
  const numbers = Array.from({ length: 40 }, (_, n) => n)
  await Promise.all(numbers.map((n) => (n % 2 ? add(db, n) : db.transaction((tx) => add(tx, n)))))
  expect(writes()).toHaveLength(1)
  expect(await all(await connect(uri))).toEqual(numbers)
})

test('a commit is stored, alone, while the next transaction is still open', async () => {
  const { uri, db } = await filled()
  const first = add(db, 1)
  await db.transaction(async (tx) => {
    await add(tx, 2)
    await first
    expect(await all(await connect(uri))).toEqual([1])
  })
})

test.each([
  ['an abort', abortLate, 'SQLITE_IOERR'],
  [
    'a full disk',
    () => {
      throw new DOMException('No room', 'QuotaExceededError')
    },
    'SQLITE_FULL',
  ],
])('after %s the commits reject, and memory agrees with storage', async (_, fail, code) => {
  const { uri, db } = await filled()
  await add(db, 1)
  failNextWrite(fail)
  const results = await Promise.allSettled([add(db, 2), add(db, 3)])
  expect(results.map(({ reason }) => reason?.code)).toEqual([code, code])
  expect([await all(db), await all(await connect(uri))]).toEqual([[1], [1]])
  await add(db, 4)
  expect(await all(await connect(uri))).toEqual([1, 4])
})

test.each(['commit', 'rollback'])('a transaction built on a failed commit keeps nothing at its %s', async (ending) => {
  const { uri, db } = await filled()
  failNextWrite(abortLate)
  const lost = add(db, 1)
  const next = db.transaction(async (tx) => {
    await add(tx, 2)
    await expect(lost).rejects.toThrow('Cannot store')
    if (ending === 'rollback') throw new Error('undo')
  })
  await expect(next).rejects.toThrow(ending === 'commit' ? 'Cannot store' : 'undo')
  await add(await connect(uri, { lockTimeout: 2000 }), 3)
  expect(await all(db)).toEqual([3])
})

test('a transaction that read before another connection wrote cannot write', async () => {
  const { uri, db } = await filled()
  await db.sql('begin').execute()
  await add(await connect(uri), 1)
  await expect(add(db, 2)).rejects.toMatchObject({ code: 'SQLITE_BUSY_SNAPSHOT' })
  await db.rollback()
  expect(await all(db)).toEqual([1])
})

test('a database that shrinks gives up its pages, and settings outlast a reload', async () => {
  const { uri, db } = await filled()
  const other = await connect(uri)
  await other.sql('pragma foreign_keys = off').execute()
  await db.sql('delete from t; vacuum; pragma user_version = 7').execute()
  expect([await column(other, 'pragma user_version'), await column(other, 'pragma foreign_keys')]).toEqual([[7], [0]])
  const storage = await openDB(storageOf(uri))
  expect(await storage.count('pages').finally(() => storage.close())).toBe(2)
})

test('deleting a database closes its connections, and frees their lock', async () => {
  const { uri, db } = await filled()
  await db.sql('begin immediate').execute()
  await SqlConn.delete(uri)
  await (await connect(uri, { lockTimeout: 2000 })).sql('create table t (n)').execute()
  expect(db.isClosed).toBe(true)
  await expect(add(db, 1)).rejects.toThrow('lost')
})

test('a database in format 1 opens', async () => {
  const uri = await namedSqlite()
  function upgrade(storage) {
    storage.createObjectStore('head').put(firstFormat.head, 'head')
    const pages = storage.createObjectStore('pages', { keyPath: 'index' })
    pages.createIndex('revision', 'revision')
    for (const page of firstFormat.pages) pages.put({ ...page, bytes: Buf.fromBase64(page.bytes).toBytes() })
  }
  ;(await openDB(storageOf(uri), 1, { upgrade })).close()
  const db = await connect(uri)
  expect(await column(db, 'select text from notes')).toEqual(['kept'])
  await expectEveryKind(db)
})

test.each(['drop table if exists t', 'pragma journal_mode = wal', 'pragma page_size = 512; vacuum'])(
  'a new database reopens after %s',
  async (first) => {
    const uri = await namedSqlite()
    const db = await connect(uri)
    await db.sql(first).execute()
    const other = await connect(uri)
    await db.sql('create table t (n)').execute()
    await add(db, 1)
    await add(other, 2)
    expect(await all(await connect(uri))).toEqual([1, 2])
  },
)

test('missing pages and a newer format are refused', async () => {
  const { uri, db } = await filled()
  await db.close()
  const storage = await openDB(storageOf(uri))
  await storage.delete('pages', 3).finally(() => storage.close())
  await expect(SqlConn.open(uri)).rejects.toThrow('pages are missing')
  ;(await openDB(storageOf(uri), 2)).close()
  await expect(SqlConn.open(uri)).rejects.toThrow('a newer Fanlight wrote it')
})

test.each(['postgres://u:secret@127.0.0.1/d', 'jdbc:mysql://127.0.0.1/d'])('%s needs Node', async (uri) => {
  await expect(SqlConn.open(uri)).rejects.toThrow(/^A browser cannot connect to \w+:\/\/, which needs Node/)
})
