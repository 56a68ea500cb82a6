import { ArgErr, IndexErr } from '../../sys/errors.js'
import { quoteInput } from '../../sys/parse-failure.js'
import { sliceBounds } from '../../sys/text/range-bounds.js'
import type { Range } from '../../sys/text/range.js'
import { checkFunc, checkObject, listOf, wrongType } from '../../sys/wrong-type.js'
import { Dict } from '../dict/dict.js'
import { dictsNames, makeDict, makeDicts, namesInUse } from '../dict/make-dict.js'
import { indexByName } from '../dict/shape.js'
import { UnknownNameErr } from '../errors.js'
import { Filter, type FilterOptions } from '../filter/filter.js'
import { hashKey, valEquals } from '../values/compare.js'
import { Compound } from '../values/compound.js'
import { toVal } from '../values/convert.js'
import { indexOfRepeat } from '../values/names.js'
import { Ref } from '../values/ref.js'
import type { DictLike, TagsLike, Val, ValLike } from '../values/val.js'
import { ZincWriter } from '../zinc/writer.js'
import { Col, nameOf, namesOf, type ColLike } from './col.js'
import { appendCols, commitDiffs, joinGrids } from './combine.js'
import { RowMaker, rowsOf } from './row-maker.js'
import type { Row } from './row.js'
import { orderOf } from './sort.js'
import { columnOf } from './store/column-builder.js'
import { ColumnStore } from './store/column-store.js'
import type { Column } from './store/column.js'
import { RowStore } from './store/row-store.js'
import { rowsInBlock, type GridStore } from './store/store.js'

const rowsInPreview = 20

/** `rowList` of a grid in columns. Tools that compare or copy objects field by field then see both forms alike. */
const rowsOnDemand: PropertyDescriptor = {
  enumerable: true,
  get(this: Grid) {
    return this.cellStore.rows()
  },
}

/** An index as an array's `slice` takes it. */
function clamp(index: number, size: number): number {
  const whole = Math.trunc(index) || 0
  return whole < 0 ? Math.max(size + whole, 0) : Math.min(whole, size)
}

/**
 * An immutable table: meta, named columns and rows. Every change gives a new grid.
 *
 * @example Zinc.parse(text).filter('zone and temp').sortColr('curVal').keepCols(['dis', 'curVal'])
 */
export class Grid extends Compound implements Iterable<Row> {
  /** Tags about the whole grid. */
  declare readonly meta: Dict
  /** The columns, in order. */
  declare readonly cols: readonly Col[]
  declare private readonly rowList: readonly Row[]
  /** Not enumerable, and absent from a grid of rows. */
  declare private readonly columnStore?: ColumnStore
  #colIndexes: Map<string, number> | null = null
  #rowsById: Map<string, Row> | null = null

  /** Use `Grid.from` or a GridBuilder. A subclass that makes its rows on demand overrides `rows` and `size`. */
  protected constructor(meta: Dict, cols: readonly Col[], rows: readonly Row[])
  /** @internal */
  protected constructor(meta: Dict, cols: readonly Col[], cells: readonly Row[] | ColumnStore)
  protected constructor(meta: Dict, cols: readonly Col[], cells: readonly Row[] | ColumnStore) {
    super()
    this.meta = meta
    this.cols = cols
    if (cells instanceof ColumnStore) {
      Object.defineProperties(this, { rowList: rowsOnDemand, columnStore: { value: cells, writable: true } })
    } else {
      this.rowList = cells
    }
  }

  /** @internal Checks nothing: the names must be distinct, and the rows made by a RowMaker for them. */
  static of(meta: Dict, cols: readonly Col[], rows: readonly Row[]): Grid {
    return new Grid(meta, cols, rows)
  }

  /** @internal Checks nothing: the names must be distinct, and each column must have `size` rows. */
  static ofColumns(meta: Dict, cols: readonly Col[], columns: readonly Column[], size = columns[0]?.size ?? 0): Grid {
    return new Grid(meta, cols, new ColumnStore(namesOf(cols), columns, size))
  }

  /**
   * A grid with a column for each tag in use: sorted, but with `id` and `name` first and `mod` last. With no tags at
   * all, it has no rows and the one column `empty`.
   *
   * @example Grid.from([{ dis: 'Depot', area: 1200 }]).colNames() // ['area', 'dis']
   */
  static from(dicts: Iterable<DictLike | null>, meta?: TagsLike): Grid {
    const recs = makeDicts(dicts)
    const cols = dictsNames(recs).map((name) => new Col(name))
    if (cols.length === 0) return new Grid(makeDict(meta), [new Col('empty')], [])
    return new Grid(makeDict(meta), cols, rowsOf(cols, recs))
  }

  /** @internal */
  get kind(): 'grid' {
    return 'grid'
  }

  /** @internal Whether the cells are held as typed columns, so that `rows` would have to make the rows. */
  get isInColumns(): boolean {
    return this.columnStore !== undefined
  }

  /** @internal The cells, in either form. Rows are asked for anew each time, since a subclass may make its own. */
  get cellStore(): GridStore {
    return this.columnStore ?? new RowStore(this.cols, this.rows)
  }

  /** The rows, in order. */
  get rows(): readonly Row[] {
    return this.rowList
  }

  /** The number of rows. */
  get size(): number {
    return this.columnStore?.size ?? this.rows.length
  }

  /** Whether there are no rows. */
  get isEmpty(): boolean {
    return this.size === 0
  }

  /** Whether the meta has `err`, as a server's answer to a failed call does. */
  get isErr(): boolean {
    return this.meta.has('err')
  }

  /** Whether this is a history: `ts` then more columns, with timestamps as `hisStart` and `hisEnd` in the meta. */
  get isHisGrid(): boolean {
    const hasBounds = ['hisStart', 'hisEnd'].every((name) => this.meta.dateTime(name, false) !== null)
    return hasBounds && this.cols.length >= 2 && this.cols[0]!.name === 'ts'
  }

  /** The column of that name. When there is none: an UnknownNameErr or, unchecked, null. */
  col(name: string, checked?: true): Col
  col(name: string, checked: boolean): Col | null
  col(name: string, checked = true): Col | null {
    const index = this.#colIndex(name)
    if (index !== undefined) return this.cols[index]!
    if (checked) throw new UnknownNameErr(`Unknown column ${quoteInput(String(name))}`)
    return null
  }

  /** @internal A column's cells, without making rows. */
  columnOf(col: ColLike): Column {
    const { name } = this.col(nameOf(col))
    return this.cellStore.column(this.#colIndex(name)!)
  }

  /** Whether there is a column of that name. */
  has(name: string): boolean {
    return this.col(name, false) !== null
  }

  /** Whether there is no column of that name. */
  missing(name: string): boolean {
    return !this.has(name)
  }

  /** The columns' names. */
  colNames(): string[] {
    return this.cols.map((col) => col.name)
  }

  /** The columns' headings. */
  colDisNames(): string[] {
    return this.cols.map((col) => col.dis)
  }

  /** A column's cells, with null for the empty ones. */
  colToList(col: ColLike): Val[] {
    const { name } = this.col(nameOf(col))
    return this.rows.map((row) => row.get(name))
  }

  /**
   * The row at `index`; -1 is the last.
   *
   * @throws {IndexErr} when there is no such row
   */
  get(index: number): Row {
    const row = this.getSafe(index)
    if (row === null) throw new IndexErr(`No row ${index} in a grid of ${this.size} rows`)
    return row
  }

  /** The row at `index`, where -1 is the last, or null. */
  getSafe(index: number): Row | null {
    const fromStart = index < 0 ? index + this.size : index
    return (this.columnStore ? this.columnStore.row(fromStart) : this.rows[fromStart]) ?? null
  }

  /** The first row, or null. */
  first(): Row | null {
    return this.getSafe(0)
  }

  /** The last row, or null. */
  last(): Row | null {
    return this.getSafe(-1)
  }

  /**
   * The rows within `range`, whose negative ends count from the last row.
   *
   * @throws {IndexErr} when the range reaches past the rows
   */
  getRange(range: Range): Grid {
    const [start, end] = sliceBounds(range, this.size)
    return this.slice(start, end)
  }

  /** The rows from `start` up to but not including `end`, by the rules of an array's `slice`. */
  slice(start?: number, end?: number): Grid {
    const { cellStore: store } = this
    const from = clamp(start ?? 0, store.size)
    const to = end === undefined ? store.size : clamp(end, store.size)
    return this.withStore(store.slice(from, Math.max(from, to)))
  }

  /** Iterates the rows. */
  [Symbol.iterator](): Iterator<Row> {
    return this.cellStore[Symbol.iterator]()
  }

  /** Calls `f` with each row. */
  each(f: (row: Row, index: number) => void): void {
    checkFunc(f)
    this.rows.forEach((row, i) => f(row, i))
  }

  /** Calls `f` with each row until it gives something other than null or undefined, and gives that. */
  eachWhile<T>(f: (row: Row, index: number) => T | null | undefined): T | null {
    checkFunc(f)
    let result: T | null = null
    this.any((row, i) => {
      result = f(row, i) ?? null
      return result !== null
    })
    return result
  }

  /** Whether `f` holds for some row. */
  any(f: (row: Row, index: number) => boolean): boolean {
    return this.findIndex(f) !== null
  }

  /** Whether `f` holds for every row. As in Haxall, and unlike an array's `every`, it is false with no rows. */
  all(f: (row: Row, index: number) => boolean): boolean {
    checkFunc(f)
    return !this.isEmpty && !this.any((row, i) => !f(row, i))
  }

  /** The first row for which `f` holds, or null. */
  find(f: (row: Row, index: number) => boolean): Row | null {
    const index = this.findIndex(f)
    return index === null ? null : this.getSafe(index)
  }

  /** The index of the first row for which `f` holds, or null. */
  findIndex(f: (row: Row, index: number) => boolean): number | null {
    checkFunc(f)
    let index = 0
    for (const row of this.cellStore) {
      if (f(row, index)) return index
      index++
    }
    return null
  }

  /** The rows for which `f` holds. */
  findAll(f: (row: Row, index: number) => boolean): Grid {
    checkFunc(f)
    const indexes: number[] = []
    this.rows.forEach((row, i) => {
      if (f(row, i)) indexes.push(i)
    })
    return this.takeRows(new Int32Array(indexes))
  }

  /** The first row whose `id` is `ref`, or null. Text is an id with or without its `@`. The first call builds an index. */
  findById(ref: Ref | string): Row | null {
    if (!(ref instanceof Ref || typeof ref === 'string')) wrongType('a Ref or its text', ref)
    if (this.isInColumns && this.missing('id')) return null
    if (this.#rowsById === null) {
      this.#rowsById = new Map()
      for (const row of this.rows.toReversed()) {
        const id = row.ref('id', false)
        if (id !== null) this.#rowsById.set(id.id, row)
      }
    }
    return this.#rowsById.get(ref instanceof Ref ? ref.id : ref.replace(/^@/, '')) ?? null
  }

  /**
   * The rows that match a Haystack filter. Paths lead to the rows of this grid, unless `deref` is given.
   *
   * @example points.filter('temp and equipRef->ahu')
   * @throws {ParseErr} when the text is not a filter
   */
  filter(filter: Filter | string, options: FilterOptions = {}): Grid {
    options ??= {}
    const parsed = filter instanceof Filter ? filter : Filter.fromStr(filter)
    const deref = (ref: Ref): Dict | null | undefined => (options.deref ? options.deref(ref) : this.findById(ref))
    const context = { ...options, deref, isa: options.isa?.bind(options) }
    return parsed.selectFrom(this, context)
  }

  /** The first row for each distinct combination of cells in the key columns. */
  unique(keyCols: readonly ColLike[]): Grid {
    const columns = namesOf(keyCols).map((name) => this.columnOf(name))
    const firstRows = new Map<string, number>()
    for (let row = 0; row < this.size; row++) {
      const key = hashKey(columns.map((column) => column.cell(row)))
      if (!firstRows.has(key)) firstRows.set(key, row)
    }
    return this.takeRows(new Int32Array(firstRows.values()))
  }

  /** What `f` gives for each row, as an array. */
  mapToList<T>(f: (row: Row, index: number) => T): T[] {
    checkFunc(f)
    return this.rows.map((row, i) => f(row, i))
  }

  /**
   * A grid of what `f` gives for each row; null drops the row. The columns are the tags in use, as they first appear.
   * The grid's meta is kept, and so is that of the columns that remain.
   */
  map(f: (row: Row, index: number) => DictLike | null | undefined): Grid {
    checkFunc(f)
    return this.flatMap((row, i) => [f(row, i)])
  }

  /** Like `map`, but `f` gives any number of rows. */
  flatMap(f: (row: Row, index: number) => Iterable<DictLike | null | undefined> | null | undefined): Grid {
    checkFunc(f)
    const dicts: Dict[] = []
    this.each((row, i) => {
      for (const dict of listOf(f(row, i) ?? [], 'dicts')) if (dict != null) dicts.push(makeDict(dict))
    })
    const used = Array.from(namesInUse(dicts), (name) => this.col(name, false) ?? new Col(name))
    const cols = used.length > 0 ? used : this.cols
    return new Grid(this.meta, cols, rowsOf(cols, dicts))
  }

  /** Puts `to` in every cell that equals `from`. Either may be null, for an empty cell. */
  replace(from: ValLike, to: ValLike): Grid {
    const [old, fresh] = [toVal(from), toVal(to)]
    const names = this.colNames()
    const maker = new RowMaker(names)
    const swap = (cell: Val): Val => (valEquals(old, cell) ? fresh : cell)
    const replaceIn = (row: Row): Row =>
      old === null || row.values.some((cell) => valEquals(old, cell))
        ? maker.fromCells(names.map((name) => swap(row.get(name))))
        : row
    return this.withRows(this.rows.map(replaceIn))
  }

  /** Sorts by a comparator. Like every sort here, it keeps equal rows in their order. */
  sort(compare: (a: Row, b: Row) => number): Grid {
    checkFunc(compare)
    const { rows } = this
    const order = [...rows.keys()].sort((a, b) => compare(rows[a]!, rows[b]!))
    return this.takeRows(new Int32Array(order))
  }

  /** Sorts by a comparator, descending. */
  sortr(compare: (a: Row, b: Row) => number): Grid {
    checkFunc(compare)
    return this.sort((a, b) => compare(b, a))
  }

  /**
   * Sorts by a column, as a table would: empty cells, then numbers (converted, if their units allow), times, and text
   * without regard to case and with `VAV-2` before `VAV-10`. An unknown column changes nothing.
   */
  sortCol(col: ColLike): Grid {
    return this.has(nameOf(col)) ? this.takeRows(orderOf(this.columnOf(col), 1)) : this
  }

  /** Like `sortCol`, descending. */
  sortColr(col: ColLike): Grid {
    return this.has(nameOf(col)) ? this.takeRows(orderOf(this.columnOf(col), -1)) : this
  }

  /** Sorts by each row's display name, in the order that `sortCol` gives text. */
  sortDis(): Grid {
    const names = this.mapToList((row) => row.dis())
    return this.takeRows(orderOf(columnOf(names), 1))
  }

  /** Replaces the meta. */
  setMeta(meta: TagsLike): Grid {
    return this.withHead(makeDict(meta), this.cols)
  }

  /** Merges tags into the meta; `None.val` removes one. */
  addMeta(meta: TagsLike): Grid {
    return this.setMeta(this.meta.merge(makeDict(meta)))
  }

  /** Replaces a column's meta. An unknown column changes nothing. */
  setColMeta(col: ColLike, meta: TagsLike): Grid {
    const target = this.col(nameOf(col), false)
    const cols = this.cols.map((old) => (old === target ? new Col(old.name, meta) : old))
    return target === null ? this : this.withHead(this.meta, cols)
  }

  /** Merges tags into a column's meta; `None.val` removes one. An unknown column changes nothing. */
  addColMeta(col: ColLike, meta: TagsLike): Grid {
    return this.setColMeta(col, this.col(nameOf(col), false)?.meta.merge(makeDict(meta)))
  }

  /** Gives each column that has no `dis` its name as one, or the heading that `translate` has for it. */
  colsToLocale(translate?: (name: string) => string | null | undefined): Grid {
    if (translate != null) checkFunc(translate)
    const cols = this.cols.map((col) =>
      col.meta.has('dis') ? col : new Col(col.name, col.meta.set('dis', translate?.(col.name) ?? col.name)),
    )
    return this.withHead(this.meta, cols)
  }

  /**
   * Adds a column whose cells `f` computes.
   *
   * @example grid.addCol('hot', null, (row) => row.num('temp').val > 75)
   * @throws {ArgErr} when the name is invalid or taken
   */
  addCol(name: string, meta: TagsLike, f: (row: Row, index: number) => ValLike): Grid {
    checkFunc(f)
    if (this.has(name)) throw new ArgErr(`Duplicate column name "${name}"`)
    const col = new Col(name, meta)
    const maker = new RowMaker([name])
    const cells = this.mapToList((row, i) => maker.fromCells([toVal(f(row, i))]))
    return this.addCols(new Grid(Dict.empty, [col], cells))
  }

  /** Adds the columns of `that`, row beside row. A name that is taken gets `_1`, `_2` and so on. */
  addCols(that: Grid): Grid {
    if (!(that instanceof Grid)) wrongType('a Grid', that)
    return appendCols(this, that)
  }

  /**
   * Renames a column.
   *
   * @throws {UnknownNameErr} when there is no such column
   */
  renameCol(col: ColLike, newName: string): Grid {
    return this.renameCols(new Map([[this.col(nameOf(col)).name, newName]]))
  }

  /**
   * Renames columns, all at once, so that two can swap. Unknown names are passed over.
   *
   * @throws {ArgErr} when a new name is invalid or taken
   */
  renameCols(oldToNew: ReadonlyMap<string, string> | Readonly<Record<string, string>>): Grid {
    checkObject(oldToNew, 'a Map or an object')
    const newNames: ReadonlyMap<string, string> = oldToNew instanceof Map ? oldToNew : new Map(Object.entries(oldToNew))
    const cols = this.cols.map((col) => new Col(newNames.get(col.name) ?? col.name, col.meta))
    return this.withCols(cols, this.colNames())
  }

  /** Just the given columns, in the given order. Unknown names are passed over. */
  reorderCols(cols: readonly ColLike[]): Grid {
    return this.withCols(namesOf(cols).flatMap((name) => this.col(name, false) ?? []))
  }

  /** Just the given columns, in the grid's own order. Unknown names are passed over. */
  keepCols(cols: readonly ColLike[]): Grid {
    const names = new Set(namesOf(cols))
    return this.withCols(this.cols.filter((col) => names.has(col.name)))
  }

  /** Drops a column, if it is there. */
  removeCol(col: ColLike): Grid {
    return this.removeCols([col])
  }

  /** Drops those of the columns that are there. */
  removeCols(cols: readonly ColLike[]): Grid {
    const names = new Set(namesOf(cols))
    return this.withCols(this.cols.filter((col) => !names.has(col.name)))
  }

  /**
   * A full outer join on one column: this grid's rows, then those that only `that` has. Metas are merged.
   *
   * @throws {ArgErr} when a key repeats within a grid, or another column is in both
   */
  join(that: Grid, col: ColLike): Grid {
    if (!(that instanceof Grid)) wrongType('a Grid', that)
    return joinGrids(this, that, nameOf(col))
  }

  /**
   * Merges each row of `diffs` into the row at the same index; `None.val` empties a cell.
   *
   * @throws {ArgErr} when the two differ in size
   */
  commit(diffs: Grid): Grid {
    if (!(diffs instanceof Grid)) wrongType('a Grid', diffs)
    return commitDiffs(this, diffs)
  }

  /** Whether `that` is a grid with equal meta, columns and rows. */
  equals(that: unknown): boolean {
    if (!(that instanceof Grid) || that.cols.length !== this.cols.length) return false
    const hasSameCols = this.cols.every((col, i) => col.equals(that.cols[i]))
    if (!hasSameCols || !this.meta.equals(that.meta) || this.size !== that.size) return false
    const [ours, theirs] = [this.cellStore, that.cellStore]
    for (let start = 0; start < ours.size; start += rowsInBlock) {
      const end = start + rowsInBlock
      if (!valEquals(ours.passingRows(start, end), theirs.passingRows(start, end))) return false
    }
    return true
  }

  /** The meta, columns and rows, for `JSON.stringify`. `Hayson` writes JSON that keeps the kinds. */
  toJSON(): { meta: Dict; cols: readonly Col[]; rows: readonly Row[] } {
    return { meta: this.meta, cols: this.cols, rows: this.rows }
  }

  /** The grid as Zinc. */
  toString(): string {
    return ZincWriter.forDisplay.grid(this)
  }

  /** @internal */
  protected override preview(): string {
    const more = this.size > rowsInPreview ? `\n… ${this.size - rowsInPreview} more rows` : ''
    return this.slice(0, rowsInPreview).toString().trimEnd() + more
  }

  /** @internal The rows must fit this grid's columns. */
  withRows(rows: readonly Row[]): Grid {
    return new Grid(this.meta, this.cols, rows)
  }

  /** @internal The rows at `indexes`, of which none may repeat. */
  takeRows(indexes: Int32Array): Grid {
    return this.withStore(this.cellStore.take(indexes))
  }

  /** @internal The same cells. The columns must keep their names. */
  withHead(meta: Dict, cols: readonly Col[]): Grid {
    return new Grid(meta, cols, this.columnStore ?? this.rows)
  }

  private withStore(store: GridStore, cols = this.cols): Grid {
    return new Grid(this.meta, cols, store instanceof ColumnStore ? store : store.rows())
  }

  private withCols(cols: readonly Col[], sourceNames: readonly string[] = namesOf(cols)): Grid {
    const names = namesOf(cols)
    const repeat = indexOfRepeat(names)
    if (repeat >= 0) throw new ArgErr(`Duplicate column name "${names[repeat]}"`)
    return this.withStore(this.cellStore.project(names, sourceNames), cols)
  }

  #colIndex(name: string): number | undefined {
    return (this.#colIndexes ??= indexByName(this.colNames())).get(name)
  }
}
