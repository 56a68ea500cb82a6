import type { Dispatcher } from 'undici'
import { UnsupportedErr } from '../../sys/errors.js'
import type { HttpPlatform, Route } from '../http.js'

type Undici = typeof import('undici')

const keptByFetch = /^(expect|keep-alive|transfer-encoding|upgrade)$/
const untrustedCert = /SELF_SIGNED|UNABLE_TO_(VERIFY|GET)/
const failedToConnect = /^(ECONNREFUSED|ENOTFOUND|EAI_AGAIN|UND_ERR_CONNECT_TIMEOUT)$|CERT|UNABLE_TO_VERIFY/
const mostDispatchers = 16

/** Each holds a pool of connections, so requests on one route share one. */
const dispatchers = new Map<string, Dispatcher>()

async function loadUndici(): Promise<Undici> {
  try {
    return await import('undici')
  } catch (cause) {
    throw new UnsupportedErr('A proxy or a private CA needs the package undici: npm install undici', { cause })
  }
}

function makeDispatcher({ Agent, ProxyAgent }: Undici, { proxy, ca }: Route): Dispatcher {
  const tls = ca === null ? undefined : { ca: [ca].flat() }
  if (proxy === null) return new Agent({ connect: tls })
  // Most proxies refuse a tunnel to a plain-http port.
  return new ProxyAgent({ uri: proxy, requestTls: tls, proxyTls: tls, proxyTunnel: false })
}

function dispatcherFor(undici: Undici, route: Route): Dispatcher {
  const key = JSON.stringify(route)
  const dispatcher = dispatchers.get(key) ?? makeDispatcher(undici, route)
  dispatchers.delete(key)
  dispatchers.set(key, dispatcher)
  // The least used is only let go: its requests finish, and its idle connections then close.
  if (dispatchers.size > mostDispatchers) dispatchers.delete(dispatchers.keys().next().value!)
  return dispatcher
}

/** Uses undici's own fetch, since Node's may be of a version that does not fit the dispatcher. */
async function fetchByRoute(url: string, init: RequestInit, route: Route): Promise<Response> {
  const undici = await loadUndici()
  const routed = { ...init, dispatcher: dispatcherFor(undici, route) } as Parameters<Undici['fetch']>[1]
  return (await undici.fetch(url, routed)) as unknown as Response
}

function rootCause(err: unknown): { code: string; message: string } {
  let root = err
  for (let depth = 0; depth < 8 && root instanceof Error && root.cause instanceof Error; depth++) root = root.cause
  const { code = '', message = String(root) } = Object(root) as { code?: unknown; message?: string }
  return { code: String(code), message: message || String(code) }
}

/** As in a browser, a redirect that must not be seen is a response with nothing in it. */
function hideRedirect(err: unknown): Response {
  if (rootCause(err).message !== 'unexpected redirect') throw err
  return Object.defineProperty(Response.error(), 'type', { value: 'opaqueredirect' })
}

function send(url: string, init: RequestInit, route: Route | null): Promise<Response> {
  return route === null ? fetch(url, init) : fetchByRoute(url, init, route)
}

export const http: HttpPlatform = {
  isBrowser: false,
  baseUrl: () => undefined,
  isCrossOrigin: () => false,
  headerRefusal: (name) => (keptByFetch.test(name) ? 'fetch manages the connection itself' : null),
  fetch: send,
  // Unless redirects are errors, Node's fetch copies the request, and keeps all of the body that it sends.
  fetchOnce: (url, init, route) => send(url, { ...init, redirect: 'error', window: null }, route).catch(hideRedirect),
  wasNeverSent: (err) => failedToConnect.test(rootCause(err).code),

  explain(err) {
    const { code, message } = rootCause(err)
    return untrustedCert.test(code) ? `${message}; to trust a private CA, give it as socketConfig.ca` : message
  },
}
