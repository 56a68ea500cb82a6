import type { Column } from '../../../grid/store/column.js'

/** The finite number in a row of a column; null for any other cell. */
export function numberAt(column: Column, row: number): number | null {
  const entry = column.entryAt(row)
  const isNumber = entry >= 0 && column.formOf(entry).kind === 'number' && Number.isFinite(column.floats[entry])
  return isNumber ? column.floats[entry]! : null
}

/** How many significant digits a number has. Each makes it less likely to equal another by chance. */
export const digitsOf = (val: number): number => val.toExponential().replace(/e.*|\D/g, '').length

/** The points, one for each such digit, from which a match is not put down to chance, as 1, 2 and 3 would be. */
export const fewestPoints = 3

/** Whether a number is too large to be a reading like another. */
export const towersOver = (val: number, other: number): boolean => Math.abs(val) > 1.5 * Math.abs(other)

/** A sum of the numbers in some rows of a column. */
export class Sum {
  val = 0
  /** How many of the numbers are not zero. */
  terms = 0

  static of({ floats, forms }: Column, startEntry: number, endEntry: number): Sum {
    const sum = new Sum()
    if (forms.length === 1 && forms[0]!.kind !== 'number') return sum
    for (let entry = startEntry; entry < endEntry; entry++) {
      const val = floats[entry]!
      if (!Number.isFinite(val) || val === 0) continue
      sum.val += val
      sum.terms++
    }
    return sum
  }

  add({ val, terms }: Sum): void {
    this.val += val
    this.terms += terms
  }

  /** Whether a number is this sum of two or more, but for rounding. */
  is(val: number, tolerance = 0.001): boolean {
    return this.terms > 1 && this.val !== 0 && Math.abs(val - this.val) <= Math.abs(this.val) * tolerance
  }
}
