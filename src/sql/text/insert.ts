import type { NativeSql } from '../driver/driver.js'
import type { ParsedSql } from './parsed-sql.js'
import { isWord } from './tokens.js'

/** Where the one row of a plain `insert into … values (…)` starts. Null when it may insert more, or do more. */
export function loneRowStart(sql: ParsedSql): number | null {
  const { tokens } = sql
  const open = sql.indexOf('values') + 1
  if (!isWord(tokens[0], 'insert') || !isWord(tokens[1], 'into') || tokens[open]?.text !== '(' || open === 0)
    return null
  const isPlain = tokens.slice(open + 1, -1).every((token) => token.depth > 0 && !isWord(token, 'select'))
  return isPlain && tokens.at(-1)!.text === ')' && tokens.slice(0, open).every((token) => token.type !== 'param')
    ? tokens[open]!.start
    : null
}

/** The insert with its one row repeated, so that it takes the values of several. */
export function withRows(sql: ParsedSql, rowStart: number, count: number): NativeSql {
  const rows = Array.from({ length: count }, (_, row) => sql.render(rowStart, sql.end, row * sql.names.length))
  return withText(sql, sql.render(0, rowStart) + rows.join(','))
}

/** The same kind of statement with another text. */
export function withText({ verb, isScript, isQuery, isChange, mayAlterSchema }: NativeSql, text: string): NativeSql {
  return { text, verb, isScript, isQuery, isChange, mayAlterSchema }
}
