import { nameOf } from './table-name.js'
import type { ParsedSql } from './parsed-sql.js'
import { closerOf, inside, isName, isWord, splitList, type Token } from './tokens.js'

/** The expressions of one row of `values`, or the list of one select. */
export type ValueRow = readonly (readonly Token[])[]

/** What a query gives. */
export interface Rows {
  /** Those of every select and every row of `values` that it joins. */
  readonly rows: readonly ValueRow[]
  /** Whether one more expression at the end of each adds a column, and changes nothing else. */
  readonly mayGrow: boolean
}

const selectEnds = ['from', 'where', 'on', 'returning', 'limit', 'order', 'group']
const fromEnds = ['where', 'on', 'returning', 'limit', 'order']

const itemsOf = (list: readonly Token[]): Token[][] => splitList(list).filter((item) => item.length > 0)

export const listIn = (tokens: readonly Token[], open: number): Token[][] => itemsOf(inside(tokens, open))

/** The name, in lower case, that a column reference such as `t."a"` ends in. */
export function columnNameOf({ source, syntax }: ParsedSql, written: readonly Token[]): string {
  return nameOf(source, written.at(-1), syntax)?.toLowerCase() ?? ''
}

/** Whether an item of a list stands for any number of columns. */
export const isStar = (item: readonly Token[]): boolean => item.at(-1)?.text === '*' || isWord(item[0], 'table')

/** Whether a query starts at `index`, perhaps in parentheses. */
export function isQueryAt(tokens: readonly Token[], index: number): boolean {
  while (tokens[index]?.text === '(') index++
  if (isWord(tokens[index], 'values')) return tokens[index + 1]?.text === '(' || isWord(tokens[index + 1], 'row')
  return isWord(tokens[index], 'select', 'with', 'table')
}

/** Where the list at `start` ends: at one of some keywords, or with the tokens. */
export function listEnd(tokens: readonly Token[], start: number, ends: readonly string[]): number {
  let cases = 0
  for (let index = start; index < tokens.length; index++) {
    const [before, token] = [tokens[index - 1], tokens[index]!]
    if (token.depth > tokens[0]!.depth || before?.text === '.') continue
    if (isWord(token, 'case')) cases++
    else if (cases > 0 && isWord(token, 'end')) cases--
    else if (cases === 0 && isWord(token, ...ends) && !isWord(before, 'distinct', 'within')) return index
  }
  return tokens.length
}

/** For the parenthesis in `name (a, b) as (…)`, the name and any columns that a `with` clause gives its query. */
export function withNameOf(tokens: readonly Token[], open: number): { name: Token; columns: ValueRow | null } | null {
  let index = open - 1
  while (isWord(tokens[index], 'materialized', 'not')) index--
  if (!isWord(tokens[index--], 'as') || index < 0) return null
  if (tokens[index]!.text !== ')') return { name: tokens[index]!, columns: null }
  const { depth } = tokens[index--]!
  while (index > 0 && tokens[index]!.depth > depth) index--
  return index > 0 ? { name: tokens[index - 1]!, columns: listIn(tokens, index) } : null
}

/** The query that a `with` clause gave this name before it was used. */
function queryNamed(sql: ParsedSql, used: Token): Token[] | null {
  const { tokens } = sql
  const isNamedSo = (name: Token | undefined) => !!name && columnNameOf(sql, [name]) === columnNameOf(sql, [used])
  const found = tokens.flatMap((token, index) =>
    token.text === '(' && isNamedSo(withNameOf(tokens, index)?.name) ? [inside(tokens, index)] : [],
  )
  return found.length === 1 && found[0]!.every(({ end }) => end <= used.start) ? found[0]! : null
}

/** The query that is all that a `from` clause at `from` reads. */
function soleSource(sql: ParsedSql, select: readonly Token[], from: number): Token[] | null {
  if (!isWord(select[from], 'from')) return null
  const source = select.slice(from + 1, listEnd(select, from + 1, fromEnds))
  const outer = source.filter(({ depth }) => depth === select[0]!.depth)
  if (outer.some((token) => token.text === ',' || token.text === '.' || isWord(token, 'join'))) return null
  if (source[0]?.text === '(') return isQueryAt(source, 0) ? inside(source, 0) : null
  return isName(source[0]) ? queryNamed(sql, source[0]) : null
}

function readSelect(sql: ParsedSql, select: readonly Token[]): Rows {
  let start = isWord(select[1], 'distinct', 'all') ? 2 : 1
  if (start === 2 && isWord(select[2], 'on')) start = closerOf(select, 3) + 1
  const end = listEnd(select, start, selectEnds)
  const row = itemsOf(select.slice(start, end))
  const source = row.length === 1 && isStar(row[0]!) && soleSource(sql, select, end)
  return source ? { rows: readRows(sql, source).rows, mayGrow: false } : { rows: [row], mayGrow: true }
}

function readValues(values: readonly Token[]): Rows {
  const rows: ValueRow[] = []
  let at = 0
  do {
    at += isWord(values[at + 1], 'row') ? 2 : 1
    if (values[at]?.text !== '(') break
    rows.push(listIn(values, at))
    at = closerOf(values, at) + 1
  } while (values[at]?.text === ',')
  return { rows, mayGrow: true }
}

function readBranch(sql: ParsedSql, branch: readonly Token[]): Rows {
  if (branch[0]?.text === '(') return readRows(sql, inside(branch, 0))
  if (isWord(branch[0], 'select')) return readSelect(sql, branch)
  if (isWord(branch[0], 'values', 'value')) return readValues(branch)
  const returning = listEnd(branch, 0, ['returning'])
  return { rows: [returning < branch.length ? itemsOf(branch.slice(returning + 1)) : [branch]], mayGrow: false }
}

/** The rows of a query, or of a change with `returning`. Clauses may follow it. */
export function readRows(sql: ParsedSql, query: readonly Token[]): Rows {
  const verbs = ['select', 'values', 'table', 'insert', 'update', 'delete', 'merge']
  let start = isWord(query[0], 'with') ? listEnd(query, 0, verbs) : 0
  if (start === query.length) return { rows: [[query]], mayGrow: false }
  const branches: Rows[] = []
  let isUnion = true
  while (start < query.length) {
    const end = isQueryAt(query, start) ? listEnd(query, start, ['union', 'intersect', 'except']) : query.length
    branches.push(readBranch(sql, query.slice(start, end)))
    if (isWord(query[end], 'intersect', 'except')) isUnion = false
    start = end + (isWord(query[end + 1], 'all', 'distinct') ? 2 : 1)
  }
  const rows = branches.flatMap((branch) => branch.rows)
  return { rows, mayGrow: isUnion && branches.every(({ mayGrow }) => mayGrow) && rows.every((row) => row.length > 0) }
}

/** For each of `width` columns, the items of a row that may fill it. Only near a star is there more than one. */
export function itemsByColumn(row: ValueRow, width: number, { isFull }: { isFull: boolean }): ValueRow[] {
  const stars = row.flatMap((item, index) => (isStar(item) ? index : []))
  const first = stars[0] ?? Infinity
  const lastCount = isFull && stars.length > 0 ? row.length - 1 - stars.at(-1)! : 0
  return Array.from({ length: width }, (_, at) => {
    if (at < first) return row.slice(at, at + 1)
    return width - at <= lastCount ? [row.at(at - width)!] : row.slice(first, row.length - lastCount)
  })
}
