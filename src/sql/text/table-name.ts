import type { Syntax, Token } from './tokens.js'

/** A table's name as the database knows it, without quotes. */
export interface TableName {
  readonly schema: string | null
  readonly name: string
}

/** The name that a word or a quoted name stands for. */
export function nameOf(sql: string, token: Token | undefined, syntax: Syntax): string | null {
  if (token?.type === 'word') return syntax === 'postgres' ? token.text : sql.slice(token.start, token.end)
  if (token?.type !== 'name') return null
  const quote = token.text[0]!
  return token.text.slice(1, -1).replaceAll(quote + quote, quote)
}

/** Reads `table` or `schema.table` at a token. */
export function readTableName(sql: string, tokens: readonly Token[], index: number, syntax: Syntax): TableName | null {
  const first = nameOf(sql, tokens[index], syntax)
  if (first === null) return null
  if (tokens[index + 1]?.text !== '.') return { schema: null, name: first }
  const name = nameOf(sql, tokens[index + 2], syntax)
  return name === null ? null : { schema: first, name }
}
