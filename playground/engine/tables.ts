import { Etc, type Dict, type Grid, type Ref } from 'fanlight/haystack'
import type { Campus } from '../campus/campus.js'
import type { Catalog, TableInfo } from '../protocol.js'
import { readStored, store, storedNames, unstore, type Source } from './file-store.js'
import { isXml, readSource, type Progress } from './read-source.js'

export interface Table extends TableInfo {
  grid(): Grid
}

/** The sample and the user's files, as grids by name. */
export class Tables {
  readonly broken: Catalog['broken'] = []
  /** What Axon's `xmlRead` can read. */
  readonly xmlFiles = new Map<string, Uint8Array>()
  private readonly byName = new Map<string, Table>()
  private readonly sampleHistory: Table

  constructor(
    campus: Campus,
    private readonly progressOf: (file: string) => Progress,
  ) {
    let history: Grid | undefined
    this.sampleHistory = {
      name: 'history',
      size: campus.historySize,
      file: null,
      grid: () => (history ??= campus.allHistory()),
    }
    this.byName.set('campus', { name: 'campus', size: campus.recs.size, file: null, grid: () => campus.recs })
    this.byName.set('history', this.sampleHistory)
  }

  get all(): Table[] {
    return [...this.byName.values()]
  }

  /** Every grid but the sample's history, which is made only when it is asked for. */
  get grids(): Grid[] {
    return this.all.filter((table) => table !== this.sampleHistory).map((table) => table.grid())
  }

  grid(name: string): Grid {
    const table = this.byName.get(name)
    if (!table) throw new Error(`There is no table "${name}". The tables are ${[...this.byName.keys()].join(', ')}.`)
    return table.grid()
  }

  /** Where several tables have the id, the latest counts. */
  record(id: Ref): Dict | null {
    return this.grids.findLast((grid) => grid.has('id') && grid.findById(id))?.findById(id) ?? null
  }

  async restore(): Promise<void> {
    for (const file of await storedNames()) {
      try {
        const source = await readStored(file)
        this.list(source, await readSource(source, this.progressOf(file)))
      } catch (err) {
        this.broken.push({ file, message: (err as Error).message })
      }
    }
  }

  /** Reads and stores a file, in place of any other of its name, and gives the name of its first table. */
  async add(source: Source): Promise<string> {
    const grids = await readSource(source, this.progressOf(source.name))
    await store(source)
    this.forget(source.name)
    return this.list(source, grids)[0]!
  }

  async remove(file: string): Promise<void> {
    await unstore(file)
    this.forget(file)
  }

  /** `base`, with a number after it if that is taken. SQL does not tell names apart by case. */
  freeName(base: string): string {
    const taken = new Set(this.all.map(({ name }) => name.toLowerCase()))
    let name = base
    for (let n = 2; taken.has(name.toLowerCase()); n++) name = `${base}${n}`
    return name
  }

  private list(source: Source, grids: [string, Grid][]): string[] {
    if (isXml(source)) this.xmlFiles.set(source.name, source.bytes)
    return grids.map(([label, grid]) => {
      const name = this.freeName(Etc.toTagName(label || 'data'))
      this.byName.set(name, { name, size: grid.size, file: source.name, grid: () => grid })
      return name
    })
  }

  private forget(file: string): void {
    for (const table of this.all) if (table.file === file) this.byName.delete(table.name)
    this.xmlFiles.delete(file)
    const index = this.broken.findIndex((entry) => entry.file === file)
    if (index >= 0) this.broken.splice(index, 1)
  }
}
