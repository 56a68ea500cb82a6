import { quoteInput } from '../../sys/parse-failure.js'
import { Dict } from '../dict/dict.js'
import { Col } from '../grid/col.js'
import { GridFiller } from '../grid/grid-filler.js'
import { Grid } from '../grid/grid.js'
import type { CellSink } from '../grid/store/cell-sink.js'
import { Num } from '../num/num.js'
import { isDigit, isLower, isUpper } from '../values/chars.js'
import { valEquals } from '../values/compare.js'
import { Coord } from '../values/coord.js'
import { Marker, NA, None } from '../values/marker.js'
import type { Val } from '../values/val.js'
import { XStr } from '../values/xstr.js'
import { HistoryRows } from './history-rows.js'
import { readAnyUnit, readFloat } from './read-num.js'
import { readQuoted } from './read-quoted.js'
import { readTimestamp } from './read-time.js'
import { zincRowForm } from './row-form.js'
import { ScalarReader } from './scalar-reader.js'
import { END, isLineEnd } from './scanner.js'

/** From this length on, it pays to make room for all of a history's rows at once. */
const longText = 2 ** 18

const startsTag = (char: number): boolean => isLower(char) || char === 95

/** Reads Zinc values and grids. Other formats that embed Zinc give their own name and line, for errors. */
export class ZincReader extends ScalarReader {
  constructor(text: string, format = 'Zinc', firstLine = 1) {
    super(text, format, firstLine)
  }

  /** The whole text as one grid. */
  readWholeGrid(): Grid {
    const grid = this.skipBlanks() === 60 ? this.#readNestedGrid() : this.#readGrid()
    this.expectEnd()
    return grid
  }

  /** The whole text as one value, which may be a grid without `<<` and `>>`. */
  readWholeVal(): Val {
    this.skipBlanks()
    const val = this.text.startsWith('ver:', this.pos) ? this.#readGrid() : this.readVal()
    this.expectEnd()
    return val
  }

  readVal(char = this.skipSpaces()): Val {
    if (isUpper(char)) return this.#readCapitalized()
    const literal = this.readLiteral(char)
    if (literal !== undefined) return literal
    if (char === 91) return this.#readList()
    if (char === 123) return this.#readDict()
    if (char === 60) return this.#readNestedGrid()
    return this.take('-INF') ? new Num(-Infinity) : this.failExpecting('a value')
  }

  #readCapitalized(): Val {
    const start = this.pos
    const word = this.readWord()
    if (this.peek() === 40) return this.#readCall(word, start)
    switch (word) {
      case 'M':
        return Marker.val
      case 'T':
        return true
      case 'F':
        return false
      case 'N':
        return null
      case 'NA':
        return NA.val
      case 'R':
        return None.val
      case 'NaN':
        return new Num(NaN)
      case 'INF':
        return new Num(Infinity)
      default:
        return this.failExpecting('a value', start)
    }
  }

  /** `Type("text")`, `C(lat,lng)`, or the unquoted `Bin(mime/type)` of Zinc 2.0. */
  #readCall(type: string, start: number): Val {
    this.pos++
    if (this.skipSpaces() === 34) {
      const val = readQuoted(this)
      this.skipSpaces()
      this.expect(')')
      return new XStr(type, val)
    }
    if (type !== 'C' && type !== 'Bin') this.failExpecting('a string')
    const inside = this.pos
    while (this.peek() !== 41 && !isLineEnd(this.peek())) this.pos++
    const val = this.cut(inside, this.pos)
    this.expect(')')
    if (type === 'C') return this.placing(start, () => Coord.fromStr(`C(${val})`))
    return val.includes('/') ? new XStr(type, val) : this.failExpecting('a string or a MIME type', inside)
  }

  #readList(): Val[] {
    return this.nested(() => {
      const items: Val[] = []
      for (this.pos++; this.skipBlanks() !== 93;) {
        items.push(this.readVal())
        if (this.skipBlanks() !== 93 && !this.take(',')) this.failExpecting('"," or "]"')
      }
      this.pos++
      return items
    })
  }

  #readDict(): Dict {
    return this.nested(() => {
      const tags = new Map<string, NonNullable<Val>>()
      for (this.pos++; this.skipBlanks() !== 125;) {
        this.#readTag(tags)
        if (this.skipBlanks() === 44) this.pos++
      }
      this.pos++
      return Dict.ofMap(tags)
    })
  }

  #readTag(tags: Map<string, NonNullable<Val>>): void {
    const start = this.pos
    const name = this.readTagName()
    this.skipSpaces()
    const val = this.take(':') ? this.readVal() : Marker.val
    if (!valEquals(tags.get(name) ?? val, val)) this.fail(`the tag ${quoteInput(name)} has two values`, start)
    if (val !== null) tags.set(name, val)
  }

  #readMeta(): Dict {
    const tags = new Map<string, NonNullable<Val>>()
    while (startsTag(this.skipSpaces())) this.#readTag(tags)
    return Dict.ofMap(tags)
  }

  #readNestedGrid(): Grid {
    return this.nested(() => {
      this.expect('<<')
      this.skipBlanks()
      const grid = this.#readGrid()
      this.expect('>>')
      return grid
    })
  }

  #readGrid(): Grid {
    const head = this.readHead()
    const filler = this.fillerFor(head)
    const history = this.historyRows(head.cols.length)
    if (this.depth === 0 && this.text.length > longText) filler.expect(this.#rowsToCome(head.cols.length))
    while (this.hasRow()) this.readRows(filler.sink, head.cols.length, history)
    return filler.toGrid(head.meta, head.cols)
  }

  /** About how many rows are left, by the length of some lines in the middle of them. */
  #rowsToCome(colCount: number): number {
    const middle = (this.pos + this.text.length) >>> 1
    const sample = this.text.slice(middle, middle + longText / 4)
    const rowLength = Math.max(sample.length / sample.split('\n').length, colCount)
    return Math.ceil((1.01 * (this.text.length - this.pos)) / rowLength)
  }

  /** For the rows that come next. */
  protected fillerFor(head: Grid): GridFiller {
    const leadsWithTime = /^\d{4}-\d\d-\d\dT/.test(this.text.slice(this.pos, this.pos + 11))
    return new GridFiller(head.colNames(), { leadsWithTime })
  }

  protected historyRows(colCount: number): HistoryRows {
    return new HistoryRows(this, (row, last) => zincRowForm(row, last, colCount))
  }

  /** The lines of meta and columns, as a grid without rows. */
  protected readHead(): Grid {
    this.#readVersion()
    const meta = this.#readMeta().remove('ver')
    if (!isLineEnd(this.peek())) this.failExpecting('a tag name or the end of the line')
    this.#passLineEnd()
    const cols = new Map<string, Col>()
    do {
      this.skipSpaces()
      const start = this.pos
      const name = this.readTagName('a column name')
      if (cols.has(name)) this.fail(`duplicate column name ${quoteInput(name)}`, start)
      cols.set(name, new Col(name, this.#readMeta()))
    } while (this.take(','))
    this.#endLine()
    return Grid.of(meta, [...cols.values()], [])
  }

  #readVersion(): void {
    const start = this.pos
    const isVer = this.readWord() === 'ver' && this.skipSpaces() === 58 && this.take(':') && this.skipSpaces() === 34
    if (!isVer) this.failExpecting('ver:"3.0", which starts a grid', start)
    const version = readQuoted(this)
    if (version !== '3.0' && version !== '2.0') this.fail(`version ${quoteInput(version)} is not 2.0 or 3.0`, start)
  }

  /** Blank lines may follow the last row, but not stand between rows: that could be two grids, or a lost row. */
  protected hasRow(): boolean {
    const char = this.skipSpaces()
    if (!isLineEnd(char)) return char !== 62
    const blankLine = this.pos
    const next = this.skipBlanks()
    return next === END || next === 62 ? false : this.fail('a blank line ends the grid, but more follows', blankLine)
  }

  /** Reads the next row, and any that follow it in the same form. */
  protected readRows(sink: CellSink, colCount: number, history: HistoryRows): void {
    const { text } = this
    const start = this.pos
    let col = 0
    for (let pos = start; ;) {
      let char = pos < text.length ? text.charCodeAt(pos) : END
      if (char === 44) {
        col++
        pos++
        continue
      }
      if (char === 77 && col < colCount && this.charAt(pos + 1) === 44) {
        sink.set(col++, Marker.val)
        pos += 2
        continue
      }
      this.pos = pos
      if (char <= 32 || char === 0xa0) char = this.skipSpaces()
      if (char !== 44 && char !== 62 && !isLineEnd(char)) {
        if (col < colCount) this.#readCell(sink, col, char)
        else this.readVal(char)
        char = this.skipSpaces()
      }
      if (char === 10) this.pos++
      else if (char !== 44) this.#endLine()
      if (char !== 44) break
      pos = this.pos + 1
      col++
    }
    if (col + 1 !== colCount) this.fail(`this row has ${col + 1} cells for ${colCount} columns`, start)
    sink.endRow()
    history.follow(sink, start)
  }

  #readCell(sink: CellSink, col: number, char: number): void {
    if (isDigit(char) || char === 45) {
      const kind = this.numeralKind(char)
      if (kind === 'number') return sink.setNum(col, readFloat(this), readAnyUnit(this))
      if (kind === 'date' && this.charAt(this.pos + 10) === 84) {
        const { epochSec, nanoSec, tz } = readTimestamp(this, null)
        return sink.setTime(col, epochSec, nanoSec, tz)
      }
    }
    const val = this.readVal(char)
    if (val !== null) sink.set(col, val)
  }

  #endLine(): void {
    if (isLineEnd(this.peek())) this.#passLineEnd()
    else if (!this.text.startsWith('>>', this.pos)) this.failExpecting('"," or the end of the line')
  }

  #passLineEnd(): void {
    if (this.peek() === 13) this.pos++
    if (this.peek() === 10) this.pos++
  }
}
