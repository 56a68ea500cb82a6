import type { CellSink } from '../../haystack/grid/store/cell-sink.js'
import { RecentNums } from '../../haystack/num/recent-nums.js'
import { Span } from '../../haystack/time/span.js'
import { Coord } from '../../haystack/values/coord.js'
import { idIsChecked, Ref } from '../../haystack/values/ref.js'
import { LastTimestamp } from '../../haystack/zinc/read-time.js'
import { ArgErr, ParseErr } from '../../sys/errors.js'
import { Buf } from '../../sys/io/buf.js'
import { wrapInt64, type Int64 } from '../../sys/number/int64.js'
import { trim } from '../../sys/text/str/edit.js'
import { Uri } from '../../sys/text/uri.js'
import { Version } from '../../sys/text/version.js'
import { nanosPerSec, secOfDay, secPerDay, timeFault } from '../../sys/time/calendar.js'
import { DateTime } from '../../sys/time/date-time.js'
import { Duration } from '../../sys/time/duration.js'
import { PlainDate } from '../../sys/time/plain-date.js'
import { PlainTime } from '../../sys/time/plain-time.js'
import { TimeZone, type WallTimeOptions } from '../../sys/time/time-zone.js'
import { Unit } from '../../sys/unit/unit.js'
import type { XetoVal } from '../val.js'
import type { ByteReader } from './byte-reader.js'
import { byteOfControl, Control } from './control.js'
import { parseFantomScalar } from './fantom-scalars.js'

/** Two bytes can repeat a string of any length, so each is parsed only once. */
function memoized<T>(parse: (text: string) => T): (text: string) => T {
  const results = new Map<string, T>()
  return (text) => {
    let result = results.get(text)
    if (result === undefined) results.set(text, (result = parse(text)))
    return result
  }
}

/** A day in a zone. Its offset is null when the clocks change on it or near it. */
interface Day {
  readonly fields: number
  readonly tz: TimeZone
  readonly wallSec: number
  readonly offset: number | null
}

/** `fields` has the year in 16 bits, then the month and the day in 8 each. */
function dayOf(fields: number, tz: TimeZone): Day {
  const wallSec = new PlainDate(fields >>> 16, (fields >> 8) & 255, fields & 255).epochDay * secPerDay
  const offset = tz.offsetAt(wallSec - secPerDay)
  return { fields, tz, wallSec, offset: offset === tz.offsetAt(wallSec + 2 * secPerDay) ? offset : null }
}

/** Reads the payloads that hold no other value. */
export class ScalarReader {
  readonly fantomScalar = memoized((type) => memoized((text) => parseFantomScalar(type, text)))
  private readonly refs = new Map<string, { dis: string; ref: Ref }>()
  private readonly uri = memoized((text) => Uri.fromStr(text))
  private readonly coord = memoized((text) => Coord.fromStr(text))
  private readonly span = memoized((text) => Span.fromStr(text))
  private readonly nums = new RecentNums()
  private readonly stamp = new LastTimestamp()
  private lastDay: Day | null = null
  /** With the input's own strings, which are equal to the next ones by identity, and so at once. */
  private lastUnit: { symbol: string; unit: Unit } | null = null
  private lastZone: { name: string; tz: TimeZone } | null = null

  constructor(
    private readonly input: ByteReader,
    private readonly wallTime: WallTimeOptions,
  ) {}

  read(control: number): XetoVal {
    const { input } = this
    switch (control) {
      case Control.num:
        return this.nums.get(input.f64(), null)
      case Control.numWithUnit:
        return this.nums.get(input.f64(), this.unit(input.str()))
      case Control.shortInt:
        return input.s16()
      case Control.int:
        return this.int()
      case Control.float:
        return input.f64()
      case Control.duration:
        return new Duration(this.int())
      case Control.ref:
        return this.ref(input.str(), input.str())
      case Control.bareRef:
        return this.ref(input.str(), '')
      case Control.uri:
        return this.uri(input.str())
      case Control.date:
        return new PlainDate(input.u16(), input.u8(), input.u8())
      case Control.time:
        return this.time(input.s32() >>> 0)
      case Control.dateTime: {
        // Not by the constructor, which refuses years that the text formats read and the writer writes.
        const { epochSec, nanoSec, tz } = this.timestamp()
        return DateTime.ofEpoch(epochSec, nanoSec, tz)
      }
      case Control.buf:
        return Buf.fromBytes(input.slice(input.count()))
      case Control.span:
        return this.span(input.str())
      case Control.version:
        return new Version(Array.from({ length: input.count() }, () => input.varInt()))
      case Control.coord:
        return this.coord(input.str())
      default:
        throw new ParseErr(`no value starts with the byte ${byteOfControl(control, input.haxall)}`)
    }
  }

  /** Whether `control` is that of a number or a timestamp, which was then given to `sink` without an object. */
  readsInto(sink: CellSink, col: number, control: number): boolean {
    const { input } = this
    if (control === Control.num) sink.setNum(col, input.f64(), null)
    else if (control === Control.numWithUnit) sink.setNum(col, input.f64(), this.unit(input.str()))
    else if (control === Control.dateTime) {
      const { epochSec, nanoSec, tz } = this.timestamp()
      sink.setTime(col, epochSec, nanoSec, tz)
    } else return false
    return true
  }

  private int(): Int64 {
    const float = this.input.f64()
    if (Number.isSafeInteger(float)) return float + 0
    if (!Number.isInteger(float) || Math.abs(float) > 2 ** 63) throw new ArgErr(`${float} is not a 64-bit integer`)
    // The largest integers round up to 2^63, which is one too many.
    return wrapInt64(float === 2 ** 63 ? BigInt(float) - 1n : BigInt(float))
  }

  private unit(symbol: string): Unit {
    if (symbol !== this.lastUnit?.symbol) this.lastUnit = { symbol, unit: Unit.fromStr(symbol) }
    return this.lastUnit.unit
  }

  private zone(name: string): TimeZone {
    if (name !== this.lastZone?.name) this.lastZone = { name, tz: TimeZone.fromStr(name) }
    return this.lastZone.tz
  }

  private ref(id: string, dis: string): Ref {
    const known = this.refs.get(id)
    if (known?.dis === dis) return known.ref
    const disVal = trim(dis) || null
    const ref = known ? new Ref(id, disVal, idIsChecked) : new Ref(id, disVal)
    this.refs.set(id, { dis, ref })
    return ref
  }

  private time(millis: number): PlainTime {
    const secs = Math.floor(millis / 1000)
    return new PlainTime(Math.floor(secs / 3600), Math.floor(secs / 60) % 60, secs % 60, (millis % 1000) * 1e6)
  }

  /** It makes no object: the next call overwrites the result. */
  private timestamp(): LastTimestamp {
    const { input } = this
    const fields = input.s32()
    const clock = input.s32()
    const hour = clock >>> 24
    const min = (clock >> 16) & 255
    const sec = (clock >> 8) & 255
    const nanoSec = (((clock & 255) << 8) | input.u8()) * 1e6
    const isTime = hour < 24 && min < 60 && sec < 60 && nanoSec < nanosPerSec
    if (!isTime) throw new ArgErr(`Invalid time: ${timeFault(hour, min, sec, nanoSec)}`)
    const tz = this.zone(input.str())
    if (this.lastDay?.fields !== fields || this.lastDay.tz !== tz) this.lastDay = dayOf(fields, tz)
    const { offset } = this.lastDay
    const wallSec = this.lastDay.wallSec + secOfDay(hour, min, sec)
    const { stamp } = this
    stamp.epochSec = offset === null ? tz.epochOfWall(wallSec, this.wallTime.disambiguation) : wallSec - offset
    stamp.nanoSec = nanoSec
    stamp.tz = tz
    return stamp
  }
}
