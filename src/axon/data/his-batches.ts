import { Dict } from '../../haystack/dict/dict.js'
import { Col } from '../../haystack/grid/col.js'
import { Grid } from '../../haystack/grid/grid.js'
import { takeRows } from '../../haystack/grid/store/column-picks.js'
import { Column } from '../../haystack/grid/store/column.js'
import { isCutShort } from '../../haystack/history/unknown-time.js'
import type { Source } from '../../haystack/source/source.js'
import type { Span } from '../../haystack/time/span.js'
import type { Ref } from '../../haystack/values/ref.js'
import type { TimeZone } from '../../sys/time/time-zone.js'

/** Each request is for up to this many times the points of the last, within a limit of points and of likely samples. */
const growth = 8
export const mostPointsAtOnce = 200
const mostSamplesAtOnce = 250_000
const mostSpans = 8

/** How far a loop has come in reading the histories of one span. */
interface Run {
  /** The histories that were read ahead, by id. */
  readonly ready: Map<string, Grid>
  /** The point after those. If it is the next to be asked for, the loop seems to read them all. */
  next?: Ref
  /** How many points the next request may then be for. */
  size: number
}

/** The histories that one evaluation reads point by point. A loop that reads each of its points gets them in batches. */
export class HisBatches {
  private readonly runs = new Map<string, Run>()
  private hasFailed = false

  constructor(
    private readonly source: Source,
    private readonly signal: AbortSignal | undefined,
  ) {}

  /** Gives what `source.hisRead` does. `upcoming` gives the points after this one in the loop, and is called at once. */
  async read(id: Ref, span: Span, tz: TimeZone, upcoming: () => readonly Ref[]): Promise<Grid> {
    const { source, signal } = this
    const run = this.runOf(span, tz)
    const ready = run.ready.get(id.id)
    if (ready) {
      run.ready.delete(id.id)
      return ready
    }
    const isInStep = run.ready.size === 0 && id.equals(run.next) && !this.hasFailed
    const later = upcoming()
    const ids = [id, ...later.slice(0, isInStep ? run.size - 1 : 0)]
    const batch = ids.length > 1 ? await this.tryBatch(ids, span, tz) : null
    const histories = batch ?? [await source.hisRead(id, span, { tz, signal })]
    const longest = Math.max(...histories.map(({ size }) => size), 1)
    run.size = Math.min(growth * histories.length, mostPointsAtOnce, Math.ceil(mostSamplesAtOnce / longest))
    run.next = later[histories.length - 1]
    run.ready.clear()
    for (let i = 1; i < histories.length; i++) run.ready.set(ids[i]!.id, histories[i]!)
    return histories[0]!
  }

  /** Drops what was read ahead, since it may no longer be so. */
  forget(): void {
    this.runs.clear()
  }

  private runOf({ start, end }: Span, tz: TimeZone): Run {
    const key = `${start} ${end} ${tz}`
    if (!this.runs.has(key)) {
      if (this.runs.size >= mostSpans) this.forget()
      this.runs.set(key, { ready: new Map(), size: 1 })
    }
    return this.runs.get(key)!
  }

  /** Null when it fails. The fault may lie with a point that is never asked for, so each is then read by itself. */
  private async tryBatch(ids: readonly Ref[], span: Span, tz: TimeZone): Promise<Grid[] | null> {
    const { source, signal } = this
    try {
      const joined = await source.hisRead(ids, span, { tz, signal })
      if (!isCutShort(joined)) return ids.map((id, i) => historyIn(joined, `v${i}`, id))
    } catch {
      signal?.throwIfAborted()
    }
    this.hasFailed = true
    return null
  }
}

/** The rows in which a column has a sample, with its meta less the names that the join gave it. */
function historyIn(joined: Grid, name: string, id: Ref): Grid {
  const val = new Col('val', joined.col(name).meta.remove('id').remove('dis'))
  const column = joined.columnOf(name)
  const { floats, forms, codes, nanos, count } = column
  const rows = new Int32Array(count).map((_, entry) => column.rowOf(entry))
  const [times] = takeRows([joined.columnOf('ts')], rows)
  const vals = new Column({ floats, forms, codes, nanos, rows: null, size: count })
  return Grid.ofColumns(new Dict({ id }).merge(joined.meta), [new Col('ts'), val], [times!, vals])
}
