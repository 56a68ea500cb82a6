import { toLocale, type Locale } from '../time/locale.js'

/** The signs that a locale writes numbers with. */
export interface NumberSymbols {
  readonly decimal: string
  readonly group: string
  readonly minusSign: string
  readonly percentSign: string
  readonly infinity: string
  readonly nan: string
}

const english: NumberSymbols = { decimal: '.', group: ',', minusSign: '-', percentSign: '%', infinity: '∞', nan: 'NaN' }
const mostCached = 64
const cache = new Map<string, NumberSymbols>()

/** The number symbols of a locale, for Latin digits. */
export function numberSymbols(locale?: Locale | string): NumberSymbols {
  const tag = toLocale(locale).toString()
  if (tag === 'en-US' || tag === 'en') return english
  let symbols = cache.get(tag)
  if (!symbols) {
    if (cache.size === mostCached) cache.clear()
    cache.set(tag, (symbols = lookUp(tag)))
  }
  return symbols
}

function lookUp(tag: string): NumberSymbols {
  const options = { style: 'percent', minimumFractionDigits: 1, numberingSystem: 'latn' } as const
  const format = new Intl.NumberFormat([tag, 'en'], options)
  const parts = [-123456, Infinity, NaN].flatMap((sample) => format.formatToParts(sample))
  return { ...english, ...Object.fromEntries(parts.map(({ type, value }) => [type, value])) }
}
