import type { Val } from '../../values/val.js'

/** A column as a key of rows, with what the rows so far make likely for the next. */
export class RowKey {
  /** The key that came after this one last time. */
  next: RowKey | null = null
  nextName = ''
  /** The last string under this key, and its value once that string has come twice. */
  text = ''
  val: Val = null

  constructor(readonly col: number) {}
}

/** The columns of a grid that is being read, which its rows may add to. */
export class RowKeys {
  readonly names: string[] = []
  /** Stands before the first key of each row. */
  readonly start: RowKey = new RowKey(-1)
  readonly #byName = new Map<string, RowKey>()

  constructor(names: Iterable<string>) {
    for (const name of names) this.add(name)
  }

  /** The key `name`, which came after `before`; null when there is no such column. */
  after(before: RowKey, name: string): RowKey | null {
    if (before.nextName !== name) {
      before.next = this.#byName.get(name) ?? null
      before.nextName = before.next === null ? '' : name
    }
    return before.next
  }

  add(name: string): RowKey {
    const key = new RowKey(this.names.length)
    this.names.push(name)
    this.#byName.set(name, key)
    return key
  }
}
