import type { AxonTable } from './options.js'

const isMap = <T>(table: AxonTable<T>): table is ReadonlyMap<string, T> => table instanceof Map

export function lookUp<T>(table: AxonTable<T>, name: string): T | undefined {
  if (isMap(table)) return table.get(name)
  return Object.hasOwn(table, name) ? table[name] : undefined
}

export function entriesOf<T>(table: AxonTable<T>): [string, T][] {
  return isMap(table) ? [...table] : Object.entries(table)
}
