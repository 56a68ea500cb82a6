import type { Unit } from '../../../../sys/unit/unit.js'
import { Num } from '../../../num/num.js'
import { exactDecimal } from '../../../zinc/read-num.js'
import type { Track } from '../reading/track.js'
import type { Instant } from '../times/timeline.js'
import { Literal, longestLiteral, type Cursor } from './cursor.js'
import { cr, lf, quote, type Lane } from './lane.js'
import { Words, type Word } from './words.js'

const minus = 45
const point = 46
const comma = 44
/** More digits before the mark may be a code. */
const mostWholeDigits = 14

/** What tells a column something about its numbers. Each of the 32 mixes of these must once go the long way. */
const hasPoint = 1
const hasComma = 2
const isNegative = 4
const isWhole = 8
const mayBeThousands = 16

/** Reads plain numbers, with the unit that the last had, and any other cell as a word. */
export class CellLane implements Lane {
  isValue = false
  private found: 'nothing' | 'number' | 'word' = 'nothing'
  private readonly words: Words
  private val = NaN
  /** The mix of traits of the scanned number; -1 when the cell does not start with one. */
  private traits = -1
  private figureLength = 0

  /** A bit for each mix of traits that was read as this lane reads it. */
  private knownTraits = 0
  private suffix = new Literal('')
  private unit: Unit | null = null
  private model: Word | null = null
  private repeats = 0
  /** The numbers that the option `nulls` lists. */
  private readonly sentinels: readonly number[]
  /** From here on a number is too large for the time that it stands for. */
  private readonly limit: number

  constructor(
    private readonly track: Track,
    private readonly delimiter: number,
    isKey: boolean,
  ) {
    this.words = new Words(track, delimiter, isKey)
    const { epoch } = track.plan
    this.limit = epoch === null ? Infinity : epoch === 'sec' ? 1e10 : 1e13
    const nulls = track.plan.options.nulls ?? []
    this.sentinels = nulls.map((text) => parseFloat(text.replace(',', '.'))).filter((val) => !Number.isNaN(val))
  }

  scan(cursor: Cursor, start: number, isQuoted: boolean): number {
    const { bytes } = cursor
    if (this.endsCell(bytes[start]!, isQuoted)) {
      this.found = 'nothing'
      this.isValue = false
      return start
    }
    const figureEnd = this.scanFigure(cursor, start, isQuoted)
    if (this.traits >= 0 && (this.knownTraits & (1 << this.traits)) !== 0) {
      const end = this.suffix.endAt(cursor.view, figureEnd)
      if (end >= 0 && this.endsCell(bytes[end]!, isQuoted)) {
        cursor.extra += this.suffix.extra
        this.found = 'number'
        this.isValue = true
        return end
      }
    }
    this.figureLength = figureEnd - start
    const end = this.words.scan(cursor, start, isQuoted)
    this.found = 'word'
    this.isValue = end >= 0 && this.words.word.isValue
    return end
  }

  commit(index: number, line: number): void {
    if (this.found === 'number') this.commitNumber(index)
    else if (this.found === 'word') this.commitWord(index, line)
  }

  learn(): void {}

  report(): void {
    this.words.report()
    this.countNumbers()
  }

  private endsCell(char: number, isQuoted: boolean): boolean {
    return isQuoted ? char === quote : char === this.delimiter || char === lf || char === cr
  }

  /** Sets `val` and `traits`, and gives the end of the digits. */
  private scanFigure({ bytes, text, extra }: Cursor, start: number, isQuoted: boolean): number {
    let traits = bytes[start]! === minus ? isNegative : 0
    const first = traits === 0 ? start : start + 1
    let pos = first
    let digits = 0
    let char = bytes[pos]!
    for (; char >= 48 && char <= 57; char = bytes[++pos]!) digits = digits * 10 + (char - 48)
    const wholeDigits = pos - first
    const whole = digits
    this.traits = -1
    if (wholeDigits === 0 || wholeDigits > mostWholeDigits) return pos
    if (wholeDigits > 1 && bytes[first]! === 48) return pos

    let decimals = 0
    if (char === point || (char === comma && (isQuoted || this.delimiter !== comma))) {
      traits |= char === point ? hasPoint : hasComma
      for (char = bytes[++pos]!; char >= 48 && char <= 57; char = bytes[++pos]!, decimals++) {
        digits = digits * 10 + (char - 48)
      }
      if (decimals === 0 || decimals > 100) return pos
      if (decimals === 3 && whole >= 1 && whole < 1000) traits |= mayBeThousands
    }
    let size = exactDecimal(digits, decimals)
    if (Number.isNaN(size)) size = Number(text.slice(first - extra, pos - extra).replace(',', '.'))
    this.val = (traits & isNegative) === 0 ? size : -size
    if (this.sentinels.length > 0 && this.sentinels.includes(this.val)) return pos
    if (size >= this.limit) return pos
    this.traits = Number.isInteger(size) ? traits | isWhole : traits
    return pos
  }

  private commitNumber(index: number): void {
    const { val } = this
    const { survey, reader, plan } = this.track
    this.repeats++
    if (survey !== null) survey.addNumber(val)
    if (reader === null) return
    if (plan.epoch === null) return reader.builder.addNum(index, val, this.unit)
    const { epochSec, nanos, tz } = reader.stamps.fromEpoch(val, plan.epoch) as Instant
    reader.timeline.write(index, epochSec, nanos, tz)
  }

  /** A number that was read just as it was scanned shows how to read others with its traits. */
  private commitWord(index: number, line: number): void {
    this.words.commit(index, line)
    const { word } = this.words
    if (this.traits < 0 || word.cell.form !== 'numeral') return
    const suffix = word.text.slice(this.figureLength)
    const isAsScanned = word.val instanceof Num && Object.is(word.val.val, this.val)
    const isInstant = word.val === undefined && (this.traits & mayBeThousands) === 0
    if (!(isAsScanned || isInstant || this.track.reader === null) || /^[\d.,eE-]|^\W+\d|["',;|]/.test(suffix)) return
    if (suffix.length > longestLiteral) return
    if (suffix !== this.suffix.text) {
      this.countNumbers()
      this.knownTraits = 0
      this.suffix = new Literal(suffix)
    }
    this.knownTraits |= 1 << this.traits
    this.model = word
    this.unit = word.val instanceof Num ? word.val.unit : null
  }

  private countNumbers(): void {
    if (this.model !== null) this.track.survey?.addAgain(this.model.cell, this.model.text, this.repeats)
    this.repeats = 0
  }
}
