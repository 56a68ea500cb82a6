import type { ChartData, NumberStyle, Series } from '../../result-protocol.js'
import { element } from '../dom.js'
import { listenForGestures } from './gestures.js'
import { isStrip, Lane, laneGap, stripHeight, timeAxisHeight } from './lane.js'
import { Legend } from './legend.js'
import { clamp, plotsHeight, roomFor } from './look.js'
import { markedAt, nextSample, snapped } from './samples.js'
import { Zoom } from './zoom.js'

const styleNames = { '': 'Auto', line: 'Lines', steps: 'Steps', bars: 'Bars', dots: 'Dots' }
const help = 'Drag or pinch to zoom. Keys: ← → read, Shift with ← → pans, + − zoom, Esc shows all.'
const snapPixels = 8
/** Below this the figure scrolls, and its last plot stays in sight with the axis of time. */
const leastPlotHeight = 60

/** Histories over one axis of time. Two units share a plot, and more have one each, so that each has a scale. */
export class Chart {
  private readonly zoom = new Zoom()
  private readonly hidden = new Set<string>()
  private readonly legend = new Legend((label) => this.toggle(label))
  private readonly area = element('div', {
    className: 'plots',
    tabIndex: 0,
    role: 'application',
    ariaDescription: help,
  })
  private readonly crosshair = element('div', { className: 'crosshair', hidden: true })
  private readonly shading = element('div', { className: 'shading', hidden: true })
  private readonly note = element('span', { className: 'hint' })
  private readonly showAll = element('button', { onclick: () => this.view(-Infinity, Infinity) }, 'Reset zoom')
  private readonly styles = element('select', { ariaLabel: 'Chart style' })
  private lanes: Lane[] = []
  private data: ChartData | null = null
  private cursor: number | null = null
  private room = ''

  constructor(
    private readonly figure: HTMLElement,
    restyled: () => void,
  ) {
    this.styles.append(...Object.entries(styleNames).map(([style, name]) => new Option(name, style)))
    this.styles.onchange = restyled
    const zoomOut = element('button', { ariaLabel: 'Zoom out', title: help, onclick: () => this.scale(2) }, '−')
    const zoomIn = element('button', { ariaLabel: 'Zoom in', title: help, onclick: () => this.scale(0.5) }, '+')
    const tools = element('div', { className: 'tools' }, this.note, this.showAll, zoomOut, zoomIn, this.styles)
    figure.append(element('figcaption', {}, tools, this.legend.box), this.area)
    this.area.onkeydown = (event) => this.press(event)
    listenForGestures(this.area, {
      placeOf: ({ clientX }) => (clientX - this.plotBox().left) / this.plotBox().width,
      point: (place) => this.point(place),
      shade: (part) => this.place(this.shading, part),
      view: (from, to) => this.view(from, to),
      reset: () => this.showAll.click(),
    })
    new ResizeObserver(() => requestAnimationFrame(() => this.resized())).observe(figure.parentElement!)
  }

  /** The style that the user chose for all numbers. */
  get style(): NumberStyle | null {
    return (this.styles.value || null) as NumberStyle | null
  }

  /** Says that other series are coming, to which a style that was chosen does not apply. */
  forgetStyle(): void {
    this.styles.value = ''
  }

  show(data: ChartData, isUpdate: boolean): void {
    this.data = data
    if (!this.zoom.follow(data, isUpdate)) {
      this.hidden.clear()
      this.cursor = null
    }
    if (this.shown.length === 0) this.hidden.clear()
    this.note.textContent = data.seriesLeftOut > 0 ? `${data.seriesLeftOut} more series not drawn` : ''
    this.styles.hidden = data.series.every(isStrip)
    this.area.ariaLabel = `Chart of ${data.series.map(({ label }) => label).join(', ')}`
    this.redraw()
  }

  redraw(): void {
    const { data, shown, figure } = this
    if (data === null || figure.hidden) return
    for (const { plot } of this.lanes) plot.destroy()
    this.area.replaceChildren(this.crosshair, this.shading)
    this.legend.show(data, this.hidden)

    const units = [...new Set(shown.filter((series) => !isStrip(series)).map(({ unit }) => unit))]
    const groups = units.length === 2 ? [units] : units.map((unit) => [unit])
    const strips = shown.filter(isStrip).length
    figure.classList.toggle('tall', groups.length > 2)
    const { width, height } = roomFor(figure)
    const stripsHeight = strips * stripHeight * (groups.length > 0 ? 1 : 2.5)
    const fixed = stripsHeight + timeAxisHeight + laneGap * (groups.length - (strips > 0 ? 0 : 1))
    const room = plotsHeight(this.area, {
      wanted: Math.min(height * (groups.length > 1 ? 0.56 : 0.44), width * 0.7),
      needed: fixed + groups.length * (groups.length > 1 ? 80 : 120),
    })
    const plotHeight = Math.max(leastPlotHeight, Math.floor((room - fixed) / groups.length))
    const common = {
      data,
      shown,
      hasRightMargin: units.length === 2,
      width: this.area.clientWidth,
      range: () => this.zoom.range,
    }
    const specs = groups.map((group) => ({ units: group, height: plotHeight }))
    if (strips > 0) specs.push({ units: [], height: stripsHeight })
    this.lanes = specs.map((spec, i) => new Lane(this.area, { ...common, ...spec, isLast: i === specs.length - 1 }))
    queueMicrotask(() => this.read(this.cursor)) // uPlot lays itself out in a microtask
  }

  private get shown(): Series[] {
    return this.data?.series.filter(({ label }) => !this.hidden.has(label)) ?? []
  }

  private resized(): void {
    const room = JSON.stringify(roomFor(this.figure))
    if (room !== this.room) this.redraw()
    this.room = room
  }

  private toggle(label: string): void {
    if (!this.hidden.delete(label)) this.hidden.add(label)
    if (this.shown.length === 0) this.hidden.clear()
    this.redraw()
  }

  private plotBox(): DOMRect {
    return (this.lanes[0]?.plot.over ?? this.area).getBoundingClientRect()
  }

  /** Lays a mark over a part of all the plots, or hides it. */
  private place(mark: HTMLElement, part: [number, number] | null): void {
    mark.hidden = part === null
    if (part === null) return
    const [from, to] = [clamp(part[0], 0, 1), clamp(part[1], 0, 1)]
    const { left, width } = this.plotBox()
    mark.style.left = `${left - this.area.getBoundingClientRect().left + from * width}px`
    mark.style.width = `${(to - from) * width}px`
  }

  private read(sec: number | null): void {
    this.cursor = sec
    this.legend.read(sec)
    this.showAll.hidden = !this.zoom.isZoomed
    const [from, to] = (sec === null ? [] : markedAt(this.shown, sec)).map((each) => this.zoom.placeOf(each))
    this.place(this.crosshair, from === undefined || from > 1 || to! < 0 ? null : [from, to!])
  }

  private point(place: number | null): void {
    const { zoom } = this
    this.legend.box.ariaLive = null
    if (place === null) return this.read(null)
    const reach = zoom.secAt(snapPixels / this.plotBox().width) - zoom.secAt(0)
    this.read(snapped(this.shown, zoom.secAt(clamp(place, 0, 1)), reach))
  }

  private view(from: number, to: number): void {
    this.zoom.set(Number.isFinite(from) ? [this.zoom.secAt(from), this.zoom.secAt(to)] : null)
    for (const lane of this.lanes) lane.update()
    this.read(this.cursor)
  }

  /** Zooms around the cursor, or else the middle. */
  private scale(factor: number): void {
    const place = this.cursor === null ? 0.5 : clamp(this.zoom.placeOf(this.cursor), 0, 1)
    this.view(place - place * factor, place + (1 - place) * factor)
  }

  /** Moves the cursor to the next sample from a time, and the view with it. */
  private step(direction: 1 | -1, from = this.cursor ?? this.zoom.secAt(direction > 0 ? -1e-6 : 1 + 1e-6)): void {
    this.cursor = nextSample(this.shown, from, direction) ?? this.cursor
    const place = this.zoom.placeOf(this.cursor ?? from)
    if (place < 0 || place > 1) this.view(place - 0.5, place + 0.5)
    this.read(this.cursor)
  }

  private press(event: KeyboardEvent): void {
    const actions = new Map([
      ['ArrowLeft', () => (event.shiftKey ? this.view(-0.25, 0.75) : this.step(-1))],
      ['ArrowRight', () => (event.shiftKey ? this.view(0.25, 1.25) : this.step(1))],
      ['Home', () => this.step(1, -Infinity)],
      ['End', () => this.step(-1, Infinity)],
      ['+', () => this.scale(0.5)],
      ['=', () => this.scale(0.5)],
      ['-', () => this.scale(2)],
      ['Escape', () => this.showAll.click()],
    ])
    if (!actions.has(event.key) || event.ctrlKey || event.metaKey || event.altKey) return
    event.preventDefault()
    this.legend.box.ariaLive = 'polite'
    actions.get(event.key)!()
  }
}
