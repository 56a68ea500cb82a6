import type { Kind } from '../../haystack/values/kind.js'
import { quoteTable } from '../driver/dialect.js'
import { SqlErr } from '../errors.js'
import type { Session } from '../session/session.js'

/** The table that holds a layout for each stored grid. docs/sql-storage.md describes the format. */
export const catalogTable = 'fanlight_grids'
export const ordinalColumn = 'fanlight$row'
const formatVersion = 1

export interface ColLayout {
  readonly name: string
  readonly sqlName: string
  /** The column's meta, as Zinc. */
  readonly meta: string
  /** The kind that the SQL column is typed for; null until it has had a value. */
  kind: Kind | null
  /** The unit or zone of the cells that have no detail. */
  unit?: string
  tz?: string
  /** Whether some of its SQL values stand for another kind or unit, so that they mislead without their details. */
  isMixed?: boolean
  /** The name of the SQL column that holds what the first cannot. */
  detailName?: string
}

export interface Layout {
  readonly version: number
  /** The grid's meta, as Zinc. */
  readonly meta: string
  readonly cols: ColLayout[]
}

/** Ties a SQL column to its place in a layout. It lives in the column's definition, and so survives renaming. */
export interface Mark {
  readonly gridId: string
  readonly role: 'value' | 'detail' | 'row'
  readonly index: number
}

export function newLayout(meta: string): Layout {
  return { version: formatVersion, meta, cols: [] }
}

export function newGridId(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(8)), (byte) => (byte + 256).toString(16).slice(1)).join('')
}

export function markText({ gridId, role, index }: Mark): string {
  return `fanlight${formatVersion}_${gridId}_${role}${index}`
}

function checkVersion(version: number): void {
  if (version <= formatVersion) return
  throw new SqlErr(`The table is in format ${version}, and this Fanlight reads up to ${formatVersion}: upgrade it`)
}

export function parseMark(text: string | null | undefined): Mark | null {
  if (!text) return null
  checkVersion(parseInt(text.slice('fanlight'.length)))
  const [, gridId, role, index] = /^fanlight\d+_([\da-f]+)_(value|detail|row)(\d+)$/.exec(text) ?? []
  return gridId ? { gridId, role: role as Mark['role'], index: Number(index) } : null
}

async function hasCatalog(session: Session, schema: string | null): Promise<boolean> {
  return (await session.dialect.columnsOf(session, { schema, name: catalogTable })).length > 0
}

export async function ensureCatalog(session: Session): Promise<void> {
  if (await hasCatalog(session, null)) return
  const { dialect } = session
  const create = () => session.run(`create table if not exists ${catalogTable} ${dialect.catalogDefinition}`)
  await dialect.withNameLock(session, catalogTable, create)
}

/** Null when the table has come without its catalog, as from a dump of that table alone. */
export async function loadLayout(session: Session, gridId: string, schema: string | null): Promise<Layout | null> {
  const catalog = quoteTable(session.dialect, { schema, name: catalogTable })
  const select = () => session.rows<[string]>(`select layout from ${catalog} where id = @gridId`, { gridId })
  const text = (await hasCatalog(session, schema)) ? (await select())[0]?.[0] : undefined
  if (text === undefined) return null
  let layout: Layout
  try {
    layout = JSON.parse(text) as Layout
  } catch (cause) {
    throw new SqlErr(`The row ${gridId} of ${catalogTable} is damaged: its layout is not JSON`, { cause })
  }
  checkVersion(layout.version)
  return layout
}

export function insertLayout(session: Session, gridId: string, name: string, layout: Layout): Promise<void> {
  const sql = `insert into ${catalogTable} (id, name, layout) values (@gridId, @name, @layout)`
  return session.run(sql, { gridId, name, layout: JSON.stringify(layout) })
}

export function updateLayout(session: Session, gridId: string, layout: Layout): Promise<void> {
  const sql = `update ${catalogTable} set layout = @layout where id = @gridId`
  return session.run(sql, { gridId, layout: JSON.stringify(layout) })
}

/** Deletes the layouts once written under `name` that no table uses now. A renamed table keeps its own. */
export async function sweepLayouts(session: Session, name: string, keptId: string): Promise<void> {
  const sql = `select id from ${catalogTable} where name = @name and id <> @keptId`
  for (const [gridId] of await session.rows<[string]>(sql, { name, keptId })) {
    const users = await session.rows(session.dialect.markQuery, { text: `_${gridId}_` })
    if (users.length === 0) await session.run(`delete from ${catalogTable} where id = @gridId`, { gridId })
  }
}
