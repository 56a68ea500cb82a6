import { Etc, type Grid } from 'fanlight/haystack'
import { SqlConn } from 'fanlight/sql'
import { PlacedErr } from './fault.js'
import type { Table } from './tables.js'

/** SQLite's messages quote the word at fault, but give no place. */
function placeOf(message: string, text: string): { line?: number; col?: number } {
  const [, quoted, named] = /near "([^"]+)"|no such \w+: ([\w.]+)/.exec(message) ?? []
  const word = quoted ?? named
  const at = word ? text.search(new RegExp(`(?<!\\w)${word.replace(/\W/g, '\\$&')}(?!\\w)`)) : -1
  if (at < 0) return {}
  const lines = text.slice(0, at).split('\n')
  return { line: lines.length, col: lines.at(-1)!.length + 1 }
}

/** One SQLite database in memory. A table is written into it when a query first names it. */
export class SqlTables {
  private db: Promise<SqlConn> | undefined
  private readonly written = new Map<string, Table>()

  async query(text: string, tables: readonly Table[]): Promise<Grid> {
    const db = await (this.db ??= SqlConn.open('sqlite::memory:'))
    await this.catchUp(db, new Set(text.toLowerCase().match(/\w+/g)), tables)
    try {
      const rows = await db.sql(text).queryGrid()
      return rows.cols.length > 0 ? rows : Etc.makeEmptyGrid()
    } catch (err) {
      throw new PlacedErr(err, placeOf((err as Error).message, text))
    }
  }

  private async catchUp(db: SqlConn, words: ReadonlySet<string>, tables: readonly Table[]): Promise<void> {
    for (const [name, table] of this.written) {
      if (tables.includes(table)) continue
      await db.sql(`drop table if exists "${name}"`).execute()
      this.written.delete(name)
    }
    for (const table of tables) {
      if (this.written.has(table.name) || !words.has(table.name.toLowerCase())) continue
      await db.writeGrid(table.name, table.grid())
      this.written.set(table.name, table)
    }
  }
}
