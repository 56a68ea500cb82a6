import { quoteInput } from '../../sys/parse-failure.js'
import { illegalChar, indexOfIllegal, isName } from '../syntax.js'
import type { TextWindow } from './window.js'

const predefined: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" }
const numeric = /^#(?:\d+|x[\dA-Fa-f]+)$/

function resolve(name: string, window: TextWindow, offset: number): string {
  if (Object.hasOwn(predefined, name)) return predefined[name]!
  if (numeric.test(name)) {
    const code = Number(`0${name.slice(1)}`)
    if (code > 0x10ffff) throw window.errAt(offset, `${quoteInput(`&${name};`)} is beyond Unicode`)
    const char = String.fromCodePoint(code)
    if (indexOfIllegal(char) >= 0) throw window.errAt(offset, illegalChar(code))
    return char
  }
  if (!isName(name)) throw window.errAt(offset, '"&" starts no reference: write it as &amp;')
  const entity = quoteInput(`&${name};`)
  throw window.errAt(offset, `unknown entity ${entity}: write the character or its number, as a DTD is never read`)
}

/** Resolves the references in `raw`, which stands at `offset`. */
function resolveAll(raw: string, window: TextWindow, offset: number): string {
  let resolved = ''
  let from = 0
  for (let amp; (amp = raw.indexOf('&', from)) >= 0;) {
    const semicolon = raw.indexOf(';', amp)
    resolved += raw.slice(from, amp) + resolve(semicolon < 0 ? '' : raw.slice(amp + 1, semicolon), window, offset + amp)
    from = semicolon + 1
  }
  return resolved + raw.slice(from)
}

function refuseMarkup(raw: string, markup: RegExp, window: TextWindow, offset: number): void {
  const found = markup.exec(raw)
  if (!found) return
  const reason = found[0] === '<' ? '"<" starts no tag here: write it as &lt;' : 'write "]]>" in text as ]]&gt;'
  throw window.errAt(offset + found.index, reason)
}

export function readText(window: TextWindow, start: number, end: number): string {
  const raw = window.slice(start, end)
  if (!/[<&\]]/.test(raw)) return raw
  refuseMarkup(raw, /<|\]\]>/, window, start)
  return resolveAll(raw, window, start)
}

export function readAttrVal(window: TextWindow, start: number, end: number): string {
  const raw = window.slice(start, end)
  if (!/[<&\t\n]/.test(raw)) return raw
  refuseMarkup(raw, /</, window, start)
  return resolveAll(raw.replace(/[\t\n]/g, ' '), window, start)
}
