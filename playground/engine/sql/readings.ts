import { Num, Ref, type Col, type Dict, type Grid, type Val } from 'fanlight/haystack'
import { DateTime, PlainDate, TimeZone } from 'fanlight/sys'

/** What is known of a point in the Store. */
export interface PointFacts {
  dis: string | null
  tz: string | null
  /** Null unless all its numbers have the same. */
  unit: string | null
}

const columnOf = (name: string): string => String.raw`(?:\w+\.)?${name}`
const foldOf = (folds: string, name: string): string => String.raw`(?:${folds})\(\s*${columnOf(name)}\s*\)`
const measure = foldOf('min|max|avg|sum', 'val')

/** The expressions that keep the meaning of a column of the Store's view. */
const expressions = {
  id: columnOf('(?:id|pointRef)'),
  ts: `${columnOf('ts')}|${foldOf('min|max', 'ts')}`,
  date: `${columnOf('local_date')}|${foldOf('min|max', 'local_date')}`,
  val: String.raw`${columnOf('val')}|${measure}|round\(\s*(?:${measure}|${columnOf('val')})\s*(?:,\s*\d+\s*)?\)`,
}

/** Whether a result's column is one of the `expression`s, as it stands or under an alias. */
function isOf(expression: string, { name, dis }: Col, text: string): boolean {
  if (new RegExp(`^(?:${expression})$`, 'i').test(dis)) return true
  const alias = new RegExp(String.raw`(?:\bselect\s|,)\s*(?:${expression})\s+(?:as\s+)?["\x60]?${name}\b`, 'i')
  return alias.test(text)
}

/** Whether the statement gives one of the view's names to something else, as in `val * 2 as val`. */
function redefines(name: string, expression: string, text: string): boolean {
  const own = new RegExp(String.raw`(?:\bselect\s|,)\s*(?:${expression})\s+(?:as\s+)?${name}\b`, 'gi')
  const alias = String.raw`(?:\bas\s+|(?:[)\d]|\bend|[-+*/]\s*[\w.]+)\s+)["\x60]?${name}\b`
  const inColumnList = String.raw`\([\w\s,]*\b${name}\b[\w\s,]*\)\s*as\s*\(`
  return new RegExp(`${alias}|${inColumnList}`, 'i').test(text.replace(own, ''))
}

/** The point of a plain `where id = '…'`. */
function onlyPointIn(text: string): string | null {
  const isPlain = !/\b(?:or|not|join|union|case)\b/i.test(text)
  return (isPlain && /\b(?:where|and)\s+(?:id|pointRef)\s*=\s*'([^']+)'/i.exec(text)?.[1]) || null
}

/** Whether each row comes from one reading of the view, and not from two that are joined or from another select. */
function readsViewOnce(text: string): boolean {
  const reads = text.match(/(?:\b(?:from|join)\s|,)\s*`?(?:store_)?history\b(?!`?\.)/gi) ?? []
  return reads.length === 1 && !/\bunion\b/i.test(text)
}

/**
 * Whether a statement may fold the readings of several points into one row. SQLite then fills `id` and `unit` from any
 * one of them.
 */
function foldsPoints(text: string): boolean {
  if (onlyPointIn(text) !== null || !/\b(?:min|max|avg|sum|total)\(\s*(?:\w+\.)?val\s*\)(?!\s*over\b)/i.test(text))
    return false
  const items = /\bselect\s+(?:distinct\s)?([^]*?)\bfrom\b/i
    .exec(text)?.[1]!
    .replace(/\([^()]*\)/g, '()')
    .split(',')
  const key = new RegExp(String.raw`^\s*${columnOf('(?:id|pointRef|rec|dis|unit)')}(?:\s+(?:as\s+)?(\w+))?\s*$`, 'i')
  const aliases = items?.flatMap((item, i) => (key.test(item) ? [String(i + 1), key.exec(item)![1]] : [])) ?? []
  const groups = [...text.matchAll(/\bgroup\s+by\s([^]*?)(?=\b(?:having|order|limit|window|select)\b|;|$)/gi)]
  const terms = groups.flatMap(([, list]) => list!.split(/[,)]/).map((term) => term.trim()))
  const isOneUnit = /\b(?:where|and)\s+unit\s*=\s*'/i.test(text) && !/\bor\b/i.test(text)
  return !isOneUnit && !terms.some((term) => key.test(term) || aliases.includes(term))
}

/**
 * Gives the Store's readings in a result their kinds again: each time in its point's zone, or else in `zone`, and each
 * value, least, most, mean or sum with its unit. A row tells its point by `id`, or itself has `tz` and `unit`.
 */
export function typedReadings(grid: Grid, text: string, points: ReadonlyMap<string, PointFacts>, zone: string): Grid {
  const colsOf = (expression: string): string[] =>
    grid.cols.filter((col) => isOf(expression, col, text)).map(({ name }) => name)
  const [ids, times, dates] = [colsOf(expressions.id), colsOf(expressions.ts), colsOf(expressions.date)]
  const isOnePointARow = readsViewOnce(text) && !foldsPoints(text)
  const askedId = onlyPointIn(text)
  const vals = isOnePointARow && !redefines('val', expressions.val, text) ? colsOf(expressions.val) : []
  const hasOwnTimes = !redefines('ts', expressions.ts, text)
  const textIn = (row: Dict, name: string): string | null => (typeof row.get(name) === 'string' ? row.str(name) : null)

  const typedGrid = grid.map((row) => {
    const named = new Set([askedId, ...ids.map((name) => textIn(row, name))].filter((id) => id !== null))
    const point = isOnePointARow && named.size === 1 ? points.get([...named][0]!) : undefined
    const tz = TimeZone.fromStr(textIn(row, 'tz') ?? point?.tz ?? zone, false) ?? TimeZone.fromStr(zone)
    const unit = textIn(row, 'unit') ?? point?.unit
    const typed: Record<string, Val> = {}
    const convert = (names: string[], read: (text: string) => Val | undefined): void => {
      for (const name of names) typed[name] = (textIn(row, name) && read(row.str(name))) || row.get(name)
    }
    convert(ids, (id) => (points.has(id) ? new Ref(id, points.get(id)!.dis) : null))
    convert(dates, (date) => PlainDate.fromStr(date, false))
    if (hasOwnTimes) convert(times, (ts) => DateTime.fromIso(`${ts.replace(' ', 'T')}Z`, false)?.toTimeZone(tz))
    for (const name of unit ? vals : []) {
      const val = row.get(name)
      if (val instanceof Num && val.unit === null) typed[name] = new Num(val.val, unit)
    }
    return row.merge(typed)
  })
  const order = grid.colNames().filter((name) => typedGrid.has(name))
  return typedGrid.reorderCols(order)
}

/** Whether a result has values from the view that may be in different units, and does not show them. */
export function hidesUnits(grid: Grid, text: string): boolean {
  const has = (expression: string): boolean => grid.cols.some((col) => isOf(expression, col, text))
  const tellsUnit = onlyPointIn(text) !== null || has(expressions.id) || /\bunit\b/i.test(text)
  return foldsPoints(text) || (has(expressions.val) && !tellsUnit)
}
