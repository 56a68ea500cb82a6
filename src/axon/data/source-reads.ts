import { Dict } from '../../haystack/dict/dict.js'
import { Filter } from '../../haystack/filter/filter.js'
import type { FilterDefs } from '../../haystack/filter/options.js'
import { Grid } from '../../haystack/grid/grid.js'
import { isCutShort } from '../../haystack/history/unknown-time.js'
import type { Source } from '../../haystack/source/source.js'
import { Ref } from '../../haystack/values/ref.js'
import { IOErr } from '../../sys/errors.js'
import type { Eventually } from '../runtime/task.js'
import { type AxonVal, isList } from '../values/axon-val.js'
import { HisBatches } from './his-batches.js'

/** The most ids in one request, and the most records that are kept before they are all forgotten. */
const mostIdsAtOnce = 500
const mostKnown = 250_000

/** Refuses an answer that a server has cut short, since whatever is counted from it would be wrong. */
export function whole(answer: Grid, what: string): Grid {
  if (isCutShort(answer)) throw new IOErr(`the source gave only a part of ${what}: ask for less at once`)
  return answer
}

/** The records that one evaluation reads from a Source. It asks for an id only once. */
export class SourceReads {
  readonly histories: HisBatches
  /** Every record, once a filter has needed them. */
  private all: readonly Dict[] | null = null
  private readonly known = new Map<string, Dict | null>()
  /** By tag, the refs that were met and not yet followed. A loop that follows one will soon want the others. */
  private readonly unfollowed = new Map<string, Map<string, Ref>>()
  /** A server has an ontology of its own, but a Store must be given one. */
  private readonly filtering: { signal?: AbortSignal; defs?: FilterDefs }

  constructor(
    readonly source: Source,
    readonly signal: AbortSignal | undefined,
    defs: FilterDefs | undefined,
  ) {
    this.histories = new HisBatches(source, signal)
    this.filtering = defs ? { signal, defs } : { signal }
  }

  async select(filter: Filter, limit: number): Promise<readonly Dict[]> {
    const { source, filtering } = this
    const answer = await source.readAll(filter, limit < Infinity ? { ...filtering, limit } : filtering)
    const recs = answer.size >= limit ? answer.rows.slice(0, limit) : whole(answer, `the records of ${filter}`).rows
    if (this.known.size > mostKnown) this.known.clear()
    for (const rec of recs) this.learn(rec)
    return recs
  }

  /** A Store counts without reading. */
  async count(filter: Filter): Promise<number> {
    const { source, filtering } = this
    if ('readCount' in source && typeof source.readCount === 'function') return source.readCount(filter, filtering)
    return whole(await source.readAll(filter, filtering), `the records of ${filter}`).size
  }

  /** Runs work that follows refs, and again after each batch of the records that it lacked has come. */
  following<T>(work: (deref: (ref: Ref) => Dict | null, all: Iterable<Dict>) => T): Eventually<T> {
    const lacking = new Map<string, Ref>()
    let lacksAll = false
    const deref = (ref: Ref): Dict | null => {
      const rec = this.known.get(ref.id)
      if (rec === undefined) lacking.set(ref.id, ref)
      return rec ?? null
    }
    const noneYet = (): Iterator<Dict> => {
      lacksAll = true
      return [].values()
    }
    const result = work(deref, this.all ?? { [Symbol.iterator]: noneYet })
    if (lacksAll) return this.loadAll().then(() => this.following(work))
    return lacking.size === 0 ? result : this.load(this.withNeighbours(lacking)).then(() => this.following(work))
  }

  /** Notes the refs in a value from the host. */
  expect(val: AxonVal): void {
    const items = val instanceof Grid && val.missing('ts') ? val.rows : isList(val) ? val : []
    for (const item of items) {
      if (item instanceof Ref) this.meet('', item)
      else if (item instanceof Dict) this.meetRefsOf(item)
    }
  }

  /** Lets what a write to these records may change be read anew. */
  forget(ids: readonly Ref[]): void {
    for (const { id } of ids) this.known.delete(id)
    this.all = null
    this.histories.forget()
  }

  private withNeighbours(wanted: Map<string, Ref>): Ref[] {
    const [first = ''] = wanted.keys()
    const neighbours = [...this.unfollowed.values()].find((refs) => refs.has(first))
    for (const [id, ref] of neighbours ?? []) {
      if (wanted.size >= mostIdsAtOnce) break
      if (!this.known.has(id)) wanted.set(id, ref)
      neighbours!.delete(id)
    }
    return [...wanted.values()]
  }

  private async loadAll(): Promise<void> {
    this.all = await this.select(Filter.fromStr('id'), Infinity)
  }

  private async load(refs: readonly Ref[]): Promise<void> {
    const { source, signal } = this
    for (let start = 0; start < refs.length; start += mostIdsAtOnce) {
      signal?.throwIfAborted()
      const batch = refs.slice(start, start + mostIdsAtOnce)
      const answer = whole(await source.readByIds(batch, false, { signal }), `the records of ${batch.length} ids`)
      // By position, since a server may answer a relative id with an absolute one.
      for (const [i, ref] of batch.entries()) {
        const rec = answer.size === batch.length ? answer.get(i) : answer.findById(ref)
        this.known.set(ref.id, rec && !rec.isEmpty ? rec : null)
        if (rec) this.learn(rec)
      }
    }
  }

  private learn(rec: Dict): void {
    const id = rec.ref('id', false)
    if (id) this.known.set(id.id, rec)
    this.meetRefsOf(rec)
  }

  private meetRefsOf(rec: Dict): void {
    rec.each((val, tag) => {
      if (val instanceof Ref) this.meet(tag, val)
    })
  }

  private meet(tag: string, ref: Ref): void {
    if (this.known.has(ref.id)) return
    if (!this.unfollowed.has(tag)) this.unfollowed.set(tag, new Map())
    this.unfollowed.get(tag)!.set(ref.id, ref)
  }
}
