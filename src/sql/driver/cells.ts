import type { SqlVal } from '../values.js'

/** Turns a driver's value, which is not null, into a cell. Null stands for a column that needs no change. */
export type CellReader = ((raw: never) => SqlVal) | null

/** Converts a driver's rows in place. */
export function readCells(rows: unknown[][], readers: readonly CellReader[]): SqlVal[][] {
  for (const row of rows) {
    for (let i = 0; i < readers.length; i++) {
      const read = readers[i]
      if (read && row[i] !== null) row[i] = read(row[i] as never)
    }
  }
  return rows as SqlVal[][]
}

/** An integer as the library gives it: a number while that is exact. */
export function narrowInt(value: bigint | string | number): number | bigint {
  const number = Number(value)
  return Number.isSafeInteger(number) ? number : BigInt(value)
}

/** A boolean column holds 0 or 1, or in SQLite and MySQL whatever else was put there. */
export function readBool(value: SqlVal): SqlVal {
  return value === 1 ? true : value === 0 ? false : value
}
