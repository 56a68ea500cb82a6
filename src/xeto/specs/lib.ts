import { Dict } from '../../haystack/dict/dict.js'
import { UnknownRecErr } from '../../haystack/errors.js'
import { quoteInput } from '../../sys/parse-failure.js'
import { Printable } from '../../sys/printable.js'
import { Version } from '../../sys/text/version.js'
import { wrongType } from '../../sys/wrong-type.js'
import { UnknownSpecErr } from '../errors.js'
import type { LibDef } from './definitions.js'
import type { Namespace } from './namespace.js'
import { Spec } from './spec.js'

/** A lib that another needs. */
export interface LibDepend {
  /** Its name. */
  readonly lib: string
  /** The versions that will do, such as `1.x.x`. */
  readonly versions: string
}

/**
 * A library of specs and instances, within a namespace.
 *
 * @example ns.lib('mill.core').spec('Pump').slots.keys()
 */
export class Lib extends Printable {
  /** The namespace in which its references are followed. */
  readonly ns: Namespace
  /** The dotted name, such as `ph.points`. */
  readonly name: string
  /** The tags about the lib, such as `doc` and `org`. */
  readonly meta: Dict
  /** The version. */
  readonly version: Version
  /** The libs that it needs, loaded or not. */
  readonly depends: readonly LibDepend[]
  /** The types and mixins at its top level. */
  readonly specs: readonly Spec[]
  /** The records that it defines, each with an `id` like `lib::name`. */
  readonly instances: readonly Dict[]
  /** @internal */
  readonly def: LibDef
  readonly #specsByName: Map<string, Spec>
  readonly #instancesById: Map<string, Dict>

  /** @internal */
  constructor(ns: Namespace, def: LibDef) {
    super()
    this.ns = ns
    this.def = def
    this.name = def.name
    this.meta = def.meta
    this.version = Version.fromStr(String(def.meta.get('version')))
    this.depends = (def.meta.list('depends', false) ?? [])
      .filter((depend) => depend instanceof Dict)
      .map((depend) => ({ lib: depend.str('lib'), versions: String(depend.get('versions') ?? 'x.x.x') }))
    this.specs = def.specs.map((spec) => new Spec(this, null, spec))
    this.instances = def.instances
    this.#specsByName = new Map(this.specs.map((spec) => [spec.name, spec]))
    this.#instancesById = new Map(def.instances.map((instance) => [instance.id.id, instance]))
  }

  /** Whether the lib's source has Markdown files, which a libpack does not hold. */
  get hasMarkdown(): boolean {
    return (this.def.flags & 1) !== 0
  }

  /** The top-level spec of that name. When there is none: an UnknownSpecErr or, unchecked, null. */
  spec(name: string, checked?: true): Spec
  spec(name: string, checked: boolean): Spec | null
  spec(name: string, checked = true): Spec | null {
    const spec = this.#specsByName.get(name) ?? null
    if (!spec && checked) throw new UnknownSpecErr(`The lib ${this.name} has no spec ${quoteInput(name)}`)
    return spec
  }

  /** The instance of that name, given without the lib. When there is none: an UnknownRecErr or, unchecked, null. */
  instance(name: string, checked?: true): Dict
  instance(name: string, checked: boolean): Dict | null
  instance(name: string, checked = true): Dict | null {
    const instance = this.#instancesById.get(`${this.name}::${name}`) ?? null
    if (!instance && checked) throw new UnknownRecErr(`The lib ${this.name} has no instance ${quoteInput(name)}`)
    return instance
  }

  /** The name. */
  toString(): string {
    return this.name
  }
}

export function checkLib(lib: unknown): Lib {
  return lib instanceof Lib ? lib : wrongType('a Lib', lib)
}
