import { Num } from '../../haystack/num/num.js'
import { SqlErr } from '../errors.js'
import { columnTypeOf } from '../grid/encode.js'
import type { Session } from '../session/session.js'
import { loneParamOf, type Assignment, type RowList } from '../text/assignments.js'
import type { ParsedSql } from '../text/parsed-sql.js'
import { isWord, type Token } from '../text/tokens.js'
import type { Draft } from './draft.js'
import { readWrites, type Write } from './writes.js'

export const hasUnit = (value: unknown): value is Num => value instanceof Num && value.unit !== null

function refusal(param: Token, value: Num, { stored: { name, col }, bare }: Write): SqlErr {
  const start = `The parameter @${param.text} is ${value}, and this statement would lose its unit`
  const advice = 'use writeGrid with the mode append or upsert, or pass a plain number'
  if (!col) return new SqlErr(`${start}, since a view hides which column "${name}" is: write to the table itself`)
  const holds = col.isMixed ? 'has several units or kinds' : col.unit ? `is in ${col.unit}` : 'has no unit'
  if (bare === param) return new SqlErr(`${start} in the column "${name}", which ${holds}: ${advice}`)
  const direct = `give it straight to its column, as in "set … = @${param.text}"`
  return new SqlErr(`${start} if it reached the column "${name}", which ${holds}: ${direct}, or ${advice}`)
}

/** The detail that a statement itself gives, where that is a parameter or plain text. */
function givenDetail(draft: Draft, { value }: Assignment): unknown {
  const param = loneParamOf(value)
  if (param) return draft.valueOf(param)
  if (value.length !== 1) return undefined
  return isWord(value[0], 'null') ? null : value[0]!.text.slice(1, -1)
}

/** The detail that a write must set to keep the unit of a parameter: text, null to clear it, or undefined for neither. */
function detailFor(draft: Draft, write: Write, param: Token): string | null | undefined {
  const value = draft.valueOf(param)
  if (!hasUnit(value)) return undefined
  const { col, detail } = write.stored
  if (!col) throw refusal(param, value, write)
  const isBare = write.bare === param
  const { symbol } = value.unit!
  // Such a column can only take what is worked out from a number, as with `ts + interval @hours hour`.
  if (!isBare && ['bool', 'date', 'time', 'dateTime'].includes(columnTypeOf(col.kind))) return undefined
  // A difference counts, since it is added.
  const isOwn = col.kind === 'number' && (symbol === col.unit || (!isBare && symbol === `Δ${col.unit}`))
  if (isOwn && (!col.isMixed || write.isNew)) return undefined
  if (isBare && col.kind === 'number' && col.isMixed) {
    const needed = isOwn ? null : `unit:${symbol}`
    if (write.ownDetail && givenDetail(draft, write.ownDetail) === needed) return undefined
    if (!write.ownDetail && detail && write.room !== null) return needed
  }
  throw refusal(param, value, write)
}

/** Checks the writes to one column, and makes them set its detail column too where that keeps a unit. */
function keepUnits(draft: Draft, writes: readonly Write[], quote: (name: string) => string): void {
  const grown = new Map<RowList, Map<object, string>>()
  const { col, detail } = writes[0]!.stored

  function setDetail({ room, written, group }: Write, text: string): void {
    if (typeof room === 'number') {
      const qualifier = draft.sql.source.slice(written![0]!.start, written!.at(-1)!.start)
      return draft.insert(room, `, ${qualifier}${quote(detail!)} = ${text}`)
    }
    if (!grown.has(room!)) grown.set(room!, new Map())
    grown.get(room!)!.set(group, text)
  }

  for (const write of writes) {
    if (write.copy) {
      const param = write.params.find((param) => hasUnit(draft.valueOf(param)))
      if (!param || !col?.isMixed || write.ownDetail) continue
      if (!detail || write.room === null) throw refusal(param, draft.valueOf(param) as Num, write)
      setDetail(write, write.copy(quote(detail)))
      continue
    }
    for (const param of write.params) {
      const needed = detailFor(draft, write, param)
      if (needed !== undefined) setDetail(write, draft.param(needed))
    }
  }
  for (const [{ columns, rows }, texts] of grown) {
    draft.insert(columns!.at(-1)!.at(-1)!.end, `, ${quote(detail!)}`)
    for (const row of rows) draft.insert(row.at(-1)!.at(-1)!.end, `, ${texts.get(row) ?? 'null'}`)
  }
}

/** Makes a statement keep the units that it puts in tables that `writeGrid` made, or refuses it. Null if it puts none. */
export async function unitKeeper(session: Session, sql: ParsedSql): Promise<((draft: Draft) => void) | null> {
  const byColumn = await readWrites(session, sql)
  if (byColumn.length === 0) return null
  return (draft) => {
    for (const writes of byColumn) keepUnits(draft, writes, session.dialect.quote)
  }
}
