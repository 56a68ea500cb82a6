import { SqlConn } from 'fanlight/sql'

export const rowCount = 100_000
export const readings = Array.from({ length: rowCount }, (_, id) => ({ id, name: `Point ${id % 977}`, val: id / 7 }))

export const table = 'fanlight_bench'
export const selectAll = `select id, name, val from ${table}`
export const dropTable = `drop table if exists ${table}`
export const createTable = `create table ${table} (id integer primary key, name varchar(40), val double precision)`

export const checksum = (sum, { id, name, val }) => sum + id + name.length + val

/** Races Fanlight against `bare`, which has `run(sql)`, `insert()` and `read()` on the same kind of database. */
export async function compareWithBare(bench, peerName, uri, options, bare) {
  const db = await SqlConn.open(uri, options)
  const run = (sql) => db.sql(sql).execute()
  const refill = async (run, insert) => (await run(dropTable), await run(createTable), insert())
  const insert = () => db.sql(`insert into ${table} (id, name, val) values (@id, @name, @val)`).executeBatch(readings)
  const sumRow = (sum, row) => sum + row.get('id') + row.get('name').length + row.get('val')
  await bench.compare(`${peerName}: insert 100,000 rows`, {
    ours: () => refill(run, insert),
    peer: () => refill(bare.run, bare.insert),
    peerName,
    timesAsLong: 1.3,
  })
  await bench.compare(`${peerName}: read 100,000 rows`, {
    ours: async () => (await db.sql(selectAll).query()).reduce(sumRow, 0),
    peer: bare.read,
    peerName,
    timesAsLong: 1.3,
  })
  await run(dropTable)
  await db.close()
}

export function bareSqlJs({ Database }) {
  const db = new Database()
  return {
    run: (sql) => db.run(sql),
    insert() {
      db.run('begin')
      const insert = db.prepare(`insert into ${table} values (?, ?, ?)`)
      for (const { id, name, val } of readings) insert.run([id, name, val])
      insert.free()
      db.run('commit')
    },
    read: () => db.exec(selectAll)[0].values.reduce((sum, [id, name, val]) => sum + id + name.length + val, 0),
  }
}
