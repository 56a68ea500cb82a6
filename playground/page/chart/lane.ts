import uPlot from 'uplot'
import type { ChartData, Series } from '../../result-protocol.js'
import { element } from '../dom.js'
import { colorOf, font, gridColor, inkColor } from './look.js'
import { drawBands, drawBars, drawDots, drawLine, type Frame } from './marks.js'
import { levelsIn, type Range } from './samples.js'

export const timeAxisHeight = 36
export const laneGap = 6
export const stripHeight = 20
const valueAxisWidth = 48
const day = 86_400

/** For ticks at least so many seconds apart: the label, and the labels where a year, a month or a day begins. */
const tickFormats = [
  [365 * day, '{YYYY}', null, null, null, null, null, null, 1],
  [28 * day, '{MMM}', '\n{YYYY}', null, null, null, null, null, 1],
  [day, '{MMM} {D}', '\n{YYYY}', null, null, null, null, null, 1],
  [60, '{HH}:{mm}', '\n{MMM} {D}, {YYYY}', null, '\n{MMM} {D}', null, null, null, 1],
  [0.001, '{HH}:{mm}:{ss}', '\n{MMM} {D}, {YYYY}', null, '\n{MMM} {D}', null, null, null, 1],
]
const dateSteps = [1, 2, 3, 7, 14, 30, 60, 90, 180, 365, 730, 1825, 3650, 9125, 36_500].map((days) => days * day)

export const isStrip = ({ style }: Series): boolean => style === 'switch' || style === 'bands'

export interface LaneSpec {
  data: ChartData
  /** The series that are switched on, in this lane or another. */
  shown: Series[]
  /** The units of its left and right scale. A lane with none has a strip for each switch and each set of periods. */
  units: string[]
  hasRightMargin: boolean
  isLast: boolean
  width: number
  height: number
  range(): Range
}

function tickTexts(ticks: number[]): string[] {
  const plain = ticks.map((tick) => tick.toLocaleString(undefined, { maximumSignificantDigits: 8 }))
  const notation = ticks.some((tick) => Math.abs(tick) >= 1000) ? 'compact' : 'standard'
  const short = ticks.map((tick) => tick.toLocaleString('en', { notation, maximumSignificantDigits: 6 }))
  return plain.some((text) => text.length > 6) ? short : plain
}

/** One plot of a chart. uPlot gives the scales and axes, and the marks are drawn over them. */
export class Lane {
  readonly plot: uPlot

  constructor(
    parent: HTMLElement,
    private readonly spec: LaneSpec,
  ) {
    const titles = spec.units.map((unit) => element('span', { className: 'scale' }, unit))
    const box = element('div', { className: 'lane' }, ...titles)
    parent.append(box)
    if (titles.length === 2) titles.forEach((title, side) => (title.style.color = this.axisColor(side)))
    this.plot = new uPlot(this.options(), this.corners(), box)
  }

  /** Follows a change of the range. */
  update(): void {
    this.plot.setData(this.corners())
  }

  private corners(): uPlot.AlignedData {
    return [this.spec.range(), [0, 1], [0, 1]]
  }

  private seriesOn(side: number): Series[] {
    return this.spec.shown.filter((series) => !isStrip(series) && series.unit === this.spec.units[side])
  }

  private colorOf(series: Series): string {
    return colorOf(this.spec.data.series.indexOf(series))
  }

  /** Of two scales, one that has a single series takes its colour. */
  private axisColor(side: number): string {
    const own = this.seriesOn(side)
    return this.spec.units.length === 2 && own.length === 1 ? this.colorOf(own[0]!) : inkColor()
  }

  private options(): uPlot.Options {
    const { data, units, hasRightMargin, isLast, width, height, range } = this.spec
    const axis = { font, ticks: { show: false } }
    const grid = { stroke: gridColor(), width: 1 }
    const scaleOn = (side: number): uPlot.Scale => ({
      range: () => uPlot.rangeNum(...(levelsIn(this.seriesOn(side), range()) ?? [0, 1]), 0.1, true),
    })
    const axisOn = (side: number): uPlot.Axis => ({
      ...axis,
      scale: `y${side}`,
      show: side < units.length,
      side: side === 0 ? 3 : 1,
      size: valueAxisWidth,
      space: height < 120 ? 14 : 28,
      stroke: this.axisColor(side),
      grid: { ...grid, show: side === 0 },
      values: (_, ticks) => tickTexts(ticks),
    })
    const timeLabels = isLast ? { size: timeAxisHeight, values: tickFormats } : { size: laneGap, values: () => [] }
    const right = units.length === 2 ? 0 : hasRightMargin ? valueAxisWidth : 24
    return {
      width,
      height: height + (isLast ? timeAxisHeight : laneGap),
      padding: [units.length > 0 ? 22 : 2, right, 0, units.length > 0 ? 0 : valueAxisWidth],
      tzDate: (sec) => uPlot.tzDate(new Date(sec * 1000), data.zone),
      legend: { show: false },
      cursor: { show: false },
      scales: { x: { range }, y0: scaleOn(0), y1: scaleOn(1) },
      axes: [
        { ...axis, ...timeLabels, stroke: inkColor(), grid, space: 70, ...(data.isDates && { incrs: dateSteps }) },
        axisOn(0),
        axisOn(1),
      ],
      series: [{}, ...['y0', 'y1'].map((scale) => ({ scale, paths: () => null, points: { show: false } }))],
      hooks: { draw: [(plot) => this.draw(plot)] },
    }
  }

  private draw({ ctx, bbox, scales }: uPlot): void {
    const range = this.spec.range()
    const x = (sec: number): number => bbox.left + ((sec - range[0]) / (range[1] - range[0])) * bbox.width
    const frameOf = (top: number, bottom: number, { min = 0, max = 1 }: uPlot.Scale = {}): Frame => {
      const y = (val: number): number => bottom - ((val - min) / (max - min)) * (bottom - top)
      return { ctx, range, x, y, top, bottom, ratio: uPlot.pxRatio }
    }
    ctx.save()
    ctx.beginPath()
    ctx.rect(bbox.left, 0, bbox.width, bbox.top + bbox.height + uPlot.pxRatio)
    ctx.clip()
    if (this.spec.units.length > 0)
      this.drawNumbers((side) => frameOf(bbox.top, bbox.top + bbox.height, scales[`y${side}`]))
    else this.drawStrips((from, to) => frameOf(bbox.top + from * bbox.height, bbox.top + to * bbox.height))
    ctx.restore()
  }

  private drawNumbers(frameOn: (side: number) => Frame): void {
    const { shown, units } = this.spec
    for (const series of shown) if (series.style === 'bands') drawBands(frameOn(0), series, `${this.colorOf(series)}26`)
    const all = [...this.seriesOn(0), ...this.seriesOn(1)]
    const bars = all.filter(({ style }) => style === 'bars')
    for (const series of new Set([...bars, ...all])) {
      const [frame, color] = [frameOn(units.indexOf(series.unit)), this.colorOf(series)]
      const barColor = bars.length < all.length ? `${color}80` : color
      if (series.style === 'bars') drawBars(frame, series, barColor, bars.indexOf(series), bars.length)
      else if (series.style === 'dots') drawDots(frame, series, color)
      else drawLine(frame, series, color, all.length === 1 ? `${color}18` : null)
    }
  }

  private drawStrips(frameIn: (from: number, to: number) => Frame): void {
    const strips = this.spec.shown.filter(isStrip)
    strips.forEach((series, i) => {
      const [frame, color] = [frameIn((i + 0.2) / strips.length, (i + 0.9) / strips.length), this.colorOf(series)]
      if (series.style === 'bands') drawBands(frame, series, color)
      else drawLine(frame, series, color, `${color}40`)
    })
  }
}
