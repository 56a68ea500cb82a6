import { ArgErr, UnsupportedErr } from '../../sys/errors.js'
import { quoteInput } from '../../sys/parse-failure.js'
import { isToken } from '../http/syntax.js'
import { basicAuth } from './send.js'

export function checkMethod(method: string): string {
  if (!isToken(method)) throw new ArgErr(`Invalid HTTP method ${quoteInput(method)}`)
  const upper = method.toUpperCase()
  if (/^(CONNECT|TRACE|TRACK)$/.test(upper)) throw new UnsupportedErr(`fetch cannot send the method ${upper}`)
  return upper
}

export function canHaveBody(method: string): boolean {
  return method !== 'GET' && method !== 'HEAD'
}

function unescape(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}

/** Moves the user and password of a URL, which `fetch` refuses, into a header. */
export function withoutUserInfo(url: URL, headers: Map<string, string>): URL {
  if (url.username === '' && url.password === '') return url
  const auth = headers.get('authorization') ?? basicAuth(unescape(url.username), unescape(url.password))
  headers.set('authorization', auth)
  return Object.assign(new URL(url), { username: '', password: '' })
}
