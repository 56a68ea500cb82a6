import type { Bound, ChangeResult, NativeSql } from '../driver/driver.js'
import { loneRowStart, withRows, withText } from '../text/insert.js'
import type { ParsedSql } from '../text/parsed-sql.js'
import type { Session } from './session.js'

/** Within every database's limit on the placeholders of a statement. */
const mostValues = 30_000
/** Within the smallest usual limit on a packet, even at three bytes a character. */
const mostChars = 1_000_000
const runsPerCall = 1024

/** How a statement runs so as to give its generated keys. */
interface Plan {
  readonly single: NativeSql
  readonly wantsLastKey: boolean
  /** The statement for several rows at once, where there is one. */
  readonly forRows: ((count: number) => NativeSql) | null
}

async function planOf(session: Session, sql: ParsedSql): Promise<Plan> {
  const { dialect } = session
  const table = sql.verb === 'insert' || sql.verb === 'replace' ? sql.target : null
  if (!table || sql.indexOf('returning') >= 0) return { single: sql, wantsLastKey: false, forRows: null }

  const columns = await session.remember(`columns ${JSON.stringify(table)}`, () => dialect.columnsOf(session, table))
  const key = columns.find((column) => column.isKey && column.mark === null)
  const rowStart = loneRowStart(sql)
  const wantsLastKey = !!key && dialect.hasLastKey && (rowStart !== null || !dialect.hasReturning)
  const withKeys = (insert: NativeSql) =>
    key ? withText(insert, `${insert.text} returning ${dialect.quote(key.name)}`) : insert
  const canMerge = rowStart !== null && (!key || dialect.hasReturning)
  const merged: NativeSql[] = []
  return {
    single: wantsLastKey ? sql : withKeys(sql),
    wantsLastKey,
    forRows: canMerge ? (count) => (merged[count] ??= withKeys(withRows(sql, rowStart, count))) : null,
  }
}

function planFor(session: Session, sql: ParsedSql): Promise<Plan> {
  const plan = () => planOf(session, sql)
  return sql.isChange ? session.remember(`plan ${sql.text}`, plan) : plan()
}

export async function executeOnce(session: Session, sql: ParsedSql, values: Bound[]): Promise<ChangeResult> {
  const { single, wantsLastKey } = await planFor(session, sql)
  return session.execute(single, [values], wantsLastKey)
}

function charsOf(values: Bound[]): number {
  let chars = 0
  for (const value of values) chars += typeof value === 'string' || value instanceof Uint8Array ? value.length : 8
  return chars
}

/** How many rows from `start` go into one insert: a power of two, so that few statements need compiling. */
function rowsToMerge(rows: readonly Bound[][], start: number, most: number): number {
  let count = 1
  for (let chars = charsOf(rows[start]!); count < most && start + count < rows.length; count++) {
    chars += charsOf(rows[start + count]!)
    if (chars > mostChars) break
  }
  return 2 ** Math.floor(Math.log2(count))
}

function joined(rows: readonly Bound[][], start: number, count: number): Bound[] {
  const values: Bound[] = []
  for (let i = start; i < start + count; i++) for (const value of rows[i]!) values.push(value)
  return values
}

/** Runs a statement for each of `size` sets of values, which are made as they are needed. The caller makes it atomic. */
export async function executeMany(
  session: Session,
  sql: ParsedSql,
  size: number,
  valuesAt: (index: number) => Bound[],
  signal?: AbortSignal,
): Promise<ChangeResult> {
  const { single, wantsLastKey, forRows } = await planFor(session, sql)
  const mostRows = Math.min(session.dialect.rowsPerInsert, Math.floor(mostValues / sql.names.length))
  const total: ChangeResult = { count: 0, keys: [] }
  async function run(statement: NativeSql, valueSets: Bound[][], lastKey: boolean) {
    signal?.throwIfAborted()
    const { count, keys } = await session.execute(statement, valueSets, lastKey)
    total.count += count
    for (const key of keys) total.keys.push(key)
  }

  for (let first = 0; first < size; first += runsPerCall) {
    const rows = Array.from({ length: Math.min(runsPerCall, size - first) }, (_, i) => valuesAt(first + i))
    if (!forRows) await run(single, rows, wantsLastKey)
    for (let start = 0; forRows && start < rows.length;) {
      const count = rowsToMerge(rows, start, mostRows)
      await run(forRows(count), [joined(rows, start, count)], false)
      start += count
    }
  }
  return total
}
