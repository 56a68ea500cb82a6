import { http } from '#platform/http'
import type { Route } from '../../platform/http.js'
import { ArgErr, UnsupportedErr } from '../../sys/errors.js'
import { encodeBase64 } from '../../sys/io/byte-text.js'
import { encodeUtf8 } from '../../sys/io/codecs.js'
import { keepHeaders } from '../http/unguarded.js'
import { toUrl } from '../http/url.js'
import type { ConnectionOptions } from './options.js'

/** What `fetch` is given, with headers whose names are in lower case. */
export interface SendInit extends RequestInit {
  headers: [string, string][]
  duplex?: 'half'
  /** Whether it is enough to know that the answer was a redirect. */
  hidesRedirect?: boolean
}

export function basicAuth(username: string, password: string): string {
  if (username.includes(':')) throw new ArgErr('Basic authentication cannot carry a username with a colon')
  return `Basic ${encodeBase64(encodeUtf8(`${username}:${password}`))}`
}

function matchesGlob(text: string, glob: string): boolean {
  const [first = '', ...rest] = glob.toLowerCase().split('*')
  const last = rest.pop()
  if (last === undefined) return text === first
  let end = text.startsWith(first) ? first.length : Infinity
  for (const part of rest) end = text.includes(part, end) ? text.indexOf(part, end) + part.length : Infinity
  return text.slice(end).endsWith(last) && end <= text.length
}

function routeTo(url: URL, { proxy, proxyExceptions, socketConfig }: ConnectionOptions): Route | null {
  const ca = socketConfig?.ca ?? null
  const isDirect = !proxy || proxyExceptions?.some((glob) => matchesGlob(url.hostname, glob))
  if (isDirect) return ca === null ? null : { proxy: null, ca }
  return { proxy: toUrl(proxy).href, ca }
}

/** Refuses the headers that `fetch` would drop silently or fail on. */
export function checkHeaders(names: readonly string[], options: ConnectionOptions): void {
  if (names.includes('host')) throw new ArgErr('The Host header comes from the URL and cannot be set')
  if (options.fetch) return
  for (const name of names) {
    const refusal = name === 'content-length' ? null : http.headerRefusal(name)
    if (refusal !== null) throw new UnsupportedErr(`Cannot send the header ${name}: ${refusal}`)
  }
}

/** Sends one request, by the network or by the `fetch` of the options. */
export function send(url: URL, init: SendInit, options: ConnectionOptions): Promise<Response> {
  const { fetch } = options
  if (!fetch) return (init.hidesRedirect ? http.fetchOnce : http.fetch)(url.href, init, routeTo(url, options))
  const headers = init.headers.filter(([name]) => name !== 'content-length')
  return Promise.resolve(fetch(keepHeaders(new Request(url, init), headers)))
}
