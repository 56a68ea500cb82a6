import type { Col } from '../../../haystack/grid/col.js'
import { gridFlatten } from '../../../haystack/grid/combine.js'
import type { Grid } from '../../../haystack/grid/grid.js'
import { valEquals } from '../../../haystack/values/compare.js'
import type { Val } from '../../../haystack/values/val.js'
import { ArgErr } from '../../../sys/errors.js'
import type { Progress } from '../progress.js'

const overlapNote =
  'the files overlap in time, and their rows are put in the same columns: for different points set --join, ' +
  "and for repeated rows use --axon 'data.hisUnique'"

/** What tells the history of one point from that of another, where both have the column `val` or `v0`. */
function pointOf(grid: Grid, { name, meta }: Col): Val {
  if (!/^(?:val|v\d+)$/.test(name)) return null
  const own = (tag: string): Val => meta.get(tag) ?? (name === 'val' ? grid.meta.get(tag) : null)
  return own('id') ?? own('dis')
}

function checkSamePoints(grids: readonly Grid[]): void {
  const points = new Map<string, Val>()
  for (const grid of grids) {
    for (const col of grid.cols) {
      const point = pointOf(grid, col)
      if (point === null) continue
      if (!valEquals(points.get(col.name) ?? point, point)) {
        throw new ArgErr(`The files hold different points in the column ${col.name}; set --join to give each its own`)
      }
      points.set(col.name, point)
    }
  }
}

/** The seconds of a log's earliest and latest rows; null for a grid that is no log. */
function extentOf(grid: Grid): { first: number; last: number } | null {
  const columns = grid.isInColumns ? grid.cellStore.columns() : []
  const times = columns.find(({ count, forms }) => count > 0 && forms.every(({ kind }) => kind === 'dateTime'))
  if (times === undefined) return null
  return { first: times.floats.reduce((a, b) => Math.min(a, b)), last: times.floats.reduce((a, b) => Math.max(a, b)) }
}

function overlapInTime(grids: readonly Grid[]): boolean {
  const extents = grids.flatMap((grid) => extentOf(grid) ?? []).sort((a, b) => a.first - b.first)
  return extents.some(({ first }, i) => i > 0 && first <= extents[i - 1]!.last)
}

/** The rows of several grids, one after another. */
export function appended(grids: readonly Grid[], progress: Progress): Grid {
  if (grids.length === 1) return grids[0]!
  checkSamePoints(grids)
  const all = gridFlatten(grids)
  const sharesValues = all.cols.length < grids.reduce((count, { cols }) => count + cols.length - 1, 1)
  if (sharesValues && overlapInTime(grids)) progress.note(overlapNote)
  // The meta of one file, such as its first and last instant, is not true of all.
  return all.setMeta(null)
}
