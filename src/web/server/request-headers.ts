import { Locale } from '../../sys/time/locale.js'
import { parseParams, splitPair } from '../http/syntax.js'

const mostLocales = 32

/** The pairs of a Cookie header. Of names that differ at most in case the first counts, as it has the longest path. */
export function parseCookies(header = ''): Iterable<[string, string]> {
  const cookies = new Map<string, string>()
  for (const [name, val] of header.split(';').map(splitPair)) {
    if (name !== '' && val !== null && !cookies.has(name.toLowerCase())) cookies.set(name.toLowerCase(), val)
  }
  return cookies
}

/** Passes over a script, as in `zh-Hans-CN`, which a Locale does not hold. */
function toLocale(tag: string): Locale | null {
  const [lang = '', ...rest] = tag.split(/[-_]/)
  const country = rest.slice(0, 2).find((part) => /^[a-z]{2}$/.test(part))
  return Locale.fromStr(country ? `${lang}-${country.toUpperCase()}` : lang, false)
}

/** The locales of an Accept-Language header, best first, with English among them. */
export function parseLocales(header = ''): Locale[] {
  const wishes = header
    .split(',', mostLocales)
    .map(parseParams)
    .map(({ main, params }) => ({ locale: toLocale(main), quality: Number(params.get('q') ?? 1) }))
    .filter(({ quality }) => quality > 0)
    .sort((a, b) => b.quality - a.quality)
  const locales = [...wishes.flatMap(({ locale }) => locale ?? []), Locale.en]
  return [...new Map(locales.map((locale) => [String(locale), locale])).values()]
}
