import type { ParsedSql } from './parsed-sql.js'
import { columnNameOf, isQueryAt, itemsByColumn, listEnd, listIn, readRows, type Rows, type ValueRow } from './rows.js'
import { targetIndex } from './table-name.js'
import { isWord, splitList, type Token } from './tokens.js'

/** What an insert, or a row assignment such as `set (a, b) = (1, 2)`, puts in which columns. */
export interface RowList extends Rows {
  /** The names of its columns, as written; null when it fills them all. */
  readonly columns: ValueRow | null
}

/** An expression that a statement stores in a column. */
export interface Assignment {
  /** The column's name, in lower case. */
  readonly column: string
  /** The column as it is written, with any qualifier; null in an insert that names none. */
  readonly written: readonly Token[] | null
  readonly value: readonly Token[]
  /** Those that fill the same row share this. */
  readonly group: object
  /** Whether the row is being inserted, and so has no cells yet. */
  readonly isNew: boolean
  /** How it can fill one more column: by a `, name = value` at this offset, by growing this list, or not at all. */
  readonly room: number | RowList | null
}

const setEnds = ['from', 'where', 'returning', 'order', 'limit', 'on', 'when', 'as']

/** The rows of the insert that `tokens` start with. Null for the forms `insert … set` and `default values`. */
export function readInsertedRows(sql: ParsedSql, tokens: readonly Token[]): RowList | null {
  let columns: ValueRow | null = null
  // The insert of a merge names no table.
  const hasTable = !isQueryAt(tokens, 1) && tokens[1]?.text !== '('
  for (let index = hasTable ? targetIndex(tokens, 0) + 1 : 1; index < tokens.length; index++) {
    const [before, token] = [tokens[index - 1]!, tokens[index]!]
    if (token.depth > tokens[0]!.depth || before.text === '.') continue
    if (isWord(token, 'set', 'default')) return null
    const isValue = sql.syntax === 'mysql' && isWord(token, 'value')
    if (isValue || isQueryAt(tokens, index)) return { columns, ...readRows(sql, tokens.slice(index)) }
    if (token.text === '(' && !isWord(before, 'partition')) columns = listIn(tokens, index)
  }
  return null
}

/** `all` are the columns that a list without names fills. */
export function pairUp(sql: ParsedSql, list: RowList, all: readonly string[]): Assignment[] {
  const { columns, rows, mayGrow } = list
  const names = columns?.map((written) => columnNameOf(sql, written)) ?? all.map((name) => name.toLowerCase())
  return rows.flatMap((row) =>
    itemsByColumn(row, names.length, { isFull: columns !== null }).flatMap((items, at) => {
      const room = columns && mayGrow && items.length === 1 ? list : null
      return items.map((value) => ({
        column: names[at]!,
        written: columns?.[at] ?? null,
        value,
        group: row,
        isNew: true,
        room,
      }))
    }),
  )
}

function readSetItem(sql: ParsedSql, item: readonly Token[]): Omit<Assignment, 'group' | 'isNew'>[] {
  const equals = item.findIndex((token) => token.text === '=' && token.depth === item[0]!.depth)
  if (equals < 1) return []
  const written = item.slice(0, item[equals - 1]!.text === ':' ? equals - 1 : equals)
  const value = item.slice(equals + 1)
  const { end } = item.at(-1)!
  if (item[0]!.text !== '(') return [{ column: columnNameOf(sql, written), written, value, room: end }]
  const isQuery = isQueryAt(value, 0) && value[1]?.text !== '('
  const rows = isQuery ? readRows(sql, value).rows : [listIn(value, isWord(value[0], 'row') ? 1 : 0)]
  const pairs = pairUp(sql, { columns: listIn(item, 0), rows, mayGrow: rows.length === 1 }, [])
  return pairs.map((pair) => ({ ...pair, room: pair.room && end }))
}

/** All that the insert, update or merge in `tokens` stores in its table, whose columns are `all`. */
export function readAssignments(sql: ParsedSql, tokens: readonly Token[], all: readonly string[]): Assignment[] {
  return tokens.flatMap((token, index) => {
    const before = tokens[index - 1]
    if (token.depth > tokens[0]!.depth) return []
    const isInsert = before ? isWord(before, 'then') && isWord(tokens[0], 'merge') : true
    if (isInsert && isWord(token, 'insert', 'replace')) {
      const inserted = readInsertedRows(sql, tokens.slice(index))
      return inserted ? pairUp(sql, inserted, all) : []
    }
    const isSet = isWord(token, 'set')
    if (!isSet && !(isWord(token, 'update') && isWord(before, 'key'))) return []
    const isNew = isSet && !isWord(tokens[0], 'update') && !isWord(before, 'update')
    const items = splitList(tokens.slice(index + 1, listEnd(tokens, index + 1, setEnds)))
    return items.flatMap((item) => readSetItem(sql, item)).map((pair) => ({ ...pair, group: items, isNew }))
  })
}

/** The parameter that is the whole of an expression. */
export function loneParamOf(value: readonly Token[]): Token | null {
  return value.length === 1 && value[0]!.type === 'param' ? value[0]! : null
}
