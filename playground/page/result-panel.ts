import type { Format, Summary } from '../result-protocol.js'
import { Chart } from './chart/chart.js'
import { HeatMap } from './chart/heat-map.js'
import { byId, counted, download, radio, showText, toast } from './dom.js'
import type { EngineLink } from './engine-link.js'
import { VirtualTable } from './table.js'

type View = 'chart' | 'heatMap' | 'table' | 'text'

const markup = `
  <div class="toolbar">
    <fieldset id="view" class="segments" aria-label="View">
      <label><input type="radio" name="view" value="chart" checked />Chart</label>
      <label><input type="radio" name="view" value="heatMap" />Heat map</label>
      <label><input type="radio" name="view" value="table" />Table</label>
      <label><input type="radio" name="view" value="text" />Text</label>
    </fieldset>
    <span id="status" class="hint" role="status"></span>
    <select id="format" aria-label="Format">
      <option value="zinc">Zinc</option>
      <option value="trio">Trio</option>
      <option value="json">JSON</option>
      <option value="csv">CSV</option>
      <option value="spreadsheet">Spreadsheet CSV</option>
      <option value="xlsx">Excel (xlsx)</option>
    </select>
    <button id="download" type="button">Download</button>
    <button id="keep" type="button" title="Keep this result as a table">Keep</button>
  </div>
  <p id="notes" role="note" hidden></p>
  <figure id="chart" hidden></figure>
  <figure id="heat-map" hidden></figure>
  <div id="table" tabindex="0" role="region" aria-label="Rows" hidden></div>
  <pre id="text" tabindex="0" aria-label="Result as text" hidden></pre>
  <p id="placeholder">Loading the sample campus…</p>
`

export interface ResultHost {
  /** Opens the record behind a ref. */
  follow(refId: string): void
  /** Keeps the result as a table. */
  keep(): void
}

/** The last result as a chart, a heat map, a table or text. The rows stay in the worker, which gives what is in sight. */
export class ResultPanel {
  readonly chart: Chart
  private readonly heatMap: HeatMap
  private readonly table: VirtualTable
  private readonly format: HTMLSelectElement
  private summary: Summary | null = null
  private chosenView: View = 'chart'
  /** Whether the chart has drawn this run's result, or an earlier state of it. */
  private isCharted = false

  constructor(
    parent: HTMLElement,
    private readonly engine: EngineLink,
    { follow, keep }: ResultHost,
  ) {
    parent.innerHTML = markup
    const refill = (): void => void this.fill(this.arrange())
    this.chart = new Chart(byId('chart'), refill)
    this.heatMap = new HeatMap(byId('heat-map'), refill)
    this.format = byId<HTMLSelectElement>('format')
    byId('keep').onclick = keep
    this.table = new VirtualTable(byId('table'), {
      rows: (start, count) => engine.result('rows', start, count),
      sort: (sort) => engine.result('sort', sort),
      follow,
    })
    byId('view').onchange = ({ target }) => {
      this.chosenView = (target as HTMLInputElement).value as View
      refill()
    }
    this.format.onchange = refill
    byId('download').onclick = () => this.download().catch((err) => toast(err.message))
  }

  show(summary: Summary, isUpdate: boolean): void {
    const headingsOf = (each: Summary | null): string | undefined => each?.cols.map(({ dis }) => dis).join()
    if (headingsOf(summary) !== headingsOf(this.summary)) this.chart.forgetStyle()
    this.summary = summary
    showText('placeholder', summary.size === 0 ? 'No rows.' : '')
    if (!isUpdate) this.isCharted = false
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
    let view = this.chosenView
    if (view === 'heatMap' && !summary?.hasHeatMap) view = 'chart'
    if (view === 'chart' && !summary?.hasChart) view = 'table'
    const hasRows = summary !== null && summary.size > 0
    radio('view', 'chart').disabled = !summary?.hasChart
    radio('view', 'heatMap').disabled = !summary?.hasHeatMap
    radio('view', view).checked = true
    for (const id of ['download', 'keep']) byId<HTMLButtonElement>(id).disabled = summary === null
    byId('chart').hidden = view !== 'chart'
    byId('heat-map').hidden = view !== 'heatMap'
    showText('notes', summary?.notes.join('\n') ?? '')
    byId('table').hidden = !hasRows || view === 'text'
    byId('text').hidden = !hasRows || view !== 'text'
    return view
  }

  /** Asks the worker for what a view shows. */
  private async fill(view: View): Promise<void> {
    const { engine, chart, heatMap } = this
    try {
      if (view === 'chart') {
        const data = await engine.result('chart', chart.style)
        if (data) chart.show(data, this.isCharted)
        this.isCharted = true
      } else if (view === 'heatMap') {
        const data = await engine.result('heatMap', heatMap.label)
        if (data) heatMap.show(data)
      } else if (!byId('text').hidden) {
        const [summary, format] = [this.summary, this.chosenFormat]
        const text = await engine.result('preview', format)
        if (summary === this.summary && format === this.chosenFormat) byId('text').textContent = text
      }
    } catch (err) {
      byId('text').textContent = (err as Error).message
    }
  }

  private get chosenFormat(): Format {
    return this.format.value as Format
  }

  private async download(): Promise<void> {
    const file = await this.engine.result('download', this.chosenFormat)
    download(file, file.name)
  }
}
