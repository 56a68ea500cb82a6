import { checkObject } from '../../sys/wrong-type.js'
import type { AxonTable } from './options.js'

const isMap = <T>(table: AxonTable<T>): table is ReadonlyMap<string, T> => table instanceof Map

export function lookUp<T>(table: AxonTable<T>, name: string): T | undefined {
  if (isMap(table)) return table.get(name)
  return Object.hasOwn(table, name) ? table[name] : undefined
}

/** A name such as `__proto__` is an ordinary key. */
export function store<T>(table: AxonTable<T>, name: string, value: T): void {
  if (table instanceof Map) table.set(name, value)
  else Object.defineProperty(table, name, { value, enumerable: true, writable: true, configurable: true })
}

export function entriesOf<T>(table: AxonTable<T>): [string, T][] {
  checkObject(table, 'a Map or an object')
  return isMap(table) ? [...table] : Object.entries(table)
}
