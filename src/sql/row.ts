import { ArgErr } from '../sys/errors.js'
import { inspect } from '../sys/printable.js'
import type { ResultColumn } from './drivers/driver.js'
import type { SqlColType, SqlVal } from './values.js'

/** A column of a query's result. */
export class Col {
  /** Its place in the result, from 0. */
  readonly index: number
  /** Its name, as the database gave it. */
  readonly name: string
  /** The type that its cells are read as. */
  readonly of: SqlColType
  /** The database's name for its type; empty where SQLite knows none. */
  readonly sqlType: string

  /** @internal */
  constructor(index: number, { name, of, sqlType }: ResultColumn) {
    this.index = index
    this.name = name
    this.of = of
    this.sqlType = sqlType
  }

  /** The column's name. */
  toString(): string {
    return this.name
  }
}

/** @internal The columns that the rows of one result share. */
export class Header {
  readonly cols: readonly Col[]
  /** By exact name. An object is quicker than a Map where the name is a constant. */
  readonly indexes: Record<string, number> = Object.setPrototypeOf({}, null) as Record<string, number>
  readonly #byLowerName = new Map<string, Col>()

  constructor(columns: readonly ResultColumn[]) {
    this.cols = Object.freeze(columns.map((column, index) => new Col(index, column)))
    for (const col of this.cols.toReversed()) {
      this.indexes[col.name] = col.index
      this.#byLowerName.set(col.name.toLowerCase(), col)
    }
  }

  find(name: string): Col | null {
    return this.cols[this.indexes[name] ?? -1] ?? this.#byLowerName.get(String(name).toLowerCase()) ?? null
  }
}

/**
 * A row of a query's result.
 *
 * @example
 * const [row] = await db.sql('select dis, area from sites').query()
 * row.get('dis')
 */
export class Row {
  /** @internal */
  declare readonly header: Header
  /** @internal */
  declare readonly cells: SqlVal[]
  /** @internal Where this row's cells begin, since rows may share the array. */
  declare readonly start: number

  /** @internal */
  constructor(header: Header, cells: SqlVal[], start = 0) {
    this.header = header
    this.cells = cells
    this.start = start
  }

  /** The columns, which every row of the result shares. */
  get cols(): readonly Col[] {
    return this.header.cols
  }

  /**
   * Finds a column by its exact name, or failing that in any case.
   *
   * @throws {ArgErr} when there is none and `checked` is true
   */
  col(name: string, checked?: true): Col
  col(name: string, checked: boolean): Col | null
  col(name: string, checked = true): Col | null {
    const col = this.header.find(name)
    if (col || !checked) return col
    throw new ArgErr(`Unknown column "${name}": the result has ${this.cols.join(', ')}`)
  }

  /**
   * The cell in a column; null for NULL. The type argument is the caller's word, and is not checked.
   *
   * @throws {ArgErr} when there is no such column
   */
  get<T extends SqlVal = SqlVal>(col: Col | string): T {
    return this.cells[this.start + indexOf(this, col)] as T
  }

  /** Changes a cell of this row, and nothing in the database. */
  set(col: Col | string, val: SqlVal): void {
    this.cells[this.start + indexOf(this, col)] = val
  }

  /** The cells by column name. Of columns with one name, the first counts. */
  toObject(): Record<string, SqlVal> {
    return Object.fromEntries(this.cols.map(({ name }) => [name, this.get(name)]))
  }

  /** The cells by column name, with a `bigint` as a string. */
  toJSON(): Record<string, unknown> {
    const jsonOf = (val: SqlVal) => (typeof val === 'bigint' ? String(val) : val)
    return Object.fromEntries(this.cols.map(({ name }) => [name, jsonOf(this.get(name))]))
  }

  /** The cells, separated by commas. */
  toString(): string {
    return this.cols.map((col) => String(this.get(col))).join(', ')
  }

  /** @internal */
  [inspect](): object {
    return this.toObject()
  }
}

function indexOf(row: Row, col: Col | string): number {
  if (typeof col !== 'object' || col === null) return row.header.indexes[col] ?? row.col(col).index
  return row.header.cols[col.index] === col ? col.index : row.col(col.name).index
}

/** @internal The rows of a result whose arrays may be packed. */
export function unpackRows(header: Header, arrays: readonly SqlVal[][]): Row[] {
  const width = header.cols.length
  const rows = new Array<Row>(width === 0 ? arrays.length : arrays.reduce((sum, { length }) => sum + length, 0) / width)
  let count = 0
  for (const cells of arrays) {
    let start = 0
    do rows[count++] = new Row(header, cells, start)
    while ((start += width) < cells.length)
  }
  return rows
}
