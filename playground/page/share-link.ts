import { languages, type Query } from '../protocol.js'

/** The query goes after the `#`, which a browser sends to no server. */
export function linkTo({ language, text, table }: Query): string {
  const params = new URLSearchParams({ [language]: text, ...(language === 'filter' && { table }) })
  return `${location.origin}${location.pathname}#${params}`
}

/** The query in the page's address, which is then cleared. */
export function takeLinkedQuery(): Query | null {
  const params = new URLSearchParams(location.hash.slice(1))
  const language = languages.find((candidate) => params.has(candidate))
  if (!language) return null
  history.replaceState(null, '', location.pathname)
  return { language, text: params.get(language)!, table: params.get('table') ?? 'campus' }
}
