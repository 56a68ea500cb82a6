import { Dict } from '../dict/dict.js'
import { Col } from '../grid/col.js'
import type { Grid } from '../grid/grid.js'
import type { IdLike } from './ids.js'

/** The tags of a point that say how its samples are read: as a line, as amounts or as a counter. */
export function readingTags(point: Dict): Dict {
  return new Dict({ hisMode: point.get('hisMode'), hisTotalized: point.get('hisTotalized') })
}

/** The history with the reading tags of each point that is given as its record. A column's own tags stay. */
export function withReadingTags(history: Grid, points: readonly IdLike[]): Grid {
  const valCols = history.cols.filter(({ name }) => name !== 'ts')
  if (valCols.length !== points.length) return history
  const tagged = new Map<Col, Col>()
  for (const [i, point] of points.entries()) {
    const tags = point instanceof Dict ? readingTags(point) : Dict.empty
    const col = history.col(`v${i}`, false) ?? valCols[i]!
    if (!tags.isEmpty) tagged.set(col, new Col(col.name, tags.merge(col.meta)))
  }
  if (tagged.size === 0) return history
  const cols = history.cols.map((col) => tagged.get(col) ?? col)
  return history.withHead(history.meta, cols)
}
