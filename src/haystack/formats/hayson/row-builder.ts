import { indexByName } from '../../dict/shape.js'
import { RowMaker } from '../../grid/row-maker.js'
import type { Row } from '../../grid/row.js'
import type { Val } from '../../values/val.js'

/** Makes rows of cells that come in any order, and under names that may not be columns yet. */
export class RowBuilder {
  readonly names: string[]
  private readonly indexes: Map<string, number>
  private readonly maker: RowMaker
  private readonly cells: Val[]
  private filled: Int32Array
  private count = 0
  private last = -1
  private isInOrder = true

  constructor(names: Iterable<string>) {
    this.names = [...names]
    this.indexes = indexByName(this.names)
    this.maker = new RowMaker(this.names)
    this.cells = this.names.map(() => null)
    this.filled = new Int32Array(this.names.length)
  }

  /** The index of a column; -1 when there is none of that name. */
  indexOf(name: string): number {
    const next = this.last + 1
    return next < this.names.length && this.names[next] === name ? next : (this.indexes.get(name) ?? -1)
  }

  addColumn(name: string): number {
    const index = this.names.push(name) - 1
    this.indexes.set(name, index)
    this.cells.push(null)
    if (index === this.filled.length) {
      const larger = new Int32Array(2 * index + 1)
      larger.set(this.filled)
      this.filled = larger
    }
    return index
  }

  set(index: number, val: Val): void {
    if (index < this.last) this.isInOrder = false
    this.cells[index] = val
    this.filled[this.count++] = this.last = index
  }

  finish(): Row {
    const { filled, count, cells, maker } = this
    if (!this.isInOrder) filled.subarray(0, count).sort()
    for (let i = 0; i < count; i++) maker.set(filled[i]!, cells[filled[i]!]!)
    this.count = 0
    this.last = -1
    this.isInOrder = true
    return maker.finish()
  }
}
