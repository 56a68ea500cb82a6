import type { Dict } from '../../haystack/dict/dict.js'
import { makeDict } from '../../haystack/dict/make-dict.js'
import { UnknownRecErr } from '../../haystack/errors.js'
import type { FilterOptions } from '../../haystack/filter/filter.js'
import type { Ref } from '../../haystack/values/ref.js'
import type { DictLike } from '../../haystack/values/val.js'

/** The host's records. */
export class Recs implements FilterOptions {
  readonly all: readonly Dict[]
  private index: Map<string, Dict> | null = null

  constructor(recs: Iterable<DictLike>) {
    this.all = Array.from(recs, makeDict)
  }

  /** Of several records with one id, the first counts. */
  readonly deref = (ref: Ref): Dict | null => {
    this.index ??= new Map(this.all.toReversed().map((rec) => [rec.ref('id', false)?.id ?? '', rec]))
    return this.index.get(ref.id) ?? null
  }

  byId(ref: Ref): Dict {
    const rec = this.deref(ref)
    if (rec === null) throw new UnknownRecErr(`no record has the id @${ref.id}`)
    return rec
  }
}
