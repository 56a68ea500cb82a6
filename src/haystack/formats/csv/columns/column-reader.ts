import { detached } from '../../../../sys/text/detached.js'
import { Uri } from '../../../../sys/text/uri.js'
import { secPerDay } from '../../../../sys/time/calendar.js'
import { PlainTime } from '../../../../sys/time/plain-time.js'
import type { Unit } from '../../../../sys/unit/unit.js'
import { unguardFormula } from '../../../../util/csv/formula-guard.js'
import { ColumnBuilder } from '../../../grid/store/column-builder.js'
import type { Column } from '../../../grid/store/column.js'
import { Num } from '../../../num/num.js'
import { Coord } from '../../../values/coord.js'
import { kindOf } from '../../../values/kind.js'
import { Marker, NA } from '../../../values/marker.js'
import type { Val } from '../../../values/val.js'
import { scanRef, type Cell } from '../cells/cell.js'
import { endsInLetter, scanNumeral, type Numeral } from '../cells/numeral.js'
import { scanRareNumeral } from '../cells/rare-spellings.js'
import { scanStamp, type Clock } from '../cells/stamp.js'
import { speaksOf } from '../layout/heading-units.js'
import type { RawRow } from '../layout/raw-row.js'
import type { CsvColumnKind } from '../options.js'
import { StampReader } from '../times/stamp-reader.js'
import { Instant, Timeline } from '../times/timeline.js'
import { Place } from './place.js'
import type { Plan } from './plan.js'

/** What a cell is read as. */
export type Reading = Val | Instant

const yes = /^(?:true|t|yes|y|on|active|1|x|✓)$/i
const no = /^(?:false|f|no|n|off|inactive|0)$/i
/** How exports keep a spreadsheet from dropping the zeros of `00123`. */
const textAsFormula = /^="([^"]+)"$/

/** Whether a cell is a value even in a column of text, as in a Haystack column of several kinds. */
function isUnmistakable(cell: Cell): boolean {
  if (cell.form === 'literal') return cell.val === Marker.val || cell.val instanceof Coord
  return cell.form === 'stamp' && cell.openFields === null && cell.note.offset !== null && cell.note.zone !== null
}

/** Reads the cells of one column, in the order of the rows. */
export class ColumnReader {
  builder = new ColumnBuilder()
  readonly stamps: StampReader
  readonly timeline: Timeline
  private readonly place: Place
  /** What a cell such as `nan` is read as. Across an empty cell, the reading before it would hold. */
  private readonly noValue: NA | null

  constructor(readonly plan: Plan) {
    this.place = new Place(plan)
    this.noValue = plan.isLogged && plan.options.rich ? NA.val : null
    this.stamps = new StampReader(plan, this.place)
    this.timeline = new Timeline(plan, this.place, () => this.builder)
  }

  /** Reads `text`, which is the column's in `row` and was scanned as `cell`, into the row `index` of the grid. */
  add(index: number, cell: Cell, text: string, row: RawRow): Reading {
    this.place.moveTo(row, text)
    const reading = text === '' ? null : this.read(cell, row.known?.[this.plan.index] === cell)
    if (reading instanceof Instant) {
      this.timeline.add(index, reading, row)
    } else if (reading !== null) {
      this.timeline.release()
      this.builder.add(index, reading)
    }
    return reading
  }

  /** The cells so far, as a column of `size` rows. The reader goes on with another. */
  take(size: number): Column {
    this.timeline.release()
    const column = this.builder.finish(size)
    this.builder = new ColumnBuilder()
    return column
  }

  private read(cell: Cell, isKnown: boolean): Reading {
    const { plan, place } = this
    const { kind, nulls } = plan.options
    if (cell.form === 'gap' && nulls?.includes(place.text.trim())) return this.noValue
    if (isKnown && kind === undefined) return cell.form === 'text' ? place.text : this.valOf(cell)
    if (cell.form === 'gap' && plan.isSwitch && this.noValue !== null) return cell.val ?? this.noValue
    if (plan.isText) return kind === undefined && isUnmistakable(cell) ? this.valOf(cell) : this.asText()
    if (cell.form === 'empty') return null
    if (cell.form === 'gap') return cell.val ?? this.noValue
    if (kind !== undefined) return this.ofKind(kind, cell, isKnown) ?? place.fail(`is not of the kind ${kind}`)
    if (plan.isTimeline && cell.form !== 'stamp') place.refuse('is not a timestamp')
    return this.valOf(cell)
  }

  private valOf(cell: Cell): Reading {
    switch (cell.form) {
      case 'numeral':
        return this.fromNumeral(cell)
      case 'stamp':
        return this.stamps.fromStamp(cell)
      case 'literal':
      case 'gap':
        return cell.val
      case 'clock':
        return this.fromClock(cell.clock)
      default: {
        const numeral = this.numeralIn(cell)
        return numeral === null ? this.asText() : this.fromNumeral(numeral)
      }
    }
  }

  /** What is no number alone, but is one in this column: `007` under a unit, and `- 0.25` among numbers. */
  private numeralIn({ form }: Cell): Numeral | null {
    const text = this.place.text.trim()
    if (form === 'code') return this.plan.unit === null ? null : scanNumeral(text)
    return this.plan.hasNumbers && /^[-+−–]\s/.test(text) ? scanRareNumeral(text) : null
  }

  /** Null when the cell is not of that kind. */
  private ofKind(kind: CsvColumnKind, cell: Cell, isKnown: boolean): Reading {
    const text = this.place.text.trim()
    if (kind === 'bool') return yes.test(text) ? true : no.test(text) ? false : null
    if (kind === 'marker') return yes.test(text) ? Marker.val : null
    if (kind === 'ref') return scanRef(detached(text.replace(/^'?@/, '')))
    if (kind === 'uri') return Uri.fromStr(this.asText(), false)
    const mayBeCompactDate = kind !== 'number' && this.plan.epoch === null
    const isNumber = isKnown && cell.form === 'numeral'
    const reading = this.valOf((mayBeCompactDate ? scanStamp(text) : isNumber ? cell : scanNumeral(text)) ?? cell)
    return (reading instanceof Instant ? 'dateTime' : kindOf(reading)) === kind ? reading : null
  }

  private asText(): string {
    const text = detached(this.place.text)
    return this.plan.options.guardFormulas === false ? text : (textAsFormula.exec(text)?.[1] ?? unguardFormula(text))
  }

  private fromClock({ seconds, nanos }: Clock): Val {
    if (seconds < secPerDay) return PlainTime.ofSecOfDay(seconds, nanos)
    return this.plan.endsAtMidnight ? PlainTime.ofSecOfDay(0, 0) : this.asText()
  }

  /** Whether the unit of the cell is a lone letter that the heading gives no reason to expect. */
  private isFlag({ quantity }: Unit): boolean {
    const { plan, place } = this
    if (!endsInLetter(place.text)) return false
    if (plan.unit !== null) return quantity !== plan.unit.quantity
    return !speaksOf(plan.heading.label, place.text.trim().at(-1)!)
  }

  private fromNumeral({ readings, unit }: Numeral): Reading {
    const { plan, place } = this
    const { decimal, epoch } = plan
    if (plan.isBare && unit !== null && this.isFlag(unit)) return this.asText()
    if (!decimal.count(readings)) place.refuse(`is no number in a column whose decimal mark is "${decimal.left[0]}"`)
    const val = decimal.agreed(readings) ?? place.ask('decimal', decimal.left, `may be ${readings.join(' or ')}`)
    return epoch === null ? new Num(val, unit ?? plan.unit) : this.stamps.fromEpoch(val, epoch)
  }
}
