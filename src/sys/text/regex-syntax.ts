/** Java's POSIX classes, which cover ASCII alone. */
const posixClasses = new Map(
  Object.entries({
    Lower: 'a-z',
    Upper: 'A-Z',
    ASCII: '\\0-\\x7f',
    Alpha: 'a-zA-Z',
    Digit: '0-9',
    Alnum: 'a-zA-Z0-9',
    Punct: '!-\\/:-@\\[-`\\{-~',
    Blank: ' \\t',
    XDigit: '0-9a-fA-F',
    Space: ' \\t-\\r',
  }),
)

const anchors = new Map([
  ['\\A', '(?<![^])'],
  ['\\z', '(?![^])'],
  ['\\Z', '(?=(?:\\r\\n?|\\n)?(?![^]))'],
])

const token = /\\Q[^]*?(?:\\E|$)|\\[pPu]\{[^{}]*\}|\\[^]|\{\d+(?:,\d*)?\}|\[\^?\]?|&&|[^]/gu
const classEscape = /^\\(?:[dDsSwW]|[pP]\{)/

/**
 * Compiles a pattern as Haxall's users write them, in Java's syntax. The `u` flag makes the engine refuse what it does
 * not know, where it would else read `\h` as a plain h.
 *
 * @throws {SyntaxError} when the pattern is malformed, or needs a feature that JavaScript lacks
 */
export function compileRegex(pattern: string, flags: string): RegExp {
  const [prefix = '', inlineFlags = ''] = /^\(\?([ims]+)\)/.exec(pattern) ?? []
  if (/[^ims]/.test(flags)) throw new SyntaxError('the flags are i, m and s')
  const tokens = pattern.slice(prefix.length).match(token) ?? []
  let isInClass = false
  const source = tokens.map((text, i) => {
    if (!isInClass) {
      isInClass = text.startsWith('[')
      return isInClass ? text.replace(']', '\\]') : outsideClass(text)
    }
    isInClass = text !== ']'
    const isBesideClass = classEscape.test(tokens[i - 1]!) || classEscape.test(tokens[i + 1] ?? '')
    return text === '-' && isBesideClass ? '\\-' : insideClass(text)
  })
  return new RegExp(source.join(''), [...new Set(`u${flags}${inlineFlags}`)].join(''))
}

function outsideClass(text: string): string {
  if (text === ']' || text === '}') return `\\${text}`
  const posix = posixClass(text)
  if (posix) return text[1] === 'P' ? `[^${posix}]` : `[${posix}]`
  return anchors.get(text) ?? literal(text)
}

function insideClass(text: string): string {
  const posix = posixClass(text)
  if (text.startsWith('[') || text === '&&' || (posix && text[1] === 'P')) {
    throw new SyntaxError('classes cannot be nested or intersected; write \\[ or \\& for the character')
  }
  return posix ?? literal(text)
}

function posixClass(text: string): string | undefined {
  return /^\\p\{/i.test(text) ? posixClasses.get(text.slice(3, -1)) : undefined
}

/** Rewrites `\Q..\E` and an escaped sign, and leaves other tokens as they are. */
function literal(text: string): string {
  const quoted = text.startsWith('\\Q') ? text.slice(2).replace(/\\E$/, '') : /^\\([^a-zA-Z\d])$/u.exec(text)?.[1]
  if (quoted === undefined) return text
  return Array.from(quoted, (char) => `\\u{${char.codePointAt(0)!.toString(16)}}`).join('')
}
