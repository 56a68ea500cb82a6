import { countBefore } from '../../util/arrays/count-before.js'
import { doubleQuote, quoteTable } from '../drivers/dialect.js'
import type { Arithmetic } from '../drivers/driver.js'
import { SqlErr } from '../errors.js'
import { readTableName, targetIndex, type TableName } from './table-name.js'
import { isWord, rewrite, tokenize, usualEscapes, type Syntax, type Token } from './tokens.js'

const queryVerbs = ['select', 'values', 'table', 'show', 'explain', 'describe', 'desc']
const changeVerbs = ['insert', 'replace', 'update', 'delete', 'merge']
const keepingVerbs = ['begin', 'commit', 'savepoint', 'release']

/** One statement, or a script of several, with its `@name` parameters found. */
export class ParsedSql {
  readonly tokens: readonly Token[]
  /** The keyword that says what it does, in lower case, past any `with` clause. */
  readonly verb: string
  readonly isScript: boolean
  /** The parameter that fills each placeholder of `text`. */
  readonly names: readonly string[]
  /** The SQL as the database takes it. */
  readonly text: string
  /** Parameters that may equally be the end of an operator and a name, as in PostgreSQL's `a<@b`. */
  readonly doubtfulNames: readonly string[]
  /** Its unquoted words that have both capital and small letters. */
  readonly mixedCaseWords: readonly string[]
  /** Whether it only reads. */
  readonly isQuery: boolean
  /** Whether it inserts, updates or deletes rows. */
  readonly isChange: boolean
  /** Whether what is known of tables and columns may be out of date after it. */
  readonly mayAlterSchema: boolean

  #arithmetic: readonly Arithmetic[] | undefined
  readonly #verbIndex: number
  readonly #starts: Int32Array
  readonly #slots = new Map<Token, number>()

  /** `operands` are the doubtful names that are not parameters. `escapes` are as for `tokenize`. */
  constructor(
    readonly source: string,
    readonly syntax: Syntax,
    readonly operands: readonly string[] = [],
    escapes = usualEscapes[syntax],
  ) {
    const tokens = tokenize(source, syntax, escapes)
    while (tokens.at(-1)?.text === ';') tokens.pop()
    this.tokens = tokens
    this.#starts = Int32Array.from(tokens, ({ start }) => start)
    this.#verbIndex = isWord(tokens[0], 'with')
      ? tokens.findIndex((token) => token.depth === 0 && isWord(token, 'select', 'values', ...changeVerbs))
      : tokens.findIndex((token) => token.type === 'word')
    this.verb = tokens[this.#verbIndex]?.text ?? ''
    this.isScript = tokens.some((token) => token.text === ';' && token.depth === 0)
    this.isQuery = !this.isScript && queryVerbs.includes(this.verb)
    this.isChange = !this.isScript && changeVerbs.includes(this.verb)
    this.mayAlterSchema = this.isScript || !(this.isQuery || this.isChange || keepingVerbs.includes(this.verb))
    this.mixedCaseWords = tokens
      .filter((token) => token.type === 'word')
      .map((token) => source.slice(token.start, token.end))
      .filter((word) => word !== word.toLowerCase() && word !== word.toUpperCase())

    const isDoubtful = ({ type, start }: Token) =>
      type === 'param' && syntax === 'postgres' && /[<^]/.test(source[start - 1] ?? '')
    this.doubtfulNames = tokens.filter(isDoubtful).map((token) => token.text)
    this.names = this.#assignSlots((token) => !(isDoubtful(token) && operands.includes(token.text)))
    this.text = this.render(0, this.isScript ? source.length : this.end)
  }

  /** Where the statement ends, before any closing semicolon or comment. */
  get end(): number {
    return this.tokens.at(-1)?.end ?? this.source.length
  }

  /** The table that it changes. */
  get target(): TableName | null {
    if (!this.isChange) return null
    return readTableName(this.source, this.tokens, targetIndex(this.tokens, this.#verbIndex), this.syntax)
  }

  /** A select without parameters that has the same columns, where there is one. */
  get asSelect(): string | null {
    const withNulls = (start: number, end: number) =>
      this.#rewrite(start, end, (token) => (token.type === 'param' ? ' null ' : undefined))
    if (this.isQuery) return this.verb === 'select' ? withNulls(0, this.end) : null
    const returning = this.tokens[this.indexOf('returning')]
    const { target } = this
    if (!returning || !target) return null
    const prefix = withNulls(0, this.tokens[this.#verbIndex]!.start)
    return `${prefix} select ${withNulls(returning.end, this.end)} from ${quoteTable({ quote: doubleQuote }, target)}`
  }

  /** What each placeholder takes part in. */
  get arithmetic(): readonly Arithmetic[] {
    const { tokens } = this
    return (this.#arithmetic ??= tokens.flatMap((token, index) => {
      if (!this.#slots.has(token)) return []
      const beside = [tokens[index - 1]?.text, tokens[index + 1]?.text]
      return beside.includes('/') ? 'quotient' : beside.includes('+') || beside.includes('-') ? 'sum' : null
    }))
  }

  /** The index of the first of some keywords outside parentheses, or -1. */
  indexOf(...words: string[]): number {
    return this.tokens.findIndex((token) => token.depth === 0 && isWord(token, ...words))
  }

  /** A stretch of the SQL as the database takes it, with placeholders numbered as if `offset` others came first. */
  render(start: number, end: number, offset = 0): string {
    const replace = (token: Token, index: number) => {
      const slot = this.#slots.get(token)
      if (slot === undefined) return token.text === '\\@' ? '@' : undefined
      if (this.syntax !== 'postgres') return '?'
      const gap = /\w/.test(this.source[token.start - 1] ?? '') ? ' ' : '' // a name may hold a dollar sign
      return `${gap}$${offset + slot + 1}${this.#isTestedForNull(index) ? '::text' : ''}`
    }
    return this.#rewrite(start, end, replace)
  }

  #rewrite(start: number, end: number, replace: (token: Token, index: number) => string | undefined): string {
    const first = countBefore(this.#starts, start)
    const tokens = this.tokens.slice(first, countBefore(this.#starts, end))
    return rewrite(this.source, tokens, (token, index) => replace(token, first + index), start, end)
  }

  /** PostgreSQL cannot tell the type of a lone parameter before `is null`, so that one gets a typed slot of its own. */
  #isTestedForNull(index: number): boolean {
    const [before, is, first, second] = [-1, 1, 2, 3].map((step) => this.tokens[index + step])
    const isLone = before?.text === '(' || isWord(before, 'where', 'and', 'or', 'not', 'when', 'select', 'having', 'on')
    return isLone && isWord(is, 'is') && isWord(isWord(first, 'not') ? second : first, 'null')
  }

  #assignSlots(isParam: (token: Token) => boolean): string[] {
    const names: string[] = []
    const sharedSlots = new Map<string, number>()
    this.tokens.forEach((token, index) => {
      if (token.type === 'placeholder' && (this.syntax !== 'postgres' || this.isQuery || this.isChange)) {
        throw new SqlErr(`The placeholder ${token.text} is not supported: name each parameter, as in @name`)
      }
      if (token.type !== 'param' || !isParam(token)) return
      const isShared = this.syntax === 'postgres' && !this.#isTestedForNull(index)
      const slot = (isShared ? sharedSlots.get(token.text) : undefined) ?? names.push(token.text) - 1
      if (isShared) sharedSlots.set(token.text, slot)
      this.#slots.set(token, slot)
    })
    if (this.isScript && names.length > 0) {
      throw new SqlErr(`Several statements in one text cannot have parameters, such as @${names[0]}: run each alone`)
    }
    return names
  }
}
