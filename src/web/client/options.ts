import type { DurationLike } from '../../sys/time/timer.js'
import { checkObject, checkStr, optionsOf, type OptionTypes } from '../../sys/wrong-type.js'
import type { UriLike } from '../http/url.js'

/** Stands in for the network: the global `fetch`, a wrapper of it, a mock, or `WebMod.toFetch()`. */
export type Fetch = (request: Request) => Promise<Response> | Response

/** Time limits, abort and trust for connections. A time of null means no limit, and zero no wait. */
export interface SocketConfig {
  /** The longest wait for a response to begin, since fetch does not show the connection itself. By default `receiveTimeout`. */
  connectTimeout?: DurationLike | null
  /** The longest that the server may be silent while it is awaited; 60 seconds by default. */
  receiveTimeout?: DurationLike | null
  /** The limit for a whole request, from its start to the last byte of the response; none by default. */
  timeout?: DurationLike | null
  /** Aborts the request, which then rejects with the signal's reason. */
  signal?: AbortSignal
  /** Node only: certificates in PEM form, trusted in place of the built-in ones. Needs the package undici. */
  ca?: string | readonly string[]
}

/** How much of a body has passed. */
export interface Progress {
  /** Whether this is the request's body or the response's. */
  readonly direction: 'upload' | 'download'
  /** The bytes so far. */
  readonly loaded: number
  /** The bytes in all; null when that is not known. */
  readonly total: number | null
}

/** Options for one call. */
export interface CallOptions {
  /** Aborts the call, which then rejects with the signal's reason. */
  signal?: AbortSignal
}

/** How requests reach a server. */
export interface ConnectionOptions {
  /** Time limits, abort and a private CA. */
  socketConfig?: SocketConfig
  /** Sends each request in place of the network. It then also answers for proxies and certificates. */
  fetch?: Fetch
  /** Node only: the proxy for all requests, such as `http://user:password@proxy:3128`. Needs the package undici. */
  proxy?: UriLike | null
  /** Hosts that are reached without the proxy; `*` stands for any text, as in `*.local` or `10.*`. */
  proxyExceptions?: readonly string[]
  /** Browser only: when the browser adds its own cookies, as for `fetch`. */
  credentials?: 'omit' | 'same-origin' | 'include'
  /** The most bytes of a response that is read whole; 256 MiB by default. */
  maxBodySize?: number
  /** Called as bodies are sent and received. */
  onProgress?: (progress: Progress) => void
}

const connectionTypes: OptionTypes<ConnectionOptions> = {
  fetch: 'function',
  proxyExceptions: 'list',
  credentials: 'string',
  maxBodySize: 'number',
  onProgress: 'function',
}

/**
 * As `optionsOf`, for options that include those of a connection.
 * @internal
 */
export function connectionOptionsOf<T extends ConnectionOptions>(
  given: T | undefined,
  types: OptionTypes<T>,
): Partial<T> {
  const options = optionsOf(optionsOf(given, types) as T, connectionTypes as OptionTypes<T>)
  const { ca } = optionsOf<SocketConfig>(options.socketConfig)
  if (ca != null && typeof ca !== 'string') checkObject(ca, 'certificates in PEM form as ca')
  for (const glob of options.proxyExceptions ?? []) checkStr(glob)
  return options
}
