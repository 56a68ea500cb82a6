import { Grid } from 'fanlight/haystack'
import { SqlConn, SqlConnPool } from 'fanlight/sql'
import { ArgErr } from 'fanlight/sys'
import { afterAll, expect, test } from 'vitest'
import { untypedFailures, using } from './sweep.js'

const { signal } = new AbortController()
const memory = 'sqlite::memory:'
const db = await SqlConn.open(memory)
afterAll(() => db.close())

test('sql', async () => {
  const grid = Grid.from([{ dis: 'AHU-1' }])
  await db.writeGrid('equips', grid)
  const select = db.sql('select dis from equips where dis = @dis')
  const params = { dis: 'AHU-1' }
  const [row] = await select.query(params)
  const [meta, file] = [await db.meta(), await db.export()]
  const limits = { connectTimeout: 9000, lockTimeout: 9000 }
  const pooling = {
    uri: memory,
    username: 'b',
    password: 'c',
    maxConns: 1,
    timeout: 9000,
    linger: 9000,
    autoCommit: true,
  }
  const calls = [
    ($) => using(SqlConn.open($(memory), $({ ...limits, signal, driver: undefined })), () => {}),
    ($) => using(SqlConn.open(memory, $('b'), $('c'), $({ signal })), () => {}),
    ($) => using(SqlConn.open(memory), (conn) => conn.import($(file), $({ signal }))),
    ($) => using(SqlConn.open(memory), (conn) => (conn.autoCommit = $(false))),
    ($) => SqlConn.delete($('sqlite::memory:')),
    ($) => Object.assign(db.sql($('select 1')), { limit: $(1) }).prepare($({ signal })),
    ($) =>
      db.transaction(
        $(() => {}),
        $({ signal }),
      ),
    ($) => db.writeGrid($('spare'), $(grid), $({ mode: 'upsert', key: ['dis'], signal })),
    ($) => db.export($({ signal })),
    ($) => select.query($(params), $({ signal })),
    ($) =>
      select.queryAs(
        $(
          class Equip {
            dis = ''
          },
        ),
        params,
        $({ signal }),
      ),
    ($) => select.queryGrid($(params), $({ signal })),
    ($) =>
      select.queryEach(
        $(params),
        $(() => {}),
        $({ signal }),
      ),
    ($) => select.iterate($(params), $({ signal })),
    ($) => select.iterateDicts($(params), $({ signal })),
    ($) => select.iterateGrids($(params), $({ signal })),
    ($) => db.sql('delete from spare where dis = @dis').execute($(params), $({ signal })),
    ($) => db.sql('delete from spare where dis = @dis').executeBatch($([params]), $({ signal })),
    ($) => [row.col($('dis')), row.get($('dis')), row.set($('dis'), 'b')],
    ($) => meta.tableExists($('equips')),
    ($) => meta.tableRow($('equips')),
    ($) =>
      using(new SqlConnPool($({ ...pooling, ...limits, onOpen() {} })), (pool) =>
        pool.execute(
          $(() => {}),
          $({ signal }),
        ),
      ),
    ($) => using(new SqlConnPool({ uri: memory }), (pool) => using(pool.borrow($({ signal })), () => {})),
  ]
  expect(await untypedFailures(calls)).toEqual([])
})

test('one set of parameters is no batch, and text is no boolean', async () => {
  await db.sql('create table meters (dis text)').execute()
  await expect(db.sql('insert into meters values (@dis)').executeBatch({ dis: 'Main' })).rejects.toThrow(ArgErr)
  expect(() => (db.autoCommit = 'false')).toThrow(ArgErr)
})
