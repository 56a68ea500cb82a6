import type { ParsedSql } from './parsed-sql.js'
import { readTableName, type TableName } from './table-name.js'
import { isName, isWord, splitList, type Token } from './tokens.js'

/** Whether a column's cells may come from several selects. Those under `in` or `exists` give no cells. */
export function mixesResults(tokens: readonly Token[]): boolean {
  let testDepth = Infinity
  return tokens.some((token, index) => {
    if (token.depth <= testDepth) {
      testDepth = token.text === '(' && isWord(tokens[index - 1], 'in', 'exists') ? token.depth : Infinity
    }
    return testDepth === Infinity && isWord(token, 'union', 'intersect', 'except')
  })
}

/** A select that gives the same rows when its list of columns grows. */
export interface PlainSelect {
  /** Where the list ends. */
  readonly listEnd: number
  /** For each item that only names a column, what is written before the name, such as `p.`; else null. */
  readonly qualifiers: readonly (string | null)[]
  /** The places of the items that end in `*`. */
  readonly stars: readonly number[]
}

function qualifierOf(source: string, item: readonly Token[]): string | null {
  let last = 0
  while (isName(item[last]) && item[last + 1]?.text === '.') last += 2
  const alias = item.slice(isWord(item[last + 1], 'as') ? last + 2 : last + 1)
  if (!isName(item[last]) || alias.length > 1 || !alias.every(isName)) return null
  return source.slice(item[0]!.start, item[last]!.start)
}

/** Reads the list of a plain select. Null for any other statement. */
export function readPlainSelect(sql: ParsedSql): PlainSelect | null {
  const [start, end] = [sql.indexOf('select'), sql.indexOf('from')]
  if (sql.verb !== 'select' || start < 0 || end < start + 2) return null
  if (sql.indexOf('distinct', 'distinctrow', 'group', 'into', 'union', 'intersect', 'except') >= 0) return null
  const items = splitList(sql.tokens.slice(start + 1, end))
  return {
    listEnd: sql.tokens[end - 1]!.end,
    qualifiers: items.map((item) => qualifierOf(sql.source, item)),
    stars: items.flatMap((item, index) => (item.at(-1)?.text === '*' ? index : [])),
  }
}

/** The qualifier of each of a result's `width` columns. The place of an item between two stars is not known. */
export function qualifiersFor({ qualifiers, stars }: PlainSelect, width: number): readonly (string | null)[] {
  if (stars.length === 0) return qualifiers.length === width ? qualifiers : []
  const [before, after] = [qualifiers.slice(0, stars[0]), qualifiers.slice(stars.at(-1)! + 1)]
  return [...before, ...new Array<null>(Math.max(0, width - before.length - after.length)).fill(null), ...after]
}

/** Whether it starts as `select * from` does. */
export function selectsAll(sql: ParsedSql): boolean {
  const start = sql.indexOf('select')
  return start >= 0 && sql.tokens[start + 1]?.text === '*' && isWord(sql.tokens[start + 2], 'from')
}

/** A plain select of one table, with no order of its own. */
export interface TableScan {
  readonly table: TableName
  /** Where the table's name, or its alias, ends. */
  readonly tableEnd: number
  /** Where an `order by` would go. */
  readonly orderAt: number
  readonly isFiltered: boolean
  readonly isLimited: boolean
}

const closingClauses = ['limit', 'offset', 'fetch', 'for', 'lock']

/** Null for any other statement. */
export function readTableScan(sql: ParsedSql): TableScan | null {
  const { tokens, source, syntax } = sql
  if (!isWord(tokens[0], 'select') || !readPlainSelect(sql) || sql.indexOf('order', 'having') >= 0) return null
  const from = sql.indexOf('from')
  const table = readTableName(source, tokens, from + 1, syntax)
  if (!table) return null
  const isClause = (token: Token | undefined) => !token || isWord(token, 'where', ...closingClauses)
  let next = from + (table.schema === null ? 2 : 4)
  if (isWord(tokens[next], 'as')) next++
  if (!isClause(tokens[next]) && isName(tokens[next])) next++
  if (!isClause(tokens[next])) return null
  const closing = tokens.findIndex((token, at) => at >= next && token.depth === 0 && isWord(token, ...closingClauses))
  return {
    table,
    tableEnd: tokens[next - 1]!.end,
    orderAt: closing < 0 ? sql.end : tokens[closing - 1]!.end,
    isFiltered: isWord(tokens[next], 'where'),
    isLimited: closing >= 0,
  }
}
