import type { Session } from '../session/session.js'
import { pairUp, readAssignments, readInsertedRows, type Assignment } from '../text/assignments.js'
import { readChanges, type Change } from '../text/changes.js'
import type { ParsedSql } from '../text/parsed-sql.js'
import { columnNameOf, listEnd, listIn } from '../text/rows.js'
import { isName, isWord, type Token } from '../text/tokens.js'
import { Flow, readOffered, type Named } from './flow.js'
import { tableColumnsOf, type Stored, type TableColumns } from './stored-columns.js'

/** An assignment to a column that `writeGrid` made. */
export interface Write extends Assignment {
  readonly stored: Stored
  /** The parameters whose unit its value may have. */
  readonly params: readonly Token[]
  /** The parameter that is all of its value, but for parentheses, a cast or an alias. */
  readonly bare: Token | null
  /** What the statement itself puts in the detail column of the same row. */
  readonly ownDetail: Assignment | undefined
  /** For an upsert's `v = excluded.v` or `v = values(v)`, the same expression for another column. */
  readonly copy: ((column: string) => string) | null
}

interface ReadChange extends Change {
  /** Those of each target. */
  readonly columns: readonly TableColumns[]
  readonly assignments: readonly Assignment[]
}

/** Matches an expression that is written with `?` for a parameter and `w` for any word but `cast` and `as`. */
const bareShape = /^(?:\(|cast\()*\?(?:(?:::|as)w{1,2}|\))*(?:(?:as)?w)?$/

function bareParamOf(value: readonly Token[]): Token | null {
  if (value.length > 16) return null
  const shapeOf = (token: Token) => (token.type === 'param' ? '?' : isWord(token, 'cast', 'as') ? token.text : null)
  const shape = value.map((token) => shapeOf(token) ?? (isName(token) ? 'w' : token.text)).join('')
  return bareShape.test(shape) ? value.find(({ type }) => type === 'param')! : null
}

/** The index of the name in MySQL's `values (…) as new on duplicate key update`, or -1. */
function rowAliasIndex(tokens: readonly Token[]): number {
  const start = listEnd(tokens, 0, ['values', 'value', 'set', 'select'])
  const as = listEnd(tokens, start, ['as', 'on', 'select', 'returning'])
  return isWord(tokens[as], 'as') ? as + 1 : -1
}

function copyOf(sql: ParsedSql, { column, value }: Assignment, rowAlias: Token | undefined): Write['copy'] {
  const [first, second, name] = value
  const isCall = value.length === 4 && isWord(first, 'values', 'value')
  const isNewRow = sql.syntax === 'mysql' ? first?.text === rowAlias?.text : isWord(first, 'excluded')
  const isField = value.length === 3 && second!.text === '.' && isNewRow
  if (!(isCall || isField) || columnNameOf(sql, [name!]) !== column) return null
  return (other) => sql.source.slice(first!.start, name!.start) + other + (isCall ? ')' : '')
}

/** The new row of an upsert, by the names that its update can use. */
function newRowOf(sql: ParsedSql, { tokens, assignments }: ReadChange): Named[] {
  if (!isWord(tokens[0], 'insert')) return []
  const byColumn = assignments.filter(({ isNew }) => isNew)
  const open = rowAliasIndex(tokens) + 1
  if (tokens[open]?.text !== '(') return byColumn
  const rows = readInsertedRows(sql, tokens)?.rows ?? [byColumn.map(({ value }) => value)]
  return [...byColumn, ...pairUp(sql, { columns: listIn(tokens, open), rows, mayGrow: false }, [])]
}

/** The written columns that an assignment may mean: one, unless the database will find its name ambiguous. */
function storedFor(sql: ParsedSql, { targets, columns }: ReadChange, { column, written }: Assignment): Stored[] {
  const qualifier = written && written.length > 2 ? columnNameOf(sql, written.slice(0, -2)) : null
  const named = columns.filter((_, at) => targets[at]!.alias === qualifier)
  return (named.length > 0 ? named : columns).flatMap(({ stored }) => stored.get(column) ?? [])
}

function writesOf(sql: ParsedSql, change: ReadChange, offered: readonly Named[]): Write[][] {
  const { tokens, assignments } = change
  const [insertFlow, updateFlow] = [new Flow(sql, offered), new Flow(sql, [...offered, ...newRowOf(sql, change)])]
  const rowAlias = tokens[rowAliasIndex(tokens)]
  const byRow = new Map<object, Map<string, Assignment>>()
  for (const assignment of assignments) {
    const { group, column } = assignment
    byRow.set(group, (byRow.get(group) ?? new Map<string, Assignment>()).set(column, assignment))
  }
  const byColumn = new Map<Stored, Write[]>()
  for (const assignment of assignments) {
    const { value, isNew, group } = assignment
    const found = storedFor(sql, change, assignment)
    if (found.length === 0) continue
    const bare = bareParamOf(value)
    const params = bare ? [bare] : (isNew ? insertFlow : updateFlow).paramsIn(value)
    if (params.length === 0) continue
    const room = found.length === 1 ? assignment.room : null
    const copy = isNew ? null : copyOf(sql, assignment, rowAlias)
    for (const stored of found) {
      const ownDetail = byRow.get(group)!.get(stored.detail?.toLowerCase() ?? '')
      if (!byColumn.has(stored)) byColumn.set(stored, [])
      byColumn.get(stored)!.push({ ...assignment, room, stored, params, bare, ownDetail, copy })
    }
  }
  return [...byColumn.values()]
}

/** Where a statement's parameters may end up in tables that `writeGrid` made: a list for each column of each change. */
export async function readWrites(session: Session, sql: ParsedSql): Promise<Write[][]> {
  const changes: ReadChange[] = []
  for (const change of readChanges(sql)) {
    const columns: TableColumns[] = []
    for (const { table } of change.targets) columns.push(await tableColumnsOf(session, table))
    changes.push({ ...change, columns, assignments: readAssignments(sql, change.tokens, columns[0]?.visible ?? []) })
  }
  const written = changes.filter(({ columns }) => columns.some(({ stored }) => stored.size > 0))
  if (written.length === 0) return []
  const all = readOffered(sql)
  const returning = changes.filter(({ tokens }) => tokens[0]!.depth > 0 && tokens.some((t) => isWord(t, 'returning')))
  return written.flatMap((change) => {
    // An expression without a name that is itself assigned is judged where it goes.
    const assigned = new Set(change.assignments.map(({ value }) => value[0]))
    const offered = all.filter(({ column, value }) => column !== '' || !assigned.has(value[0]))
    const returned = returning.flatMap((other) => (other === change ? [] : other.assignments))
    return writesOf(sql, change, [...offered, ...returned])
  })
}
