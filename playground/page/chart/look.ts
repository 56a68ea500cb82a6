/** Colours and words that the charts share. */

import { isDark } from '../theme.js'

const lightColors = ['#137a82', '#d9820f', '#7c52b8', '#c2453c', '#4d8f32', '#3f6fc9', '#b8508f', '#7a6c55']
const darkColors = ['#58c7ce', '#f5b150', '#b79af0', '#f58a80', '#92cc70', '#7fa8f5', '#ea93c8', '#bfb19a']

const narrowWidth = 560

export const font = '11px Inter, system-ui, sans-serif'

export const colorOf = (index: number): string => (isDark() ? darkColors : lightColors)[index % lightColors.length]!
export const inkColor = (): string => (isDark() ? '#98a4a8' : '#5f6a6e')
export const gridColor = (): string => (isDark() ? '#ffffff12' : '#00000010')

/** A reading with its unit. */
export function valueText(val: number, unit: string): string {
  const digits = Math.abs(val) < 1 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 2 }
  return `${val.toLocaleString(undefined, digits)}${unit === '' || unit.startsWith('%') ? '' : ' '}${unit}`
}

export const clamp = (val: number, least: number, most: number): number => Math.max(least, Math.min(val, most))

/** The size of the panel that holds a figure. On a phone the panel grows with its content, so the width decides. */
export function roomFor({ parentElement }: HTMLElement): { width: number; height: number } {
  const { clientWidth: width, clientHeight } = parentElement!
  return { width, height: innerWidth < narrowWidth ? width * 1.5 : clientHeight }
}

/** The heading and two rows of the table below a figure. */
const leastTableHeight = 92

/**
 * The height for a figure's plots: what they want, or as much of it as leaves room for the table. Where that is less
 * than they need, they take the table's room too.
 */
export function plotsHeight(plots: HTMLElement, { wanted, needed }: { wanted: number; needed: number }): number {
  if (innerWidth < narrowWidth) return Math.max(wanted, needed)
  const figure = plots.parentElement!
  const footHeight = 6
  const top = plots.getBoundingClientRect().top + figure.scrollTop
  const free = Math.floor(figure.parentElement!.getBoundingClientRect().bottom - footHeight - top)
  const aboveTable = free - leastTableHeight
  return aboveTable >= needed ? clamp(wanted, needed, aboveTable) : free
}
