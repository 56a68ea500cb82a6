import { pairUp, type Assignment } from '../text/assignments.js'
import type { ParsedSql } from '../text/parsed-sql.js'
import { columnNameOf, isQueryAt, isStar, listIn, readRows, withNameOf, type ValueRow } from '../text/rows.js'
import { closerOf, inside, isName, isWord, type Token } from '../text/tokens.js'

/** An expression that others can use by a name. The name is empty where it cannot be told. */
export type Named = Pick<Assignment, 'column' | 'value'>

const conditionStarts = ['where', 'when', 'having', 'on', 'limit', 'order', 'group', 'partition']
const sourceStarts = ['from', 'join', 'straight_join', 'using', 'lateral', 'update']
const otherStarts = ['select', 'values', 'set', 'returning', 'key', ...conditionStarts]

function isOperator(token: Token | undefined): boolean {
  if (token?.type === 'symbol') return '<>=!*/%'.includes(token.text)
  return isWord(token, 'between', 'and', 'or', 'is', 'in')
}

function startsCondition(tokens: readonly Token[], index: number): boolean {
  const [before, token] = [tokens[index - 1], tokens[index]]
  if (before?.text === '(' && isWord(tokens[index - 2], 'in', 'exists')) return true
  if (before?.text === '.' || isWord(before, 'distinct')) return false
  if (isWord(token, 'order', 'group', 'partition')) return isWord(tokens[index + 1], 'by')
  return isWord(token, 'from', ...conditionStarts)
}

/**
 * The parameters, names and stars whose unit a result would have: not those that are compared, factors, or in a
 * condition. What a `from` clause offers counts only where it is named.
 */
function quantitiesIn(tokens: readonly Token[]): Token[] {
  let condition: Token | null = null
  return tokens.filter((token, index) => {
    const endsCondition = token.depth === condition?.depth && isWord(token, 'then', 'select', 'values')
    if (condition && (token.depth < condition.depth || endsCondition)) condition = null
    if (startsCondition(tokens, index)) condition ??= token
    if (condition) return false
    let first = index
    while (tokens[first - 1]?.text === '.') first -= 2
    const [before, after] = [tokens[first - 1], tokens[index + 1]]
    if (token.text === '*') return !after || after.text === ',' || isWord(after, 'from')
    return (token.type === 'param' || isName(token)) && !isOperator(before) && !isOperator(after)
  })
}

/** For each token, whether it is among the tables of a query, as in a `from` clause. */
function findSources(tokens: readonly Token[]): boolean[] {
  const clauses: (Token | undefined)[] = []
  return tokens.map((token, index) => {
    const { depth, text } = token
    const isKeyword = isWord(token, ...sourceStarts, ...otherStarts) && !isWord(tokens[index - 1], 'distinct', 'key')
    if (isKeyword) clauses[depth] = token
    else if (text === ',' && isWord(clauses[depth], 'on')) clauses[depth] = { ...token, type: 'word', text: 'from' }
    if (text === '(') clauses[depth + 1] = isWord(clauses[depth], ...sourceStarts) ? clauses[depth] : undefined
    return isWord(clauses[depth], ...sourceStarts)
  })
}

/** The name that an item of a select gives its column. */
function aliasOf(sql: ParsedSql, item: readonly Token[]): string {
  const before = item.at(-2)
  const isAlias = before?.type !== 'symbol' || before.text === '.' || before.text === ')'
  return isAlias && !isWord(item.at(-1), 'end') ? columnNameOf(sql, item) : ''
}

/** The columns in the alias `as s (a, b)` at `index`. */
function aliasColumns(tokens: readonly Token[], index: number): ValueRow | null {
  if (isWord(tokens[index], 'as')) index++
  const isAlias = isName(tokens[index]) && !isWord(tokens[index], ...sourceStarts, ...otherStarts, 'union')
  return isAlias && tokens[index + 1]?.text === '(' ? listIn(tokens, index + 1) : null
}

function columnsOfQuery(sql: ParsedSql, query: readonly Token[], columns: ValueRow | null): Named[] {
  const { rows } = readRows(sql, query)
  const first = rows[0] ?? []
  const isValues = isWord(query[0], 'values')
  const hasStar = rows.some((row) => row.some(isStar))
  if (hasStar && !columns) {
    return rows.flatMap((row) => row.map((value) => ({ column: row === first ? aliasOf(sql, value) : '', value })))
  }
  const own = first.map((item, at) =>
    !isValues ? aliasOf(sql, item) : sql.syntax === 'mysql' ? '' : `column${at + 1}`,
  )
  const names = (columns ?? []).map((written) => columnNameOf(sql, written))
  return pairUp(sql, { columns: null, rows, mayGrow: false }, [...names, ...own.slice(names.length)])
}

/** A star in the place of a token. */
const anyColumn = (token: Token): Token => ({ ...token, type: 'symbol', text: '*' })

/** What the statement's subqueries, `with` clauses and table functions offer to the rest of it. */
export function readOffered(sql: ParsedSql): Named[] {
  const { tokens } = sql
  const isSource = findSources(tokens)
  return tokens.flatMap((token, index) => {
    if (token.type === 'param') return isSource[index] ? [{ column: '', value: [token] }] : []
    const isTable = isName(token) && isSource[index] && !isWord(token, ...sourceStarts, 'as')
    const renamed = isTable ? aliasColumns(tokens, index + 1) : null
    if (renamed) return renamed.map((written) => ({ column: columnNameOf(sql, written), value: [anyColumn(token)] }))
    if (token.text !== '(') return []
    const named = withNameOf(tokens, index)
    if (!named && !(isSource[index] && isQueryAt(tokens, index))) return []
    const columns = named ? named.columns : aliasColumns(tokens, closerOf(tokens, index) + 1)
    return columnsOfQuery(sql, inside(tokens, index), columns)
  })
}

/** Follows parameters through named expressions. Where names clash or are not known, it finds too many, never too few. */
export class Flow {
  readonly #byName = new Map<string, Token[]>()

  constructor(
    private readonly sql: ParsedSql,
    offered: readonly Named[],
  ) {
    for (const { column, value } of offered) {
      // A star without a new name passes on what already has one.
      if (column === '' && isStar(value)) continue
      if (!this.#byName.has(column)) this.#byName.set(column, [])
      this.#byName.get(column)!.push(...quantitiesIn(value))
    }
  }

  /** The parameters whose unit the expression may have. */
  paramsIn(value: readonly Token[]): Token[] {
    const reached = new Set(quantitiesIn(value))
    const followed = new Set<string>()
    for (const token of reached) {
      for (const name of this.#namesIn(token)) {
        if (followed.has(name)) continue
        followed.add(name)
        for (const source of this.#byName.get(name) ?? []) reached.add(source)
      }
    }
    return [...reached].filter(({ type }) => type === 'param')
  }

  #namesIn(token: Token): Iterable<string> {
    if (token.text === '*' || isWord(token, 'table', 'with')) return this.#byName.keys()
    const isConstant = token.type === 'param' || /^\d/.test(token.text) || isWord(token, 'null', 'true', 'false')
    return isConstant ? [] : [columnNameOf(this.sql, [token]), '']
  }
}
