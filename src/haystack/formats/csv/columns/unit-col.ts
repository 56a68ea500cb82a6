import type { Unit } from '../../../../sys/unit/unit.js'
import { ColumnBuilder } from '../../../grid/store/column-builder.js'
import type { Column, Form } from '../../../grid/store/column.js'
import { copyEntry } from '../../../history/readings.js'
import { aboutQuantity, isScaled } from '../layout/heading-units.js'
import { unitInCell } from '../layout/heading.js'
import type { RawRow } from '../layout/raw-row.js'
import { namesReading, namesUnits } from '../layout/words.js'
import { wordsIn } from './column.js'
import type { Plan } from './plan.js'
import type { Survey } from './survey.js'

/** Under `Unit`, letters such as A, B and C name flats or machines, unless all of them are units beside longer ones. */
function holdsUnits(plan: Plan, sample: readonly RawRow[]): boolean {
  if (!plan.isText || !namesUnits(plan.heading.text)) return false
  const words = wordsIn(plan, sample)
  const units = words.filter((word) => unitInCell(word, true) !== null)
  const hasOtherLetter = words.some((word) => /^[a-z]$/i.test(word) && !units.includes(word))
  return !hasOtherLetter && units.some((unit) => !/^[ACF]$/i.test(unit))
}

/** The column of numbers that a column of units speaks of: a reading beside it, or else the table's only one. */
function ownerOf({ index }: Plan, numbers: readonly Plan[], isOnlyOne: boolean): Plan | undefined {
  const at = (col: number): Plan | undefined => numbers.find((plan) => plan.index === col)
  const readings = numbers.filter(({ heading }) => namesReading(heading.label))
  const beside = [at(index - 1), at(index + 1)].find((plan) => plan !== undefined && readings.includes(plan))
  if (beside !== undefined) return beside
  if (isOnlyOne && readings.length === 1) return readings[0]
  const left = at(index - 1)
  return left?.isLogged && (numbers.length === 1 || !isOnlyOne) ? left : undefined
}

/** The plans, each with the column that has the units of its numbers, as in `Value,Unit`. */
export function withUnitCols(
  plans: readonly Plan[],
  surveys: readonly Survey[],
  sample: readonly RawRow[],
): readonly Plan[] {
  const unitPlans = plans.filter((plan) => plan.options.rich && holdsUnits(plan, sample))
  if (unitPlans.length === 0) return plans
  const numbers = plans.filter(
    (plan, i) => plan.hasNumbers && surveys[i]!.counts.numeral > 0 && !aboutQuantity.test(plan.heading.label),
  )
  const unitCols = new Map<Plan, number>()
  for (const unitPlan of unitPlans) {
    const owner = ownerOf(unitPlan, numbers, unitPlans.length === 1)
    const isOpen = owner?.unit === null && owner.options.unit === undefined && !isScaled(owner.heading.text)
    if (isOpen && !unitCols.has(owner)) unitCols.set(owner, unitPlan.index)
  }
  return plans.map((plan) => ({ ...plan, unitCol: unitCols.get(plan) ?? null }))
}

export const unitOfForm = ({ of }: Form): Unit | null => (typeof of === 'string' ? unitInCell(of, true) : null)

/** The numbers that have no unit of their own, each with the one that its row has in `units`. */
export function withUnits(numbers: Column, units: Column): Column {
  const unitsByCode = units.forms.map(unitOfForm)
  const builder = new ColumnBuilder()
  for (let entry = 0; entry < numbers.count; entry++) {
    const row = numbers.rowOf(entry)
    const unitEntry = units.entryAt(row)
    const { kind, of } = numbers.formOf(entry)
    if (kind !== 'number' || of !== null || unitEntry < 0 || Number.isNaN(numbers.floats[entry])) {
      copyEntry(builder, row, numbers, entry)
    } else {
      builder.addNum(row, numbers.floats[entry]!, unitsByCode[units.codes?.[unitEntry] ?? 0]!)
    }
  }
  return builder.finish(numbers.size)
}
