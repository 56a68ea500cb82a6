import type { PointValue, PointView } from '../protocol.js'
import { cellContent } from './cell.js'
import { byId, reportFailure } from './dom.js'
import type { EngineLink } from './engine-link.js'
import type { Queries } from './queries.js'

/** A point and the first and last day of its chart, which a point without a history lacks. */
interface Charted {
  id: string
  start?: string
  end?: string
}

const dayMillis = 86_400_000
const pattern = /^readById\(@([\w:.~-]+)\)(?:\.hisRead\((\d{4}-\d\d-\d\d)\.\.(\d{4}-\d\d-\d\d)\))?$/
const stateWords = { live: 'live', lost: 'not live', saved: 'as saved' }

export const daysBefore = (date: string, days: number): string =>
  new Date(Date.parse(date) - days * dayMillis).toISOString().slice(0, 10)

const textOf = ({ id, start, end }: Charted): string => `readById(@${id})${start ? `.hisRead(${start}..${end})` : ''}`

/** The value and the range of the point that the query reads. Its controls only rewrite that query. */
export class PointBar {
  private readonly start = byId<HTMLInputElement>('point-start')
  private readonly end = byId<HTMLInputElement>('point-end')
  private shown: { id: string; view: PointView | null } | null = null

  constructor(
    private readonly engine: EngineLink,
    private readonly queries: Queries,
    private readonly run: () => void,
  ) {
    this.start.onchange = this.end.onchange = () => this.chartDays(this.start.value, this.end.value)
    byId('point-days').onchange = ({ target }) => {
      const last = this.shown!.view!.lastDay!
      this.chartDays(daysBefore(last, Number((target as HTMLInputElement).value) - 1), last)
    }
  }

  get charted(): Charted | null {
    const { language, text } = this.queries.active
    const [, id, start, end] = (language === 'axon' && pattern.exec(text)) || []
    return id === undefined ? null : { id, start, end }
  }

  /** Charts a point. It takes over the tab of another point unless the user has changed that, and keeps its days. */
  async open(id: string): Promise<void> {
    const view = await this.engine.call('point', id)
    if (view === null) return
    const { dis: name, server, lastDay } = view
    const before = this.shown?.view?.table === view.table ? this.charted : null
    const days = lastDay && (before?.start ? before : { start: daysBefore(lastDay, 6), end: lastDay })
    const draft = { name, language: 'axon', text: textOf({ ...days, id }), server, origin: 'point' } as const
    const { active } = this.queries
    if (active.origin === 'point') this.queries.update(active.id, draft)
    else this.queries.open(draft)
    this.run()
  }

  /** With `isStale`, asks again about the same point, since its table or its server has changed. */
  draw(isStale = false): void {
    const { charted } = this
    if (isStale || charted?.id !== this.shown?.id) this.follow(charted?.id ?? null).catch(reportFailure)
    const view = this.shown?.view
    byId('point').hidden = !view
    if (!view || !charted) return
    byId('point-name').textContent = view.dis
    byId('point-lack').hidden = Boolean(charted.start ?? view.lastDay)
    byId('point-range').hidden = !charted.start || !view.lastDay
    // Setting a date, even to itself, would break off the typing in it.
    if (this.start.value !== charted.start) this.start.value = charted.start ?? ''
    if (this.end.value !== charted.end) this.end.value = charted.end ?? ''
    for (const radio of byId('point-days').querySelectorAll('input')) {
      const { lastDay } = view
      radio.checked =
        lastDay !== null && charted.end === lastDay && charted.start === daysBefore(lastDay, Number(radio.value) - 1)
    }
  }

  showValue(id: string, { cell, state, remark }: PointValue): void {
    if (id !== this.shown?.id) return
    if (cell === null && state === 'saved') return
    byId('point-value').replaceChildren(...(cell ? cellContent(cell, () => {}) : ['no value']))
    byId('point-state').textContent = [stateWords[state], remark].filter(Boolean).join(' · ')
    byId('point-state').classList.toggle('on', state === 'live' && remark === '')
  }

  private async follow(id: string | null): Promise<void> {
    if (id !== this.shown?.id) byId('point-value').textContent = byId('point-state').textContent = ''
    const shown = (this.shown = id === null ? null : { id, view: id === this.shown?.id ? this.shown.view : null })
    const [view] = await Promise.all([id && this.engine.call('point', id), this.engine.call('follow', id)]).catch(
      () => [],
    )
    if (shown === null || this.shown !== shown) return
    shown.view = view || null
    this.draw()
  }

  private chartDays(start: string, end: string): void {
    if (start < '1900' || end < start) return
    this.queries.update(this.queries.active.id, { text: textOf({ id: this.shown!.id, start, end }) })
    this.run()
  }
}
