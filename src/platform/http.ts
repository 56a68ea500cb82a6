/** How a request reaches its server, where that is not the direct way. */
export interface Route {
  /** The URL of a proxy. */
  readonly proxy: string | null
  /** Certificates in PEM form, trusted in place of the built-in ones. */
  readonly ca: string | readonly string[] | null
}

/** What `fetch` can do here. */
export interface HttpPlatform {
  /** Whether a browser keeps the cookies, follows redirects unseen and picks the HTTP version. */
  readonly isBrowser: boolean

  /** What relative URLs are resolved against, if anything. */
  baseUrl(): string | undefined

  /** Why this request header cannot be sent, or null when it can. `name` is in lower case. */
  headerRefusal(name: string): string | null

  /** Whether the same-origin policy applies to a request for `url`. */
  isCrossOrigin(url: URL): boolean

  /** Sends a request over the network. */
  fetch(url: string, init: RequestInit, route: Route | null): Promise<Response>

  /** Like `fetch`, but cheaper for a body: a redirect comes as a response of the type `opaqueredirect`. */
  fetchOnce(url: string, init: RequestInit, route: Route | null): Promise<Response>

  /** What to tell the user about an error of `fetch` or of a response's body. */
  explain(err: unknown, url: URL): string

  /** Whether this error of `fetch` proves that the server never saw the request. */
  wasNeverSent(err: unknown): boolean
}
