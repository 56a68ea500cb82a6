import type { Dict } from '../../haystack/dict/dict.js'

/** What a spec is: a type or a mixin at the top of its lib, or a global or a slot within another spec. */
export type SpecFlavor = 'type' | 'mixin' | 'global' | 'slot'

/** A fact about a spec. Those up to `transient` are inherited. */
export type SpecFlag =
  | 'maybe'
  | 'marker'
  | 'scalar'
  | 'ref'
  | 'multiRef'
  | 'choice'
  | 'dict'
  | 'list'
  | 'grid'
  | 'query'
  | 'func'
  | 'interface'
  | 'comp'
  | 'transient'
  | 'self'
  | 'none'
  | 'global'
  | 'enum'
  | 'and'
  | 'or'
  | 'haystack'

export const flavorsByCode: readonly SpecFlavor[] = ['type', 'mixin', 'global', 'slot']

// prettier-ignore
export const flagsByBit: readonly (SpecFlag | null)[] = [
  'maybe', 'marker', 'scalar', 'ref', 'multiRef', 'choice', 'dict', 'list',
  'grid', 'query', 'func', 'interface', 'comp', 'transient', null, null,
  'self', 'none', 'global', 'enum', 'and', 'or', 'haystack',
]

/** A spec as a libpack holds it: it names other specs by their qualified names, and belongs to no namespace. */
export interface SpecDef {
  readonly name: string
  readonly flavor: SpecFlavor
  readonly base: string | null
  /** Null when it is its own type. */
  readonly type: string | null
  readonly metaOwn: Dict
  readonly inheritedMetaNames: readonly string[]
  readonly slots: readonly SpecDef[]
  readonly globals: readonly SpecDef[]
  readonly flags: number
  /** Given where the base alone does not tell what is inherited, as for an And. */
  readonly spelledOut: { readonly meta: Dict; readonly inheritedSlots: readonly string[] } | null
}

export interface LibDef {
  readonly name: string
  readonly meta: Dict
  readonly flags: number
  readonly specs: readonly SpecDef[]
  readonly instances: readonly Dict[]
}
