import { Dict } from '../../../haystack/dict/dict.js'
import { namesInUse } from '../../../haystack/dict/make-dict.js'
import { Col } from '../../../haystack/grid/col.js'
import { gridOfDicts } from '../../../haystack/grid/combine.js'
import { GridFiller } from '../../../haystack/grid/grid-filler.js'
import { Grid } from '../../../haystack/grid/grid.js'
import type { Val } from '../../../haystack/values/val.js'
import { type AxonVal, isList, type List } from '../../values/axon-val.js'
import { gridOfOnlyRow } from '../../values/rows.js'
import * as t from '../arg-types.js'

/** Unlike a GridBuilder, this takes Axon's own kinds as cells. */
export function gridOfCells(meta: Dict, cols: readonly Col[], rows: readonly List[]): Grid {
  const filler = new GridFiller(cols.map((col) => col.name))
  for (const cells of rows) {
    for (const [col, cell] of cells.entries()) if (cell !== null) filler.sink.set(col, cell as NonNullable<Val>)
    filler.sink.endRow()
  }
  return filler.toGrid(meta, cols)
}

const areRows = (items: List): items is readonly (Dict | null)[] =>
  items.every((item) => item === null || item instanceof Dict)

/** A dict is a row, a list of dicts is rows, and all else goes in the column `val`. A grid's only row gives that grid. */
export function toGrid(val: AxonVal): Grid {
  const whole = val instanceof Grid ? val : gridOfOnlyRow(val)
  if (whole) return whole
  const items = isList(val) ? val : [val]
  if (areRows(items) && (items.length === 0 || items.some((item) => item !== null))) return Grid.from(items)
  return gridOfCells(
    Dict.empty,
    [new Col('val')],
    items.map((item) => [item]),
  )
}

/** A grid of new rows, less the nulls, with the meta of `source` and of those of its columns that are still in use. */
export function gridLike(source: Grid, rows: List): Grid {
  const dicts = rows.filter((row) => row !== null).map((row) => t.expect(t.dict, row, 'a row of a grid'))
  // One blank row stands in for those of `source`, which a history would first have to make.
  return gridOfDicts(source.meta, source.cols, [Dict.empty]).flatMap(() => dicts)
}

/** Like `gridLike`, for a stream that began at `source`: its columns keep their order, and the items need not be rows. */
export function collectLike(source: Grid, items: List): Grid {
  if (!areRows(items)) return toGrid(items).setMeta(source.meta)
  const grid = gridLike(source, items)
  return grid.reorderCols([...new Set([...source.colNames(), ...grid.colNames()])])
}

/** Appends rows, and a column for each new tag. The placeholder column of a grid with no cells gives way. */
export function appendRows(grid: Grid, dicts: readonly Dict[], colsOfRows: readonly Col[] = []): Grid {
  const offered = [
    ...colsOfRows.filter((col) => !isPlaceholder(col, dicts)),
    ...Array.from(namesInUse(dicts), (name) => new Col(name)),
  ]
  const cols = new Map<string, Col>()
  for (const col of [
    ...grid.cols.filter((col) => offered.length === 0 || !isPlaceholder(col, grid.rows)),
    ...offered,
  ]) {
    if (!cols.has(col.name)) cols.set(col.name, col)
  }
  const allCols = [...cols.values()]
  return Grid.of(grid.meta, allCols, grid.rows.concat(gridOfDicts(grid.meta, allCols, dicts).rows))
}

const isPlaceholder = (col: Col, rows: readonly Dict[]): boolean =>
  col.name === 'empty' && !rows.some((row) => row.has('empty'))
