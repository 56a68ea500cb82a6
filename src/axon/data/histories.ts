import { Dict } from '../../haystack/dict/dict.js'
import { Col } from '../../haystack/grid/col.js'
import { Grid } from '../../haystack/grid/grid.js'
import { columnOf } from '../../haystack/grid/store/column-builder.js'
import { hisToTimeZone } from '../../haystack/history/his-tidy.js'
import type { Source } from '../../haystack/source/source.js'
import { hisJoin } from '../../haystack/history/his-join.js'
import { stretch } from '../../haystack/history/stretches.js'
import { unknownOf, withUnknown } from '../../haystack/history/unknown-time.js'
import { readingTags } from '../../haystack/source/point-tags.js'
import { Span } from '../../haystack/time/span.js'
import type { Ref } from '../../haystack/values/ref.js'
import type { DictLike } from '../../haystack/values/val.js'
import { ArgErr } from '../../sys/errors.js'
import { DateTime } from '../../sys/time/date-time.js'
import { PlainDate } from '../../sys/time/plain-date.js'
import { TimeZone } from '../../sys/time/time-zone.js'
import { isIterable, wrongType } from '../../sys/wrong-type.js'
import { lookUp } from '../host/table.js'
import type { Runtime } from '../runtime/runtime.js'
import { idOf, itemsAfter } from '../runtime/turn.js'
import { mostPointsAtOnce } from './his-batches.js'
import { inSpan, overlaid, toSamples } from './samples.js'
import { type SourceReads, whole } from './source-reads.js'

/** A Client or a Store. */
interface HisWriter {
  hisWrite(id: Ref, items: Grid, options: { signal?: AbortSignal }): Promise<unknown>
}

/** A source needs a range, so this stands for all of a history. */
const allTime = (tz: TimeZone): Span =>
  new Span(new PlainDate(1970, 1, 1).midnight(tz), new PlainDate(2099, 1, 1).midnight(tz))

/** The histories that Axon sees: the host's `histories`, or else those of its `source`. */
export class Histories {
  private readonly isOwn: boolean
  /** What `hisWrite` has laid over the host's own histories, by the point's id. */
  private readonly written = new Map<string, Grid[]>()

  constructor(private readonly runtime: Runtime) {
    const { histories, source } = runtime.host.options
    this.isOwn = histories !== undefined || !source
  }

  zoneOf(point: Dict): TimeZone {
    return point.has('tz') ? TimeZone.fromStr(point.str('tz')) : this.runtime.host.tz
  }

  /** Gives `ts`, `v0`, `v1` and so on, with each point as the meta of its column. */
  read(points: readonly Dict[], span: Span | null, tz: TimeZone): Grid {
    const { runtime } = this
    if (!this.isOwn && points.length > 0) {
      const history = runtime.records.ask((reads) => this.readSource(reads, points, span, tz))
      return span ? history : withBounds(history, null, tz)
    }
    const histories = runtime.keep((): Grid[] => [])
    runtime.loop(points.length, (i) => void histories.push(this.readOwn(points[i]!, span, tz)))
    return withBounds(histories.length === 1 ? histories[0]! : hisJoin(histories, { tz }), span, tz)
  }

  write(point: Dict, items: Iterable<DictLike>): void {
    const { meter, records } = this.runtime
    const samples = this.runtime.once(() => hisToTimeZone(toSamples(items, point, meter), this.zoneOf(point)))
    if (this.isOwn) {
      if (!this.written.has(point.id.id)) this.written.set(point.id.id, [])
      this.written.get(point.id.id)!.push(samples)
      return
    }
    records.ask((reads) => {
      const source: Source & Partial<HisWriter> = reads.source
      if (!source.hisWrite) throw new ArgErr('the source cannot write histories: it has no hisWrite')
      reads.forget([point.id])
      return source.hisWrite(point.id, samples, { signal: reads.signal })
    })
  }

  /** One request serves all the points. */
  private async readSource(
    reads: SourceReads,
    points: readonly Dict[],
    span: Span | null,
    tz: TimeZone,
  ): Promise<Grid> {
    const ids = points.map((point) => point.id)
    const range = span ?? allTime(tz)
    const isOne = ids.length === 1
    const answer = isOne
      ? await reads.histories.read(ids[0]!, range, tz, () => this.pointsAfter(points[0]!))
      : await reads.source.hisRead(ids, range, { tz, signal: reads.signal })
    whole(answer, isOne ? `the history of @${ids[0]!.id}` : `the histories of ${ids.length} points`)
    return fromAnswer(answer, points, span, tz)
  }

  /** The points that the running loop comes to next, less those that will not be read in the same way. */
  private pointsAfter(point: Dict): Ref[] {
    const isAlike = (rec: Dict): boolean => rec.get('tz') === point.get('tz') && rec.has('his') === point.has('his')
    return itemsAfter(point.id, this.runtime.stack, mostPointsAtOnce)
      .filter((item) => !(item instanceof Dict) || isAlike(item))
      .flatMap((item) => idOf(item) ?? [])
  }

  private readOwn(point: Dict, span: Span | null, tz: TimeZone): Grid {
    const { meter, host } = this.runtime
    const { histories = {} } = host.options
    const rows = this.runtime.wait('histories', () =>
      typeof histories === 'function' ? histories(point, span) : lookUp(histories, point.id.id),
    )
    const written = this.written.get(point.id.id)
    if (rows == null && !written) throw new ArgErr(`the host has no history of @${point.id.id}`)
    if (rows != null && !isIterable(rows)) wrongType('a list of readings as a history', rows)
    const given = toSamples(rows ?? [], point, meter)
    const samples = hisToTimeZone(inSpan(written ? overlaid([given, ...written], meter) : given, span), tz)
    const meta = rows instanceof Grid && !written ? timeTagsOf(rows, given, span, tz) : Dict.empty
    return samples.renameCol('val', 'v0').setColMeta('v0', meta.merge(point))
  }
}

/** What the meta of a host's grid says of how its `samples` hold, as a column's meta for a reading of `span`. */
function timeTagsOf(grid: Grid, samples: Grid, span: Span | null, tz: TimeZone): Dict {
  const colMeta = (grid.col('val', false) ?? grid.cols.find(({ name }) => name !== 'ts'))?.meta ?? Dict.empty
  const tags = withUnknown(readingTags(colMeta), unknownOf(colMeta), tz)
  const end = grid.meta.dateTime('hisEnd', false)
  const last = samples.last()?.dateTime('ts')
  if (!span || !end || !last) return tags
  return withUnknown(tags, stretch(Math.max(end.toMillis(), last.toMillis()), span.end.toMillis()), tz)
}

/** Without a span, a history's bounds are its first and last rows. */
function withBounds(history: Grid, span: Span | null, tz: TimeZone): Grid {
  const [start, end] = span
    ? [span.start, span.end]
    : [history.first(), history.last()].map((row) => row?.dateTime('ts'))
  return history.setMeta(history.meta.set('hisStart', start?.toTimeZone(tz)).set('hisEnd', end?.toTimeZone(tz)))
}

function fromAnswer(answer: Grid, points: readonly Dict[], span: Span | null, tz: TimeZone): Grid {
  const valCols = answer.cols.filter(({ name }) => name !== 'ts')
  const cols = points.map((point, i) => new Col(`v${i}`, (valCols[i]?.meta ?? Dict.empty).merge(point)))
  // An empty history may come without its columns.
  if (!answer.isEmpty && (answer.missing('ts') || valCols.length !== cols.length)) {
    throw new ArgErr(`the source gave the columns ${answer.colNames().join(', ')} for ${points.length} histories`)
  }
  const names = ['ts', ...points.map((_, i) => (answer.has(`v${i}`) ? `v${i}` : (valCols[i]?.name ?? '')))]
  const columns = names.map((name) => (answer.isEmpty ? columnOf([]) : answer.columnOf(name)))
  const history = hisToTimeZone(Grid.ofColumns(answer.meta, [new Col('ts'), ...cols], columns), tz)
  return answer.meta.get('hisEnd') instanceof DateTime ? history : withBounds(history, span, tz)
}
