// The servers are those of FANLIGHT_TEST_POSTGRES and FANLIGHT_TEST_MYSQL. Each bare driver inserts in one
// transaction in its quickest usual way: a prepared statement on SQLite, and 1,000 rows a statement on a server.
import Database from 'better-sqlite3'
import { SqlConn } from 'fanlight/sql'
import mysql from 'mysql2/promise'
import pg from 'pg'
import initSqlJs from 'sql.js'
import { makeHistory } from '../data/history.mjs'
import { makePoints } from '../data/points.mjs'
import { bareSqlJs, checksum, compareWithBare, readings, rowCount, selectAll, table } from '../sql-workload.mjs'

const rowsPerInsert = 1000

function bareBetterSqlite() {
  const db = new Database(':memory:')
  const insert = db.transaction(() => {
    const statement = db.prepare(`insert into ${table} values (?, ?, ?)`)
    for (const { id, name, val } of readings) statement.run(id, name, val)
  })
  return { run: (sql) => db.exec(sql), insert, read: () => db.prepare(selectAll).all().reduce(checksum, 0) }
}

function bareServer(run, runWithValues, placeholder) {
  const row = (_, i) => `(${[1, 2, 3].map((column) => placeholder(i * 3 + column))})`
  const sql = `insert into ${table} values ${Array.from({ length: rowsPerInsert }, row)}`
  async function insert() {
    await run('begin')
    for (let first = 0; first < rowCount; first += rowsPerInsert) {
      const values = []
      for (const { id, name, val } of readings.slice(first, first + rowsPerInsert)) values.push(id, name, val)
      await runWithValues(sql, values)
    }
    await run('commit')
  }
  return { run, insert, read: async () => (await runWithValues(selectAll, [])).reduce(checksum, 0) }
}

async function comparePostgres(bench, uri) {
  const client = new pg.Client(uri)
  await client.connect()
  const run = async (sql, values) => (await client.query(sql, values)).rows
  await compareWithBare(
    bench,
    'pg',
    uri,
    {},
    bareServer(run, run, (n) => `$${n}`),
  )
  await client.end()
}

async function compareMysql(bench, uri) {
  const connection = await mysql.createConnection(uri)
  const execute = async (sql, values) => (await connection.execute(sql, values))[0]
  await compareWithBare(
    bench,
    'mysql2',
    uri,
    {},
    bareServer(
      (sql) => connection.query(sql),
      execute,
      () => '?',
    ),
  )
  await connection.end()
}

async function reportGrids(bench) {
  const db = await SqlConn.open('sqlite::memory:')
  for (const [name, grid] of [
    ['a year of history', makeHistory()],
    ['1,200 points', makePoints()],
  ]) {
    const [write, read] = await bench.race(
      () => db.writeGrid('t', grid),
      () => db.sql('select * from t').queryGrid(),
    )
    bench.report(`better-sqlite3: writeGrid, ${name}`, write, 'ms')
    bench.report(`better-sqlite3: queryGrid, ${name}`, read, 'ms')
  }
  await db.close()
}

export default async function sql(bench) {
  await compareWithBare(bench, 'sql.js', 'sqlite::memory:', { driver: 'sql.js' }, bareSqlJs(await initSqlJs()))
  await compareWithBare(bench, 'better-sqlite3', 'sqlite::memory:', {}, bareBetterSqlite())
  for (const [variable, compare] of [
    ['FANLIGHT_TEST_POSTGRES', comparePostgres],
    ['FANLIGHT_TEST_MYSQL', compareMysql],
  ]) {
    if (process.env[variable]) await compare(bench, process.env[variable])
    else console.log(`  skipped: ${variable} is not set`)
  }
  await reportGrids(bench)
}
