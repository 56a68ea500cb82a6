import { Catalog, parseMark, type ColLayout } from '../grid/catalog.js'
import type { Session } from '../session/session.js'
import type { TableName } from '../text/table-name.js'

/** A column that `writeGrid` made. */
export interface Stored {
  readonly name: string
  /** Null for a column of a view, when it is not known which of a written table's it stands for. */
  readonly col: ColLayout | null
  /** The name of its own detail column. */
  readonly detail: string | undefined
}

export interface TableColumns {
  /** The names of those that an insert without a list of columns fills. */
  readonly visible: readonly string[]
  /** By name, in lower case. */
  readonly stored: ReadonlyMap<string, Stored>
}

async function markedColumnsOf(session: Session, table: TableName): Promise<TableColumns> {
  const { dialect } = session
  const columns = await dialect.columnsOf(session, table)
  const visible = columns.filter(({ isHidden }) => !isHidden).map(({ name }) => name)
  const marks = columns.map(({ mark }) => parseMark(mark))
  const stored = new Map<string, Stored>()
  for (const gridId of new Set(marks.flatMap((mark) => mark?.gridId ?? []))) {
    const schema = table.schema ?? (await dialect.locate?.(session, table.name))?.schema ?? null
    const layout = await new Catalog(session, schema).load(gridId)
    const own = marks.flatMap((mark, at) => (mark?.gridId === gridId ? { ...mark, name: columns[at]!.name } : []))
    const details = new Map(own.filter(({ role }) => role === 'detail').map(({ index, name }) => [index, name]))
    for (const { role, index, name } of own) {
      const col = role === 'value' && layout?.cols[index]
      if (col) stored.set(name.toLowerCase(), { name, col, detail: details.get(index) })
    }
  }
  return { visible, stored }
}

/** The columns of a table or a view. Where a view's columns have no marks, they are told by their names. */
export async function tableColumnsOf(session: Session, table: TableName): Promise<TableColumns> {
  const own = await markedColumnsOf(session, table)
  if (own.stored.size > 0) return own
  const findBases = async () => (await session.dialect.tablesUnder?.(session, table)) ?? []
  const bases: TableColumns[] = []
  for (const base of await session.remember(`tables under ${JSON.stringify(table)}`, findBases)) {
    bases.push(await markedColumnsOf(session, base))
  }
  if (bases.every(({ stored }) => stored.size === 0)) return own
  const stored = new Map<string, Stored>()
  for (const name of own.visible) {
    const found = bases.flatMap((base) => base.stored.get(name.toLowerCase()) ?? [])
    const [only] = found.length === 1 ? found : []
    const detail = own.visible.find((other) => other === only?.detail)
    stored.set(name.toLowerCase(), { name, col: only?.col ?? null, detail })
  }
  return { visible: own.visible, stored }
}
