export { Dict } from './dict/dict.js'
export { UnknownNameErr, UnknownRecErr } from './errors.js'
/** Haxall's helper functions for dicts, grids, names and spans. */
export * as Etc from './etc/etc.js'
export { Filter, type FilterOptions } from './filter/filter.js'
export { CsvAmbiguityErr } from './formats/csv/ambiguity-err.js'
export { Csv } from './formats/csv/csv.js'
export type {
  CsvCellOptions,
  CsvColumnKind,
  CsvColumnOptions,
  CsvDateOrder,
  CsvOptions,
  CsvStringifyOptions,
} from './formats/csv/options.js'
export { Hayson, type HaysonOptions } from './formats/hayson/hayson.js'
export { readGrid, type GridFormat, type ReadGridOptions } from './formats/read-grid.js'
export { Trio } from './formats/trio/trio.js'
export { Col, type ColLike } from './grid/col.js'
export { GridBuilder } from './grid/grid-builder.js'
export { Grid } from './grid/grid.js'
export { RowStream } from './grid/row-stream.js'
export { Row } from './grid/row.js'
export { Num } from './num/num.js'
export type { SpanLike } from './time/coerce.js'
export { DateSpan, type Period } from './time/date-span.js'
export type { Fold, FoldName } from './time/folds.js'
export { hisJoin, type HisJoinOptions } from './time/his-join.js'
export { hisRollup, type HisRollupOptions } from './time/his-rollup.js'
export type { RelativeMode } from './time/relative.js'
export { Span } from './time/span.js'
export { valEquals } from './values/compare.js'
export { toVal } from './values/convert.js'
export { Coord } from './values/coord.js'
export { kindOf, type Kind } from './values/kind.js'
export { Marker, NA, None } from './values/marker.js'
export { Ref } from './values/ref.js'
export { Sym } from './values/sym.js'
export type { DictLike, TagsLike, Val, ValLike } from './values/val.js'
export { XStr } from './values/xstr.js'
export { Zinc } from './zinc/zinc.js'
