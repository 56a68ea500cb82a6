import type { NativeSql } from '../drivers/driver.js'
import { readInsertedRows } from './assignments.js'
import { withText } from './insert.js'
import type { ParsedSql } from './parsed-sql.js'
import { columnNameOf } from './rows.js'
import { isWord } from './tokens.js'

/** One row of an insert, as a statement of its own. */
export interface RowInsert {
  readonly sql: NativeSql
  /** The places of its values among those of the whole statement. */
  readonly slots: readonly number[]
}

/** How the keys of an insert can be learnt from a server that reports only one for each statement. */
export type KeySource =
  /** It has one row, or all of its rows get the next keys. */
  | { readonly form: 'reported' }
  /** Every row has its key written out. */
  | { readonly form: 'written'; readonly keys: readonly number[] }
  | { readonly form: 'rowByRow'; readonly rows: readonly RowInsert[] }
  | { readonly form: 'unknown' }

/** For MySQL's placeholders, which have no numbers. `columns` are the table's. */
export function keySourceOf(sql: ParsedSql, columns: readonly string[], key: string): KeySource {
  const { tokens } = sql
  const inserted = readInsertedRows(sql, tokens.slice(sql.indexOf('insert', 'replace')))
  if (!inserted) return { form: sql.indexOf('set') >= 0 ? 'reported' : 'unknown' }
  const { rows } = inserted
  const isLiteral = tokens[sql.indexOf('values', 'value') + 1]?.text === '(' && sql.indexOf('select', 'union') < 0
  const names = inserted.columns?.map((written) => columnNameOf(sql, written)) ?? columns
  const position = names.findIndex((name) => name.toLowerCase() === key.toLowerCase())
  const addsEveryRow = isWord(tokens[0], 'insert') && sql.indexOf('ignore', 'duplicate') < 0
  if ((isLiteral && rows.length === 1) || (position < 0 && addsEveryRow)) return { form: 'reported' }
  if (!isLiteral || rows.length === 0) return { form: 'unknown' }

  const written = rows.map((row) => (row[position]?.length === 1 ? row[position][0]! : null))
  if (addsEveryRow && written.every((token) => token?.type === 'word' && /^[1-9]\d{0,14}$/.test(token.text))) {
    return { form: 'written', keys: written.map((token) => Number(token!.text)) }
  }
  return { form: 'rowByRow', rows: splitRows(sql, rows.length) }
}

function splitRows(sql: ParsedSql, count: number): RowInsert[] {
  const { tokens, arithmetic } = sql
  const rows: { start: number; end: number; slots: number[] }[] = []
  const shared: number[] = []
  const first = sql.indexOf('values', 'value')
  let slot = 0
  let open: (typeof rows)[number] | null = null
  for (const token of tokens.slice(first)) {
    if (token.depth === 0 && token.text === '(' && rows.length < count) rows.push((open = { ...token, slots: [] }))
    if (token.type === 'param') (open?.slots ?? shared).push(slot++)
    if (!open || token.depth > 0 || token.text !== ')') continue
    open.end = token.end
    open = null
  }
  const head = sql.render(0, rows[0]!.start)
  const tail = sql.render(rows.at(-1)!.end, sql.end)
  return rows.map(({ start, end, slots: own }) => {
    const slots = own.concat(shared)
    const text = head + sql.render(start, end) + tail
    return { sql: { ...withText(sql, text), arithmetic: slots.map((at) => arithmetic[at] ?? null) }, slots }
  })
}
