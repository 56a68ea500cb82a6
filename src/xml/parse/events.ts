import type { XChild } from '../tree/elem.js'
import type { XEventType } from './cursor.js'

/** The nodes found in one piece of input, each with the place just past it. The lists are reused. */
export class EventQueue {
  readonly types: XEventType[] = []
  readonly nodes: XChild[] = []
  readonly lines: number[] = []
  readonly cols: number[] = []
  size = 0

  push(type: XEventType, node: XChild, line: number, col: number): void {
    const index = this.size++
    this.types[index] = type
    this.nodes[index] = node
    this.lines[index] = line
    this.cols[index] = col
  }
}
