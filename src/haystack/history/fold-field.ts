import { ArgErr, CastErr } from '../../sys/errors.js'
import { quoteInput } from '../../sys/parse-failure.js'
import { Dict } from '../dict/dict.js'
import { UnknownNameErr } from '../errors.js'
import { Col } from '../grid/col.js'
import { ColumnBuilder } from '../grid/store/column-builder.js'
import type { Column, Form } from '../grid/store/column.js'
import { derivedCol, notingUnreadable } from './derived-cols.js'
import { checkFold, type Fold, foldEntries, type FoldName, type FoldsByCol, isComputing } from './folds.js'
import type { Field } from './history.js'
import { inColumn, isNA, isNumeric } from './readings.js'

/** One column of a result: its name, and what it is folded from. */
export interface FoldPlan<Name extends string> {
  readonly name: string
  readonly field: Field
  readonly fold: Fold | Name
}

/** How many columns an error lists. */
const mostNames = 20

export function findField(fields: readonly Field[], name: string): Field {
  const field = fields.find(({ col }) => col.name === name)
  if (field) return field
  // A grid that was made from no records has none of their columns.
  if (fields[0]?.col.name === 'empty' && fields[0].column.size === 0) return { ...fields[0], col: new Col(name) }
  const names = fields.slice(0, mostNames).map(({ col }) => col.name)
  if (fields.length > mostNames) names.push('…')
  throw new UnknownNameErr(`Unknown column ${quoteInput(String(name))}: choose from ${names.join(', ') || 'none'}`)
}

/** Reads a fold for each column. `taken` has the names that the result has already. */
export function planFolds<Name extends string>(
  folds: FoldsByCol<Name>,
  fields: readonly Field[],
  { names, taken }: { names: readonly Name[]; taken: readonly string[] },
): FoldPlan<Name>[] {
  const entries = folds instanceof Dict || folds instanceof Map ? [...folds] : Object.entries(folds)
  return (entries as [string, FoldsByCol<Name>[string]][]).map(([name, spec]) => {
    const { col, fold } = typeof spec === 'object' && spec !== null ? spec : { col: name, fold: spec }
    checkFold(fold, names)
    if (taken.includes(name))
      throw new ArgErr(`Duplicate column name "${name}": name the result, as in { n: { col, fold } }`)
    return { name, field: findField(fields, col), fold }
  })
}

const isNumberOrNA = (form: Form): boolean => form.kind === 'number' || isNA(form)

/**
 * Folds a column piece by piece, where piece `i` has the entries from `cuts[i]` up to `cuts[i + 1]`. It is null when the
 * fold computes and the column is not one of numbers. A function counts as computing once it refuses text with a
 * CastErr, as `median` does. `placeOf` names a piece in an error.
 */
export function foldField(
  { name, field, fold }: FoldPlan<FoldName>,
  cuts: Int32Array,
  placeOf: (piece: number) => string,
): Field | null {
  const { column } = field
  const size = cuts.length - 1
  let piece = 0

  function foldPieces(takes?: (form: Form) => boolean): Column {
    const builder = new ColumnBuilder()
    for (piece = 0; piece < size; piece++) {
      builder.add(piece, foldEntries(fold, column, [cuts[piece]!, cuts[piece + 1]!], takes))
    }
    return builder.finish(size)
  }

  function foldNumbers(): Field | null {
    if (!isNumeric(field)) return null
    const made = foldPieces(isNumberOrNA)
    return { col: notingUnreadable(derivedCol(name, field, made), field), column: made }
  }

  function foldAny(): Field | null {
    try {
      const made = foldPieces()
      return { col: derivedCol(name, field, made, { isRecast: fold === 'count' }), column: made }
    } catch (err) {
      if (err instanceof CastErr && !column.forms.every(isNumberOrNA)) return foldNumbers()
      throw err
    }
  }

  return inColumn(field, isComputing(fold) ? foldNumbers : foldAny, () => placeOf(piece))
}
