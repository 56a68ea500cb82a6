import { ParseErr } from '../../sys/errors.js'
import type { HaxallVersion } from '../haxall.js'
import { Control, controlOfByte } from './control.js'

/** How many characters become a string in one call, well within every engine's limit on arguments. */
const pieceLength = 4096

/** Reads the parts that values are made of: numbers, counts and strings. */
export class ByteReader {
  pos = 0
  /** What `fail` threw. There is no telling where the next value would start, so it is final. */
  fault: ParseErr | null = null
  private readonly view: DataView
  private readonly earlier: string[] = []

  constructor(
    private readonly bytes: Uint8Array,
    private readonly constants: readonly string[],
    public haxall: HaxallVersion,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  }

  get avail(): number {
    return this.bytes.length - this.pos
  }

  fail(reason: string, at = this.pos, cause?: unknown): never {
    throw (this.fault = new ParseErr(`Xeto binary, byte ${at}: ${reason}`, cause === undefined ? undefined : { cause }))
  }

  u8(): number {
    return this.bytes[this.take(1)]!
  }

  /** The next byte, without moving past it; undefined at the end. */
  peek(): number | undefined {
    return this.bytes[this.pos]
  }

  control(): number {
    return controlOfByte(this.u8(), this.haxall)
  }

  u16(): number {
    return this.view.getUint16(this.take(2))
  }

  s16(): number {
    return this.view.getInt16(this.take(2))
  }

  s32(): number {
    return this.view.getInt32(this.take(4))
  }

  s64(): bigint {
    return this.view.getBigInt64(this.take(8))
  }

  f64(): number {
    return this.view.getFloat64(this.take(8))
  }

  slice(size: number): Uint8Array {
    return this.bytes.subarray(this.take(size), this.pos)
  }

  /** Moves past at most `most` nulls, of which sparse grids mostly consist, and gives their count. */
  skipNulls(most: number): number {
    const { bytes, pos } = this
    let count = 0
    while (count < most && bytes[pos + count] === Control.null) count++
    this.pos = pos + count
    return count
  }

  expect(ascii: string): void {
    const at = this.pos
    for (const char of ascii) if (this.u8() !== char.charCodeAt(0)) this.fail(`expected ${JSON.stringify(ascii)}`, at)
  }

  varInt(): number {
    const first = this.u8()
    if (first < 0x80) return first
    if (first < 0xc0) return ((first & 0x3f) << 8) | this.u8()
    if (first < 0xe0) return ((first & 0x1f) << 24) | (this.u8() << 16) | this.u16()
    if (first === 0xff) return -1
    const at = this.pos - 1
    const long = first === 0xe0 ? Number(this.s64()) : NaN
    return Number.isSafeInteger(long) && long >= 0 ? long : this.fail('expected a variable-length integer', at)
  }

  /** A count of things that each take at least `bytesEach`, so that a false one is refused before any is made. */
  count(bytesEach = 1): number {
    const at = this.pos
    const count = this.varInt()
    if (count >= 0 && count * bytesEach <= this.avail) return count
    return this.fail(`a length of ${count} does not fit the ${this.avail} bytes that remain`, at)
  }

  str(): string {
    // A unit or a zone mostly repeats one of the first strings.
    const { bytes, pos } = this
    const index = pos + 1 < bytes.length && bytes[pos] === Control.earlierStr ? bytes[pos + 1]! : 0x80
    if (index < 0x80 && index < this.earlier.length) {
      this.pos = pos + 2
      return this.earlier[index]!
    }
    return this.strAfter(this.u8())
  }

  strAfter(control: number): string {
    const at = this.pos - 1
    if (control === Control.earlierStr) {
      return this.earlier[this.varInt()] ?? this.fail('a reference to a string that has not come before', at)
    }
    if (control === Control.constantStr) {
      const code = this.varInt()
      return this.constants[code] ?? this.unknownConstant(code, at)
    }
    if (control !== Control.newStr) this.fail(`expected a string, not the control byte ${control}`, at)
    let text = ''
    for (let left = this.count(); left > 0; left -= pieceLength) text += this.chars(Math.min(left, pieceLength))
    this.earlier.push(text)
    return text
  }

  private take(size: number): number {
    const { pos } = this
    if (pos + size > this.bytes.length) this.fail('the input ends too soon', this.bytes.length)
    this.pos = pos + size
    return pos
  }

  private unknownConstant(code: number, at: number): never {
    const table = this.constants.length > 1 ? 'is not in' : 'needs'
    this.fail(
      `the string constant ${code} ${table} the option "constants": give it the sender's brio-consts.txt, read by parseBrioConsts`,
      at,
    )
  }

  private chars(length: number): string {
    const units = new Array<number>(length)
    for (let i = 0; i < length; i++) {
      const byte = this.u8()
      units[i] = byte < 0x80 ? byte : this.wideUnit(byte)
    }
    return String.fromCharCode.apply(null, units)
  }

  /** Each UTF-16 unit is encoded alone, so there are no sequences of four bytes. */
  private wideUnit(lead: number): number {
    const at = this.pos - 1
    const isTriple = lead >= 0xe0
    let unit = ((lead & 0x1f) << 6) | this.continuation(at)
    if (isTriple) unit = (unit << 6) | this.continuation(at)
    if (lead < 0xc0 || lead >= 0xf0 || unit < (isTriple ? 0x800 : 0x80)) this.fail('a malformed character', at)
    return unit
  }

  private continuation(charStart: number): number {
    const byte = this.u8()
    return (byte & 0xc0) === 0x80 ? byte & 0x3f : this.fail('a malformed character', charStart)
  }
}
