import { ArgErr, Err, ParseErr } from '../../sys/errors.js'
import { Printable } from '../../sys/printable.js'
import { checkStr, wrongType } from '../../sys/wrong-type.js'
import type { Dict } from '../dict/dict.js'
import { makeDict } from '../dict/make-dict.js'
import type { Grid } from '../grid/grid.js'
import { checkTagName } from '../values/names.js'
import type { DictLike, Val, ValLike } from '../values/val.js'
import { junction, leavesOf, nodeText, toLiteral, type FilterNode, type Operator } from './ast.js'
import { compile, needsIsa, type Test } from './compile.js'
import type { FilterOptions } from './options.js'
import { parseFilter } from './parser.js'
import { bindTerm, defsFor } from './bind.js'
import { select, selectInColumns } from './select.js'

export type { FilterOptions }

function toPath(path: string): string[] {
  checkStr(path)
  const names = path.split('->').map((name) => checkTagName(name.trim()))
  if (names[0] === 'not') throw new ArgErr('A filter cannot start a path with "not"')
  return names
}

/**
 * A Haystack filter, parsed once and then matched many times.
 *
 * @example Filter.fromStr('temp and curVal > 74°F').matches(point)
 */
export class Filter extends Printable {
  /** Compiled on first use, since most steps of a chain of `and` and `or` are never matched. */
  #test: Test | undefined
  /** @internal */
  readonly node: FilterNode

  private constructor(node: FilterNode) {
    super()
    this.node = node
  }

  /** Parses a filter. Bad text gives a ParseErr with its line and column or, unchecked, null. */
  static fromStr(text: string, checked?: true): Filter
  static fromStr(text: string, checked: boolean): Filter | null
  static fromStr(text: string, checked = true): Filter | null {
    if (typeof text !== 'string')
      throw new ArgErr(`A filter is text, not a ${typeof text}; Grid.findAll takes a function`)
    try {
      return new Filter(parseFilter([text]))
    } catch (err) {
      if (checked || !(err instanceof ParseErr)) throw err
      return null
    }
  }

  /**
   * Whether the text is a filter that can be matched with these options, and names no spec or def that they lack.
   *
   * @example Filter.isValid('Mixed') // false: that is the name of a spec, which needs the option `isa`
   */
  static isValid(text: string, options?: FilterOptions): boolean {
    return Filter.whyInvalid(text, options) === null
  }

  /** What `isValid` holds against the text, as a message to show, or null when it is valid. */
  static whyInvalid(text: string, options: FilterOptions = {}): string | null {
    options ??= {}
    try {
      for (const term of leavesOf(Filter.fromStr(text).node)) {
        if (term.type === 'isA' || term.type === 'related') defsFor(term, options).checkTerm(term)
        if (term.type !== 'isSpec') continue
        if (!options.isa) throw needsIsa(term.spec)
        options.isa(term.spec, term.spec)
      }
      return null
    } catch (err) {
      if (err instanceof Err) return err.message
      throw err
    }
  }

  /**
   * A template tag. Its values are compared with and never parsed, so that no text can change the filter. A Filter
   * may stand where a term does, and a Sym or a Ref wherever one can be written.
   *
   * @example Filter.of`point and dis == ${userText} and siteRef == ${site.id}`
   */
  static of(pieces: TemplateStringsArray, ...values: readonly (ValLike | Filter)[]): Filter {
    if (!Array.isArray(pieces)) throw new ArgErr('Filter.of is a template tag; Filter.fromStr parses a string')
    const holes = values.map((value) => (value instanceof Filter ? { node: value.node } : { val: toLiteral(value) }))
    const texts = pieces.map((piece: string | undefined, i) => piece ?? pieces.raw[i]!)
    return new Filter(parseFilter(texts, holes))
  }

  /** Matches records that have the tag or path, such as `equipRef->ahu`. */
  static has(path: string): Filter {
    return new Filter({ type: 'has', path: toPath(path) })
  }

  /** Matches records that lack the tag or path. */
  static missing(path: string): Filter {
    return new Filter({ type: 'missing', path: toPath(path) })
  }

  /** The filter `path == val`. */
  static eq(path: string, val: ValLike): Filter {
    return Filter.comparing(path, '==', val)
  }

  /** The filter `path != val`. */
  static ne(path: string, val: ValLike): Filter {
    return Filter.comparing(path, '!=', val)
  }

  /** The filter `path < val`. */
  static lt(path: string, val: ValLike): Filter {
    return Filter.comparing(path, '<', val)
  }

  /** The filter `path <= val`. */
  static le(path: string, val: ValLike): Filter {
    return Filter.comparing(path, '<=', val)
  }

  /** The filter `path > val`. */
  static gt(path: string, val: ValLike): Filter {
    return Filter.comparing(path, '>', val)
  }

  /** The filter `path >= val`. */
  static ge(path: string, val: ValLike): Filter {
    return Filter.comparing(path, '>=', val)
  }

  private static comparing(path: string, operator: Operator, val: ValLike): Filter {
    return Filter.comparingAny(path, operator, toLiteral(val))
  }

  /** @internal Also takes values that the filter language cannot spell, such as NA, so its text may not parse. */
  static comparingAny(path: string, operator: Operator, val: NonNullable<Val>): Filter {
    return new Filter({ type: 'compare', path: toPath(path), operator, val })
  }

  /** Matches what both match. */
  and(that: Filter): Filter {
    return this.joined('and', that)
  }

  /** Matches what either matches. */
  or(that: Filter): Filter {
    return this.joined('or', that)
  }

  private joined(type: 'and' | 'or', that: Filter): Filter {
    return that instanceof Filter ? new Filter(junction(type, [this.node, that.node])) : wrongType('a Filter', that)
  }

  /** Whether the record matches. Without `deref`, a path through a ref leads nowhere. */
  matches(rec: DictLike, options: FilterOptions = {}): boolean {
    options ??= {}
    return (this.#test ?? this.compile(options, options.recs))(makeDict(rec), options)
  }

  /** @internal The dicts that match. They stand for all the records, unless the options have `recs`. */
  select<T extends Dict>(dicts: readonly T[], options: FilterOptions): T[] {
    return select(dicts, this.node, this.#test ?? this.compile(options, options.recs ?? dicts), options)
  }

  /** @internal The rows that match, in the form that the grid has. */
  selectFrom(grid: Grid, options: FilterOptions): Grid {
    if (!grid.isInColumns) return grid.withRows(this.select(grid.rows, options))
    const test = this.#test ?? this.compile(options, options.recs ?? grid)
    const isBound = this.#test === undefined
    return isBound ? grid.findAll((row) => test(row, options)) : selectInColumns(grid, test, options)
  }

  /** The test is kept for later runs, unless a term is bound to this one. */
  private compile(options: FilterOptions, recs: Iterable<Dict> | undefined): Test {
    let isBound = false
    const test = compile(this.node, (term) => {
      isBound = true
      return bindTerm(term, options, recs)
    })
    if (!isBound) this.#test = test
    return test
  }

  /** Whether `that` is a filter with the same text. */
  equals(that: unknown): boolean {
    return that instanceof Filter && that.toString() === this.toString()
  }

  /** The filter in standard spelling, fit to send to a server. */
  toString(): string {
    return nodeText(this.node)
  }
}
