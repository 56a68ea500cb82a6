import { Filter, Num, type Col, type Grid, type Row } from 'fanlight/haystack'
import { DateTime } from 'fanlight/sys'
import type { ColInfo } from '../result-protocol.js'
import { decimalsFor, headingOf, toCell } from './cells.js'
import { sampleOf } from './sample.js'

/** A column that has values, with some of them. */
export interface FilledCol {
  col: Col
  vals: NonNullable<ReturnType<Row['get']>>[]
}

const mostColsInSight = 20

const valsIn = (rows: Row[], name: string): FilledCol['vals'] =>
  rows.map((row) => row.get(name)).filter((val) => val !== null)

/** The columns that are not empty. Only one that the sample misses is looked through. */
export function filledCols(grid: Grid): FilledCol[] {
  const sample = sampleOf(grid)
  const isWhole = sample.length === grid.size
  return grid.cols.flatMap((col) => {
    let vals = valsIn(sample, col.name)
    if (vals.length === 0 && !isWhole) {
      const alone = grid.keepCols([col]).renameCol(col, 'val')
      vals = valsIn(sampleOf(alone.filter(Filter.has('val'))), 'val')
    }
    return vals.length > 0 ? { col, vals } : []
  })
}

/** In a table too wide to be seen at once, the columns that say which record a row is come first. */
export function namesFirst(cols: FilledCol[]): FilledCol[] {
  if (cols.length <= mostColsInSight || cols.some(({ col }) => col.name === 'ts')) return cols
  const names = ['id', 'def', 'dis', 'navName'].flatMap((name) => cols.filter(({ col }) => col.name === name))
  return [...new Set([...names, ...cols])]
}

/** What the table needs to lay a column out. */
export function describe({ col, vals }: FilledCol, grid: Grid): ColInfo & { decimals: number } {
  const decimals = decimalsFor(vals)
  const cells = vals.map((val) => toCell(val, decimals))
  return {
    name: col.name,
    dis: headingOf(col, grid),
    isNumeric: vals.filter((val) => val instanceof Num).length > vals.length / 2,
    isTime: vals.every((val) => val instanceof DateTime),
    decimals,
    width: Math.max(...cells.map(({ text, unit }) => text.length + (unit ? unit.length + 1 : 0))),
  }
}
