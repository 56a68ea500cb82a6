import type { HeatMapData } from '../../result-protocol.js'
import { counted, element } from '../dom.js'
import { isDark } from '../theme.js'
import { clamp, font, gridColor, inkColor, plotsHeight, roomFor, valueText } from './look.js'

const margin = { left: 48, right: 18, top: 8, bottom: 24 }
/** From the least value to the greatest, which stands out most against the page. */
const lightRamp = ['#f3f1d4', '#a9d8b8', '#4aacb0', '#22699b', '#232a63']
const darkRamp = ['#232f52', '#1f6480', '#2fa39a', '#9ad07c', '#fbe98a']
const keyMoves = new Map([
  ['ArrowLeft', -24],
  ['ArrowRight', 24],
  ['ArrowUp', -1],
  ['ArrowDown', 1],
])

function blend(ramp: string[], share: number): string {
  const stop = Math.min(Math.floor(share * (ramp.length - 1)), ramp.length - 2)
  const part = share * (ramp.length - 1) - stop
  const channel = (color: string, at: number): number => parseInt(color.slice(at, at + 2), 16)
  const mixed = [1, 3, 5].map((at) =>
    Math.round(channel(ramp[stop]!, at) * (1 - part) + channel(ramp[stop + 1]!, at) * part),
  )
  return `rgb(${mixed})`
}

const hourText = (hour: number): string => `${String(hour).padStart(2, '0')}:00`
const dayText = (day: string, options: Intl.DateTimeFormatOptions): string =>
  new Date(day).toLocaleDateString(undefined, { timeZone: 'UTC', month: 'short', day: 'numeric', ...options })

function readingOf({ days, vals, lengths, known, unit }: HeatMapData, cell: number): string {
  const time = `${dayText(days[Math.floor(cell / 24)]!, { weekday: 'short', year: 'numeric' })}, ${hourText(cell % 24)}`
  if (lengths[cell] === 0) return `${time}: the clocks skip this hour`
  if (Number.isNaN(vals[cell])) return `${time}: no data`
  const twice = lengths[cell]! > 3600 ? ' (this hour occurs twice)' : ''
  const part = known[cell]! < lengths[cell]! - 30 ? `, from ${Math.ceil(known[cell]! / 60)} min of data` : ''
  return `${time}: ${valueText(vals[cell]!, unit)}${part}${twice}`
}

/** One series, with a column for each day and a row for each hour on its zone's clocks. */
export class HeatMap {
  private readonly choice = element('select', { ariaLabel: 'Series' })
  private readonly scale = element('span', { className: 'ramp' })
  private readonly reading = element('p', { className: 'reading', ariaLive: 'polite' })
  private readonly canvas = element('canvas')
  private readonly outline = element('div', { className: 'outline', hidden: true })
  private readonly area = element(
    'div',
    { className: 'plots', tabIndex: 0, role: 'application' },
    this.canvas,
    this.outline,
  )
  private data: HeatMapData | null = null
  private cell: number | null = null
  private cellSize = { width: 1, height: 1 }

  constructor(
    private readonly figure: HTMLElement,
    chosen: () => void,
  ) {
    figure.append(
      element('figcaption', {}, element('div', { className: 'tools' }, this.scale, this.choice), this.reading),
      this.area,
    )
    this.choice.onchange = chosen
    this.area.onpointerdown = this.area.onpointermove = (event) => this.point(event)
    this.area.onpointerleave = ({ pointerType }) => pointerType !== 'touch' && this.read(null)
    this.area.onkeydown = (event) => {
      if (!keyMoves.has(event.key) || this.data === null) return
      event.preventDefault()
      const next = this.cell === null ? 0 : this.cell + keyMoves.get(event.key)!
      if (next >= 0 && next < this.data?.vals.length) this.read(next)
    }
    new MutationObserver(() => this.redraw()).observe(document.documentElement, { attributeFilter: ['data-theme'] })
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => this.redraw())
    new ResizeObserver(() => requestAnimationFrame(() => this.redraw())).observe(figure.parentElement!)
  }

  /** The label of the series that was chosen. */
  get label(): string | null {
    return this.choice.value || null
  }

  show(data: HeatMapData): void {
    if (data.days[0] !== this.data?.days[0] || data.vals.length !== this.data?.vals.length) this.cell = null
    this.data = data
    this.choice.replaceChildren(...data.labels.map((label, i) => new Option(label, label, false, i === data.chosen)))
    this.area.ariaLabel = `Heat map of ${data.labels[data.chosen]}. The arrow keys read its hours.`
    this.redraw()
  }

  redraw(): void {
    const { data, canvas, figure } = this
    if (data === null || figure.hidden) return
    const width = this.area.clientWidth
    const heightOf = (rowHeight: number): number => 24 * rowHeight + margin.top + margin.bottom
    const room = plotsHeight(this.area, { wanted: heightOf(roomFor(figure).height / 46), needed: heightOf(8) })
    const rowHeight = clamp(Math.floor((room - heightOf(0)) / 24), 4, 16)
    const height = heightOf(rowHeight)
    this.cellSize = { width: (width - margin.left - margin.right) / data.days.length, height: rowHeight }
    Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio })
    Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` })
    const ctx = canvas.getContext('2d')!
    ctx.scale(devicePixelRatio, devicePixelRatio)
    this.drawCells(ctx, data)
    this.drawAxes(ctx, data)
    this.read(this.cell)
  }

  private cornerOf(cell: number): [x: number, y: number] {
    const { width, height } = this.cellSize
    return [Math.round(margin.left + Math.floor(cell / 24) * width), margin.top + (cell % 24) * height]
  }

  private drawCells(ctx: CanvasRenderingContext2D, { vals, unit }: HeatMapData): void {
    const known = vals.filter((val) => !Number.isNaN(val)).sort()
    const [least, most] = [known[0] ?? 0, known.at(-1) ?? 0]
    const ramp = isDark() ? darkRamp : lightRamp
    const seam = this.cellSize.width >= 6 ? 1 : 0
    vals.forEach((val, cell) => {
      const [x, y] = this.cornerOf(cell)
      const width = Math.max(1, this.cornerOf(cell + 24)[0] - x - seam)
      const height = this.cellSize.height - seam
      ctx.fillStyle = Number.isNaN(val) ? gridColor() : blend(ramp, (val - least) / (most - least) || 0)
      if (Number.isNaN(val)) ctx.fillRect(x, y + Math.floor(height / 2), width, 1)
      else ctx.fillRect(x, y, width, height)
    })
    const bar = element('i')
    bar.style.background = `linear-gradient(to right, ${ramp})`
    this.scale.replaceChildren(valueText(least, ''), bar, valueText(most, unit))
  }

  private drawAxes(ctx: CanvasRenderingContext2D, { days }: HeatMapData): void {
    const { width, height } = this.cellSize
    Object.assign(ctx, { font, fillStyle: inkColor(), textAlign: 'right', textBaseline: 'middle' })
    for (let hour = 0; hour < 24; hour += 3)
      ctx.fillText(hourText(hour), margin.left - 6, this.cornerOf(hour)[1] + height / 2)
    const hasYears = days.length > 300
    const fewest = Math.ceil((hasYears ? 100 : 56) / width)
    const step = fewest > 3 ? Math.ceil(fewest / 7) * 7 : fewest
    ctx.textAlign = 'center'
    for (let day = 0; day < days.length; day += step) {
      const text = dayText(days[day]!, hasYears ? { year: 'numeric' } : {})
      ctx.fillText(text, this.cornerOf(day * 24)[0] + width / 2, margin.top + 24 * height + 12)
    }
  }

  private point({ clientX, clientY }: PointerEvent): void {
    const { left, top } = this.canvas.getBoundingClientRect()
    const day = Math.floor((clientX - left - margin.left) / this.cellSize.width)
    const hour = Math.floor((clientY - top - margin.top) / this.cellSize.height)
    const isInside = day >= 0 && day < (this.data?.days.length ?? 0) && hour >= 0 && hour < 24
    this.read(isInside ? day * 24 + hour : null)
  }

  private read(cell: number | null): void {
    const { data, cellSize } = this
    if (data === null) return
    this.cell = cell
    this.outline.hidden = cell === null
    const cut = data.daysLeftOut > 0 ? `, without the first ${counted(data.daysLeftOut, 'day')}` : ''
    this.reading.textContent =
      cell === null ? `Each hour's ${data.fold}, ${data.zoneName} time${cut}` : readingOf(data, cell)
    const [x, y] = this.cornerOf(cell ?? 0)
    this.outline.style.cssText = `left: ${x}px; top: ${y}px; width: ${cellSize.width}px; height: ${cellSize.height}px`
  }
}
