import { Dict } from '../dict/dict.js'
import type { Val } from '../values/val.js'
import type { Col } from './col.js'

/** A row of a grid: a Dict of its non-null cells, in column order. Filtered and sorted grids share their rows. */
export class Row extends Dict {
  /** The cell in `col`, or null when it is empty. */
  val(col: Col): Val {
    return this.get(col.name)
  }
}
