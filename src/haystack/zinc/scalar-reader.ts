import { Uri } from '../../sys/text/uri.js'
import type { TimeZone } from '../../sys/time/time-zone.js'
import type { Unit } from '../../sys/unit/unit.js'
import { isDigit } from '../values/chars.js'
import { idIsChecked, Ref } from '../values/ref.js'
import { Sym } from '../values/sym.js'
import type { Val } from '../values/val.js'
import { readNum } from './read-num.js'
import { readQuoted } from './read-quoted.js'
import { readDateOrDateTime, readTime } from './read-time.js'
import { Scanner } from './scanner.js'

const idPattern = /[\w:.~-]+/y

/** Reads the literals that Zinc and filters share. */
export class ScalarReader extends Scanner {
  /** Neighbouring values mostly share a unit and a zone, so the last ones are tried before any look-up. */
  lastUnit: Unit | null = null
  lastUnitName = ''
  lastZone: TimeZone | null = null
  lastZoneChars: number[] = []

  /** The string, ref, number, date, time, uri or symbol that starts with `char`; undefined when none does. */
  readLiteral(char: number): NonNullable<Val> | undefined {
    if (char === 34) return readQuoted(this)
    if (char === 64) return this.readRef()
    if (isDigit(char)) return this.readDigits()
    if (char === 45 && isDigit(this.charAt(this.pos + 1))) return readNum(this)
    if (char === 94) return new Sym(this.readId())
    if (char === 96) return this.readUri()
    return undefined
  }

  private readDigits(): NonNullable<Val> {
    const start = this.pos
    let end = start + 1
    while (end - start < 4 && isDigit(this.charAt(end))) end++
    const next = this.charAt(end)
    if (next === 45 && end - start === 4) return readDateOrDateTime(this)
    return next === 58 && end - start <= 2 ? readTime(this) : readNum(this)
  }

  private readId(): string {
    const { text } = this
    const start = (idPattern.lastIndex = this.pos + 1)
    if (!idPattern.test(text)) this.failExpecting(`an id after "${text[this.pos]}"`, start)
    return text.slice(start, (this.pos = idPattern.lastIndex))
  }

  private readRef(): Ref {
    const id = this.readId()
    if (this.peek() !== 32 || this.skipSpaces() !== 34) return new Ref(id, null, idIsChecked)
    return new Ref(id, readQuoted(this), idIsChecked)
  }

  private readUri(): Uri {
    const start = this.pos
    const text = readQuoted(this)
    return this.placing(start, () => Uri.fromStr(text))
  }
}
