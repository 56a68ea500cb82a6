import type { InitSqlJsStatic } from 'sql.js'
import type { Driver, DriverOptions } from '../../sql/driver/driver.js'
import type { Target } from '../../sql/driver/target.js'
import { SqliteDriver } from '../../sql/sqlite/driver.js'
import { SqlJsEngine } from '../../sql/sqlite/sql-js-engine.js'
import { BetterSqliteEngine, type BetterSqlite } from './sql/better-sqlite-engine.js'
import { FileDriver } from './sql/file-driver.js'
import { MysqlDriver } from './sql/mysql-driver.js'
import { needPackage } from './sql/peers.js'
import { PostgresDriver } from './sql/postgres-driver.js'

const needNative = (): BetterSqlite => needPackage('better-sqlite3', 'A SQLite file', 'better-sqlite3@12')

/** Null when better-sqlite3 is absent, or was installed without its compiled part. */
function openNativeInMemory(): Driver | null {
  try {
    const native = needNative()
    const open = (source: string | Uint8Array) => new BetterSqliteEngine(native, source)
    return new SqliteDriver(open(':memory:'), open)
  } catch {
    return null
  }
}

async function openInMemory({ preferred }: DriverOptions): Promise<Driver> {
  const native = preferred === 'sql.js' ? null : openNativeInMemory()
  if (native) return native
  const { module: start, version } = needPackage<InitSqlJsStatic>('sql.js', 'SQLite')
  const sqlJs = { module: await start(), version }
  const open = (file?: Uint8Array) => new SqlJsEngine(sqlJs, file)
  return new SqliteDriver(open(), open)
}

async function openFile(name: string, { lockTimeout }: DriverOptions): Promise<Driver> {
  const driver = new FileDriver(needNative(), name, lockTimeout)
  try {
    await driver.readSchema()
    return driver
  } catch (error) {
    await driver.close()
    throw error
  }
}

export function openDriver(target: Target, options: DriverOptions): Promise<Driver> {
  if (target.kind === 'sqlite') return target.name === null ? openInMemory(options) : openFile(target.name, options)
  return (target.kind === 'postgres' ? PostgresDriver : MysqlDriver).open(target, options)
}

export function deleteSqlite(name: string): Promise<void> {
  return FileDriver.delete(name)
}
