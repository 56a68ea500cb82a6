export { CsvAmbiguityErr } from './csv/ambiguity-err.js'
export { Csv } from './csv/csv.js'
export type {
  CsvCellOptions,
  CsvColumnKind,
  CsvColumnOptions,
  CsvDateOrder,
  CsvOptions,
  CsvStringifyOptions,
} from './csv/options.js'
export { Hayson, type HaysonOptions } from './hayson/hayson.js'
export { readGrid, type GridFormat, type ReadGridOptions } from './read-grid.js'
export { Trio } from './trio/trio.js'
