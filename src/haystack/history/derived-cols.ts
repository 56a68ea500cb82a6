import type { Unit } from '../../sys/unit/unit.js'
import { readHeading } from '../formats/csv/layout/heading.js'
import { Col } from '../grid/col.js'
import type { Column, Form } from '../grid/store/column.js'
import { None } from '../values/marker.js'
import type { Field } from './history.js'
import { firstUnit, isNA, mainUnit, readingKind, readingTest } from './readings.js'

/** The column with `unreadable` in its meta: how many cells were neither readings nor NA, if any were. */
export function notingUnreadable(col: Col, source: Field): Col {
  const { column } = source
  const reads = readingTest(source)
  const isUnreadable = (form: Form): boolean => !reads(form) && !isNA(form)
  if (!column.forms.some(isUnreadable)) return col
  let count = 0
  for (let entry = 0; entry < column.count; entry++) if (isUnreadable(column.formOf(entry))) count++
  return new Col(col.name, col.meta.merge({ unreadable: count }))
}

const leadingUnit = ({ forms }: Column): unknown => forms.find((form) => form.kind === 'number')?.of

/** `Load` for a column headed `Load (kW)` whose cells are no longer in kW; null where its `dis` can stay. */
function disWithoutOldUnit(source: Field, unit: Unit | null): string | null {
  const heading = readHeading(source.col.meta.str('dis', false) ?? '', { rich: true })
  const isOutdated = heading.unit !== null && heading.unit === mainUnit(source) && heading.unit !== unit
  return isOutdated ? heading.label : null
}

/** A column named `name` with the source's meta, but with a `dis`, `unit` and `kind` that are true of the cells made from it. */
export function derivedCol(name: string, source: Field, made: Column, { isRecast = false } = {}): Col {
  const { meta } = source.col
  const [before, after] = [source.column, made].map((column) => readingKind({ col: new Col(name), column }))
  const unit = firstUnit(made)
  const isAlike = before === after && (unit === mainUnit(source) || leadingUnit(made) === leadingUnit(source.column))
  const isText = made.forms.every((form) => typeof form.of === 'string' || isNA(form))
  if (after === 'empty' || (isAlike && !isRecast)) return new Col(name, meta)
  const kind = after === 'number' ? 'Number' : after === 'bool' ? 'Bool' : isText ? 'Str' : None.val
  return new Col(
    name,
    meta.merge({
      dis: disWithoutOldUnit(source, unit),
      unit: meta.has('unit') ? (unit?.symbol ?? None.val) : null,
      kind: meta.has('kind') ? kind : null,
      enum: None.val,
    }),
  )
}

/**
 * A rolled-up column, with the `hisMode` and `hisTotalized` that are true of what `fold` gave. Sums and counts are amounts.
 * Any other result stands for its whole interval, so it neither adds up nor follows a line to the next.
 */
export function rolledCol({ name, meta }: Col, fold: unknown): Col {
  const isAmounts = fold === 'sum' || fold === 'count'
  const hisMode = isAmounts ? 'consumption' : meta.get('hisMode') === 'cov' ? 'cov' : None.val
  return new Col(name, meta.merge({ hisMode, hisTotalized: isAmounts || fold === 'spread' ? None.val : null }))
}

/** The column of amounts that were made from `source`, and that add up over time. */
export function amountsCol(name: string, source: Field, made: Column): Col {
  const { meta } = notingUnreadable(derivedCol(name, source, made), source)
  return new Col(name, meta.merge({ hisMode: 'consumption', hisTotalized: None.val, hisUnknown: None.val }))
}
