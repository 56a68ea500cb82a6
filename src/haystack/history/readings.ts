import { CastErr, UnitErr } from '../../sys/errors.js'
import { quoteInput } from '../../sys/parse-failure.js'
import { Unit } from '../../sys/unit/unit.js'
import type { Col } from '../grid/col.js'
import type { ColumnBuilder } from '../grid/store/column-builder.js'
import type { Column, Form } from '../grid/store/column.js'
import { NA } from '../values/marker.js'
import type { Field } from './history.js'
import { isSwitchInWords, stateOf } from './switch-words.js'

/** What a column is a log of. With no sample but NA it is `empty`. */
export type ReadingKind = 'number' | 'bool' | 'other' | 'empty'

const isNumber = (form: Form): boolean => form.kind === 'number'
const isBool = (form: Form): boolean => typeof form.of === 'boolean'
export const isNA = (form: Form): boolean => form.of === NA.val

/** A sensor that wrote "Comm Fail" all day is still one of numbers, if its meta says so. */
export function readingKind({ col, column: { forms } }: Field): ReadingKind {
  if (forms.some(isNumber)) return 'number'
  if (forms.some(isBool)) return 'bool'
  if (forms.every(isNA)) return 'empty'
  if (col.meta.has('unit') || col.meta.get('kind') === 'Number') return 'number'
  return col.meta.get('kind') === 'Bool' ? 'bool' : 'other'
}

/** Whether a column has numbers, or no samples but NA. */
export const isNumeric = (field: Field): boolean => ['number', 'empty'].includes(readingKind(field))

/** Whether a form is a reading of the column's kind, and so neither NA nor stray text among numbers or a switch's states. */
export function readingTest(field: Field): (form: Form) => boolean {
  const kind = readingKind(field)
  if (kind === 'number') return isNumber
  if (kind === 'bool') return isBool
  return isSwitchInWords(field.column.forms) ? (form) => stateOf(form) !== null : (form) => !isNA(form)
}

/** Tells whether an entry says what the value is. */
export function knownTest(field: Field): (entry: number) => boolean {
  const { column } = field
  const reads = readingTest(field)
  return (entry) => {
    const form = column.formOf(entry)
    return reads(form) && !(form.kind === 'number' && Number.isNaN(column.floats[entry]))
  }
}

/** The first unit in a column. */
export function firstUnit({ forms }: Column): Unit | null {
  return (forms.find((form) => isNumber(form) && form.of !== null)?.of as Unit | undefined) ?? null
}

/** The unit that the column's meta names. */
export function metaUnit({ meta }: Col): Unit | null {
  const id = meta.str('unit', false)
  return id === null ? null : Unit.fromStr(id, false)
}

/** The unit in which a column is computed: that of its meta if a cell has it, and else its first. */
export function mainUnit({ col, column }: Field): Unit | null {
  const named = metaUnit(col)
  return named && column.forms.some((form) => form.of === named) ? named : firstUnit(column)
}

/** The unit of a column's cells, or else of its meta. */
export const unitOf = (field: Field): Unit | null => mainUnit(field) ?? metaUnit(field.col)

export const isTemperature = (unit: Unit | null): unit is Unit => unit?.quantity === 'temperature'

/** The columns that `suit`, or all of them if no numbers would be left, so that the error can name one. */
export function suitedFields(fields: readonly Field[], suit: (field: Field) => boolean): readonly Field[] {
  const kept = fields.filter(suit)
  return kept.some(isNumeric) ? kept : fields
}

/**
 * Each entry as a float in the main unit, or as 1 or 0 in a column of booleans. It is NaN where it is not known. The
 * array may be the grid's own.
 */
export function floatsOf(field: Field): Float64Array {
  const { column } = field
  const unit = mainUnit(field)
  const kind = readingKind(field)
  const isPlain = (form: Form): boolean => form.kind === 'fixed' || form.of === unit || form.of === null
  if (kind !== 'bool' && column.forms.every(isPlain)) return column.floats
  return inColumn(field, () =>
    column.floats.map((float, entry) => {
      const form = column.formOf(entry)
      if (form.kind === 'number') return form.of ? form.of.convertTo(float, unit!) : float
      return kind === 'bool' && isBool(form) ? Number(form.of) : NaN
    }),
  )
}

/** Runs `work`, and adds the column's name and `place` to an error about its cells. */
export function inColumn<T>({ col }: Field, work: () => T, place = (): string => ''): T {
  try {
    return work()
  } catch (err) {
    if (err instanceof UnitErr || err instanceof CastErr) err.message += ` (column "${col.name}"${place()})`
    throw err
  }
}

/** The error for a column that has samples, but none of the kind expected. */
export function wrongKind({ col, column }: Field, expected: string, place = ''): CastErr {
  let entry = 0
  while (entry < column.count - 1 && isNA(column.formOf(entry))) entry++
  return new CastErr(
    `Expected ${expected}, not ${quoteInput(String(column.val(entry)))} (column "${col.name}"${place})`,
  )
}

/** Adds an entry of `column` to `builder`, without making an object of it. */
export function copyEntry(builder: ColumnBuilder, row: number, column: Column, entry: number): void {
  const form = column.formOf(entry)
  if (form.kind === 'number') builder.addNum(row, column.floats[entry]!, form.of)
  else if (form.kind === 'fixed') builder.add(row, form.of)
  else builder.addTime(row, column.floats[entry]!, column.nanoSecOf(entry), form.of)
}

/**
 * The columns that have numbers, or no samples at all.
 *
 * @throws {CastErr} when there are columns, but none of those
 */
export function numberFields(fields: readonly Field[]): Field[] {
  const kept = fields.filter(isNumeric)
  if (kept.length === 0 && fields.length > 0) throw wrongKind(fields[0]!, 'a number')
  return kept
}
