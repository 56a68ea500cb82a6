import { splitPair, splitUnquoted, unquote } from '../../web/http/syntax.js'

export type AuthParams = Map<string, string>

/**
 * The parameters of each scheme in a WWW-Authenticate header, with all names in lower case.
 * Those that come before any scheme, as in Authentication-Info, are under the empty name.
 */
export function parseChallenges(header: string | null): Map<string, AuthParams> {
  let params: AuthParams = new Map()
  const schemes = new Map([['', params]])
  for (const item of splitUnquoted(header ?? '', ',')) {
    const [left, val] = splitPair(item)
    const words = left.toLowerCase().split(/\s+/)
    const name = val === null ? null : words.pop()!
    if (words[0]) params = new Map()
    if (words[0] && !schemes.has(words[0])) schemes.set(words[0], params)
    if (name !== null) params.set(name, unquote(val!))
  }
  return schemes
}
