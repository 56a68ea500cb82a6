import { listOf, wrongType } from '../../sys/wrong-type.js'
import type { Dict } from '../dict/dict.js'
import { makeDict } from '../dict/make-dict.js'
import { checkTagName } from '../values/names.js'
import type { TagsLike } from '../values/val.js'

/** A column of a grid. */
export class Col {
  /** The name under which rows hold this column's cells. */
  declare readonly name: string
  /** Tags about the column, such as `dis` and `unit`. */
  declare readonly meta: Dict

  /** @throws {ArgErr} when `name` is not a valid tag name */
  constructor(name: string, meta?: TagsLike) {
    this.name = checkTagName(name, 'column')
    this.meta = makeDict(meta)
  }

  /** The heading to show: the meta's `dis`, or else the name. */
  get dis(): string {
    return this.meta.str('dis', false) ?? this.name
  }

  /** Whether `that` has the same name and meta. */
  equals(that: unknown): boolean {
    return that instanceof Col && that.name === this.name && that.meta.equals(this.meta)
  }

  /** The name. */
  toString(): string {
    return this.name
  }
}

/** A column, or its name. */
export type ColLike = Col | string

export function nameOf(col: ColLike): string {
  if (typeof col === 'string') return col
  return col instanceof Col ? col.name : wrongType('a column or its name', col)
}

export const namesOf = (cols: readonly ColLike[]): string[] => listOf(cols, 'columns').map(nameOf)
