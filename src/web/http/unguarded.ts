/**
 * A browser strips cookie headers from a Request or Response that a script makes. Between a client and a WebMod
 * in one page no network is involved, so there they are put back.
 */
export function keepHeaders<T extends Request | Response>(message: T, headers: [string, string][]): T {
  if (headers.every(([name]) => message.headers.has(name))) return message
  return Object.defineProperty(message, 'headers', { value: new Headers(headers) })
}
