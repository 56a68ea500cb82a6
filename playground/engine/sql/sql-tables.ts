import { Etc, type Dict, type Grid } from 'fanlight/haystack'
import { SqlConn } from 'fanlight/sql'
import { Store } from 'fanlight/store'
import type { Data } from '../data.js'
import { offsetsOf, placeAt, PlacedErr } from '../fault.js'
import type { Run } from '../run/run.js'
import type { Table } from '../workspace/tables.js'
import { codeOf, withFileNames, wordsOf } from './names.js'
import { hiddenUnitsNote, unitsNote, utcNote } from './notes.js'
import { hidesUnits, typedReadings, type PointFacts } from './readings.js'

const storeTables = ['store_history', 'store_readings', 'store_recs', 'store_tags']

/** SQLite's messages quote the word at fault, but give no place. */
function placed(err: Error, text: string): PlacedErr {
  const [, quoted, named] = /near "([^"]+)"|no such \w+: (.+)/.exec(err.message) ?? []
  const words = [quoted, named, named?.match(/^[\w.]+/)?.[0]].filter((word) => word !== undefined)
  if (err.message.includes('must be one statement')) err.message = 'Run one statement at a time.'
  if (named && text.includes(`"${named}"`)) err.message += '. Double quotes hold a name; text goes in single quotes.'
  return new PlacedErr(err, placeAt(text, words.flatMap((word) => offsetsOf(word, text))[0] ?? -1))
}

async function pointsIn(db: SqlConn): Promise<Map<string, PointFacts>> {
  const unit =
    "select iif(count(distinct coalesce(unit, '')) = 1, max(unit), null) from store_readings where rec = r.rec and val is not null"
  const rows = await db.sql(`select id, dis, tz, (${unit}) as unit from store_recs r`).query()
  return new Map(rows.map((row) => [row.get('id') as string, row.toObject() as unknown as PointFacts]))
}

/** Runs a statement on a database that has the `tables` which it names, and perhaps a Store. */
export async function querySql(db: SqlConn, run: Run, tables: readonly Table[]): Promise<Grid> {
  const text = withFileNames(run.request.text, tables)
  const has = wordsOf(codeOf(text))
  const grid = await db
    .sql(text)
    .queryGrid()
    .catch((err) => Promise.reject(placed(err, run.request.text)))
  if (grid.cols.length === 0) {
    run.notes.push(
      'Done. Only SQL sees the change, and only until a reload. To keep it, select the rows and press Keep.',
    )
    return Etc.makeEmptyGrid()
  }
  const named = tables.filter(({ name }) => name !== 'history' && has(name))
  const grids = named.map((table) => table.grid())
  const readsStore = /(?:\b(?:from|join)\s|,)\s*`?(?:store_)?history\b/i.test(text)
  const isMixed = named.some(({ cols }) => cols.includes('val') || cols.includes('ts'))
  const isTyped = readsStore && !isMixed && !grid.isEmpty
  const result = isTyped ? typedReadings(grid, text, await pointsIn(db), run.request.zone) : grid
  const notes = [utcNote(text, grids, result), unitsNote(text, grids)]
  if (isTyped && hidesUnits(grid, text)) notes.push(hiddenUnitsNote)
  run.notes.push(...notes.filter((note) => note !== null))
  return result
}

/** One SQLite database in memory. A table, or the Store with the histories, is written when a query first names it. */
export class SqlTables {
  private db: Promise<SqlConn> | undefined
  private readonly written = new Map<string, Table>()
  private hasSample = false
  private stored: { data: Data; recs: Dict[] } | null = null
  private turns: Promise<unknown> = Promise.resolve()

  async query(run: Run, data: Data): Promise<Grid> {
    const db = await (this.db ??= SqlConn.open('sqlite::memory:'))
    const turn = this.turns.then(() => this.catchUp(db, withFileNames(run.request.text, data.tables), data))
    this.turns = turn.catch(() => {})
    await turn
    run.signal.throwIfAborted()
    return querySql(db, run, data.tables)
  }

  private async catchUp(db: SqlConn, text: string, data: Data): Promise<void> {
    const has = wordsOf(text)
    for (const [name, table] of this.written) {
      if (data.tables.includes(table)) continue
      await db.sql(`drop table if exists "${name}"`).execute()
      this.written.delete(name)
    }
    for (const table of data.tables) {
      if (table.name === 'history' || this.written.has(table.name) || !has(table.name)) continue
      await db.writeGrid(table.name, table.grid())
      this.written.set(table.name, table)
    }
    const namesStore = storeTables.some(has)
    if (!this.hasSample && (namesStore || has('history'))) await this.storeSample(db, data)
    if (namesStore && this.stored?.data !== data) await this.storeFiles(await Store.open(db), data)
  }

  private async storeSample(db: SqlConn, { campus }: Data): Promise<void> {
    const store = await Store.open(db)
    await store.put(campus.recs)
    for (const { id } of campus.recs.filter('his')) await store.hisWrite(id, campus.history(id) ?? [])
    await db
      .sql(`create view history as select *, id as pointRef from store_history where rec <= ${campus.recs.size}`)
      .execute()
    this.hasSample = true
  }

  private async storeFiles(store: Store, data: Data): Promise<void> {
    const recs = data.records.identified.filter(({ id }) => !data.isSample(id.id))
    await store.remove(this.stored?.recs ?? [])
    await store.put(recs)
    for (const { id } of recs) {
      const history = data.history(id)
      if (history) await store.hisWrite(id, history)
    }
    this.stored = { data, recs }
  }
}
