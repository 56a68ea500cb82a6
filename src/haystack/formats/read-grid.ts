import { ArgErr, ParseErr } from '../../sys/errors.js'
import { bytesOf, decodeText, type TextInput } from '../../sys/io/decode.js'
import { WesternCheck } from '../../sys/io/western-check.js'
import { quoteInput } from '../../sys/parse-failure.js'
import type { MimeType } from '../../sys/text/mime-type.js'
import { optionsOf } from '../../sys/wrong-type.js'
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

/** Whether a text begins as a page or as other XML. A header such as `<DATE>,<TIME>` is neither: nothing in it closes. */
export function markupOf(opening: string): 'html' | 'xml' | null {
  const start = opening.trimStart()
  if (/^<[^]*<html[\s>]|^<(?:!doctype html|html|body|head|table)[\s>]/i.test(start)) return 'html'
  return /^<(?:[!?]|[\w:.-]+(?:\s+[\w:.-]+\s*=|\s*\/>|\s*>[^]*(?:<\/|\/>)))/.test(start) ? 'xml' : null
}

/** The charset that the options give, or else their MIME type. */
export function charsetOf({ charset, mimeType }: Pick<ReadGridOptions, 'charset' | 'mimeType'>): string | undefined {
  return charset ?? /;\s*charset="?([\w-]+)/i.exec(String(mimeType ?? ''))?.[1]
}

/** Zinc and JSON show in their first characters, whatever a file is called. Trio and CSV go by their labels first. */
export function formatOf(text: string, name: string, mimeType: string): GridFormat {
  const opening = text.slice(0, 4096).trimStart()
  const extension = /\.(\w+)(?:[?#][^/]*)?$/.exec(name.slice(-2048))?.[1] ?? ''
  const subtype = /(\w+)\s*(?:;|$)/.exec(mimeType.slice(0, 256))?.[1] ?? ''
  const [labelled] = [extension, subtype]
    .map((label) => label.toLowerCase())
    .flatMap((label) => (Object.hasOwn(formatsByExtension, label) ? [formatsByExtension[label]!] : []))
  if (labelled !== 'trio' && /^ver\s*:\s*"/.test(opening)) return 'zinc'
  if (/^(?:\[\s*)?\{\s*["}]|^\[\s*\]/.test(opening)) return 'hayson'
  const markup = markupOf(opening)
  if (markup === 'html') refuse('HTML, perhaps a page that asks for a login')
  if (markup === 'xml') refuse('XML', 'openGrid of fanlight/io reads oBIX and Green Button')
  return labelled ?? (looksLikeTrio(opening) ? 'trio' : opening.startsWith('{') ? 'hayson' : 'csv')
}

function refuse(what: string, advice?: string): never {
  throw new ParseErr(`This file is ${what}, not Zinc, Trio, JSON or CSV${advice ? `; ${advice}` : ''}`, {
    line: 1,
    col: 1,
  })
}

const fileName = /\.(?:csv|tsv|txt|dat|zinc|trio|json|hayson|xml|xls[xmb]?|ods|zip|gz)$|^(?:https?|file):\/\/\S+$/i

/** Refuses a path or a URL, which would pass for a header with no rows. `file: a.csv` is a line of Trio. */
export function checkNotPath(text: string): void {
  if (text.length > 4096 || /[\r\n]|^[a-z_]\w*\s*:(?![\\/])/.test(text) || !fileName.test(text)) return
  throw new ArgErr(
    `${quoteInput(text)} names a file, and is not its content; pass the file's bytes, as readFile or fetch gives them`,
  )
}

/** Refuses the kinds of file that people mistake for text. */
export function checkNotBinary(bytes: Uint8Array): void {
  const magic = String.fromCharCode(...bytes.subarray(0, 4))
  if (magic === 'PK\x03\x04') refuse('a workbook or an archive', 'openGrid of fanlight/io reads xlsx')
  if (magic === '\xd0\xcf\x11\xe0')
    refuse('an old xls workbook', 'save it as CSV, or as xlsx for openGrid of fanlight/io')
  if (magic.startsWith('\x1f\x8b')) refuse('compressed with gzip')
  if (magic === '%PDF' || magic === '\x89PNG' || magic.startsWith('\xff\xd8\xff')) refuse('a document or an image')
}

/**
 * Reads a file of Zinc, Trio, Hayson or CSV as a grid. The format is told from the content, the name and the MIME type.
 * Trio records, and a JSON list of dicts, become rows. XML and workbooks are refused: `openGrid` reads those.
 *
 * @example readGrid(await file.arrayBuffer(), { name: file.name, tz: 'Chicago' })
 * @throws {CsvAmbiguityErr} when a CSV file can be read in more than one way
 * @throws {ParseErr} with the line and column of any other fault
 * @throws {ArgErr} for a path or a URL in place of the content
 */
export function readGrid(input: TextInput, options: ReadGridOptions = {}): Grid {
  options = optionsOf(options)
  const mimeType = String(options.mimeType ?? '')
  if (typeof input === 'string') checkNotPath(input)
  else checkNotBinary(bytesOf(input))
  const text = decodeText(input, charsetOf(options), new WesternCheck())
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
