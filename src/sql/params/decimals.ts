import { Decimal } from 'decimal.js'
import type { TableColumn } from '../drivers/dialect.js'
import { fitsNumber } from '../drivers/sqlite/values.js'
import type { Session } from '../session/session.js'
import { loneParamOf, readAssignments } from '../text/assignments.js'
import { readChanges } from '../text/changes.js'
import type { ParsedSql } from '../text/parsed-sql.js'
import { columnNameOf } from '../text/rows.js'
import { readTableName } from '../text/table-name.js'
import { isWord, type Token } from '../text/tokens.js'
import type { Draft } from './draft.js'

export const isDecimal = (value: unknown): value is Decimal => value instanceof Decimal || Decimal.isDecimal(value)

const isComparison = (token: Token | undefined) => token?.type === 'symbol' && '<>=!'.includes(token.text)
const isTextType = (type: string) => /CHAR|CLOB|TEXT/i.test(type) && !/INT/i.test(type)

/** The name of the column that the parameter at `index` is compared with. */
function comparedColumn(sql: ParsedSql, index: number): string | null {
  const { tokens } = sql
  let before = index - 1
  while (isComparison(tokens[before])) before--
  if (before < index - 1) return columnNameOf(sql, tokens.slice(before, before + 1))
  let after = index + 1
  while (isComparison(tokens[after])) after++
  if (after === index + 1) return null
  while (tokens[after + 1]?.text === '.') after += 2
  return columnNameOf(sql, tokens.slice(after, after + 1))
}

/** The declared type of the column that each parameter is stored in or compared with, where that is plain to see. */
async function typesMet(session: Session, sql: ParsedSql): Promise<Map<Token, string>> {
  const { tokens, source, target } = sql
  const own = target ? await session.dialect.columnsOf(session, target) : []
  const columns: TableColumn[] = [...own]
  for (const [index, token] of tokens.entries()) {
    const table = isWord(token, 'from', 'join') && readTableName(source, tokens, index + 1, 'sqlite')
    if (table) columns.push(...(await session.dialect.columnsOf(session, table)))
  }
  const types = new Map<Token, string>()
  function meet(param: Token | null, column: string | null) {
    const found = columns.find(({ name }) => name.toLowerCase() === column)
    if (param && found) types.set(param, found.type)
  }
  tokens.forEach((token, index) => token.type === 'param' && meet(token, comparedColumn(sql, index)))
  const names = own.map(({ name }) => name)
  const assignments = readChanges(sql).flatMap((change) => readAssignments(sql, change.tokens, names))
  for (const { column, value } of assignments) meet(loneParamOf(value), column)
  return types
}

/** Whether the parameter at `index` is by itself a column of a query's result. */
function isSelected({ tokens, isQuery }: ParsedSql, index: number): boolean {
  const [before, token, after] = [tokens[index - 1], tokens[index]!, tokens[index + 1]]
  const isFirst = isWord(before, 'select') || before?.text === ','
  return isQuery && token.depth === 0 && isFirst && (!after || after.text === ',' || isWord(after, 'as', 'from'))
}

/**
 * SQLite has no decimals. A Decimal goes as a number, or as a blob where a numeric column would round it. This sends it
 * as text where that is safe: to a text column, and when it is long, to a column of no type or straight to the result.
 */
export async function decimalFitter(session: Session, sql: ParsedSql): Promise<((draft: Draft) => void) | null> {
  if (sql.syntax !== 'sqlite') return null
  const types = await session.remember(`types met ${sql.source}`, async () => {
    const met = await typesMet(session, sql)
    return sql.tokens.map((token, index) => met.get(token) ?? (isSelected(sql, index) ? '' : null))
  })
  return (draft) =>
    sql.tokens.forEach((token, index) => {
      const value = token.type === 'param' ? draft.valueOf(token) : null
      const type = types[index]
      if (!isDecimal(value) || type == null) return
      const isText = isTextType(type) || (type === '' && !fitsNumber(value))
      if (isText) draft.replace(token.start, token.end, draft.param(value.toString()))
    })
}
