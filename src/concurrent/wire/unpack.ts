import { Dict } from '../../haystack/dict/dict.js'
import type { Col } from '../../haystack/grid/col.js'
import { Grid } from '../../haystack/grid/grid.js'
import { Row } from '../../haystack/grid/row.js'
import { Column, type ColumnParts, type Form } from '../../haystack/grid/store/column.js'
import { Num } from '../../haystack/num/num.js'
import { idIsChecked, Ref } from '../../haystack/values/ref.js'
import type { Val } from '../../haystack/values/val.js'
import type { ErrorClass } from '../../sys/err-classes.js'
import { DateTime } from '../../sys/time/date-time.js'
import { TimeZone } from '../../sys/time/time-zone.js'
import type { Unit } from '../../sys/unit/unit.js'
import { errorOf } from './error-classes.js'
import { Tag, tagCount, type ErrorHead, type Flattened, type Packet } from './packet.js'
import { constants, unitFromText, valueClasses } from './value-classes.js'

/** Makes the dicts and rows that have one list of names. */
interface Makers {
  readonly size: number
  readonly dict: (values: NonNullable<Val>[]) => Dict
  readonly row: (values: NonNullable<Val>[]) => Row
}

class Unpacker {
  private readonly tape: Flattened['tape']
  private readonly pool: unknown[]
  private pos = 0
  private readonly constants = constants()
  private readonly makers: Makers[] = []
  private readonly containers: unknown[] = []
  private readonly units = new Map<number, Unit>()

  constructor(
    { tape, pool }: Flattened,
    private readonly errors: readonly ErrorClass[],
  ) {
    this.tape = tape
    this.pool = pool
  }

  val(): unknown {
    const head = this.next()
    const tag = head & (tagCount - 1)
    const operand = (head - tag) / tagCount
    switch (tag) {
      case Tag.constant:
        return this.constants[operand]
      case Tag.pooled:
        return this.pool[operand]
      case Tag.number:
        return this.next()
      case Tag.num:
        return new Num(this.next(), operand === 0 ? null : this.unit(operand - 1))
      case Tag.ref: {
        const dis = this.next()
        return new Ref(this.text(operand), dis < 0 ? null : this.text(dis), idIsChecked)
      }
      case Tag.dateTime:
        return DateTime.ofEpoch(this.next(), this.next() | 0, TimeZone.fromStr(this.text(operand)))
      case Tag.instance:
        return valueClasses()[operand]!.join(this.val())
      case Tag.repeat:
        return this.containers[operand]
      case Tag.dict:
      case Tag.row:
      case Tag.grid:
      case Tag.history: {
        const index = this.containers.length
        this.containers.push(null)
        this.containers[index] = this.compound(tag, operand)
        return this.containers[index]
      }
      default:
        return this.mutable(tag, operand)
    }
  }

  private next(): number {
    return this.tape[this.pos++]!
  }

  private text(index: number): string {
    return this.pool[index] as string
  }

  private unit(index: number): Unit {
    const known = this.units.get(index)
    if (known) return known
    const unit = unitFromText(this.text(index))
    this.units.set(index, unit)
    return unit
  }

  private compound(tag: number, operand: number): Dict | Grid {
    if (tag === Tag.dict || tag === Tag.row) return this.dict(tag, operand)
    const meta = this.val() as Dict
    const cols = this.val() as Col[]
    if (tag === Tag.history) {
      const columns = cols.map(() => this.column(operand))
      return Grid.ofColumns(meta, cols, columns, operand)
    }
    const rows: Row[] = []
    while (rows.length < operand) rows.push(this.dict(Tag.row, Math.floor(this.next() / tagCount)) as Row)
    return Grid.of(meta, cols, rows)
  }

  private dict(tag: number, namesIndex: number): Dict {
    const makers = (this.makers[namesIndex] ??= this.newMakers())
    const values = new Array<NonNullable<Val>>(makers.size)
    for (let i = 0; i < values.length; i++) values[i] = this.val() as NonNullable<Val>
    return tag === Tag.row ? makers.row(values) : makers.dict(values)
  }

  private newMakers(): Makers {
    const names = Array.from({ length: this.next() }, () => this.text(this.next()))
    return { size: names.length, dict: Dict.maker(names), row: Row.maker(names) }
  }

  private column(size: number): Column {
    const arrays = this.val() as Omit<ColumnParts, 'forms'>
    const forms = Array.from({ length: this.next() }, () => ({ kind: this.val(), of: this.val() }) as Form)
    return new Column({ ...arrays, forms, size })
  }

  /** Each is noted before it is filled, since it may hold itself. */
  private mutable(tag: number, size: number): unknown {
    if (tag === Tag.list) {
      const list = this.note<unknown[]>([])
      while (list.length < size) list.push(this.val())
      return list
    }
    if (tag === Tag.map) {
      const map = this.note(new Map())
      for (let i = 0; i < size; i++) map.set(this.val(), this.val())
      return map
    }
    if (tag === Tag.set) {
      const set = this.note(new Set())
      for (let i = 0; i < size; i++) set.add(this.val())
      return set
    }
    if (tag === Tag.error) return this.withProperties(errorOf(this.val() as ErrorHead, this.errors))
    return this.withProperties(size === 0 ? {} : Object.create(null))
  }

  private note<T>(container: T): T {
    this.containers.push(container)
    return container
  }

  private withProperties(owner: object): object {
    this.note(owner)
    for (let left = this.next(); left > 0; left--) {
      const name = this.text(this.next())
      const value = this.val()
      // Assigning would reach what is inherited, such as the setter `__proto__`.
      if (name in owner)
        Object.defineProperty(owner, name, { value, writable: true, enumerable: true, configurable: true })
      else (owner as Record<string, unknown>)[name] = value
    }
    return owner
  }
}

/** The value that `pack` was given. `errors` are classes to restore beside those that are known. */
export function unpack(packet: Packet, errors: readonly ErrorClass[] = []): unknown {
  return typeof packet === 'object' && packet ? new Unpacker(packet, errors).val() : packet
}
