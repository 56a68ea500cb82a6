import type { ParsedSql } from './parsed-sql.js'
import { columnNameOf, isQueryAt, listEnd, withNameOf } from './rows.js'
import { readTableName, targetIndex, type TableName } from './table-name.js'
import { closerOf, inside, isName, isWord, type Token } from './tokens.js'

/** A table that a statement may change. */
export interface Target {
  readonly table: TableName
  /** What qualifies its columns, in lower case. */
  readonly alias: string
}

/** An insert, replace, update or merge. */
export interface Change {
  /** From its verb on. */
  readonly tokens: readonly Token[]
  /** Only MySQL's update has more than one. */
  readonly targets: readonly Target[]
}

const storingVerbs = ['insert', 'replace', 'update', 'merge']
/** Words that start a statement which runs another, as `explain analyze` and MariaDB's `set statement` do. */
const preambles = ['with', 'explain', 'analyze', 'set']
const joinWords = ['join', 'straight_join']
const afterTable = [...joinWords, 'inner', 'cross', 'left', 'right', 'natural', 'on', 'using', 'use', 'force', 'ignore']

function readTarget(sql: ParsedSql, tokens: readonly Token[], start: number): Target[] {
  const table = readTableName(sql.source, tokens, start, sql.syntax)
  if (!table) return []
  let next = start + (table.schema === null ? 1 : 3)
  if (isWord(tokens[next], 'partition')) next = closerOf(tokens, next + 1) + 1
  if (isWord(tokens[next], 'as')) next++
  const alias = tokens[next]
  const hasAlias = isName(alias) && !isWord(alias, ...afterTable)
  return [{ table, alias: hasAlias ? columnNameOf(sql, [alias]) : table.name.toLowerCase() }]
}

/** The tables of a list such as `a, b join (c, d) on …`. Its subqueries cannot be changed. */
function readJoined(sql: ParsedSql, list: readonly Token[]): Target[] {
  return list.flatMap((token, index) => {
    const before = list[index - 1]
    const isJoined = isWord(before, ...joinWords) && !isWord(list[index - 2], 'for')
    if (before && (token.depth > list[0]!.depth || !(before.text === ',' || isJoined))) return []
    if (token.text !== '(') return readTarget(sql, list, index)
    const isSubquery = list[index + 1]?.text !== '(' && isQueryAt(list, index)
    return isSubquery ? [] : readJoined(sql, inside(list, index))
  })
}

function readChange(sql: ParsedSql, statement: readonly Token[]): Change[] {
  const hasPreamble = isWord(statement[0], ...preambles)
  const tokens = statement.slice(hasPreamble ? listEnd(statement, 0, ['select', 'delete', ...storingVerbs]) : 0)
  if (!isWord(tokens[0], ...storingVerbs)) return []
  const start = targetIndex(tokens, 0)
  const mayJoin = sql.syntax === 'mysql' && isWord(tokens[0], 'update')
  const list = tokens.slice(start, listEnd(tokens, start, ['set']))
  return [{ tokens, targets: mayJoin ? readJoined(sql, list) : readTarget(sql, list, 0) }]
}

/** All that stores values: the statement itself, and the queries of its `with` clauses. */
export function readChanges(sql: ParsedSql): Change[] {
  const { tokens } = sql
  const named = tokens.flatMap(({ text }, index) =>
    text === '(' && withNameOf(tokens, index) ? [inside(tokens, index)] : [],
  )
  return [tokens, ...named].flatMap((statement) => readChange(sql, statement))
}
