import type { Dict } from '../../haystack/dict/dict.js'
import { UnknownRecErr } from '../../haystack/errors.js'
import type { FilterOptions } from '../../haystack/filter/filter.js'
import type { Ref } from '../../haystack/values/ref.js'
import { ArgErr } from '../../sys/errors.js'
import { quoteInput } from '../../sys/parse-failure.js'
import { listOf, wrongType } from '../../sys/wrong-type.js'
import { AmbiguousSpecErr, UnknownLibErr, UnknownSpecErr } from '../errors.js'
import type { LibDef } from './definitions.js'
import { checkHierarchy, Hierarchy } from './hierarchy.js'
import { Lib } from './lib.js'
import type { Spec } from './spec.js'

/**
 * Libs, with the references between them followed. Pass it as the options of a filter, which can then name specs.
 *
 * @example equips.filter('Pump and rating > 5kW', new XetoBinaryReader(bytes, { constants }).readLibpack())
 */
export class Namespace implements FilterOptions {
  /** The libs, in the order given. */
  readonly libs: readonly Lib[]
  readonly #libsByName = new Map<string, Lib>()
  readonly #specsByQname = new Map<string, Spec>()
  readonly #typesByName = new Map<string, Spec[]>()
  readonly #hierarchy = new Hierarchy()

  /**
   * Joins libs from several libpacks. The namespace has its own Lib and Spec objects for them.
   *
   * @throws {ArgErr} when two have the same name, or a spec inherits from itself
   * @throws {UnknownSpecErr} when one refers to a spec that another of them lacks
   */
  constructor(libs: Iterable<Lib>)
  /** @internal */
  constructor(libs: Iterable<{ def: LibDef }>)
  constructor(libs: Iterable<{ def: LibDef }>) {
    this.libs = listOf(libs, 'Libs').map((lib) => new Lib(this, lib?.def ?? wrongType('a Lib', lib)))
    for (const lib of this.libs) {
      if (this.#libsByName.has(lib.name)) throw new ArgErr(`The lib ${lib.name} is given twice`)
      this.#libsByName.set(lib.name, lib)
      for (const spec of lib.specs) this.#index(spec)
    }
    checkHierarchy(this.specs)
  }

  /** The top-level specs of every lib. */
  get specs(): Spec[] {
    return this.libs.flatMap((lib) => lib.specs)
  }

  /** The instances of every lib. */
  get instances(): Dict[] {
    return this.libs.flatMap((lib) => lib.instances)
  }

  /** The lib of that name. When there is none: an UnknownLibErr or, unchecked, null. */
  lib(name: string, checked?: true): Lib
  lib(name: string, checked: boolean): Lib | null
  lib(name: string, checked = true): Lib | null {
    const lib = this.#libsByName.get(name) ?? null
    if (!lib && checked) throw new UnknownLibErr(`The lib ${quoteInput(name)} is not loaded`)
    return lib
  }

  /**
   * The spec for a qualified name (`mill.core::Pump`, `mill.core::Pump.curve`) or for the bare name of a type.
   * When there is none: an UnknownSpecErr or, unchecked, null.
   *
   * @throws {AmbiguousSpecErr} when several libs have a type of that bare name, unless `checked` is false
   */
  spec(name: string, checked?: true): Spec
  spec(name: string, checked: boolean): Spec | null
  spec(name: string, checked = true): Spec | null {
    const types = this.#typesByName.get(name)
    const spec = types?.length === 1 ? types[0]! : this.findQualified(name)
    if (spec || !checked) return spec
    if (types) throw new AmbiguousSpecErr(`${name} may mean ${types.join(' or ')}: write the qualified name`)
    throw new UnknownSpecErr(`No loaded lib has the spec ${quoteInput(name)}`)
  }

  /** The instance with an id like `lib::name`. When there is none: an UnknownRecErr or, unchecked, null. */
  instance(id: Ref | string, checked?: true): Dict
  instance(id: Ref | string, checked: boolean): Dict | null
  instance(id: Ref | string, checked = true): Dict | null {
    const [lib = '', ...name] = String(id).split('::')
    const instance = this.lib(lib, false)?.instance(name.join('::'), false) ?? null
    if (!instance && checked) throw new UnknownRecErr(`No loaded lib has the instance ${quoteInput(String(id))}`)
    return instance
  }

  /**
   * Whether `spec` is `base` or inherits from it, through bases, Ands and Ors. It needs no `this`, so it can be joined
   * with other options of a filter: `{ isa: ns.isa, deref }`.
   *
   * @throws {UnknownSpecErr} when `base` names no spec, unless it is qualified by a lib that is not loaded
   * @throws {AmbiguousSpecErr} as `spec` does, for `base`
   */
  readonly isa = (spec: Spec | string, base: Spec | string): boolean => {
    const [specName, baseName] = [String(spec), String(base)]
    const target = this.spec(baseName, false) ?? (this.isBeyond(baseName) ? baseName : this.spec(baseName))
    return this.#hierarchy.isa(this.spec(specName, false) ?? specName, target)
  }

  /** @internal */
  findQualified(qname: string): Spec | null {
    return this.#specsByQname.get(qname) ?? null
  }

  /** @internal Whether the name is qualified by a lib that is not loaded. */
  isBeyond(name: string): boolean {
    const end = name.indexOf('::')
    return end > 0 && !this.#libsByName.has(name.slice(0, end))
  }

  #index(spec: Spec): void {
    this.#specsByQname.set(spec.qname, spec)
    if (!spec.parent && spec.flavor === 'type') {
      const namesakes = this.#typesByName.get(spec.name)
      if (namesakes) namesakes.push(spec)
      else this.#typesByName.set(spec.name, [spec])
    }
    // Slots come last, so that one wins over a global of its name.
    for (const member of [...spec.globalsOwn.values(), ...spec.slotsOwn.values()]) this.#index(member)
  }
}
