import { http } from '#platform/http'
import { ArgErr } from '../../sys/errors.js'
import { quoteInput } from '../../sys/parse-failure.js'
import { Uri } from '../../sys/text/uri.js'
import { textOf } from './header-map.js'

/** An address. A string is read as `fetch` reads it: percent-encoded, and in a page relative to that page. */
export type UriLike = Uri | URL | string

/** @internal */
export function parseUrl(text: string, base?: string | URL): URL | null {
  try {
    const url = new URL(text, base)
    return url.protocol === 'http:' || url.protocol === 'https:' ? url : null
  } catch {
    return null
  }
}

/** @internal */
export function toUrl(uri: UriLike): URL {
  const text = uri instanceof Uri ? uri.encode() : textOf('An address', uri)
  const url = parseUrl(text, http.baseUrl())
  if (url !== null) return url
  const shown = quoteInput(text.slice(text.lastIndexOf('@') + 1))
  throw new ArgErr(`Cannot request ${shown}: give an absolute URL that begins with http:// or https://`)
}

/**
 * Reads a path, query and fragment, where a URL allows characters and stray percent signs that a Uri does not.
 * @internal
 */
export function decodeTarget(target: string, origin = ''): Uri {
  const escaped = target.replace(/%(?![\da-f]{2})|[^\w%\-.~!$&'()*+,;=:@/?#]/gi, encodeURIComponent)
  return Uri.decode(origin + escaped)
}

/** @internal */
export function toUri(url: URL): Uri {
  return decodeTarget(url.pathname + url.search + url.hash, url.origin)
}

/**
 * A URL for messages: without the user, password and query, which may hold secrets.
 * @internal
 */
export function showUrl(url: URL): string {
  return url.origin + url.pathname
}
