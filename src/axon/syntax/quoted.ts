import { Uri } from '../../sys/text/uri.js'
import { quoteInput } from '../../sys/parse-failure.js'
import type { Scanner } from './scanner.js'

const controlEscapes: Readonly<Record<string, string>> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' }
const selfEscapes = /["$'`\\]/y
const unicodeEscape = /u(?:([\da-fA-F]{4})|\{(10[\da-fA-F]{4}|[\da-fA-F]{1,5})\})/y
const uriDelimiterEscape = /\\[:/?#[\]@\\&=;]/y
const rawBody = /([^"\n]*)"/y

/** Reads a string or Uri literal if one comes next. */
export function scanQuoted(scanner: Scanner): string | Uri | undefined {
  const start = scanner.place
  if (scanner.skip('r"')) return scanner.match(rawBody)?.[1] ?? scanner.fail('the string has no closing "', start)
  if (scanner.skip('"""')) return scanText(scanner, '"""')
  if (scanner.skip('"')) return scanText(scanner, '"')
  if (!scanner.skip('`')) return undefined
  const text = scanText(scanner, '`')
  return Uri.fromStr(text, false) ?? scanner.fail(`invalid Uri ${quoteInput(text)}`, start)
}

function scanText(scanner: Scanner, quote: '"' | '"""' | '`'): string {
  const { line, col } = scanner.place
  const isUri = quote === '`'
  let text = ''
  while (!scanner.skip(quote)) {
    const { char } = scanner
    if (char === '' || (char === '\n' && quote !== '"""')) {
      scanner.fail(`the ${isUri ? 'Uri' : 'string'} has no closing ${quote}`, { line, col: col - quote.length })
    }
    if (char === '$' && !isUri) scanner.fail('a $ in a string is reserved: write \\$')
    if (char === '\\') text += (isUri && scanner.match(uriDelimiterEscape)?.[0]) || scanEscape(scanner)
    else text += scanner.next()
    if (char === '\n') skipMargin(scanner, col - 1)
  }
  return text
}

function scanEscape(scanner: Scanner): string {
  const start = scanner.place
  scanner.next()
  const unicode = scanner.match(unicodeEscape)
  if (unicode) return String.fromCodePoint(parseInt(unicode[1] ?? unicode[2]!, 16))
  const { char } = scanner
  return (
    scanner.match(selfEscapes)?.[0] ??
    controlEscapes[scanner.next()] ??
    scanner.fail(`unknown escape \\${char}: write \\\\ for a backslash, or use a raw string, r"..."`, start)
  )
}

function skipMargin(scanner: Scanner, width: number): void {
  for (let i = 0; i < width && scanner.char !== '\n' && scanner.char !== ''; i++) {
    if (!scanner.skip(' ') && !scanner.skip('\t')) {
      scanner.fail(`each line of this string must be indented by ${width}, to the right of its opening """`)
    }
  }
}
