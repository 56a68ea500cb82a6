import { formatRelative } from 'fanlight/luxon'
import { DateTime } from 'fanlight/sys'
import type { Catalog, Entry, ReadOptions, TableInfo } from '../protocol.js'
import { byId, confirm, counted, download, element, reportFailure } from './dom.js'
import type { EngineLink } from './engine-link.js'
import type { ReadingDialog } from './reading-dialog.js'

export interface DataHost {
  /** Lists the tables again. */
  refresh(): Promise<void>
  showTable(name: string): void
  renamed(from: string, to: string): void
  /** A table is now read in another way, or is gone. */
  altered(): void
}

export const ago = (millis: number): string => formatRelative(DateTime.fromMillis(millis), { locale: 'en' })

function originOf({ origin, file, part, server, added }: Entry): string {
  if (server) return `The records of ${server.url} that match "${server.filter}".`
  if (origin === 'kept') return `A result that you kept ${ago(added)}.`
  return `${part ? `The table ${part} of ${file}` : file}, opened ${ago(added)}.`
}

/** The list of tables, each of which can be shown, renamed, read in another way and removed. */
export class DataPanel {
  private tables: readonly TableInfo[] = []

  constructor(
    private readonly engine: EngineLink,
    private readonly dialog: ReadingDialog,
    private readonly host: DataHost,
  ) {}

  list({ tables }: Catalog): void {
    const isLonger = this.tables.length > 0 && tables.length > this.tables.length
    this.tables = tables
    const list = byId('tables')
    list.replaceChildren(...tables.map((table) => this.item(table)))
    if (isLonger) list.scrollTop = list.scrollHeight
  }

  highlight(name: string | null): void {
    for (const button of byId('tables').querySelectorAll('button'))
      button.ariaCurrent = button.name === name ? 'true' : null
  }

  review(name: string): void {
    const table = this.tables.find((candidate) => candidate.name === name)
    if (table?.entry) this.edit(table, table.entry).catch(reportFailure)
  }

  private async edit({ fault }: TableInfo, entry: Entry): Promise<void> {
    const save = async (options: ReadOptions, name: string): Promise<void> => {
      await this.engine.call('update', entry.id, { name, options })
      if (name !== entry.name) this.host.renamed(entry.name, name)
      await this.host.refresh()
      if (options !== entry.options) this.host.altered()
    }
    const reading = await this.engine.call('reading', entry, entry.options)
    const job = { of: entry, heading: `The table ${entry.name}`, about: originOf(entry), save }
    if ((await this.dialog.show(job, { ...reading, fault: reading.fault ?? fault })) !== 'download') return
    download(await this.engine.call('original', entry), entry.file)
  }

  private async remove({ size }: TableInfo, entry: Entry): Promise<void> {
    const lost = `${counted(size, 'row')}${entry.server?.hasCopy ? ' and its offline copy' : ''}`
    if (
      !(await confirm(
        `Remove ${entry.name}?`,
        `${originOf(entry)} Its ${lost} will be deleted from this browser.`,
        'Remove',
      ))
    )
      return
    await this.engine.call('remove', entry)
    await this.host.refresh()
    this.host.altered()
  }

  private item(table: TableInfo): HTMLElement {
    const { name, size, entry, fault } = table
    const review = (): void => this.review(name)
    const label = element(
      'button',
      { name, className: 'plain table-name', title: entry?.file ?? 'Sample data' },
      element(fault ? 's' : 'span', {}, name),
      element('span', { className: 'hint' }, fault ? 'did not open' : size.toLocaleString()),
    )
    label.onclick = fault ? review : () => this.host.showTable(name)
    if (entry === null) return element('li', {}, label, element('span', { className: 'hint sample' }, 'sample'))
    const tool = (sign: string, title: string, onclick: () => void): HTMLElement =>
      element('button', { className: 'plain remove', ariaLabel: title, title, onclick }, sign)
    const remove = (): void => void this.remove(table, entry).catch(reportFailure)
    return element('li', {}, label, tool('⋯', `Rename or change ${name}`, review), tool('×', `Remove ${name}`, remove))
  }
}
