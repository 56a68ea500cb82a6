import { DateTime } from '../../../sys/time/date-time.js'
import type { TimeZone } from '../../../sys/time/time-zone.js'
import type { Unit } from '../../../sys/unit/unit.js'
import { countBefore } from '../../../util/arrays/count-before.js'
import { Num } from '../../num/num.js'
import type { Val } from '../../values/val.js'
import type { CellSink } from './cell-sink.js'

/** How an entry reads: its float as a number in a unit or as epoch seconds in a zone, or else as one fixed value. */
export type Form =
  | { readonly kind: 'number'; readonly of: Unit | null }
  | { readonly kind: 'dateTime'; readonly of: TimeZone }
  | { readonly kind: 'fixed'; readonly of: NonNullable<Val> }

export type Codes = Uint8Array | Int32Array

export interface ColumnParts {
  readonly floats: Float64Array
  readonly forms: readonly Form[]
  readonly codes?: Codes | null
  readonly nanos?: Int32Array | null
  readonly rows?: Int32Array | null
  /** By default one row for each entry. */
  readonly size?: number
}

/**
 * The cells of one column, in typed arrays that are shared and never changed. Each cell that is not empty is an entry,
 * and the arrays are indexed by entry, so that a column which is mostly empty is small.
 */
export class Column {
  /** The number of rows, empty ones included. */
  declare readonly size: number
  /** Each entry's row, ascending. Null when no cell is empty, and so entry and row are the same. */
  declare readonly rows: Int32Array | null
  /** Each entry's number or epoch seconds; NaN where its form is fixed. */
  declare readonly floats: Float64Array
  /** The fractions of timestamps, or null for none. */
  declare readonly nanos: Int32Array | null
  /** The forms that the entries have, as they first appear, and no others. A fixed one may be listed twice. */
  declare readonly forms: readonly Form[]
  /** Each entry's index in `forms`, or null when all have the first. */
  declare readonly codes: Codes | null

  constructor({ floats, forms, codes = null, nanos = null, rows = null, size = floats.length }: ColumnParts) {
    this.size = size
    this.rows = floats.length === size ? null : rows
    this.floats = floats
    this.nanos = nanos
    this.forms = floats.length === 0 ? [] : forms
    this.codes = this.forms.length > 1 ? codes : null
  }

  /** The number of entries. */
  get count(): number {
    return this.floats.length
  }

  rowOf(entry: number): number {
    return this.rows === null ? entry : this.rows[entry]!
  }

  /** The number of entries above `row`, which is the index of the first one at or below it. */
  entriesBefore(row: number): number {
    return this.rows === null ? row : countBefore(this.rows, row)
  }

  /** The entry in `row`, or -1 when that cell is empty. */
  entryAt(row: number): number {
    const entry = this.entriesBefore(row)
    return entry < this.count && this.rowOf(entry) === row ? entry : -1
  }

  formOf(entry: number): Form {
    return this.forms[this.codes === null ? 0 : this.codes[entry]!]!
  }

  nanoSecOf(entry: number): number {
    return this.nanos === null ? 0 : this.nanos[entry]!
  }

  /** An entry as a value, which for a number or a timestamp is a new object. */
  val(entry: number): NonNullable<Val> {
    const form = this.formOf(entry)
    if (form.kind === 'number') return new Num(this.floats[entry]!, form.of)
    if (form.kind === 'fixed') return form.of
    return DateTime.ofEpoch(this.floats[entry]!, this.nanoSecOf(entry), form.of)
  }

  /** Like `val`, but by row, and null for an empty cell. */
  cell(row: number): Val {
    const entry = this.entryAt(row)
    return entry < 0 ? null : this.val(entry)
  }

  /** Gives an entry to `sink`, as its cell in the column `col`. */
  writeTo(sink: CellSink, col: number, entry: number): void {
    const form = this.formOf(entry)
    if (form.kind === 'number') sink.setNum(col, this.floats[entry]!, form.of)
    else if (form.kind === 'fixed') sink.set(col, form.of)
    else sink.setTime(col, this.floats[entry]!, this.nanoSecOf(entry), form.of)
  }
}

/** A column of numbers in one unit, with none empty. It keeps the array. */
export function numberColumn(floats: Float64Array, unit: Unit | null): Column {
  return new Column({ floats, forms: [{ kind: 'number', of: unit }] })
}

/** A column of timestamps in one zone, with none empty. It keeps the arrays. */
export function timeColumn(epochSecs: Float64Array, nanos: Int32Array | null, tz: TimeZone): Column {
  return new Column({ floats: epochSecs, nanos, forms: [{ kind: 'dateTime', of: tz }] })
}
