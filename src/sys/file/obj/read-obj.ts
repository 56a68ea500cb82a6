import { Decimal } from 'decimal.js'
import { ArgErr, ParseErr } from '../../errors.js'
import { maxNesting } from '../../limits.js'
import { floatFromStr } from '../../number/float-text.js'
import { wrapInt64 } from '../../number/int64.js'
import { parseErrAt, placeOf, quoteInput } from '../../parse-failure.js'
import { Uri } from '../../text/uri.js'
import { Duration } from '../../time/duration.js'
import { simples, type ObjSimple } from './simples.js'

/** What `File.readObj` gives. An integer is a `bigint` when it is not a safe one. */
export type ObjVal =
  null | boolean | number | bigint | string | Decimal | Duration | Uri | ObjSimple | ObjVal[] | Map<ObjVal, ObjVal>

const syntax = {
  gap: /\s+|(?:\/\/|\*\*).*|\/\*[^]*?\*\//y,
  using: /using[ \t][^\r\n;]*;?/y,
  keyword: /(?:null|true|false)\b/y,
  hex: /-?0x[\da-fA-F][\da-fA-F_]*/y,
  number: /(-?\d[\d_]*(?:\.\d[\d_]*)?(?:[eE][+-]?\d+)?)(ns|ms|sec|min|hr|day|[fFdD])?\b/y,
  typeName: /(?:\w+::)?[A-Z]\w*/y,
  typeSuffix: /\?|\[\]/y,
  plainText: /[^\\"'`]+/y,
  escape: /\\(?:u([\da-fA-F]{4})|u\{([\da-fA-F]{1,6})\}|([bfnrt])|(["'`$\\])|[:/?#[\]@&=;])/y,
  token: /\w{1,60}|[^]/uy,
}
/** Each `[` is first tried as the start of a type, so this bounds how often text is scanned. */
const longestSignature = 1000
const controls: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' }

/** Reads one value in Fantom's serialization syntax. The types before lists and maps are passed over. */
export function objFromText(text: string): ObjVal {
  return new ObjReader(text).document()
}

class ObjReader {
  private pos = 0

  constructor(private readonly text: string) {}

  document(): ObjVal {
    while (this.peek() === 'u' && this.match(syntax.using));
    const val = this.value(0)
    return this.peek() === undefined ? val : this.expected('the end of the text')
  }

  private value(depth: number): ObjVal {
    const char = this.peek()
    const start = this.pos
    if (char === '"') return this.quoted()
    if (char === '`') return this.converted(start, this.quoted(), Uri.fromStr)
    if (char === "'") return this.character()
    const keyword = this.match(syntax.keyword)
    if (keyword) return keyword[0] === 'null' ? null : keyword[0] === 'true'
    const number = this.number()
    if (number !== null) return number
    if (this.skipType(depth)) {
      const type = this.text.slice(start, this.pos)
      if (this.peek() === '(') return this.simple(type, start)
      if (this.peek() === '[') return this.collection(depth)
      if (char !== '[') this.fail(`${quoteInput(type)} is not a literal, a list or a map`, start)
    }
    this.pos = start
    return char === '[' ? this.collection(depth) : this.expected('a value')
  }

  private collection(depth: number): ObjVal {
    if (depth === maxNesting) this.fail(`values are nested more than ${maxNesting} deep`)
    this.pos++
    if (this.skip(',')) return this.closed([])
    if (this.skip(':')) return this.closed(new Map())
    const first = this.value(depth + 1)
    if (this.peek() !== ':') {
      const list = [first]
      while (this.hasMore()) list.push(this.value(depth + 1))
      return this.closed(list)
    }
    const map = new Map<ObjVal, ObjVal>()
    for (let key = first; ; key = this.value(depth + 1)) {
      if (!this.skip(':')) this.expected('":"')
      map.set(key, this.value(depth + 1))
      if (!this.hasMore()) return this.closed(map)
    }
  }

  private hasMore(): boolean {
    return this.skip(',') && this.peek() !== ']'
  }

  private closed(collection: ObjVal): ObjVal {
    return this.skip(']') ? collection : this.expected('"," or "]"')
  }

  /** Passes a signature such as `[sys::Str:sys::Int[]?]`, if one is next. */
  private skipType(depth: number, limit = this.pos + longestSignature): boolean {
    do {
      if (this.pos > limit) return false
      if (this.text[this.pos] === '[') {
        this.pos++
        if (depth === maxNesting || !this.skipType(depth + 1, limit) || this.text[this.pos++] !== ']') return false
      } else if (!this.match(syntax.typeName)) return false
      while (this.pos <= limit && this.match(syntax.typeSuffix));
    } while (this.text[this.pos] === ':' && ++this.pos)
    return true
  }

  private simple(type: string, start: number): ObjVal {
    const name = type.replace(/^sys::/, '')
    const types: Record<string, { fromStr(text: string): ObjVal }> = { ...simples, Float: { fromStr: floatFromStr } }
    if (!Object.hasOwn(types, name)) this.fail(`${quoteInput(type)} is not a type that can be read`, start)
    this.pos++
    const text = this.peek() === '"' ? this.quoted() : this.expected('a string')
    if (!this.skip(')')) this.expected('")"')
    return this.converted(start, text, (text) => types[name]!.fromStr(text))
  }

  private number(): ObjVal {
    const start = this.pos
    const hex = this.match(syntax.hex)?.[0].replaceAll('_', '')
    if (hex) {
      const bits = BigInt(hex.replace('-', ''))
      // Hex gives the bits of an Int, sign included.
      return this.int((bits >> 64n === 0n ? BigInt.asIntN(64, bits) : bits) * (hex[0] === '-' ? -1n : 1n), start)
    }
    const [, spaced, suffix = ''] = this.match(syntax.number) ?? []
    if (spaced === undefined) return null
    const digits = spaced.replaceAll('_', '')
    if (suffix.length > 1) return this.converted(start, digits + suffix, Duration.fromStr)
    if (suffix.toLowerCase() === 'f') return Number(digits)
    if (suffix !== '' || /[.e]/i.test(digits)) return this.decimal(digits, start)
    return this.int(Number.isFinite(Number(digits)) ? BigInt(digits) : 2n ** 64n, start)
  }

  private decimal(digits: string, start: number): Decimal {
    const decimal = new Decimal(digits)
    return decimal.isFinite() ? decimal : this.fail('this number is too large for a Decimal', start)
  }

  private int(int: bigint, start: number): number | bigint {
    if (BigInt.asIntN(64, int) !== int) this.fail('this integer does not fit 64 bits; add "d" for a Decimal', start)
    return wrapInt64(int)
  }

  private character(): number {
    const start = this.pos
    const [char, extra] = this.quoted()
    return char !== undefined && extra === undefined ? char.codePointAt(0)! : this.fail('expected one character', start)
  }

  private quoted(): string {
    const start = this.pos
    const quote = this.text[this.pos++]
    let result = ''
    for (;;) {
      result += this.match(syntax.plainText)?.[0] ?? ''
      const char = this.text[this.pos] ?? this.fail('this quote is never closed', start)
      if (char === '\\') result += this.escaped(quote === '`')
      else if (this.text[this.pos++] === quote) return result
      else result += char
    }
  }

  private escaped(isInUri: boolean): string {
    const start = this.pos
    const [whole, unit, point = unit, control, itself] = this.match(syntax.escape) ?? []
    if (point && parseInt(point, 16) <= 0x10ffff) return String.fromCodePoint(parseInt(point, 16))
    const char = control ? controls[control] : (itself ?? (isInUri && !point ? whole : undefined))
    return char ?? this.fail('invalid escape; write a backslash as \\\\', start)
  }

  private converted(start: number, text: string, convert: (text: string) => ObjVal): ObjVal {
    try {
      return convert(text)
    } catch (err) {
      if (err instanceof ParseErr || err instanceof ArgErr) this.fail(err.message, start)
      throw err
    }
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.pos
    const match = pattern.exec(this.text)
    if (match) this.pos = pattern.lastIndex
    return match
  }

  /** The next character that is neither white space nor part of a comment. */
  private peek(): string | undefined {
    while (this.match(syntax.gap));
    return this.text[this.pos]
  }

  private skip(char: string): boolean {
    const isNext = this.peek() === char
    if (isNext) this.pos++
    return isNext
  }

  private expected(what: string): never {
    const start = this.pos
    const found = this.match(syntax.token)?.[0]
    return this.fail(`expected ${what}, found ${found === undefined ? 'the end' : quoteInput(found)}`, start)
  }

  private fail(reason: string, pos = this.pos): never {
    throw parseErrAt('Object', placeOf(this.text, pos), reason)
  }
}
