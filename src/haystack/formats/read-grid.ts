import { ArgErr, ParseErr } from '../../sys/errors.js'
import { bytesOf, decodeText, type TextInput } from '../../sys/io/decode.js'
import type { MimeType } from '../../sys/text/mime-type.js'
import { Grid } from '../grid/grid.js'
import { Zinc } from '../zinc/zinc.js'
import { Csv } from './csv/csv.js'
import type { CsvOptions } from './csv/options.js'
import { readHaysonRecords } from './hayson/reader.js'
import { Hayson } from './hayson/hayson.js'
import { Trio } from './trio/trio.js'

/** The formats that `readGrid` reads. */
export type GridFormat = 'zinc' | 'trio' | 'hayson' | 'csv'

/** What is known about a file, and how to read it if it is CSV. */
export interface ReadGridOptions extends CsvOptions {
  /** The format, in place of the one that is told from the file. */
  format?: GridFormat
  /** The file's name, path or URL. */
  name?: string
  /** The file's MIME type, such as a response's `Content-Type`. Its charset is used too. */
  mimeType?: MimeType | string | null
}

const formatsByExtension: Readonly<Record<string, GridFormat>> = {
  zinc: 'zinc',
  trio: 'trio',
  json: 'hayson',
  hayson: 'hayson',
  csv: 'csv',
  tsv: 'csv',
}

/** The first line that is no comment is dashes or a tag, and so are the next few that are not indented. */
function looksLikeTrio(opening: string): boolean {
  const lines = opening.split(/[\r\n]+/, 40).filter((line) => /^(?!\/\/)\S/.test(line))
  const isTrioLine = (line: string): boolean => /^(?:--|-\s*$|\]|[a-z_]\w*\s*(?::|$))/.test(line)
  return lines.length > 0 && lines.every(isTrioLine) && /^(?:--|\/\/|[a-z_]\w*[ \t]*:)/m.test(opening)
}

/** Zinc and JSON show in their first characters, whatever a file is called. Trio and CSV go by their labels first. */
function formatOf(text: string, name: string, mimeType: string): GridFormat {
  const opening = text.slice(0, 4096).trimStart()
  const extension = /\.(\w+)(?:[?#][^/]*)?$/.exec(name.slice(-2048))?.[1] ?? ''
  const subtype = /(\w+)\s*(?:;|$)/.exec(mimeType.slice(0, 256))?.[1] ?? ''
  const [labelled] = [extension, subtype]
    .map((label) => label.toLowerCase())
    .flatMap((label) => (Object.hasOwn(formatsByExtension, label) ? [formatsByExtension[label]!] : []))
  if (labelled !== 'trio' && /^ver\s*:\s*"/.test(opening)) return 'zinc'
  if (/^(?:\[\s*)?\{\s*["}]|^\[\s*\]/.test(opening)) return 'hayson'
  if (/^<(?:[!?]|html)/i.test(opening)) refuse('HTML or XML, perhaps a page that asks for a login')
  return labelled ?? (looksLikeTrio(opening) ? 'trio' : opening.startsWith('{') ? 'hayson' : 'csv')
}

function refuse(what: string): never {
  throw new ParseErr(`This file is ${what}, not Zinc, Trio, JSON or CSV`, { line: 1, col: 1 })
}

function checkNotBinary(bytes: Uint8Array): void {
  const magic = String.fromCharCode(...bytes.subarray(0, 4))
  if (magic === 'PK\x03\x04' || magic === '\xd0\xcf\x11\xe0') refuse('a workbook or an archive (save a sheet as CSV)')
  if (magic.startsWith('\x1f\x8b')) refuse('compressed with gzip')
  if (magic === '%PDF' || magic === '\x89PNG' || magic.startsWith('\xff\xd8\xff')) refuse('a document or an image')
}

/**
 * Reads a file of Zinc, Trio, Hayson or CSV as a grid. The format is told from the content, the name and the MIME type.
 * Trio records, and a JSON list of dicts, become rows.
 *
 * @example readGrid(await file.arrayBuffer(), { name: file.name, tz: 'Chicago' })
 * @throws {CsvAmbiguityErr} when a CSV file can be read in more than one way
 * @throws {ParseErr} with the line and column of any other fault
 */
export function readGrid(input: TextInput, options: ReadGridOptions = {}): Grid {
  const mimeType = String(options.mimeType ?? '')
  if (typeof input !== 'string') checkNotBinary(bytesOf(input))
  const text = decodeText(input, options.charset ?? /;\s*charset="?([\w-]+)/i.exec(mimeType)?.[1])
  const format = options.format ?? formatOf(text, options.name ?? '', mimeType)
  switch (format) {
    case 'zinc':
      return Zinc.parse(text)
    case 'trio':
      return Grid.from(Trio.parse(text))
    case 'hayson':
      return /^\s*\[/.test(text) ? Grid.from(readHaysonRecords(text)) : Hayson.parse(text)
    case 'csv':
      return Csv.parse(text, options)
    default:
      throw new ArgErr(`Unknown format ${JSON.stringify(format)}: give "zinc", "trio", "hayson" or "csv"`)
  }
}
