import {
  charsetOf,
  checkNotPath,
  markupOf,
  readGrid,
  type GridFormat,
  type ReadGridOptions,
} from '../haystack/formats/read-grid.js'
import type { Grid } from '../haystack/grid/grid.js'
import { ParseErr } from '../sys/errors.js'
import { bytesOf, chosenCharset } from '../sys/io/decode.js'
import { checkObject, optionsOf } from '../sys/wrong-type.js'
import { loadBytes, type BytesInput } from './input.js'
import { readXml } from './read-xml.js'
import { isOldWorkbook, openWorkbook } from './xlsx/read/read.js'
import { isOfficeZip } from './xlsx/read/workbook.js'
import { readWorkbook, type XlsxOptions } from './xlsx/xlsx.js'
import { isZip, ZipReader } from './zip.js'

/** The formats that `openGrid` reads. `xml` is oBIX or Green Button. */
export type OpenGridFormat = GridFormat | 'xlsx' | 'xml'

/** What is known about a file, and how to read it. Each format takes the options that concern it. */
export interface OpenGridOptions extends Omit<ReadGridOptions, 'format'>, XlsxOptions {
  /** The format, in place of the one that is told from the file. */
  format?: OpenGridFormat
}

/** The start of a file as text, good enough to see markup in UTF-8 and UTF-16. */
export function openingOf(input: string | Uint8Array): string {
  if (typeof input === 'string') return input.slice(0, 4096)
  return new TextDecoder().decode(input.subarray(0, 4096)).replace(/^\ufffd+|\0/g, '')
}

function openContent(input: string | Uint8Array, options: OpenGridOptions): Grid {
  const isWorkbook = typeof input !== 'string' && (isZip(input) || isOldWorkbook(input))
  const format = options.format ?? (isWorkbook ? 'xlsx' : markupOf(openingOf(input)) === 'xml' ? 'xml' : undefined)
  if (format === 'xml') return readXml(input, { ...options, charset: charsetOf(options) })
  if (format === 'xlsx') return readWorkbook(openWorkbook(bytesOf(input as Uint8Array), options.maxBytes), options)
  return readGrid(input, { ...options, format, rich: options.rich ?? true })
}

/** Utilities hand out their data zipped. What a Mac adds to a zip does not count. */
function openArchive(zip: ZipReader, options: OpenGridOptions): Grid {
  const names = zip.names.filter((name) => !/^__MACOSX\/|(?:^|\/)\./.test(name))
  if (names.length !== 1) throw new ParseErr(`This zip holds ${names.length} files; unpack it, and open one of them`)
  return openContent(zip.read(names[0]!), { ...options, name: names[0], mimeType: null })
}

/**
 * Reads a file as a grid: Zinc, Trio, Hayson, CSV, an xlsx workbook, an oBIX history or a Green Button feed, also as the
 * one file in a zip. The format is told from the content, the name and the MIME type. CSV is read with `rich: true`.
 *
 * @example await openGrid(file, { tz: 'Chicago' })
 * @throws {CsvAmbiguityErr} when a file can be read in more than one way, naming the option that settles it
 * @throws {ParseErr} with the place of any other fault
 * @throws {ArgErr} for a path or a URL in place of the content
 */
export async function openGrid(input: string | BytesInput, options: OpenGridOptions = {}): Promise<Grid> {
  options = optionsOf(options)
  if (typeof input === 'string') {
    checkNotPath(input)
    return openContent(input, options)
  }
  checkObject(input, 'text, bytes or a Blob')
  const own =
    input instanceof Blob ? { name: (input as File).name, mimeType: input.type } : { charset: chosenCharset(input) }
  const bytes = await loadBytes(input)
  const zip = isZip(bytes) ? new ZipReader(bytes, options.maxBytes) : null
  return zip && !isOfficeZip(zip) ? openArchive(zip, options) : openContent(bytes, { ...own, ...options })
}
