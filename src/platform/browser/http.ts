import { UnsupportedErr } from '../../sys/errors.js'
import type { HttpPlatform } from '../http.js'

function isCrossOrigin(url: URL): boolean {
  return url.origin !== globalThis.origin
}

function isMixedContent(url: URL): boolean {
  const isLoopback = /^(localhost|127\.[\d.]+|\[::1\])$/.test(url.hostname)
  return globalThis.origin.startsWith('https:') && url.protocol === 'http:' && !isLoopback
}

/** Asks the browser itself, which drops such headers silently, and whose list differs from the standard's. */
function isForbidden(name: string): boolean {
  return !new Request('http://localhost/', { headers: [[name, 'x']] }).headers.has(name)
}

const alwaysAllowed = /^(accept|authorization|content-type)$/

export const http: HttpPlatform = {
  isBrowser: true,
  isCrossOrigin,
  wasNeverSent: () => false,

  baseUrl() {
    const base = globalThis.document?.baseURI ?? globalThis.location?.href
    return base?.startsWith('blob:') ? globalThis.origin : base
  },

  headerRefusal: (name) => (alwaysAllowed.test(name) || !isForbidden(name) ? null : 'a browser keeps it for itself'),

  fetch(url, init, route) {
    if (route?.proxy) throw new UnsupportedErr('A page cannot choose a proxy: set it in the browser or the system')
    if (route?.ca) throw new UnsupportedErr('A page cannot add a CA: install it in the browser or the system')
    return fetch(url, init)
  },

  fetchOnce: (url, init, route) => http.fetch(url, { ...init, redirect: 'manual' }, route),

  explain(err, url) {
    if (isMixedContent(url)) return 'an https page may not call an http server; use https or a same-origin proxy'
    if (!isCrossOrigin(url)) return `the connection failed (${String(err)})`
    return `the connection failed, or the server does not allow ${globalThis.origin} by CORS (${String(err)})`
  },
}
