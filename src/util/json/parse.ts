import { maxNesting } from '../../sys/limits.js'
import { parseErrAt, placeOf, quoteInput } from '../../sys/parse-failure.js'

/** What JSON reads as. An integer is a `bigint` when it is not a safe one and fits 64 bits. */
export type JsonVal = null | boolean | number | bigint | string | JsonVal[] | { [key: string]: JsonVal }

/** A line and a column, both from 1. */
export interface Place {
  line: number
  col: number
}

const textStart: Place = { line: 1, col: 1 }
const longestInt = '-9223372036854775808'.length

/** The place of `offset` in a text that itself begins at `start`. */
export function placeAfter(start: Place, text: string, offset: number): Place {
  const { line, col } = placeOf(text, offset, start.line)
  return { line, col: line === start.line ? start.col + col - 1 : col }
}

/**
 * Reads one RFC 8259 document. The engine's parser goes first; ours runs only when that may have rounded an integer,
 * or to say where a fault is. `start` gives the place of a text that is part of a longer one.
 */
export function parseJson(text: string, start: () => Place = () => textStart): JsonVal {
  try {
    const val = JSON.parse(text) as JsonVal
    if (isCertain(val, 0)) return val
  } catch {
    // Engines word their errors differently, and not all of them give a place.
  }
  return new ExactParser(text, start).document()
}

const mayBeRounded = (val: number): boolean => Math.abs(val) > Number.MAX_SAFE_INTEGER && Math.abs(val) <= 2 ** 63

function isCertain(val: JsonVal | undefined, depth: number): boolean {
  if (typeof val === 'number') return !mayBeRounded(val)
  if (typeof val !== 'object' || val === null) return true
  if (depth === maxNesting) return false
  if (Array.isArray(val)) {
    // Optimised code that indexes arrays of every kind turns one of floats into boxed floats; `at` leaves it as it is.
    for (let i = 0; i < val.length; i++) if (!isCertain(val.at(i), depth + 1)) return false
  } else {
    for (const key in val) {
      const member = val[key]
      if (typeof member !== 'string' && !isCertain(member, depth + 1)) return false
    }
  }
  return true
}

const numberSyntax = /-?(?:0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?(?![\d.eE])/y
const escapeSyntax = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y
const token = /[\w.+-]{1,60}|[^]/uy

class ExactParser {
  private pos = 0

  constructor(
    private readonly text: string,
    private readonly start: () => Place,
  ) {}

  document(): JsonVal {
    const val = this.value(0)
    if (this.peek() !== undefined) this.expected('the end of the document')
    return val
  }

  private value(depth: number): JsonVal {
    const char = this.peek()
    if (char === '"') return this.string()
    if (char === '{' || char === '[') {
      if (depth === maxNesting) this.fail(`values are nested more than ${maxNesting} deep`)
      this.pos++
      return char === '{' ? this.object(depth + 1) : this.array(depth + 1)
    }
    if (char === 't' && this.skip('true')) return true
    if (char === 'f' && this.skip('false')) return false
    if (char === 'n' && this.skip('null')) return null
    return this.number()
  }

  private object(depth: number): JsonVal {
    const object: Record<string, JsonVal> = {}
    if (this.skip('}')) return object
    do {
      if (this.peek() !== '"') this.expected('a key in double quotes')
      const key = this.string()
      if (!this.skip(':')) this.expected('":"')
      const value = this.value(depth)
      if (key !== '__proto__') object[key] = value
      else Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true })
    } while (this.skip(','))
    return this.skip('}') ? object : this.expected('"," or "}"')
  }

  private array(depth: number): JsonVal {
    const array: JsonVal[] = []
    if (this.skip(']')) return array
    do array.push(this.value(depth))
    while (this.skip(','))
    return this.skip(']') ? array : this.expected('"," or "]"')
  }

  private string(): string {
    const { text, pos: open } = this
    let hasEscapes = false
    for (let pos = open + 1; pos < text.length; pos++) {
      const char = text.charCodeAt(pos)
      if (char === 34) {
        this.pos = pos + 1
        return hasEscapes ? (JSON.parse(text.slice(open, pos + 1)) as string) : text.slice(open + 1, pos)
      }
      if (char < 32) this.fail(`write the control character in this string as ${quoteInput(text[pos]!)}`, pos)
      if (char === 92) {
        escapeSyntax.lastIndex = pos
        if (!escapeSyntax.test(text)) this.fail('invalid escape; write a backslash as \\\\', pos)
        hasEscapes = true
        pos++
      }
    }
    return this.fail('this string is never closed')
  }

  private number(): number | bigint {
    numberSyntax.lastIndex = this.pos
    const [digits, fraction, exponent] = numberSyntax.exec(this.text) ?? this.expected('a value')
    this.pos += digits.length
    const float = Number(digits)
    if (fraction || exponent || Number.isSafeInteger(float) || digits.length > longestInt) return float
    const int = BigInt(digits)
    return BigInt.asIntN(64, int) === int ? int : float
  }

  /** The next character that is not white space. */
  private peek(): string | undefined {
    let char = this.text[this.pos]
    while (char === ' ' || char === '\n' || char === '\r' || char === '\t') char = this.text[++this.pos]
    return char
  }

  private skip(word: string): boolean {
    const isNext = this.peek() === word[0] && (word.length === 1 || this.text.startsWith(word, this.pos))
    if (isNext) this.pos += word.length
    return isNext
  }

  private expected(what: string): never {
    token.lastIndex = this.pos
    const found = token.exec(this.text)?.[0]
    return this.fail(`expected ${what}, found ${found === undefined ? 'the end' : quoteInput(found)}`)
  }

  private fail(reason: string, pos = this.pos): never {
    throw parseErrAt('JSON', placeAfter(this.start(), this.text, pos), reason)
  }
}
