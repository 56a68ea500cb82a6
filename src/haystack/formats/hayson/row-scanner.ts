import type { Grid } from '../../grid/grid.js'
import type { Row } from '../../grid/row.js'
import type { Val } from '../../values/val.js'
import { DecoderV3 } from './decoder-v3.js'
import { Fault } from './fault.js'
import { RowBuilder } from './row-builder.js'

// eslint-disable-next-line no-control-regex -- JSON refuses control characters in a string
const notPlain = /[\\\0-\x1f]/g

function giveUp(): never {
  throw new Fault('not for the scanner')
}

/** Reads the rows of version 3 where they stand, which spares the tree and the strings that `JSON.parse` would make. */
class RowScanner {
  private readonly builder: RowBuilder
  /** At `index + 1`, the column that last came after the one at `index`. */
  private readonly likelyNext: Int32Array
  /** For each column, the number of the last row that had it. */
  private readonly lastRowOf: Int32Array
  /** Where the next escape or control character is, as far as is known. */
  private plainUntil = -1

  constructor(
    private readonly text: string,
    private pos: number,
    private readonly names: readonly string[],
    private readonly decoder: DecoderV3,
  ) {
    this.builder = new RowBuilder(names)
    this.likelyNext = new Int32Array(names.length + 1)
    this.lastRowOf = new Int32Array(names.length)
  }

  /** Reads from after the `[` of the rows to the end of the text. */
  rows(): Row[] {
    const rows: Row[] = []
    do rows.push(this.row(rows.length + 1))
    while (this.take(44))
    return /^[ \t\r\n]*\][ \t\r\n]*\}[ \t\r\n]*$/.test(this.text.slice(this.pos)) ? rows : giveUp()
  }

  private row(rowNumber: number): Row {
    const { builder, lastRowOf } = this
    if (!this.take(123)) giveUp()
    if (this.take(125)) return builder.finish()
    let index = -1
    do {
      index = this.column(index)
      if (lastRowOf[index] === rowNumber || !this.take(58)) giveUp()
      lastRowOf[index] = rowNumber
      builder.set(index, this.cell())
    } while (this.take(44))
    return this.take(125) ? builder.finish() : giveUp()
  }

  private column(previous: number): number {
    if (!this.take(34)) giveUp()
    const { text, pos } = this
    let index = this.likelyNext[previous + 1]!
    const name = this.names[index]!
    let end = pos
    while (end - pos < name.length && text.charCodeAt(end) === name.charCodeAt(end - pos)) end++
    if (end - pos < name.length || text.charCodeAt(end) !== 34) {
      end = text.indexOf('"', pos)
      index = end < 0 ? -1 : this.builder.indexOf(text.slice(pos, end))
      this.likelyNext[previous + 1] = index < 0 ? giveUp() : index
    }
    this.pos = end + 1
    return index
  }

  private cell(): Val {
    if (!this.take(34)) return this.anyCell(this.pos)
    const { text, pos } = this
    if (this.plainUntil < pos) {
      notPlain.lastIndex = pos
      this.plainUntil = notPlain.test(text) ? notPlain.lastIndex - 1 : text.length
    }
    const end = text.indexOf('"', pos)
    if (end < 0 || end > this.plainUntil) return this.anyCell(pos - 1)
    this.pos = end + 1
    return this.decoder.fromSpan(text, pos, end)
  }

  /** Leaves the cell to `JSON.parse`. The list around it counts for the grid's own level of nesting. */
  private anyCell(start: number): Val {
    const { text } = this
    let end = start
    for (let depth = 0, isInString = false; end < text.length; end++) {
      const char = text.charCodeAt(end)
      if (char === 34) isInString = !isInString
      else if (isInString) end += char === 92 ? 1 : 0
      else if (char === 91 || char === 123) depth++
      else if (char === 44 ? depth === 0 : (char === 93 || char === 125) && depth-- === 0) break
    }
    this.pos = end
    const cells = this.decoder.val(JSON.parse(`[${text.slice(start, end)}]`)) as Val[]
    return cells.length === 1 ? cells[0]! : giveUp()
  }

  /** Passes blanks, and then `char` if it is next. */
  private take(char: number): boolean {
    let next = this.text.charCodeAt(this.pos)
    while (next === 32 || next === 10 || next === 13 || next === 9) next = this.text.charCodeAt(++this.pos)
    if (next === char) this.pos++
    return next === char
  }
}

/**
 * A grid of version 3 in its usual form: the rows come last, and have only the columns' tags. Null for any other text,
 * valid or not, which `JSON.parse` and the decoder then read or refuse.
 */
export function scanGridV3(text: string): Grid | null {
  const opening = /"rows"\s*:\s*\[/.exec(text)
  if (opening === null) return null
  const start = opening.index + opening[0].length
  try {
    const decoder = new DecoderV3()
    const head = decoder.grid(JSON.parse(`${text.slice(0, start)}]}`))
    return head.cols.length === 0 ? null : head.withRows(new RowScanner(text, start, head.colNames(), decoder).rows())
  } catch (err) {
    if (err instanceof SyntaxError || Fault.under(null, err) instanceof Fault) return null
    throw err
  }
}
