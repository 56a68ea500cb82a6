import { Decimal } from 'decimal.js'
import { IOErr } from '../../errors.js'
import { maxNesting } from '../../limits.js'
import { floatToStr } from '../../number/float-text.js'
import { Uri } from '../../text/uri.js'
import { Duration } from '../../time/duration.js'
import { simples } from './simples.js'

const shortEscapes: Record<string, string> = { '\n': 'n', '\r': 'r', '\t': 't', '\f': 'f', '\b': 'b' }

function fail(reason: string): never {
  throw new IOErr(`Cannot write the object: ${reason}`)
}

function quoted(text: string, quote: string): string {
  const body = text.replace(/[\\$"`\p{Cc}\p{Cs}]/gu, (char) => {
    if (char === '"' || char === '`') return char === quote ? `\\${char}` : char
    if (char === '\\' || char === '$') return `\\${char}`
    return `\\${shortEscapes[char] ?? `u${char.charCodeAt(0).toString(16).padStart(4, '0')}`}`
  })
  return quote + body + quote
}

function numberText(val: number): string {
  if (Number.isSafeInteger(val) && !Object.is(val, -0)) return String(val)
  return Number.isFinite(val) ? `${floatToStr(val)}f` : `sys::Float("${floatToStr(val)}")`
}

/** The text of anything but a list or a map; null for other objects. */
function leafText(val: unknown): string | null {
  if (val == null || typeof val === 'boolean') return String(val ?? null)
  if (typeof val === 'string') return quoted(val, '"')
  if (typeof val === 'number') return numberText(val)
  if (typeof val === 'bigint') return BigInt.asIntN(64, val) === val ? String(val) : fail(`${val} does not fit 64 bits`)
  if (val instanceof Decimal) return val.isFinite() ? `${val}d` : fail(`Fantom has no Decimal ${val}`)
  if (val instanceof Duration) return String(val)
  if (val instanceof Uri) return quoted(String(val), '`')
  const simple = Object.entries(simples).find(([, type]) => val instanceof type)
  return simple ? `sys::${simple[0]}(${quoted(String(val), '"')})` : null
}

function entriesOf(val: object): [unknown, unknown][] {
  if (val instanceof Map) return [...val]
  if ([null, Object.prototype].includes(Object.getPrototypeOf(val))) return Object.entries(val)
  return fail(`a ${val.constructor.name} is not a literal, a list or a map; convert it first`)
}

/** The text of a value in Fantom's serialization syntax. With an indent, each item has a line. */
export function objToText(root: unknown, indent: string): string {
  const open = new Set<unknown>()

  function write(val: unknown, margin: string): string {
    const leaf = leafText(val)
    if (leaf !== null) return leaf
    if (open.has(val)) fail('it contains itself')
    if (open.size === maxNesting) fail(`values are nested more than ${maxNesting} deep`)
    open.add(val)
    const inner = margin + indent
    const keyText = (key: unknown): string => (key == null ? fail('a key is null') : write(key, inner))
    const parts = Array.isArray(val)
      ? Array.from(val, (item) => write(item, inner))
      : entriesOf(val as object).map(([key, item]) => `${keyText(key)}:${write(item, inner)}`)
    open.delete(val)
    if (parts.length === 0) return Array.isArray(val) ? '[,]' : '[:]'
    return `[${inner}${parts.join(`,${inner}`)}${margin}]`
  }

  return write(root, indent && '\n')
}
