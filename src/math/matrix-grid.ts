import { Dict } from '../haystack/dict/dict.js'
import { Col } from '../haystack/grid/col.js'
import { Grid } from '../haystack/grid/grid.js'
import { RowMaker } from '../haystack/grid/row-maker.js'
import type { Row } from '../haystack/grid/row.js'
import { Num } from '../haystack/num/num.js'
import { ArgErr, IndexErr } from '../sys/errors.js'
import { checkCount } from '../sys/number/int64.js'

const mostCells = 2 ** 24
const mostRowsOrCols = 2 ** 20

export function checkMatrixSize(numRows: number, numCols: number): void {
  const longest = Math.max(checkCount('number of rows', numRows), checkCount('number of columns', numCols))
  if (longest > mostRowsOrCols || numRows * numCols > mostCells) {
    throw new ArgErr(
      `A matrix has at most ${mostCells} cells and ${mostRowsOrCols} rows or columns, not ${numRows}×${numCols}`,
    )
  }
}

/**
 * A Grid of unitless numbers in the columns `v0`, `v1` and so on, held as dense floats. Its rows are made only when they
 * are read. `toMatrix` makes one.
 *
 * @example toMatrix([[1, 2], [3, 4]]).float(1, 0) // 3
 */
export class MatrixGrid extends Grid {
  /** The number of rows. */
  readonly numRows: number
  /** @internal Row after row. */
  readonly floats: Float64Array
  #rows: readonly Row[] | null = null

  /** @internal */
  constructor(numRows: number, numCols: number, cell: (row: number, col: number) => number, meta: Dict = Dict.empty) {
    checkMatrixSize(numRows, numCols)
    super(
      meta,
      Array.from({ length: numCols }, (_, i) => new Col(`v${i}`)),
      [],
    )
    this.numRows = numRows
    this.floats = new Float64Array(numRows * numCols)
    for (let row = 0, i = 0; row < numRows; row++) {
      for (let col = 0; col < numCols; col++) this.floats[i++] = cell(row, col)
    }
  }

  /** The number of columns. */
  get numCols(): number {
    return this.cols.length
  }

  /** The number of rows. */
  override get size(): number {
    return this.numRows
  }

  /** The rows, in order. */
  override get rows(): readonly Row[] {
    if (this.#rows) return this.#rows
    const maker = new RowMaker(this.colNames())
    return (this.#rows = this.toArrays().map((floats) => maker.fromCells(floats.map((float) => new Num(float)))))
  }

  /**
   * The cell at a row and a column, both from 0.
   *
   * @throws {IndexErr} when there is no such cell
   */
  float(row: number, col: number): number {
    const { numRows, numCols } = this
    if (row >>> 0 === row && col >>> 0 === col && row < numRows && col < numCols)
      return this.floats[row * numCols + col]!
    throw new IndexErr(`No cell (${row}, ${col}) in a matrix of ${numRows}×${numCols}`)
  }

  /** The cells as an array for each row. */
  toArrays(): number[][] {
    const { floats, numCols } = this
    return Array.from({ length: this.numRows }, (_, row) =>
      Array.from(floats.subarray(row * numCols, (row + 1) * numCols)),
    )
  }
}

export const sizeText = (matrix: MatrixGrid): string => `${matrix.numRows}×${matrix.numCols}`

/** A copy of one column. */
export const columnOf = (matrix: MatrixGrid, col: number): Float64Array =>
  new Float64Array(matrix.numRows).map((_, row) => matrix.float(row, col))
