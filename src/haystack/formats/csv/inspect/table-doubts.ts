import { quoteInput } from '../../../../sys/parse-failure.js'
import type { Column, Form } from '../../../grid/store/column.js'
import { unitOfForm } from '../columns/unit-col.js'
import { namesUnits } from '../layout/words.js'
import type { CsvOptions } from '../options.js'
import { fewestPoints } from '../reading/figures.js'
import { Summary } from '../reading/summary.js'
import { tally, unitTally, type Inspected } from './columns.js'
import { doubt } from './doubts.js'
import type { CsvDoubt } from './inspection.js'

const withNumbers = (columns: readonly Inspected[]): Inspected[] =>
  columns.filter(({ plan, cells }) => plan.hasNumbers && cells?.forms.some(({ kind }) => kind === 'number'))

/** The first entry that is the total of those above it, or else the very first if it is that of the rest; -1 for none. */
function totalIn({ floats }: Column): number {
  const above = new Summary()
  for (let entry = 0; entry < floats.length; entry++) {
    if (above.totalPoints(floats[entry]!) >= fewestPoints) return entry
    above.addNumbers(floats, entry, entry + 1)
  }
  const rest = new Summary()
  rest.addNumbers(floats, 1, floats.length)
  return rest.totalPoints(floats[0]!) >= fewestPoints ? 0 : -1
}

/** A row that only its numbers show to be a total, as it has a date or a name like any other. */
export function totalDoubts(columns: readonly Inspected[], { footer, totals }: CsvOptions): CsvDoubt[] {
  if (footer === 0 || totals === 'keep') return []
  for (const { plan, cells } of withNumbers(columns)) {
    const entry = totalIn(cells!)
    if (entry < 0) continue
    const row = cells!.rowOf(entry)
    const remedy =
      row === cells!.size - 1 ? ({ option: 'footer', choices: [footer ?? 0, (footer ?? 0) + 1] } as const) : {}
    const sum = `the sum of the rows ${entry === 0 ? 'below' : 'above'}`
    const message = `${plan.name} has ${cells!.val(entry)} in row ${row + 1} of the data, which is ${sum} and may be a total`
    return [doubt(message, { column: plan.name, ...remedy })]
  }
  return []
}

/** A first row with another word in each column of numbers. */
export function headerDoubts(columns: readonly Inspected[]): CsvDoubt[] {
  const firsts = withNumbers(columns).flatMap(({ cells }) => cells!.cell(0) ?? [])
  const areNames = firsts.every((cell) => typeof cell === 'string') && new Set(firsts).size === firsts.length
  if (firsts.length < 2 || !areNames) return []
  return [
    doubt(`The first row of data has words such as ${quoteInput(firsts[0]!)} for all its numbers, and may be a header`),
  ]
}

/** A column of units of which the numbers did not get all. */
export function unitColDoubts(columns: readonly Inspected[]): CsvDoubt[] {
  return columns.flatMap(({ plan, cells }) => {
    if (!plan.isText || !namesUnits(plan.heading.text)) return []
    const numbers = withNumbers(columns)
    const owner = numbers.find((other) => other.plan.unitCol === plan.index)
    const given = new Set(numbers.flatMap((other) => unitTally(other.cells).map(([symbol]) => symbol)))
    const isLeftOut = (form: Form): boolean => {
      const unit = unitOfForm(form)
      return owner === undefined ? unit !== null && !given.has(unit.symbol) : unit === null
    }
    const [word] =
      tally(cells, (form) => (typeof form.of === 'string' && isLeftOut(form) ? form.of : undefined))[0] ?? []
    if (word === undefined || numbers.length === 0) return []
    const remedy = plan.options.rich
      ? ({ option: 'columns' } as const)
      : ({ option: 'rich', choices: [true, false] } as const)
    return [
      doubt(`${plan.name} has ${quoteInput(word)}, which no number takes as its unit`, {
        column: plan.name,
        ...remedy,
      }),
    ]
  })
}
