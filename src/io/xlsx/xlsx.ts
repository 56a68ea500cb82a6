import type { CsvOptions } from '../../haystack/formats/csv/options.js'
import { readSheet } from '../../haystack/formats/csv/sheet.js'
import type { GridSource } from '../../haystack/formats/grid-stream.js'
import { Grid } from '../../haystack/grid/grid.js'
import { concatBytes } from '../../sys/io/concat.js'
import { chunksOf } from '../../sys/io/decode.js'
import { optionsOf, wrongType } from '../../sys/wrong-type.js'
import { loadBytes, type BytesInput } from '../input.js'
import { chosenSheet, openWorkbook } from './read/read.js'
import type { Workbook } from './read/workbook.js'
import { workbookStream } from './write/write.js'

/** Which sheet to read, and what to override of what is guessed about it, as for CSV. */
export interface XlsxOptions extends Omit<CsvOptions, 'charset' | 'delimiter'> {
  /** The sheet's name, or its place from 0. By default the first visible sheet that is not empty. */
  sheet?: string | number
  /** How many bytes the file may inflate to. By default 200 times its size, but from 32 MiB to 256 MiB. */
  maxBytes?: number
}

/** The grids of a workbook, each under the name of its sheet. A grid alone makes the one sheet `Sheet1`. */
export type XlsxSheets = Grid | Readonly<Record<string, Grid>> | ReadonlyMap<string, Grid>

const defaultSheet = 'Sheet1'

export function readWorkbook(workbook: Workbook, options: XlsxOptions): Grid {
  const { rows, label } = chosenSheet(workbook, options.sheet)
  return readSheet(rows, { ...options, rich: options.rich ?? true }, label)
}

function namedGrids(sheets: XlsxSheets): [string, Grid][] {
  if (sheets instanceof Grid) return [[defaultSheet, sheets]]
  if (typeof sheets !== 'object' || sheets === null) wrongType('a Grid, or grids by the names of their sheets', sheets)
  const named: [string, Grid][] = sheets instanceof Map ? [...sheets] : Object.entries(sheets)
  for (const [name, grid] of named) if (!(grid instanceof Grid)) wrongType(`a Grid for the sheet "${name}"`, grid)
  return named
}

/** Workbooks in the xlsx format of Excel, LibreOffice and Google Sheets, to and from typed grids. */
export const Xlsx = {
  /**
   * Reads one sheet. Its header, kinds and units are told as those of a CSV file are; dates go by their cell's format,
   * and a formula gives its saved result.
   *
   * @example await Xlsx.parse(bytes, { sheet: 'Meters', tz: 'Chicago' })
   * @throws {CsvAmbiguityErr} when the sheet can be read in more than one way, as when it has local times and no `tz`
   * @throws {ParseErr} for a damaged file, and for one that inflates past `maxBytes`
   */
  async parse(input: BytesInput, options: XlsxOptions = {}): Promise<Grid> {
    options = optionsOf(options)
    return readWorkbook(openWorkbook(await loadBytes(input), options.maxBytes), options)
  },

  /** The names of the sheets in order, hidden ones included. */
  async sheetNames(input: BytesInput, options: Pick<XlsxOptions, 'maxBytes'> = {}): Promise<string[]> {
    options = optionsOf(options)
    return openWorkbook(await loadBytes(input), options.maxBytes).sheets.map(({ name }) => name)
  },

  /**
   * Writes a workbook for people: real dates in local time, bare numbers, and zones, units and point names in the
   * headings. Text stays text, and never becomes a formula.
   *
   * @example await Xlsx.stringify({ Daily: daily, Points: points })
   * @throws {ArgErr} for a name that no sheet can have, or a grid that no sheet can hold
   */
  async stringify(sheets: XlsxSheets): Promise<Uint8Array<ArrayBuffer>> {
    const chunks: Uint8Array[] = []
    for await (const chunk of chunksOf(workbookStream(namedGrids(sheets)))) chunks.push(chunk)
    return concatBytes(chunks) as Uint8Array<ArrayBuffer>
  },

  /**
   * Writes one sheet as `stringify` does, in constant memory. The first grid of the source decides the headings.
   *
   * @example await writeFile('year.xlsx', Xlsx.stringifyStream(Zinc.stream(response.body), { sheet: 'Year' }))
   */
  stringifyStream(source: GridSource, options?: { sheet?: string }): ReadableStream<Uint8Array> {
    const { sheet = defaultSheet } = optionsOf(options, { sheet: 'string' })
    return workbookStream([[sheet, source]])
  },
}
