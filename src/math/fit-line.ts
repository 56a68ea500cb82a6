import { Dict } from '../haystack/dict/dict.js'
import { Grid } from '../haystack/grid/grid.js'
import { Num } from '../haystack/num/num.js'
import type { Val } from '../haystack/values/val.js'
import { ArgErr } from '../sys/errors.js'
import { center, rootOfSquares, sumOf } from './floats.js'
import { Sample } from './sample.js'

/** The columns that `fitLinearRegression` reads. */
export interface LineOptions {
  /** The name of the column of x; by default the first. */
  x?: string | null
  /** The name of the column of y; by default the second. */
  y?: string | null
}

const isFiniteNum = (cell: Val): boolean => cell instanceof Num && !cell.isSpecial

const boundsOf = (floats: Float64Array): [number, number] => [
  floats.reduce((a, b) => Math.min(a, b)),
  floats.reduce((a, b) => Math.max(a, b)),
]

function pointsOf(grid: Grid, options: LineOptions | Dict): [Float64Array, Float64Array] {
  const [xName, yName] = (['x', 'y'] as const).map((axis, i) => {
    const name =
      (options instanceof Dict ? (options.has(axis) ? options.str(axis) : null) : options[axis]) ?? grid.cols[i]?.name
    if (name === undefined) throw new ArgErr(`The grid has no column for ${axis}`)
    return grid.col(name).name
  })
  const [xs, ys] = [new Sample(grid.size), new Sample(grid.size)]
  grid.each((row, i) => {
    const [x, y] = [row.get(xName!), row.get(yName!)]
    if (!isFiniteNum(x) || !isFiniteNum(y)) return
    xs.add(x, i)
    ys.add(y, i)
  })
  return [xs.floats, ys.floats]
}

/**
 * Fits y = `m`x + `b` by least squares to the rows that have finite numbers for both. The result also has `r2` (NaN if y
 * never varies), `xmin`, `xmax`, `ymin` and `ymax`, all without units.
 *
 * @example fitLinearRegression(days, { x: 'oat', y: 'energy' }).num('m')
 * @throws {ArgErr} unless there are two different values of x
 * @throws {UnitErr} when a column mixes units
 */
export function fitLinearRegression(grid: Grid, options?: LineOptions | Dict | null): Dict {
  if (!(grid instanceof Grid)) throw new ArgErr('A line is fitted to two columns of a Grid')
  const [xs, ys] = pointsOf(grid, options ?? {})
  if (xs.every((x) => x === xs[0]))
    throw new ArgErr('A line needs at least two rows with numbers for x and y, and different x')
  const [[xmin, xmax], [ymin, ymax]] = [boundsOf(xs), boundsOf(ys)]
  const [xMean, yMean] = [center(xs), center(ys)]
  const xSpread = rootOfSquares(xs)
  const explained = sumOf(xs.map((x, i) => (x / xSpread) * ys[i]!))
  const m = explained / xSpread
  const r2 = Math.min((explained / rootOfSquares(ys)) ** 2, 1)
  return new Dict({ m, b: yMean - m * xMean, r2, xmin, xmax, ymin, ymax })
}
