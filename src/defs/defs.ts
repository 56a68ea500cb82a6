import { Dict } from '../haystack/dict/dict.js'
import { makeDict, makeDicts } from '../haystack/dict/make-dict.js'
import type { IsA, Related } from '../haystack/filter/ast.js'
import type { FilterDefs, FilterOptions } from '../haystack/filter/options.js'
import type { Grid } from '../haystack/grid/grid.js'
import { Sym } from '../haystack/values/sym.js'
import type { DictLike, TagsLike } from '../haystack/values/val.js'
import { ArgErr } from '../sys/errors.js'
import { optionsOf, wrongType } from '../sys/wrong-type.js'
import { mostSpecific, namesIn, type Def } from './def.js'
import { protosOf } from './protos.js'
import { readDefs } from './read-defs.js'
import { indexById, Relationship } from './relationships.js'
import { Taxonomy } from './taxonomy.js'
import { validate, type ValidateOptions } from './validate/validate.js'

/** A def's name, with or without its `^`; its symbol; or the def itself. */
export type DefLike = string | Sym | Dict

/** Options for {@link Defs.related}. */
export interface RelatedOptions {
  /** Follows only the tags that relate by this def or a subtype of it, as `^air` does in `inputs? ^air`. */
  by?: DefLike
  /** Takes one step, even in a transitive relationship. */
  direct?: boolean
}

function nameOf(def: DefLike): string {
  return namesIn(def instanceof Dict ? def.get('def') : def)[0] ?? wrongType("a def's name", def)
}

const dictsOf = (defs: Iterable<Def>): Dict[] => Array.from(defs, (def) => def.dict)

/**
 * A Haystack ontology. Each def is a Dict whose `def` tag is its name. But for `has` and `fits`, a call that names an
 * unknown def throws an UnknownNameErr.
 *
 * @example recs.filter('^airHandlingEquip and containedBy? @site', { defs: Defs.from(grid) })
 */
export class Defs implements FilterDefs, Iterable<Dict> {
  readonly #taxonomy: Taxonomy
  readonly #relationships = new Map<string, Relationship>()

  private constructor(taxonomy: Taxonomy) {
    this.#taxonomy = taxonomy
  }

  /**
   * Makes an ontology of grids or lists of defs. A def replaces one of the same name in an earlier source, and a
   * `defx` adds tags to one.
   *
   * @example Defs.from(standard, Trio.parse('def: ^heatPipe\nis: ^pipe'))
   * @throws {ArgErr} when a row is no def, or one source defines a name twice
   */
  static from(...sources: Iterable<DictLike>[]): Defs {
    return new Defs(new Taxonomy(readDefs(sources)))
  }

  /** The number of defs. */
  get size(): number {
    return this.#taxonomy.all.length
  }

  /** Iterates the defs, in the order given. */
  [Symbol.iterator](): Iterator<Dict> {
    return dictsOf(this.#taxonomy.all).values()
  }

  /** Whether there is such a def. */
  has(def: DefLike): boolean {
    return this.#taxonomy.find(nameOf(def)) !== undefined
  }

  /** The def of a name. If there is none: an UnknownNameErr, or null when `checked` is false. */
  get(def: DefLike, checked?: true): Dict
  get(def: DefLike, checked: boolean): Dict | null
  get(def: DefLike, checked = true): Dict | null {
    return checked || this.has(def) ? this.#get(def).dict : null
  }

  /** The defs that it names in `is`. */
  supertypes(def: DefLike): Dict[] {
    return dictsOf(this.#get(def).supertypes)
  }

  /** Its supertypes, theirs and so on, the nearest first. */
  allSupertypes(def: DefLike): Dict[] {
    return dictsOf(this.#get(def).inheritance).slice(1)
  }

  /** The defs that name it in `is`. */
  subtypes(def: DefLike): Dict[] {
    return dictsOf(this.#get(def).subtypes)
  }

  /** Its subtypes, theirs and so on, the nearest first. */
  allSubtypes(def: DefLike): Dict[] {
    return dictsOf(this.#get(def).descendants())
  }

  /** The defs that are spelled by several tags, such as `hot-water`. */
  conjuncts(): Dict[] {
    return dictsOf(this.#taxonomy.all.filter((def) => def.parts.length > 1))
  }

  /** The defs of the tags that spell a conjunct. A tag's only part is itself. */
  parts(def: DefLike): Dict[] {
    return dictsOf(this.#taxonomy.findAll(this.#get(def).parts))
  }

  /** The defs that a record implements: those of its tags, the conjuncts that they spell, and all their supertypes. */
  reflect(rec: TagsLike): Dict[] {
    return dictsOf(this.#taxonomy.reflect(makeDict(rec)))
  }

  /** What a record is: the most specific subtypes of `entity` that it implements. */
  types(rec: TagsLike): Dict[] {
    const entity = this.#taxonomy.find('entity')
    return dictsOf(mostSpecific([...this.#taxonomy.reflect(makeDict(rec))].filter((def) => def.is(entity))))
  }

  /**
   * Whether a record implements `base`; or, given a name, whether that def is `base` or a subtype of it. Nothing fits
   * an unknown def.
   *
   * @example defs.fits(rec, 'ahu')
   * @example defs.fits('water', 'fluid') // true
   */
  fits(subject: TagsLike | string | Sym, base: DefLike): boolean {
    const def = this.#taxonomy.find(nameOf(base))
    if (!def) return false
    const isName = typeof subject === 'string' || subject instanceof Sym
    if (isName) return this.#taxonomy.find(nameOf(subject))?.is(def) ?? false
    return this.#taxonomy.reflect(makeDict(subject)).has(def)
  }

  /** The markers that make a record implement the def: its own, and those of its mandatory supertypes. */
  implement(def: DefLike): Dict {
    const own = this.#get(def)
    const needed = [...own.inheritance].filter((each) => each === own || each.dict.has('mandatory'))
    return makeDict(needed.flatMap((each) => each.parts))
  }

  /** The tags and choices that are meant for the def or for one of its supertypes, as their `tagOn` says. */
  tags(def: DefLike): Dict[] {
    return dictsOf(this.#taxonomy.naming(this.#get(def), 'tagOn'))
  }

  /**
   * The defs at the other end of an association, whether it is declared or computed from its reciprocal.
   *
   * @example defs.associated('air', 'quantities')
   */
  associated(def: DefLike, association: DefLike): Dict[] {
    return dictsOf(this.#taxonomy.associated(this.#get(def), this.#get(association)))
  }

  /** The options of a choice: its subtypes, or those of the def that it names in `of`. */
  choices(choice: DefLike): Dict[] {
    return dictsOf(this.#taxonomy.rootOf(this.#get(choice)).descendants())
  }

  /** The most specific options of a choice that a record implements. A well-tagged record has at most one. */
  chosen(rec: TagsLike, choice: DefLike): Dict[] {
    return dictsOf(this.#taxonomy.chosen(this.#taxonomy.reflect(makeDict(rec)), this.#get(choice)))
  }

  /** The tags of the equips and points that such a record typically contains, with those that it hands down. */
  protos(rec: TagsLike): Dict[] {
    return protosOf(this.#taxonomy, makeDict(rec))
  }

  /**
   * Those of `recs` that a record has a relationship to, the nearest first.
   *
   * @example defs.related(ahu, 'outputs', recs, { by: 'air' }) // all that it supplies with air
   * @throws {ArgErr} when the def is no relationship
   */
  related(rec: DictLike, relationship: DefLike, recs: Iterable<DictLike>, options: RelatedOptions = {}): Dict[] {
    options = optionsOf(options, { direct: 'boolean' })
    const subject = options.by === undefined ? undefined : this.#get(options.by)
    const found = this.#relationship(this.#checkRelationship(relationship), subject)
    const all = makeDicts(recs)
    const byId = indexById(all)
    const ids = found.from(makeDict(rec), all, (id) => byId.get(id), options.direct ?? false)
    return [...ids].flatMap((id) => byId.get(id) ?? [])
  }

  /**
   * Checks the tagging of records. The grid has a row for each finding, in the order of the records, with the columns
   * `id`, `tag`, `level` (`"err"` or `"warn"`) and `msg`.
   */
  validate(recs: Iterable<DictLike>, options: ValidateOptions = {}): Grid {
    return validate(this.#taxonomy, makeDicts(recs), optionsOf(options, { deref: 'function' }))
  }

  /** @internal */
  spellings(name: string): (readonly string[])[] {
    const def = this.#taxonomy.find(name)
    return def ? [def, ...def.descendants()].map(({ parts }) => parts).filter((parts) => parts.length > 0) : []
  }

  /** @internal */
  bindTerm(term: IsA | Related, options: FilterOptions, recs: Iterable<Dict> | undefined): (rec: Dict) => boolean {
    const def = term.def === null ? undefined : this.#taxonomy.find(term.def)
    if (term.type === 'isA') return (rec) => def !== undefined && this.#taxonomy.reflect(rec).has(def)
    const named = this.#taxonomy.find(term.relationship)
    if (!named || !this.#isRelationship(named) || (term.def !== null && !def)) return () => false
    const relationship = this.#relationship(named, def)
    return term.ref ? relationship.to(term.ref, options, recs) : relationship.toAny(recs)
  }

  /** @internal */
  checkTerm(term: IsA | Related): void {
    if (term.type === 'related') this.#checkRelationship(term.relationship)
    if (term.def !== null) this.#get(term.def)
  }

  #get(def: DefLike): Def {
    return this.#taxonomy.get(nameOf(def))
  }

  /** Among defs that do not say what a relationship is, any may be one. */
  #isRelationship(def: Def): boolean {
    const base = this.#taxonomy.find('relationship')
    return !base || def.is(base)
  }

  #checkRelationship(name: DefLike): Def {
    const def = this.#get(name)
    if (this.#isRelationship(def)) return def
    throw new ArgErr(`^${def.name} is not a relationship, as containedBy and inputs are`)
  }

  #relationship(def: Def, subject: Def | undefined): Relationship {
    const key = `${def.name} ${subject?.name ?? ''}`
    if (!this.#relationships.has(key)) this.#relationships.set(key, new Relationship(this.#taxonomy, def, subject))
    return this.#relationships.get(key)!
  }
}
