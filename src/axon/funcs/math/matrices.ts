import { Dict } from '../../../haystack/dict/dict.js'
import type { Grid } from '../../../haystack/grid/grid.js'
import { matrixFitLinearRegression } from '../../../math/fit-matrix.js'
import type { MatrixGrid } from '../../../math/matrix-grid.js'
import {
  matrixAdd,
  matrixDeterminant,
  matrixInverse,
  matrixMult,
  matrixSub,
  matrixTranspose,
} from '../../../math/matrix.js'
import { type MatrixLike, toMatrix } from '../../../math/to-matrix.js'
import type { FuncDef } from '../../runtime/func-def.js'
import type { Runtime } from '../../runtime/runtime.js'
import { isList, type List } from '../../values/axon-val.js'
import * as t from '../arg-types.js'
import { def } from '../define.js'

type Source = Grid | Dict | List

/** About this many multiplications take as long as a call. */
const productsPerStep = 16

function countCells(source: Source): number {
  if (isList(source)) return source.length * (t.list.read(source[0] ?? null)?.length ?? 0)
  if (source instanceof Dict) return (source.num('rows', false)?.val ?? 0) * (source.num('cols', false)?.val ?? 0)
  return source.size * source.cols.length
}

export function matrixFuncs({ meter }: Runtime): FuncDef[] {
  const source = t.oneOf(t.grid, t.dict, t.list)

  function convert(val: Source, opts: Dict | null = null): MatrixGrid {
    meter.allow(countCells(val))
    const converted = toMatrix(val as MatrixLike, opts)
    meter.spend(converted.numCols)
    meter.spendOn(converted)
    return converted
  }

  const matrix: t.ArgType<MatrixGrid> = {
    name: source.name,
    read(val) {
      const read = source.read(val)
      return read && convert(read)
    },
  }

  /** Pays for work that takes `width` multiplications for each cell. */
  function paidFor(a: MatrixGrid, width = a.numCols): MatrixGrid {
    meter.spend(Math.floor((a.numRows * a.numCols * width) / productsPerStep))
    return a
  }

  return [
    def(
      'toMatrix(val, opts: null)',
      'A matrix from a grid or from {rows, cols, init}; nullVal and naVal in opts fill gaps.',
      [source, t.orNull(t.dict)],
      convert,
    ),
    def('matrixTranspose(m)', 'A matrix with its rows as columns.', [matrix], matrixTranspose),
    def('matrixAdd(a, b)', 'The sum of two matrices of one size.', [matrix, matrix], matrixAdd),
    def('matrixSub(a, b)', 'The difference of two matrices of one size.', [matrix, matrix], matrixSub),
    def('matrixMult(a, b)', 'The product of two matrices.', [matrix, matrix], (a, b) => {
      meter.allow(a.numRows * b.numCols)
      return matrixMult(paidFor(a, b.numCols), b)
    }),
    def('matrixDeterminant(m)', 'The determinant of a square matrix.', [matrix], (m) => matrixDeterminant(paidFor(m))),
    def('matrixInverse(m)', 'The inverse of a square matrix; a singular one is an error.', [matrix], (m) =>
      matrixInverse(paidFor(m)),
    ),
    def(
      'matrixFitLinearRegression(y, x)',
      'Fits y to several factors: a row with b for each, and bias, r2, r and rowCount in the meta.',
      [matrix, matrix],
      (y, x) => matrixFitLinearRegression(y, paidFor(x)),
    ),
  ]
}
