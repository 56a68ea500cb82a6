import { Dict } from '../../../haystack/dict/dict.js'
import { Csv } from '../../../haystack/formats/csv/csv.js'
import { checkNotBinary, formatOf, markupOf } from '../../../haystack/formats/read-grid.js'
import { Trio } from '../../../haystack/formats/trio/trio.js'
import { gridOfDicts } from '../../../haystack/grid/combine.js'
import { Grid } from '../../../haystack/grid/grid.js'
import { Zinc } from '../../../haystack/zinc/zinc.js'
import { openGrid, openingOf, type OpenGridFormat, type OpenGridOptions } from '../../../io/open-grid.js'
import { isZip } from '../../../io/zip.js'
import { decodeChunks } from '../../../sys/io/decode.js'
import { about, doubtLine, naming } from '../errors.js'
import type { Progress } from '../progress.js'
import { allBytes, labelOf, openInput, type Input } from './bytes.js'
import { haysonBatches, haysonHead } from './hayson-batches.js'

const recordsInBatch = 1000

/** The format of an input. Any zip counts as xlsx. */
export function formatOfInput({ head }: Input, { format, name = '' }: OpenGridOptions): OpenGridFormat {
  if (isZip(head)) return 'xlsx'
  checkNotBinary(head)
  const opening = openingOf(head)
  return format ?? (markupOf(opening) === 'xml' ? 'xml' : formatOf(opening, name, ''))
}

/** Trio names no columns, so a first pass finds them. */
async function* trioBatches(
  first: AsyncIterable<Uint8Array>,
  second: () => AsyncIterable<Uint8Array>,
): AsyncGenerator<Grid> {
  const names = new Set<string>()
  for await (const record of Trio.stream(first)) for (const name of record.tagNames) names.add(name)
  // The columns come in the order that a file read whole would have.
  const { cols } = Grid.from([new Map(Array.from(names, (name) => [name, true]))])
  const records: Dict[] = []
  for await (const record of Trio.stream(second())) {
    if (records.push(record) === recordsInBatch) yield gridOfDicts(Dict.empty, cols, records.splice(0))
  }
  yield gridOfDicts(Dict.empty, cols, records)
}

/** The rows of a long input as they are read; null for one that can only be read whole. */
function streamOf(input: Input, options: OpenGridOptions): AsyncIterable<Grid> | null {
  const format = formatOfInput(input, options)
  const { chunks, again, head } = input
  if (format === 'csv') return Csv.stream(chunks, options).batches()
  if (format === 'zinc') return Zinc.stream(decodeChunks(chunks, options.charset)).batches()
  if (options.charset !== undefined) return null
  if (format === 'trio') return again && trioBatches(chunks, again)
  const opening = format === 'hayson' ? new TextDecoder().decode(head) : ''
  return haysonHead(opening) === null ? null : haysonBatches(decodeChunks(chunks), opening)
}

/** A short CSV file is read a second time, for what is doubtful about its columns. */
async function openShort(input: Input, options: OpenGridOptions, progress: Progress): Promise<Grid> {
  const grid = await openGrid(input.head, options)
  const doubts = formatOfInput(input, options) === 'csv' ? Csv.inspect(input.head, options).doubts : []
  for (const doubt of doubts) {
    if (doubt.column !== null) progress.note(`${labelOf(options.name!)}: the column ${doubtLine(doubt)}`)
  }
  return grid
}

async function wholeOf(input: Input, options: OpenGridOptions, progress: Progress): Promise<Grid> {
  if (input.isShort) return openShort(input, options, progress)
  // Zinc that is streamed may be longer than a string.
  if (formatOfInput(input, options) === 'zinc') return Zinc.stream(decodeChunks(input.chunks, options.charset)).toGrid()
  const bytes = await allBytes(input)
  progress.show(`Parsing ${Math.round(bytes.length / 1e6)} MB`)
  return openGrid(bytes, options)
}

/** The rows of a file in batches: in constant memory, if it is long and its format allows. */
export async function* readBatches(path: string, given: OpenGridOptions, progress: Progress): AsyncGenerator<Grid> {
  const options = { ...given, name: path }
  try {
    const input = await openInput(path, progress)
    yield* (input.isShort ? null : streamOf(input, options)) ?? [await wholeOf(input, options, progress)]
  } catch (err) {
    throw about(labelOf(path), err)
  }
}

/** Reads each file whole. */
export async function readGrids(
  paths: readonly string[],
  options: OpenGridOptions,
  progress: Progress,
): Promise<Grid[]> {
  const grids: Grid[] = []
  for (const path of paths) {
    const read = async (): Promise<Grid> =>
      wholeOf(await openInput(path, progress), { ...options, name: path }, progress)
    grids.push(await naming(labelOf(path), read))
  }
  return grids
}
