import { Etc, readGrid, Zinc, type Grid } from 'fanlight/haystack'
import { SqlConn } from 'fanlight/sql'
import type { Source } from './file-store.js'
import { xmlToGrid } from './xml-to-grid.js'

const chunkSize = 2 ** 20

/** Told the share of a file that has been parsed, or null when that cannot be known. */
export type Progress = (fraction: number | null) => void

const openingOf = (bytes: Uint8Array): string => new TextDecoder().decode(bytes.subarray(0, 64))

export function isXml({ name, bytes }: Source): boolean {
  return /\.xml$/i.test(name) || /^\s*<[\w?!]/.test(openingOf(bytes))
}

async function readSqlite(bytes: Uint8Array, progress: Progress): Promise<[string, Grid][]> {
  const db = await SqlConn.open('sqlite::memory:')
  try {
    await db.import(bytes)
    const names = await (await db.meta()).tables()
    if (names.length === 0) throw new Error('This database has no tables.')
    const tables: [string, Grid][] = []
    for (const name of names) {
      progress(tables.length / names.length)
      tables.push([name, await db.sql(`select * from "${name.replaceAll('"', '""')}"`).queryGrid()])
    }
    return tables
  } finally {
    await db.close()
  }
}

async function readZinc(bytes: Uint8Array, progress: Progress): Promise<Grid> {
  async function* chunks(): AsyncGenerator<Uint8Array> {
    for (let at = 0; at < bytes.length; at += chunkSize) {
      progress(at / bytes.length)
      yield bytes.subarray(at, at + chunkSize)
    }
  }
  const batches: Grid[] = []
  for await (const batch of Zinc.stream(chunks()).batches()) batches.push(batch)
  return Etc.gridFlatten(batches)
}

/** The tables in a file, each with the name that the file suggests for it. */
export async function readSource(source: Source, progress: Progress): Promise<[string, Grid][]> {
  const { name, bytes, answers } = source
  const opening = openingOf(bytes)
  const basename = name.replace(/(?<=.)\.\w+$/, '')
  progress(null)
  if (opening.startsWith('SQLite format 3\0')) return readSqlite(bytes, progress)
  if (isXml(source)) return [[basename, xmlToGrid(bytes)]]
  const isLongZinc = bytes.length > chunkSize && opening.startsWith('ver:"') && !/\.trio$/i.test(name)
  return [[basename, isLongZinc ? await readZinc(bytes, progress) : readGrid(bytes, { ...answers, name })]]
}
