import { SqlConn } from 'fanlight/sql'
import initSqlJs from 'sql.js'
import { bareSqlJs, compareWithBare } from '../sql-workload.mjs'

async function reportCommits(bench, megabytes) {
  const uri = 'sqlite:bench.db'
  const db = await SqlConn.open(uri)
  await db
    .sql(
      `create table t (n integer, pad blob);
      with recursive c (i) as (select 1 union all select i + 1 from c limit ${megabytes * 1000})
      insert into t select 0, randomblob(1000) from c`,
    )
    .execute()
  const commit = () => db.sql('update t set n = n + 1 where rowid = 1').execute()
  const reopen = async () => (await SqlConn.open(uri)).close()
  const [one, hundred, open] = await bench.race(commit, () => Promise.all(Array.from({ length: 100 }, commit)), reopen)
  bench.report(`one small commit in a ${megabytes} MB database`, one, 'ms')
  bench.report(`100 small commits at once in a ${megabytes} MB database`, hundred, 'ms')
  bench.report(`opening a ${megabytes} MB database`, open, 'ms')
  await db.close()
  await SqlConn.delete(uri)
}

export default async function sql(bench) {
  const bare = bareSqlJs(await initSqlJs({ locateFile: () => '/dist/fanlight-sqlite.wasm' }))
  await compareWithBare(bench, 'sql.js', 'sqlite::memory:', {}, bare)
  for (const megabytes of [1, 50]) await reportCommits(bench, megabytes)
}
