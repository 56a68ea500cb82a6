import { ArgErr } from '../errors.js'
import { parseErrAt, placeOf, quoteInput } from '../parse-failure.js'
import { checkObject } from '../wrong-type.js'

/** Names and their values. */
export type Props = ReadonlyMap<string, string> | Readonly<Record<string, string>>

const shortEscapes: Record<string, string> = { n: '\n', r: '\r', t: '\t', '\\': '\\' }

/** The parts with no name are comments and the joint of a continued line. */
const tokenSyntax = (): RegExp =>
  new RegExp(
    [
      /(?<end>\r\n?|\n|$)/,
      /(?<=^|[\r\n])#[^\r\n]*/,
      /(?<=^|[ \t\r\n])\/(?:\/[^\r\n]*|(?<block>\*))/,
      /\\(?:\r\n?|\n)[ \t]*/,
      /(?<escape>\\(?:u[\da-fA-F]{4}|[^]|$))/,
      /(?<blanks>[ \t]+)/,
      /(?<word>=|[^ \t\r\n=\\]+)/,
    ]
      .map(({ source }) => source)
      .join('|'),
    'y',
  )

/** A name or a value as it is read. Blanks count only between other text. */
class Field {
  text = ''
  blanks = ''

  add(text: string): void {
    this.text += (this.text && this.blanks) + text
    this.blanks = ''
  }
}

/** Reads the `name=value` lines of a Fantom props file. */
export function parseProps(text: string): Map<string, string> {
  const props = new Map<string, string>()
  const token = tokenSyntax()
  let [pos, lineStart] = [0, 0]
  let name: string | null = null
  let field = new Field()

  function fail(reason: string, offset: number): never {
    throw parseErrAt('Props', placeOf(text, offset), reason)
  }

  function endLine(): void {
    if (name === null && field.text !== '') fail('expected name=value', lineStart)
    if (name !== null && props.has(name)) fail(`${quoteInput(name)} is given twice`, lineStart)
    if (name !== null) props.set(name, field.text)
    ;[name, field, lineStart] = [null, new Field(), pos]
  }

  function unescaped(escape: string): string {
    if (escape.length === 6) return String.fromCharCode(parseInt(escape.slice(2), 16))
    return shortEscapes[escape.slice(1)] ?? fail('invalid escape; write a backslash as \\\\', pos - escape.length)
  }

  /** Block comments nest. */
  function endOfComment(start: number): number {
    const marks = /\/\*|\*\//g
    marks.lastIndex = start
    for (let depth = 0, mark; (mark = marks.exec(text));) {
      depth += mark[0] === '/*' ? 1 : -1
      if (depth === 0) return marks.lastIndex
    }
    return fail('this comment is never closed', start)
  }

  for (;;) {
    token.lastIndex = pos
    const { end, block, escape, blanks, word } = token.exec(text)!.groups!
    pos = block ? endOfComment(pos) : token.lastIndex
    if (word === '=' && name === null) [name, field] = [field.text, new Field()]
    else if (word ?? escape) field.add(word ?? unescaped(escape!))
    else if (blanks) field.blanks += blanks
    else if (end !== undefined) endLine()
    if (end === '') return props
  }
}

/** Escapes what would be trimmed, would start a comment, or could not be encoded. */
function escaped(text: string): string {
  return text.replace(/^[ #\ufeff]| $|(?<=^| )\/(?=[/*])|[\\\p{Cc}\p{Cs}]/gu, (char) => {
    const short = Object.keys(shortEscapes).find((letter) => shortEscapes[letter] === char)
    return `\\${short ?? `u${char.charCodeAt(0).toString(16).padStart(4, '0')}`}`
  })
}

function valText(name: string, val: unknown): string {
  const hasText = val != null && val.toString !== undefined && val.toString !== Object.prototype.toString
  if (hasText) return String(val)
  throw new ArgErr(`The value of ${quoteInput(String(name))} is not text; writeObj keeps null and nested values`)
}

/** The text of a props file, in the order given. */
export function formatProps(props: Props): string {
  if (typeof props !== 'object' || props === null) throw new ArgErr('Props must be a Map or a plain object')
  const entries = Symbol.iterator in props ? [...props] : Object.entries(props)
  for (const entry of entries) checkObject(entry, 'a name and its value')
  return entries
    .map(([name, val]) => `${escaped(String(name)).replaceAll('=', '\\u003d')}=${escaped(valText(name, val))}\n`)
    .join('')
}
