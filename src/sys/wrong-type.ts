import { ArgErr } from './errors.js'

/** The class of an object, or else the `typeof` of the value, for an error message. */
export function jsTypeOf(val: unknown): string {
  if (val === null) return 'null'
  return typeof val === 'object' ? (val.constructor?.name ?? 'object') : typeof val
}

/** Refuses an argument that TypeScript would have, so that a caller in JavaScript gets neither a wrong answer nor a TypeError. */
export function wrongType(expected: string, val: unknown): never {
  throw new ArgErr(`Expected ${expected}, not a value of type ${jsTypeOf(val)}`)
}

export function checkStr(val: unknown): void {
  if (typeof val !== 'string') wrongType('a string', val)
}

export function checkFunc(val: unknown): void {
  if (typeof val !== 'function') wrongType('a function', val)
}

/** For a value whose fields are then read. Not by `instanceof`, which would refuse a Date or bytes of another realm. */
export function checkObject(val: unknown, expected: string): void {
  if (typeof val !== 'object' || val === null) wrongType(expected, val)
}

/** For a class of this library, which exists once. */
export function checkInstance(val: unknown, type: { prototype: object }, expected: string): void {
  if (!Object.prototype.isPrototypeOf.call(type.prototype, val as object)) wrongType(expected, val)
}

/** `Reflect.construct` tells whether `new` would work, without running the constructor. */
export function checkClass(val: unknown): void {
  try {
    Reflect.construct(Object, [], val as new () => object)
  } catch {
    wrongType('a class', val)
  }
}

/** For an argument that may be of any class that has the method. */
export function checkHasMethod(val: unknown, method: string, expected: string): void {
  if (typeof (val as Record<string, unknown> | null)?.[method] !== 'function') wrongType(expected, val)
}

export function checkOut(val: unknown): void {
  checkHasMethod(val, 'print', 'an OutStream, such as buf.out')
}

/** Whether `val` is an iterable other than a string. */
export function isIterable(val: unknown): val is Iterable<unknown> {
  return typeof val === 'object' && val !== null && Symbol.iterator in val
}

/** The items of an iterable. `Array.from` alone would take an object for no items, and a string for its characters. */
export function listOf<T>(items: Iterable<T>, what: string): readonly T[] {
  if (Array.isArray(items)) return items
  return isIterable(items) ? [...items] : wrongType(`a list of ${what}`, items)
}

/** The type of each option, for `optionsOf`. One that has a check of its own is left out. */
export type OptionTypes<T> = {
  readonly [Name in keyof T]?: 'string' | 'number' | 'boolean' | 'function' | 'object' | 'list'
}

function hasType(val: unknown, type: string): boolean {
  if (type === 'list') return isIterable(val)
  return typeof val === type && !Number.isNaN(val)
}

function isSignal(val: unknown): boolean {
  return typeof (val as AbortSignal).addEventListener === 'function' && 'aborted' in (val as AbortSignal)
}

/**
 * The options of a call, once their `signal` and those in `types` are seen to have the right type. Null counts as not
 * given, for the whole and for each option in `types`.
 */
export function optionsOf<T extends object>(given: T | null | undefined, types: OptionTypes<T> = {}): Partial<T> {
  if (given == null) return {}
  if (typeof given !== 'object' || Array.isArray(given) || isSignal(given)) wrongType('an object of options', given)
  let options = given as Record<string, unknown>
  if (options.signal != null && !isSignal(options.signal)) wrongType('an AbortSignal as signal', options.signal)
  for (const [name, type] of Object.entries(types) as [string, string][]) {
    const val = options[name]
    if (val === null) options = { ...options, [name]: undefined }
    else if (val !== undefined && !hasType(val, type)) {
      wrongType(`${type === 'object' ? 'an' : 'a'} ${type} as ${name}`, val)
    }
  }
  return options as Partial<T>
}
