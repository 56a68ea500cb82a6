import { IOErr } from '../../sys/errors.js'
import { maxNesting } from '../../sys/limits.js'

/** Writes a value as JSON, with `indent` for each level, or on one line when that is empty. */
export function stringifyJson(val: unknown, indent: string): string {
  // The engine cuts an indent to ten characters.
  if (indent.length <= 10 && isPlain(val, 0)) return JSON.stringify(val, null, indent)
  return new JsonWriter(indent).write(val, indent && '\n')
}

/** Whether the engine's writer gives the same as ours. */
function isPlain(val: unknown, depth: number): boolean {
  if (typeof val === 'number') return Math.abs(val) <= Number.MAX_SAFE_INTEGER
  if (typeof val !== 'object' || val === null)
    return val === null || typeof val === 'string' || typeof val === 'boolean'
  if (depth === maxNesting) return false
  if (Array.isArray(val)) {
    for (let i = 0; i < val.length; i++) if (!isPlain(val[i], depth + 1)) return false
    return true
  }
  if (Object.getPrototypeOf(val) !== Object.prototype) return false
  for (const key in val) {
    const member = (val as Record<string, unknown>)[key]
    if (typeof member !== 'string' && !isPlain(member, depth + 1)) return false
  }
  return true
}

const isNoData = (val: unknown): boolean => val === undefined || typeof val === 'function' || typeof val === 'symbol'
const typeTag = (val: unknown): string => Object.prototype.toString.call(val).slice('[object '.length, -1)

/** The fields of an object, less those that its class or a base class lists in `static transient`. */
function fieldsOf(object: object): [string, unknown][] {
  let fields = Object.entries(object)
  for (let type = Object.getPrototypeOf(object)?.constructor; type; type = Object.getPrototypeOf(type)) {
    const { transient } = type as { transient?: unknown }
    if (Array.isArray(transient)) fields = fields.filter(([name]) => !transient.includes(name))
  }
  return fields
}

class JsonWriter {
  private readonly open = new Set<object>()
  private readonly path: (string | number)[] = []

  constructor(private readonly indent: string) {}

  /** `margin` is the line break and the indent that the value's own lines start with. */
  write(val: unknown, margin: string): string {
    switch (typeof val) {
      case 'string':
        return JSON.stringify(val)
      case 'number':
        if (!Number.isFinite(val)) this.fail(`JSON has no ${val}; use null or a string`)
        // Its shortest digits, padded with zeros, would read back as another integer.
        return Math.abs(val) > Number.MAX_SAFE_INTEGER ? val.toExponential() : String(val)
      case 'bigint':
      case 'boolean':
        return String(val)
      case 'undefined':
        return 'null'
      case 'object':
        return val === null ? 'null' : this.nested(val, margin)
      default:
        return this.fail(`a ${typeof val} is not data`)
    }
  }

  private nested(val: object, margin: string): string {
    if (this.open.has(val)) this.fail('the value contains itself')
    if (this.path.length === maxNesting && typeof (val as Partial<Date>).toJSON !== 'function') this.tooDeep()
    if (this.open.size > 2 * maxNesting) this.tooDeep()
    this.open.add(val)
    const text = this.object(val, margin)
    this.open.delete(val)
    return text
  }

  private object(val: object, margin: string): string {
    if (Array.isArray(val)) return this.items(val, margin)
    const type = typeTag(val)
    if (type === 'Decimal') return /\d/.test(String(val)) ? String(val) : this.fail(`JSON has no ${val}`)
    if (type === 'Set' || (ArrayBuffer.isView(val) && type !== 'DataView')) {
      return this.items(Array.from(val as Iterable<unknown>), margin)
    }
    if (type === 'Date' && Number.isNaN(Number(val))) this.fail('the Date is invalid')
    if ('toJSON' in val && typeof val.toJSON === 'function') return this.write(val.toJSON(), margin)
    if (type === 'Map') return this.members(val as Map<unknown, unknown>, margin)
    if (type === 'Object') return this.members(fieldsOf(val), margin)
    return this.fail(`a ${type} has no JSON form; convert it first, or give it a toJSON method`)
  }

  private items(items: readonly unknown[], margin: string): string {
    const parts = Array.from(items, (item, index) => this.child(index, item, margin))
    return this.enclose('[', parts, ']', margin)
  }

  private members(members: Iterable<[unknown, unknown]>, margin: string): string {
    const parts: string[] = []
    const colon = margin ? ': ' : ':'
    for (const [key, val] of members) {
      if (typeof key !== 'string') this.fail(`the key ${String(key)} is not a string`)
      if (!isNoData(val)) parts.push(JSON.stringify(key) + colon + this.child(key, val, margin))
    }
    return this.enclose('{', parts, '}', margin)
  }

  private child(key: string | number, val: unknown, margin: string): string {
    this.path.push(key)
    const text = this.write(val, margin + this.indent)
    this.path.pop()
    return text
  }

  private enclose(open: string, parts: string[], close: string, margin: string): string {
    const inner = margin + this.indent
    return parts.length === 0 ? open + close : open + inner + parts.join(`,${inner}`) + margin + close
  }

  private tooDeep(): never {
    throw new IOErr(`Cannot write JSON: values are nested more than ${maxNesting} deep`)
  }

  private fail(reason: string): never {
    const place = this.path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${key}`)).join('')
    throw new IOErr(`Cannot write JSON at $${place}: ${reason}`)
  }
}
