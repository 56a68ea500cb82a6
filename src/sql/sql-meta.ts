import { Version } from '../sys/text/version.js'
import { checkStr } from '../sys/wrong-type.js'
import { SqlErr } from './errors.js'
import { catalogTable } from './grid/catalog.js'
import { isDraft } from './grid/drafts.js'
import { Header, Row } from './row.js'
import type { Scope } from './session/scope.js'
import type { Session } from './session/session.js'

const majorMinor = (version: string) => Version.fromStr(/\d+\.\d+/.exec(version)?.[0] ?? `${parseInt(version) || 0}.0`)

async function tablesOf(session: Session): Promise<string[]> {
  const rows = await session.rows<[string]>(session.dialect.tablesQuery)
  return rows
    .map(([name]) => name)
    .filter((name) => name !== catalogTable && !isDraft(name))
    .sort()
}

/** Finds a table by its exact name, or failing that in any case, as an unquoted name would. */
async function findTable(session: Session, name: string): Promise<string | undefined> {
  checkStr(name)
  const tables = await tablesOf(session)
  return tables.includes(name) ? name : tables.find((table) => table.toLowerCase() === name.toLowerCase())
}

/**
 * Facts about a database and its tables, from {@link SqlConn.meta}.
 *
 * @example await (await db.meta()).tableExists('points')
 */
export class SqlMeta {
  /** `SQLite`, `PostgreSQL`, `MySQL` or `MariaDB`. */
  readonly productName: string
  /** The database's major and minor version. */
  readonly productVersion: Version
  /** The database's version as it reports it. */
  readonly productVersionStr: string
  /** The npm package that reaches the database. */
  readonly driverName: string
  /** That package's major and minor version. */
  readonly driverVersion: Version
  /** That package's whole version. */
  readonly driverVersionStr: string
  /** The longest name of a column; null for no limit. */
  readonly maxColName: number | null
  /** The longest name of a table; null for no limit. */
  readonly maxTableName: number | null
  readonly #scope: Scope

  /** @internal */
  constructor(scope: Scope, productVersion: string) {
    const { driver, dialect } = scope.session
    this.#scope = scope
    this.productName = dialect.productName
    this.productVersion = majorMinor(productVersion)
    this.productVersionStr = productVersion
    this.driverName = driver.name
    this.driverVersion = majorMinor(driver.version)
    this.driverVersionStr = driver.version
    this.maxColName = this.maxTableName = dialect.maxName
  }

  /** The names of the tables and views, sorted, without the database's own and the library's. */
  tables(): Promise<string[]> {
    return this.#scope.use(tablesOf)
  }

  /** Whether there is a table or view of this name, in any case. */
  tableExists(name: string): Promise<boolean> {
    return this.#scope.use(async (session) => (await findTable(session, name)) !== undefined)
  }

  /** A row of nulls that has the table's columns. */
  tableRow(name: string): Promise<Row> {
    return this.#scope.use(async (session) => {
      const table = await findTable(session, name)
      if (table === undefined) throw new SqlErr(`Unknown table "${name}"`)
      const sql = session.parse(`select * from ${session.dialect.quote(table)} where 1 = 0`)
      const { columns } = await session.query(sql, [])
      return new Row(
        new Header(columns),
        columns.map(() => null),
      )
    })
  }
}
