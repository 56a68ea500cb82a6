import { maxNesting } from '../../../sys/limits.js'
import { quoteInput } from '../../../sys/parse-failure.js'
import { Unit } from '../../../sys/unit/unit.js'
import { Dict } from '../../dict/dict.js'
import { Col } from '../../grid/col.js'
import { GridFiller } from '../../grid/grid-filler.js'
import type { Grid } from '../../grid/grid.js'
import type { CellSink } from '../../grid/store/cell-sink.js'
import { isTagName } from '../../values/names.js'
import type { Val } from '../../values/val.js'
import { Fault } from './fault.js'
import { RowKeys, type RowKey } from './row-keys.js'
import { ScalarText } from './scalar-text.js'

/** An object as `JSON.parse` gives it. */
export type JsonObject = Readonly<Record<string, unknown>>

/** Gives `sink` the cells of a list of one grid's rows. */
export type RowsDecoder = (rows: unknown, sink: CellSink) => void

/** Gives the rows that a grid's JSON was parsed without. */
type MoreRows = (decode: RowsDecoder, sink: CellSink) => void

export const isObject = (json: unknown): json is JsonObject =>
  typeof json === 'object' && json !== null && !Array.isArray(json)

export function expected(what: string, found: unknown): never {
  const kind = Array.isArray(found) ? 'a list' : isObject(found) ? 'an object' : String(found ?? 'nothing')
  throw new Fault(`expected ${what}, found ${typeof found === 'string' ? quoteInput(found) : kind}`)
}

/** Turns what `JSON.parse` gave into Haystack values. The two versions share lists, dicts and the frame of a grid. */
export abstract class Decoder {
  protected readonly scalars: ScalarText = new ScalarText()
  private depth = 0
  private lastUnitName: string | null = null
  private lastUnit: Unit | null = null

  protected abstract fromString(text: string): Val
  protected abstract fromObject(json: JsonObject): Val
  protected abstract colMeta(col: JsonObject): Dict
  /** Whether `json` is a number or a timestamp in the usual form, and so was given to `sink` without an object. */
  protected abstract setReading(sink: CellSink, col: number, json: unknown): boolean

  val(json: unknown): Val {
    if (typeof json === 'string') return this.fromString(json)
    if (typeof json === 'number') return this.scalars.nums.get(this.finite(json), null)
    if (typeof json !== 'object' || json === null) return json as boolean | null
    return Array.isArray(json) ? this.list(json) : this.fromObject(json as JsonObject)
  }

  grid(json: unknown, moreRows?: MoreRows): Grid {
    if (!isObject(json) || (json._kind ?? 'grid') !== 'grid') expected('a grid', isObject(json) ? json._kind : json)
    if (json.cols === undefined) throw new Fault('expected a grid, which has "cols" and "rows"')
    return this.nested(() => this.gridOf(json, moreRows))
  }

  private gridOf(json: JsonObject, moreRows?: MoreRows): Grid {
    const meta = this.field(json, 'meta', (meta) => this.tags(meta ?? {}).remove('ver'))
    const names = new Set<string>()
    const cols = this.field(json, 'cols', (cols) => this.items(cols, (col) => this.col(col, names)))
    const keys = new RowKeys(names)
    const filler = new GridFiller(keys.names)
    const decode: RowsDecoder = (rows, sink) => this.eachItem(rows, (row) => this.row(row, keys, sink))
    this.field(json, 'rows', (rows) => decode(rows, filler.sink))
    moreRows?.(decode, filler.sink)
    for (const name of keys.names.slice(cols.length)) cols.push(new Col(name))
    return filler.toGrid(meta, cols)
  }

  /** With no columns to tell what is meant, a key that is not a tag name is refused, rather than lost. */
  records(json: unknown): Dict[] {
    return this.items(json, (record) => {
      const stray = isObject(record) ? Object.keys(record).find((key) => !isTagName(key)) : undefined
      return stray === undefined ? this.tags(record) : expected('a tag name such as "zoneTemp"', stray)
    })
  }

  protected dict(json: JsonObject): Dict {
    return this.nested(() => this.tags(json))
  }

  /** Keys that are not tag names are passed over, as the specification asks. */
  protected tags(json: unknown): Dict {
    if (!isObject(json)) expected('a dict', json)
    const tags = new Map<string, NonNullable<Val>>()
    for (const name of Object.keys(json)) {
      const val = this.field(json, name, (member) => (this.isTag(name, json) ? this.val(member) : null))
      if (val !== null) tags.set(name, val)
    }
    return Dict.ofMap(tags)
  }

  protected field<T>(json: JsonObject, name: string, read: (json: unknown) => T): T {
    try {
      return read(json[name])
    } catch (err) {
      throw Fault.under(json[name] === undefined ? null : name, err)
    }
  }

  protected unit(name: string): Unit {
    if (name !== this.lastUnitName) {
      this.lastUnit = Unit.fromStr(name, false)
      if (this.lastUnit === null) throw new Fault(`unknown unit ${quoteInput(name)}`)
      this.lastUnitName = name
    }
    return this.lastUnit!
  }

  protected finite(val: number): number {
    if (Number.isFinite(val)) return val
    throw new Fault('this is too large for a number')
  }

  /** As `tags` does, but faster, since the names of columns are checked already. */
  private row(json: unknown, keys: RowKeys, sink: CellSink): void {
    if (!isObject(json)) expected('a dict', json)
    let name = ''
    let last = keys.start
    try {
      for (name in json) {
        const key = keys.after(last, name) ?? (this.isTag(name, json) ? keys.add(name) : null)
        if (key === null) continue
        this.cell(sink, key, json[name])
        last = key
      }
    } catch (err) {
      throw Fault.under(name, err)
    }
    sink.endRow()
  }

  private cell(sink: CellSink, key: RowKey, json: unknown): void {
    const { col } = key
    if (typeof json === 'string') {
      if (json === key.text) return sink.set(col, (key.val ??= this.fromString(json))!)
      key.text = json
      key.val = null
    }
    if (typeof json === 'number') return sink.setNum(col, this.finite(json), null)
    if (json === null || this.setReading(sink, col, json)) return
    sink.set(col, this.val(json)!)
  }

  private isTag(name: string, json: JsonObject): boolean {
    if (name !== '_kind') return isTagName(name)
    return json._kind === 'dict' ? false : expected('a dict', json._kind)
  }

  private col(json: unknown, names: Set<string>): Col {
    if (!isObject(json)) expected('a column', json)
    const { name } = json
    if (typeof name !== 'string' || !isTagName(name)) expected('a tag name as the column\'s "name"', name)
    if (names.has(name)) throw new Fault(`duplicate column name ${quoteInput(name)}`)
    names.add(name)
    return new Col(name, this.colMeta(json))
  }

  private list(json: unknown): Val[] {
    return this.nested(() => this.items(json, (item) => this.val(item)))
  }

  private items<T>(json: unknown, read: (item: unknown) => T): T[] {
    const items: T[] = []
    this.eachItem(json, (item) => items.push(read(item)))
    return items
  }

  private eachItem(json: unknown, read: (item: unknown) => void): void {
    if (!Array.isArray(json)) expected(json === undefined ? 'a list of "rows"' : 'a list', json)
    let index = 0
    try {
      for (; index < json.length; index++) {
        read(json[index])
        json[index] = null // so that the collector need not keep copying what is read
      }
    } catch (err) {
      throw Fault.under(index, err)
    }
  }

  private nested<T>(read: () => T): T {
    if (this.depth >= maxNesting) throw new Fault(`nesting is deeper than ${maxNesting} levels`)
    this.depth++
    try {
      return read()
    } finally {
      this.depth--
    }
  }
}
