/** Whose rules of quoting and comments a text follows. */
export type Syntax = 'sqlite' | 'postgres' | 'mysql'

/** The quotes within which a backslash escapes, unless a server's settings say otherwise. */
export const usualEscapes: Readonly<Record<Syntax, string>> = { sqlite: '', postgres: '', mysql: `'"` }

/** A piece of SQL. Spaces and comments are not tokens. */
export interface Token {
  /** `name` is a quoted name; `placeholder` is the database's own form of parameter, such as `?`. */
  readonly type: 'word' | 'name' | 'string' | 'param' | 'placeholder' | 'symbol'
  /** A word in lower case, a parameter's name, or else the text as written. */
  readonly text: string
  readonly start: number
  readonly end: number
  /** How many parentheses enclose it. A parenthesis does not enclose itself. */
  readonly depth: number
}

const word = /[\w\u0080-\uffff][\w$\u0080-\uffff]*/y
const param = /@[A-Za-z_\u0080-\uffff][\w\u0080-\uffff]*/y
const atSigns = /@@+|\\@/y
const dollarTag = /\$(?:[A-Za-z_\u0080-\uffff][\w\u0080-\uffff]*)?\$/y
const placeholders = { sqlite: /\?\d*|[:$]\w+/y, postgres: /\$\d+/y, mysql: /\?/y }
const restOfLine = { sqlite: /--[^\n]*/y, postgres: /--[^\n\r]*/y, mysql: /(?:#|--(?=\s|$))[^\n]*/y }

/** Where a match of the sticky `pattern` at `start` ends; 0 if there is none. */
function matchEnd(pattern: RegExp, sql: string, start: number): number {
  pattern.lastIndex = start
  return pattern.test(sql) ? pattern.lastIndex : 0
}

function endAfter(closer: string, sql: string, from: number): number {
  const found = sql.indexOf(closer, from)
  return found < 0 ? sql.length : found + closer.length
}

function quotedEnd(sql: string, start: number, hasEscapes: boolean): number {
  for (let i = start + 1; i < sql.length; i++) {
    if (hasEscapes && sql[i] === '\\') i++
    else if (sql[i] === sql[start] && sql[++i] !== sql[start]) return i
  }
  return sql.length
}

function commentEnd(sql: string, start: number, syntax: Syntax): number {
  if (!sql.startsWith('/*', start)) return matchEnd(restOfLine[syntax], sql, start)
  if (syntax !== 'postgres') return endAfter('*/', sql, start + 2)
  let i = start + 2
  for (let nesting = 1; nesting > 0 && i < sql.length;) {
    const step = sql.startsWith('/*', i) ? 1 : sql.startsWith('*/', i) ? -1 : 0
    nesting += step
    i += step === 0 ? 1 : 2
  }
  return i
}

function scanQuoted(sql: string, start: number, syntax: Syntax, escapes: string): [Token['type'], number] | null {
  const char = sql[start]
  if (char === "'") return ['string', quotedEnd(sql, start, escapes.includes(char))]
  if (char === '"') return ['name', quotedEnd(sql, start, escapes.includes(char))]
  if (char === '`' && syntax !== 'postgres') return ['name', quotedEnd(sql, start, false)]
  if (char === '[' && syntax === 'sqlite') return ['name', endAfter(']', sql, start)]
  if (syntax !== 'postgres') return null
  if ((char === 'e' || char === 'E') && sql[start + 1] === "'") return ['string', quotedEnd(sql, start + 1, true)]
  const tagEnd = matchEnd(dollarTag, sql, start)
  return tagEnd ? ['string', endAfter(sql.slice(start, tagEnd), sql, tagEnd)] : null
}

function scan(sql: string, start: number, syntax: Syntax, escapes: string): [Token['type'], number] {
  const quoted = scanQuoted(sql, start, syntax, escapes)
  if (quoted) return quoted
  let end: number
  if ((end = matchEnd(word, sql, start))) return ['word', end]
  if ((end = matchEnd(atSigns, sql, start))) return ['symbol', end]
  if ((end = matchEnd(placeholders[syntax], sql, start))) return ['placeholder', end]
  const isAccountHost = syntax === 'mysql' && /[\w'"`]/.test(sql[start - 1] ?? '') // as in admin@localhost
  if (!isAccountHost && (end = matchEnd(param, sql, start))) return ['param', end]
  return ['symbol', start + 1]
}

/** Splits SQL into tokens. It never fails: the database is the judge of bad syntax. */
export function tokenize(sql: string, syntax: Syntax, escapes = usualEscapes[syntax]): Token[] {
  const tokens: Token[] = []
  let depth = 0
  for (let start = 0; start < sql.length;) {
    const isSpace = sql.charCodeAt(start) <= 32 || sql[start] === '\ufeff'
    const blankEnd = isSpace ? start + 1 : commentEnd(sql, start, syntax)
    if (blankEnd) {
      start = blankEnd
      continue
    }
    const [type, end] = scan(sql, start, syntax, escapes)
    const written = sql.slice(type === 'param' ? start + 1 : start, end)
    if (written === ')') depth--
    tokens.push({ type, text: type === 'word' ? written.toLowerCase() : written, start, end, depth })
    if (written === '(') depth++
    start = end
  }
  return tokens
}

/** Whether a token is one of some keywords, given in lower case. */
export function isWord(token: Token | undefined, ...words: string[]): boolean {
  return token?.type === 'word' && words.includes(token.text)
}

/** Whether a token can be the name of a table or column. */
export function isName(token: Token | undefined): token is Token & { type: 'word' | 'name' } {
  return token?.type === 'word' || token?.type === 'name'
}

/** The index of the parenthesis that closes the one at `open`, or the number of tokens if none does. */
export function closerOf(tokens: readonly Token[], open: number): number {
  let index = open + 1
  while (index < tokens.length && tokens[index]!.depth > tokens[open]!.depth) index++
  return index
}

/** What the parenthesis at `open` encloses. */
export function inside(tokens: readonly Token[], open: number): Token[] {
  return tokens.slice(open + 1, closerOf(tokens, open))
}

/** The items of a list, split at the commas that are as deep as its first token. */
export function splitList(tokens: readonly Token[]): Token[][] {
  const items: Token[][] = [[]]
  for (const token of tokens) {
    if (token.text === ',' && token.depth === tokens[0]!.depth) items.push([])
    else items.at(-1)!.push(token)
  }
  return items
}

/** The text from `start` to `end`, whose tokens are `tokens`, with each that `replace` has an answer for replaced. */
export function rewrite(
  sql: string,
  tokens: readonly Token[],
  replace: (token: Token, index: number) => string | undefined,
  start = 0,
  end = sql.length,
): string {
  let text = ''
  let copied = start
  for (const [index, token] of tokens.entries()) {
    const replacement = replace(token, index)
    if (replacement === undefined) continue
    text += sql.slice(copied, token.start) + replacement
    copied = token.end
  }
  return text + sql.slice(copied, end)
}
