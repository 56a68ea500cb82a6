import { strToU8, Zip, ZipDeflate } from 'fflate'
import { gridStream, type GridSource } from '../../../haystack/formats/grid-stream.js'
import { ArgErr } from '../../../sys/errors.js'
import { chunksOf } from '../../../sys/io/decode.js'
import { quoteInput } from '../../../sys/parse-failure.js'
import { sharedParts, sheetPath } from './parts.js'
import { SheetWriter } from './sheet.js'
import { StyleList } from './styles.js'

/** Without Zip64, which fflate does not write, sizes have 32 bits. */
const mostBytes = 2 ** 32 - 1

/** Refuses the names for which Excel would call the file corrupt. */
function checkSheetNames(names: readonly string[]): void {
  if (names.length === 0) throw new ArgErr('A workbook needs at least one sheet')
  const taken = new Set<string>()
  for (const name of names) {
    if (name === '' || name.length > 31 || /[\\/?*:[\]\p{Cc}]|^'|'$/u.test(name)) {
      const rule = "it needs 1 to 31 characters, none of \\ / ? * : [ ], and no ' at either end"
      throw new ArgErr(`${quoteInput(name)} cannot name a sheet: ${rule}`)
    }
    if (taken.has(name.toLowerCase())) throw new ArgErr(`Two sheets are named ${quoteInput(name)}; case does not count`)
    taken.add(name.toLowerCase())
  }
}

async function* workbookChunks(
  sheets: ReadonlyMap<string, ReadableStream<Uint8Array>>,
  styleList: StyleList,
): AsyncGenerator<Uint8Array, void> {
  const ready: Uint8Array[] = []
  const zip = new Zip((err, chunk) => {
    if (err) throw err
    ready.push(chunk)
  })
  let size = 0

  async function* add(
    path: string,
    content: Iterable<Uint8Array> | AsyncIterable<Uint8Array>,
  ): AsyncGenerator<Uint8Array> {
    const file = new ZipDeflate(path, { level: 3 })
    // One date for all, so that the same grids give the same bytes.
    file.mtime = new Date(2000, 0, 1)
    zip.add(file)
    for await (const bytes of content) {
      size += bytes.length
      if (size > mostBytes) throw new ArgErr('A workbook holds at most 4 GB; split it, or write CSV')
      file.push(bytes)
      yield* ready.splice(0)
    }
    file.push(new Uint8Array(), true)
  }

  for (const [path, xml] of Object.entries(sharedParts([...sheets.keys()]))) yield* add(path, [strToU8(xml)])
  for (const [i, xml] of [...sheets.values()].entries()) yield* add(`xl/${sheetPath(i)}`, chunksOf(xml))
  yield* add('xl/styles.xml', [strToU8(styleList.toXml())])
  zip.end()
  yield* ready
}

/** The bytes of a workbook, made as they are read. */
export function workbookStream(sources: readonly (readonly [name: string, GridSource])[]): ReadableStream<Uint8Array> {
  checkSheetNames(sources.map(([name]) => name))
  const styleList = new StyleList()
  const sheets = sources.map(
    ([name, source]) => [name, gridStream(source, (first) => new SheetWriter(name, first, styleList))] as const,
  )
  const chunks = workbookChunks(new Map(sheets), styleList)
  async function pull(controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
    const next = await chunks.next()
    if (next.done) controller.close()
    else controller.enqueue(next.value)
  }
  return new ReadableStream({ pull, cancel: async () => void (await chunks.return()) }, { highWaterMark: 0 })
}
