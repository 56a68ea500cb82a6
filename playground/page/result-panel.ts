import type { Summary, TextFormat } from '../protocol.js'
import { Chart } from './chart.js'
import { byId, counted, element, radio, showText, toast } from './dom.js'
import type { EngineLink } from './engine-link.js'
import { VirtualTable } from './table.js'

type View = 'chart' | 'table' | 'text'

/** The last result as a chart, a table or text. The rows stay in the worker, which gives what is in sight. */
export class ResultPanel {
  readonly chart = new Chart(byId('chart'))
  private readonly table: VirtualTable
  private readonly format = byId<HTMLSelectElement>('format')
  private summary: Summary | null = null
  private chosenView: View = 'chart'

  constructor(
    private readonly engine: EngineLink,
    follow: (refId: string) => void,
  ) {
    this.table = new VirtualTable(byId('table'), {
      rows: (start, count) => engine.call('rows', start, count),
      sort: (sort) => engine.call('sort', sort),
      follow,
    })
    byId('view').onchange = ({ target }) => {
      this.chosenView = (target as HTMLInputElement).value as View
      void this.fill(this.arrange())
    }
    this.format.onchange = () => void this.fill(this.arrange())
    byId('download').onclick = () => this.download().catch((err) => toast(err.message))
  }

  show(summary: Summary, isUpdate: boolean): void {
    this.summary = summary
    showText('placeholder', summary.size === 0 ? 'No rows.' : '')
    if (!isUpdate) this.chart.clear()
    const view = this.arrange()
    this.table.show(summary, isUpdate)
    void this.fill(view)
  }

  clear(reason: string): void {
    this.summary = null
    showText('placeholder', reason)
    this.arrange()
  }

  /** States the result's size, then `note`. */
  setStatus(note: string): void {
    const { size, emptyCols, isIncomplete } = this.summary ?? {}
    byId('status').textContent = [
      size !== undefined && counted(size, 'row'),
      isIncomplete && 'cut short by the server',
      emptyCols && `${counted(emptyCols, 'empty column')} hidden`,
      note,
    ]
      .filter(Boolean)
      .join(' · ')
  }

  /** Shows the parts that the chosen view has for this result. */
  private arrange(): View {
    const { summary } = this
    const view = this.chosenView === 'chart' && !summary?.hasChart ? 'table' : this.chosenView
    const hasRows = summary !== null && summary.size > 0
    radio('view', 'chart').disabled = !summary?.hasChart
    radio('view', view).checked = true
    for (const id of ['download', 'keep']) byId<HTMLButtonElement>(id).disabled = summary === null
    byId('chart').hidden = view !== 'chart'
    byId('table').hidden = !hasRows || view === 'text'
    byId('text').hidden = !hasRows || view !== 'text'
    return view
  }

  private async fill(view: View): Promise<void> {
    try {
      if (view === 'chart') await this.drawChart()
      if (!byId('text').hidden) byId('text').textContent = await this.engine.call('preview', this.chosenFormat)
    } catch (err) {
      byId('text').textContent = (err as Error).message
    }
  }

  private async drawChart(): Promise<void> {
    const data = await this.engine.call('chart')
    if (data === null) return
    this.chart.show(data)
    if (data.seriesLeftOut > 0)
      toast(`The chart shows ${data.series.length} histories and leaves out ${data.seriesLeftOut}.`)
  }

  private get chosenFormat(): TextFormat {
    return this.format.value as TextFormat
  }

  private async download(): Promise<void> {
    const href = URL.createObjectURL(await this.engine.call('download', this.chosenFormat))
    element('a', { href, download: `result.${this.chosenFormat}` }).click()
    setTimeout(() => URL.revokeObjectURL(href), 60_000)
  }
}
