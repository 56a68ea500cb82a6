import { decodeText, type ChunkSource, type TextInput } from '../../../sys/io/decode.js'
import type { Grid } from '../../grid/grid.js'
import { RowStream } from '../../grid/row-stream.js'
import { checkOptions } from './check-options.js'
import type { CsvOptions, CsvStringifyOptions } from './options.js'
import { csvBatches, readCsv } from './reader.js'
import { writeCsv } from './writer.js'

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
    return readCsv(decodeText(input, options.charset), checkOptions(options))
  },

  /** Reads rows as they arrive, in constant memory. Columns are decided by the first thousand rows. */
  stream(source: ChunkSource, options: CsvOptions = {}): RowStream {
    return new RowStream(csvBatches(source, checkOptions(options)))
  },

  /**
   * Writes the columns' display names and the rows; meta is left out. Text that a spreadsheet would run as a formula
   * gets an apostrophe before it, which `parse` removes.
   */
  stringify(grid: Grid, options: CsvStringifyOptions = {}): string {
    return writeCsv(grid, checkOptions(options))
  },
}
