import { isWord, type Syntax, type Token } from './tokens.js'

/** A table's name as the database knows it, without quotes. */
export interface TableName {
  readonly schema: string | null
  readonly name: string
}

/** The name that a word or a quoted name stands for. SQLite takes a string for a name too. */
export function nameOf(sql: string, token: Token | undefined, syntax: Syntax): string | null {
  if (token?.type === 'word') return syntax === 'postgres' ? token.text : sql.slice(token.start, token.end)
  const isQuoted = token?.type === 'name' || (token?.type === 'string' && syntax === 'sqlite')
  if (!isQuoted) return null
  const quote = token.text[0]!
  return token.text.slice(1, -1).replaceAll(quote + quote, quote)
}

const targetPrefixes = ['into', 'from', 'only', 'ignore', 'low_priority', 'high_priority', 'delayed']

/** The index of the table that the insert, update, delete or merge at `verbIndex` changes. */
export function targetIndex(tokens: readonly Token[], verbIndex: number): number {
  let index = verbIndex + 1
  if (isWord(tokens[index], 'or')) index += 2
  while (isWord(tokens[index], ...targetPrefixes)) index++
  return index
}

/** Reads `table` or `schema.table` at a token. */
export function readTableName(sql: string, tokens: readonly Token[], index: number, syntax: Syntax): TableName | null {
  const first = nameOf(sql, tokens[index], syntax)
  if (first === null) return null
  if (tokens[index + 1]?.text !== '.') return { schema: null, name: first }
  const name = nameOf(sql, tokens[index + 2], syntax)
  return name === null ? null : { schema: first, name }
}
