import { Matrix, QrDecomposition } from 'ml-matrix'
import { GridBuilder } from '../haystack/grid/grid-builder.js'
import type { Grid } from '../haystack/grid/grid.js'
import { ArgErr } from '../sys/errors.js'
import { center, rootOfSquares, sumOf } from './floats.js'
import { columnOf, type MatrixGrid, sizeText } from './matrix-grid.js'
import { type MatrixLike, toMatrix } from './to-matrix.js'

/** How many roundings' worth of a factor must be left once the earlier factors have explained what they can. */
const fewestRoundings = 8

/** A column about its mean. `noise` is the part of its spread that rounding alone could make. */
interface Factor {
  readonly deviations: Float64Array
  readonly mean: number
  readonly spread: number
  readonly noise: number
}

function factorOf(matrix: MatrixGrid, col: number): Factor {
  const deviations = columnOf(matrix, col)
  const size = rootOfSquares(deviations)
  const mean = center(deviations)
  const spread = rootOfSquares(deviations)
  return { deviations, mean, spread, noise: (size / spread + Math.sqrt(matrix.numRows)) * Number.EPSILON }
}

function checkShapes(y: MatrixGrid, x: MatrixGrid): void {
  if (y.numCols !== 1 || y.numRows !== x.numRows || x.numCols === 0) {
    throw new ArgErr(`y must be one column as long as those of x, but y is ${sizeText(y)} and x is ${sizeText(x)}`)
  }
  if (x.numRows <= x.numCols) throw new ArgErr(`A fit needs more rows than factors, but x is ${sizeText(x)}`)
  for (const [name, { floats, numCols }] of Object.entries({ y, x })) {
    const index = floats.findIndex((float) => !Number.isFinite(float))
    if (index >= 0) throw new ArgErr(`Row ${Math.floor(index / numCols)} of ${name} holds NaN or INF`)
  }
}

/** Solves by QR, since the normal equations would square the harm that nearly collinear factors do. */
function slopesOf(factors: readonly Factor[], target: Float64Array): number[] {
  const design = new Matrix(target.length, factors.length)
  factors.forEach(({ deviations, spread }, col) =>
    deviations.forEach((float, row) => design.set(row, col, float / spread)),
  )
  const qr = new QrDecomposition(design)
  let noise = 0
  qr.upperTriangularMatrix.diag().forEach((unexplained, col) => {
    noise = Math.max(noise, factors[col]!.noise)
    if (Math.abs(unexplained) > fewestRoundings * noise) return
    throw new ArgErr(`The fit is singular: column ${col} of x is constant, or follows from the columns before it`)
  })
  const solution = qr.solve(Matrix.columnVector(target))
  return factors.map(({ spread }, col) => solution.get(col, 0) / spread + 0)
}

/**
 * Fits y = bias + b₁x₁ + b₂x₂ + … by least squares. The result has a row with `b` for each column of `x`, and in its meta
 * `bias`, `r2` (NaN if y never varies), `r` and `rowCount`.
 *
 * @example matrixFitLinearRegression(days.keepCols(['energy']), days.keepCols(['cdd', 'occupied'])).colToList('b')
 * @throws {ArgErr} when a column of `x` is constant or follows from the others, or there are too few rows
 */
export function matrixFitLinearRegression(y: MatrixLike, x: MatrixLike): Grid {
  const [ys, xs] = [toMatrix(y), toMatrix(x)]
  checkShapes(ys, xs)
  const target = factorOf(ys, 0)
  const factors = xs.cols.map((_, col) => factorOf(xs, col))
  const slopes = slopesOf(factors, target.deviations)
  const bias = target.mean - sumOf(Float64Array.from(factors, ({ mean }, col) => mean * slopes[col]!))
  const fitted = target.deviations.map((_, row) =>
    factors.reduce((sum, { deviations }, col) => sum + deviations[row]! * slopes[col]!, 0),
  )
  const r = Math.min(rootOfSquares(fitted) / target.spread, 1)
  const builder = new GridBuilder().setMeta({ bias, r2: r * r, r, rowCount: xs.numRows }).addCol('b')
  for (const slope of slopes) builder.addRow([slope])
  return builder.toGrid()
}
