import { bytesOf, chosenCharset, type ChunkSource, type TextInput } from '../../../sys/io/decode.js'
import { wrongType } from '../../../sys/wrong-type.js'
import { Grid } from '../../grid/grid.js'
import { RowStream } from '../../grid/row-stream.js'
import { gridStream, type GridSource } from '../grid-stream.js'
import { wholeText } from '../grid-text.js'
import { checkOptions } from './check-options.js'
import { inspectTable } from './inspect/inspect.js'
import type { CsvInspection } from './inspect/inspection.js'
import type { CsvOptions, CsvStringifyOptions } from './options.js'
import { csvBatches } from './reading/stream.js'
import { textSource } from './reading/text.js'
import { readWhole } from './reading/whole.js'
import { csvText } from './writing/csv-text.js'

/** CSV as Haystack servers, building systems and spreadsheets write it, to and from typed grids. */
export const Csv = {
  /**
   * Reads a grid from text or bytes. The delimiter, the header, and each column's kind, unit and spelling are told
   * from the file; `options` override any of them.
   *
   * @example Csv.parse('Time;Supply (°C)\n13.03.2025 08:00;17,5', { tz: 'Berlin' }).rows[0].get('supply') // 17.5°C
   * @throws {CsvAmbiguityErr} when the file can be read in more than one way, naming the option that settles it
   * @throws {ParseErr} with the line, and the column counted in cells, of any other fault
   */
  parse(input: TextInput, options: CsvOptions = {}): Grid {
    options = checkOptions(options)
    return readWhole(textSource(input, options), options)
  },

  /**
   * Tells how `parse` reads a file with these options: the layout, each column's kind and unit with the reason, and
   * what is doubtful. What would make `parse` throw is among the doubts.
   *
   * @example Csv.inspect('Day,Load (kW)\n03/04/2025,5').doubts[0].option // dateOrder
   */
  inspect(input: TextInput, options: CsvOptions = {}): CsvInspection {
    options = checkOptions(options)
    const text = typeof input === 'string' ? input : bytesOf(input)
    const charset = typeof input === 'string' ? undefined : (options.charset ?? chosenCharset(input))
    return inspectTable((tried) => textSource(text, tried), { ...options, charset })
  },

  /** Reads rows as they arrive, in constant memory. Columns are decided by the first thousand rows. */
  stream(source: ChunkSource, options: CsvOptions = {}): RowStream {
    return new RowStream(csvBatches(source, checkOptions(options)))
  },

  /**
   * Writes the columns' display names and the rows; meta is left out. Text that a spreadsheet would run as a formula
   * gets an apostrophe before it, which `parse` removes.
   *
   * @example Csv.stringify(history, { style: 'spreadsheet' }) // Timestamp (Berlin),AHU-1 Supply (°C) …
   * @throws {ArgErr} when the text is too long for a string
   */
  stringify(grid: Grid, options: CsvStringifyOptions = {}): string {
    if (!(grid instanceof Grid)) wrongType('a Grid', grid)
    return wholeText(grid, csvText(grid, checkOptions(options)), 'Csv')
  },

  /**
   * Writes a grid of any length as UTF-8, in constant memory. The header is that of the first grid of the source.
   *
   * @example await writeFile('year.csv', Csv.stringifyStream(Zinc.stream(response.body)))
   */
  stringifyStream(source: GridSource, options: CsvStringifyOptions = {}): ReadableStream<Uint8Array> {
    options = checkOptions(options)
    return gridStream(source, (first) => csvText(first, options))
  },
}
