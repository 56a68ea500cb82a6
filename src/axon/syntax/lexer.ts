import { Ref } from '../../haystack/values/ref.js'
import { Sym } from '../../haystack/values/sym.js'
import { quoteInput } from '../../sys/parse-failure.js'
import type { AxonVal } from '../values/axon-val.js'
import type { Place } from './ast.js'
import { isKeyword } from './keywords.js'
import { scanNumeric } from './numeric.js'
import { scanQuoted } from './quoted.js'
import type { Scanner } from './scanner.js'

export interface Token {
  /** `name`, `literal`, `eof`, or the text of a keyword or symbol. */
  readonly kind: string
  readonly text: string
  /** The value of a literal. */
  readonly val: AxonVal
  readonly at: Place
  readonly offset: number
  readonly startsLine: boolean
}

const word = /(?:(?:hx\.)?[a-z]\w*::)?[a-z]\w*|_\w+/y
const symbol = /<=>|\?->|=>|->|\.\.|\?[.:]|[=!<>]=|[-+*/<>=()[\]{},;:._]/y
const reference = /([@^])((?:[\w:.~]|-(?!>))+)/y
const typeName = /[A-Z]\w*/y
const lineComment = /\/\/[^\n]*/y
const space = /\s/

const hints: Readonly<Record<string, string>> = {
  "'": 'strings take double quotes',
  '!': 'write "not"',
  '&': 'write "and"',
  '|': 'write "or"',
  '%': 'write remainder(a, b)',
}

/** Splits source into tokens, the last of which is `eof`. */
export function tokenize(scanner: Scanner): Token[] {
  const tokens: Token[] = []
  for (let lastLine = 0; ; lastLine = scanner.place.line) {
    skipBlanks(scanner)
    const { place: at, offset } = scanner
    const val = scanLiteral(scanner)
    const kind = val === undefined ? scanKind(scanner) : 'literal'
    const text = scanner.text.slice(offset, scanner.offset)
    tokens.push({ kind, text, val: val ?? null, at, offset, startsLine: at.line > lastLine })
    if (kind === 'eof') return tokens
  }
}

function skipBlanks(scanner: Scanner): void {
  for (;;) {
    if (space.test(scanner.char)) scanner.next()
    else if (!scanner.match(lineComment) && !skipBlockComment(scanner)) return
  }
}

function skipBlockComment(scanner: Scanner): boolean {
  const start = scanner.place
  if (!scanner.skip('/*')) return false
  for (let depth = 1; depth > 0;) {
    if (scanner.skip('/*')) depth++
    else if (scanner.skip('*/')) depth--
    else if (scanner.next() === '') scanner.fail('the comment has no closing */', start)
  }
  return true
}

function scanLiteral(scanner: Scanner): AxonVal | undefined {
  const { char, place } = scanner
  if (char >= '0' && char <= '9') return scanNumeric(scanner)
  const [, sign, id] = scanner.match(reference) ?? []
  if (id === undefined) return scanQuoted(scanner)
  if (sign === '@') return new Ref(id)
  return Sym.fromStr(id, false) ?? scanner.fail(`invalid symbol ${quoteInput(id)}`, place)
}

function scanKind(scanner: Scanner): string {
  const { char, place } = scanner
  if (char === '') return 'eof'
  const name = scanner.match(word)?.[0]
  if (name !== undefined) return isKeyword(name) ? name : 'name'
  const kind = scanner.match(symbol)?.[0]
  if (kind !== undefined) return kind
  const type = scanner.match(typeName)?.[0]
  const hint = type ? 'names start with a lower-case letter, and Xeto specs are not supported' : hints[char]
  return scanner.fail(`unexpected ${quoteInput(type ?? char)}${hint ? `: ${hint}` : ''}`, place)
}
