import type { DateTime } from '../../sys/time/date-time.js'
import type { PlainDate } from '../../sys/time/plain-date.js'
import type { PlainTime } from '../../sys/time/plain-time.js'
import type { ParsedSql } from '../text/parsed-sql.js'
import type { TableScan } from '../text/select.js'
import type { TableName } from '../text/table-name.js'
import type { Syntax } from '../text/tokens.js'
import type { SqlParams, SqlVal } from '../values.js'
import type { ResultColumn } from './driver.js'

/** Runs the library's own SQL on a connection that the caller already holds. */
export interface Queries {
  rows<Row extends SqlVal[]>(sql: string, params?: SqlParams): Promise<Row[]>
  run(sql: string, params?: SqlParams): Promise<void>
  /** Gives null, with nothing changed, when the database refuses any of `work`. */
  attempt<T>(work: () => Promise<T>): Promise<T | null>
}

export type ColumnType = 'number' | 'bool' | 'text' | 'date' | 'time' | 'dateTime' | 'undecided' | 'ordinal'

export interface TableColumn {
  readonly name: string
  /** Its declared type. */
  readonly type: string
  /** Whether `*` and an insert without a list of columns pass over it. */
  readonly isHidden?: boolean
  /** The note that `writeGrid` left on the column, in its comment or declared type. */
  readonly mark: string | null
  /** Whether the database generates its integer values. */
  readonly isKey: boolean
}

/** A mark has only letters, digits and `_`, so it needs no quoting. */
export interface NewColumn {
  readonly name: string
  readonly type: ColumnType
  readonly mark: string
}

/** The mark of a result's column, and where its table is. */
export interface FoundMark {
  readonly mark: string
  readonly schema: string | null
}

/** The temporary table of an upsert. All names come quoted. */
export interface Staging {
  /** Makes it empty, with the columns of `select`, of which `key` is unique. */
  create(db: Queries, stage: string, key: string, select: string): Promise<void>
  /** Sets columns of the table, which is called `t`, from the matching row of the stage. */
  update(table: string, stage: string, matches: string, changes: readonly (readonly [string, string])[]): string
  drop(stage: string): string
}

/** For the databases that undo DDL with the transaction. */
export const standardStaging: Staging = {
  create: (db, stage, _key, select) => db.run(`create temporary table ${stage} as ${select}`),
  update: (table, stage, matches, changes) =>
    `update ${table} set ${changes.map((change) => change.join(' = '))} from ${stage} where ${matches}`,
  drop: (stage) => `drop table ${stage}`,
}

/** How one kind of database spells things, and where it keeps the facts about its tables. A `table` comes quoted. */
export interface Dialect {
  readonly syntax: Syntax
  readonly productName: string
  readonly versionQuery: string
  readonly tablesQuery: string
  /** Finds a column whose mark has `@text` in it. */
  readonly markQuery: string
  /** Starts a transaction that means to write. */
  readonly begin: string
  /** The longest name of a table or column. */
  readonly maxName: number | null
  /** How many rows of a batch go into one insert. */
  readonly rowsPerInsert: number
  readonly hasReturning: boolean
  readonly hasInfinity: boolean
  readonly hasNanoseconds: boolean
  readonly hasTransactionalDdl: boolean
  /** What follows the name in the statement that creates the catalog of grids. */
  readonly catalogDefinition: string
  readonly staging: Staging

  quote(this: void, name: string): string
  /** A constant that means what the value would as a parameter, whatever the server's settings. */
  literal(value: string | DateTime | PlainDate | PlainTime): string
  /** The text that the driver sends for a DateTime with these parts. */
  timestampText(epochSec: number, nanoSec: number): string
  /** What stands for `in ()`, or for `not in ()`. */
  inNothing(isNegated: boolean): string
  /** Whether a new table with this many other columns gets one that numbers its rows. */
  needsOrdinal(columnCount: number): boolean
  /** Creates a plain index unless the table has one of that name, or the database refuses. */
  ensureIndex(db: Queries, table: TableName, name: string, columns: readonly string[]): Promise<void>
  /** A table's columns in order; none when there is no such table. */
  columnsOf(db: Queries, table: TableName): Promise<TableColumn[]>
  /** How far apart the keys are that one plain insert generates; null when only `returning` can tell the keys. */
  keyStepOf(db: Queries, table: TableName): Promise<number | null>
  /** For each column of a result, the mark of the table's column that all of its cells come from. */
  marksOf(db: Queries, columns: readonly ResultColumn[], sql: ParsedSql): Promise<(FoundMark | null)[]>
  createTable(db: Queries, table: string, columns: readonly NewColumn[]): Promise<void>
  addColumn(db: Queries, table: string, column: NewColumn): Promise<void>
  /** Gives a type to an undecided column that holds only NULL. */
  decideColumn(db: Queries, table: string, column: NewColumn): Promise<void>
  /** Runs `work`, which is inside a transaction if DDL can be, while no other connection holds the same name. */
  withNameLock<T>(db: Queries, name: string, work: () => Promise<T>): Promise<T>
  /** The table that a bare name stands for, or where it would be created, if that is not simply the name. */
  locate?(db: Queries, name: string): Promise<TableName>
  /** The tables that a view reads, where its own columns do not show their marks. None for a table. */
  tablesUnder?(db: Queries, view: TableName): Promise<TableName[]>
  /** Throws if dropping a table would change others, where the database would not refuse by itself. */
  checkMayDrop?(db: Queries, name: string): Promise<void>
  /** Mends a statement that the database would otherwise refuse for a table that `writeGrid` made. */
  respell?(db: Queries, sql: ParsedSql): Promise<string>
  /** Whether `respell` could change the statement. */
  mayRespell?(sql: ParsedSql): boolean
  /** Whether a table may have columns of these types, where details can be packed to make room. */
  fitsRow?(types: readonly ColumnType[]): boolean
  /** The place and the text of a clause that keeps an index from changing the order of a table that has no ordinal. */
  keepScanOrder?(db: Queries, scan: TableScan, columns: readonly TableColumn[]): Promise<[number, string] | null>
  /** Brings the tables of earlier releases in line with those that are about to be made. */
  upgradeTables?(db: Queries): Promise<void>
}

/** Standard SQL's quoting of a name. */
export function doubleQuote(name: string): string {
  return `"${name.replaceAll('"', '""')}"`
}

export function quoteTable(dialect: Pick<Dialect, 'quote'>, { schema, name }: TableName): string {
  return schema === null ? dialect.quote(name) : `${dialect.quote(schema)}.${dialect.quote(name)}`
}

/** The mark in a column's comment or declared type. */
export function markIn(text: string | null | undefined): string | null {
  return /\bfanlight\d+_\w+/i.exec(text ?? '')?.[0].toLowerCase() ?? null
}
