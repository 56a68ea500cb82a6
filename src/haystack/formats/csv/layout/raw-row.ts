/** A row as it is written. */
export interface RawRow {
  readonly cells: readonly string[]
  /** The line on which it starts. */
  readonly line: number
}

/** Ctrl-Z ends a file that was written in the manner of DOS. */
export const isFilled = (cell: string): boolean => cell.trim() !== '' && cell !== '\x1a'

export const lastLineOf = ({ line, cells }: RawRow): number => line + (cells.join().match(/\r\n?|\n/g)?.length ?? 0)

/** The item that comes most often; of equals, the one that got there last. */
export function commonest<T>(items: Iterable<T>): T | undefined {
  const counts = new Map<T, number>()
  let best: T | undefined
  for (const item of items) {
    counts.set(item, (counts.get(item) ?? 0) + 1)
    if (best === undefined || counts.get(item)! >= counts.get(best)!) best = item
  }
  return best
}
