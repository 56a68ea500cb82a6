import { ArgErr } from '../../../../sys/errors.js'
import { parseErrAt, quoteInput } from '../../../../sys/parse-failure.js'
import { Uri } from '../../../../sys/text/uri.js'
import { floorMod, secPerDay } from '../../../../sys/time/calendar.js'
import { DateTime } from '../../../../sys/time/date-time.js'
import { PlainDate } from '../../../../sys/time/plain-date.js'
import { PlainTime } from '../../../../sys/time/plain-time.js'
import { TimeZone } from '../../../../sys/time/time-zone.js'
import { Col } from '../../../grid/col.js'
import { Num } from '../../../num/num.js'
import { Coord } from '../../../values/coord.js'
import { kindOf } from '../../../values/kind.js'
import { Marker } from '../../../values/marker.js'
import type { Val } from '../../../values/val.js'
import { ambiguity, type CsvQuestion } from '../ambiguity-err.js'
import { scanCell, scanRef, type Cell } from '../cells/cell.js'
import { epochMillis, type Epoch } from '../cells/epoch.js'
import { scanNumeral, type Numeral } from '../cells/numeral.js'
import { scanStamp, type Stamp } from '../cells/stamp.js'
import { noZoneNote, offsetMeant, type ZoneNote } from '../cells/zone-spelling.js'
import { unguardFormula } from '../../../../util/csv/formula-guard.js'
import type { RawRow } from '../layout/raw-row.js'
import type { CsvColumnKind } from '../options.js'
import { textOf } from './column.js'
import { LocalTimes } from './local-times.js'
import type { Plan } from './plan.js'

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
  private readonly localTimes: LocalTimes
  private text = ''
  private line = 0

  constructor(
    readonly plan: Plan,
    private readonly unguards: boolean,
  ) {
    this.localTimes = new LocalTimes(plan.isNewestFirst, plan.options.disambiguation)
  }

  get col(): Col {
    const { name, heading, unit, hasNumbers } = this.plan
    const dis = heading.text === '' || heading.text === name ? null : heading.text
    return new Col(name, { dis, unit: hasNumbers ? unit?.symbol : null })
  }

  read({ cells, line }: RawRow): Val {
    const { kind, nulls } = this.plan.options
    this.text = textOf(this.plan, cells)
    this.line = line
    if (this.text === '') return null
    const cell = scanCell(this.text, nulls)
    if (cell.form === 'gap' && nulls?.includes(this.text.trim())) return null
    if (this.plan.isText) return kind === undefined && isUnmistakable(cell) ? this.valOf(cell) : this.asText()
    if (cell.form === 'empty') return null
    if (cell.form === 'gap') return cell.val
    if (kind !== undefined) return this.ofKind(kind, cell) ?? this.fail(`is not of the kind ${kind}`)
    if (this.plan.isTimeline && cell.form !== 'stamp') this.fail(`is not a timestamp; ${this.wayOut()}`)
    return this.valOf(cell)
  }

  private valOf(cell: Cell): Val {
    switch (cell.form) {
      case 'numeral':
        return this.fromNumeral(cell)
      case 'stamp':
        return this.fromStamp(cell)
      case 'literal':
        return cell.val
      case 'clock':
        return cell.clock.seconds < secPerDay ? PlainTime.ofSecOfDay(cell.clock.seconds, cell.clock.nanos) : this.text
      default: {
        const numeral = cell.form === 'code' && this.plan.unit !== null ? scanNumeral(this.text.trim()) : null
        return numeral === null ? this.asText() : this.fromNumeral(numeral)
      }
    }
  }

  /** Null when the cell is not of that kind. */
  private ofKind(kind: CsvColumnKind, cell: Cell): Val {
    const text = this.text.trim()
    if (kind === 'bool') return yes.test(text) ? true : no.test(text) ? false : null
    if (kind === 'marker') return yes.test(text) ? Marker.val : null
    if (kind === 'ref') return scanRef(text.replace(/^'?@/, ''))
    if (kind === 'uri') return Uri.fromStr(this.asText(), false)
    const mayBeCompactDate = kind !== 'number' && this.plan.epoch === null
    const val = this.valOf((mayBeCompactDate ? scanStamp(text) : scanNumeral(text)) ?? cell)
    return kindOf(val) === kind ? val : null
  }

  private asText(): string {
    return this.unguards ? (textAsFormula.exec(this.text)?.[1] ?? unguardFormula(this.text)) : this.text
  }

  private fromNumeral({ readings, unit }: Numeral): Val {
    const { decimal, epoch } = this.plan
    if (!decimal.count(readings)) {
      this.fail(`is no number in a column whose decimal mark is "${decimal.left[0]}"; ${this.wayOut()}`)
    }
    const val = decimal.agreed(readings) ?? this.ask('decimal', decimal.left, `may be ${readings.join(' or ')}`)
    return epoch === null ? new Num(val, unit ?? this.plan.unit) : this.fromEpoch(val, epoch)
  }

  private fromEpoch(val: number, epoch: Epoch): Val {
    const millis = epochMillis(val, epoch)
    if (!(Math.abs(millis) < 1e13)) this.fail(`is too far from the present for a time in ${epoch}`)
    const secs = Math.floor(millis / 1000)
    if (epoch !== 'spreadsheet') {
      return DateTime.ofEpoch(secs, Math.floor((millis - secs * 1000) * 1e3 + 0.5) * 1e3, this.plan.tz ?? TimeZone.utc)
    }
    const isDate = !this.plan.hasLocalTimes && floorMod(secs, secPerDay) === 0
    return isDate ? PlainDate.ofEpochDay(secs / secPerDay) : this.atWall(secs, 0, noZoneNote)
  }

  private fromStamp({ readings, clock, note }: Stamp): Val {
    const { dateOrder, hasLocalTimes } = this.plan
    if (!dateOrder.count(readings)) {
      const where = readings.some((day) => day !== null)
        ? `in a column whose order is ${dateOrder.left[0]}`
        : 'that exists'
      this.fail(`is no date ${where}; ${this.wayOut()}`)
    }
    const day = dateOrder.agreed(readings) ?? this.ask('dateOrder', dateOrder.left, 'can be read as more than one date')
    if (clock === null && !hasLocalTimes) return PlainDate.ofEpochDay(day)
    return this.atWall(day * secPerDay + (clock?.seconds ?? 0), clock?.nanos ?? 0, note)
  }

  private atWall(wallSec: number, nanos: number, own: ZoneNote): DateTime {
    const note = own === noZoneNote ? (this.plan.heading.note ?? own) : own
    const tz = note.zone ?? this.plan.tz
    const offset = note.offset ?? (note.meanings && tz && offsetMeant(note.meanings, tz, wallSec))
    if (offset !== null) {
      return DateTime.ofEpoch(wallSec - offset, nanos, tz ?? TimeZone.forOffset(offset, wallSec - offset))
    }
    if (tz === null || note.meanings !== null) {
      const zones = [...new Set([TimeZone.cur.name, ...TimeZone.listNames()])]
      if (tz === null)
        return this.ask('tz', zones, 'is a local time, and the file names no zone', 'to a name such as "New_York"')
      return this.ask('tz', zones, `has a zone abbreviation that ${tz} does not use`, 'to the zone of the log')
    }
    try {
      return DateTime.ofEpoch(this.localTimes.epochOf(wallSec, tz), nanos, tz)
    } catch (err) {
      if (!(err instanceof ArgErr)) throw err
      return this.fail(`is refused: ${err.message}`)
    }
  }

  private wayOut(): string {
    return `correct it, list it in the option nulls, or set columns.${this.plan.name}.kind to "str"`
  }

  private ask(option: CsvQuestion['option'], choices: readonly string[], problem: string, advice?: string): never {
    const { text: sample, line, plan } = this
    const question = { option, choices, sample, line, col: plan.index + 1, column: plan.name }
    throw ambiguity(question, problem, advice ?? `to "${choices.join('" or "')}"`)
  }

  private fail(problem: string): never {
    throw parseErrAt('CSV', { line: this.line, col: this.plan.index + 1 }, `${quoteInput(this.text)} ${problem}`)
  }
}
