import { Dict } from '../../haystack/dict/dict.js'
import type { Grid } from '../../haystack/grid/grid.js'
import { Row } from '../../haystack/grid/row.js'
import type { AxonVal, List } from './axon-val.js'

/** A Row holds only its non-null cells and is shared between grids. This one knows which grid it was taken from. */
class RowOfGrid extends Row {
  readonly #grid: Grid

  constructor(row: Row, grid: Grid) {
    super(row.shape, row.values)
    this.#grid = grid
  }

  get source(): Grid {
    return this.#grid
  }
}

/** A grid's row as Axon sees it. */
export function rowIn(grid: Grid, row: Row): Row {
  return new RowOfGrid(row, grid)
}

/** The grid of which a value is the one row, or null. */
export function gridOfOnlyRow(val: AxonVal): Grid | null {
  return val instanceof RowOfGrid && val.source.size === 1 ? val.source : null
}

/** A row's cells in column order, with null for the empty ones. */
export function cellsOf(row: Dict): List {
  return row instanceof RowOfGrid ? row.source.cols.map((col) => row.val(col)) : row.values
}

/** The meta of the column that a row's cell is in. */
export function colMetaOf(row: Dict, name: string): Dict {
  return (row instanceof RowOfGrid && row.source.col(name, false)?.meta) || Dict.empty
}
