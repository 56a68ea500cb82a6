import type { Duration } from '../../../sys/time/duration.js'
import type { TimeZone } from '../../../sys/time/time-zone.js'
import type { Unit } from '../../../sys/unit/unit.js'
import type { Num } from '../../num/num.js'

/** The order of day, month and year in a date that is written in numbers. */
export type CsvDateOrder = 'dmy' | 'mdy' | 'ymd'

/** The kinds that a column can be told to hold. */
export type CsvColumnKind = 'str' | 'number' | 'bool' | 'date' | 'time' | 'dateTime' | 'marker' | 'ref' | 'uri'

/** How cells are spelled: for the whole file, or for one column. */
export interface CsvCellOptions {
  /** The zone of local times. Timestamps that have an offset but name no zone are shown in it. */
  tz?: TimeZone | string
  /** The decimal mark. The other of the two is then a thousands separator. */
  decimal?: '.' | ','
  /** How to read a date such as 03/04/2025. */
  dateOrder?: CsvDateOrder
  /**
   * What a local time means when the clocks skip or repeat it. By default a skipped time moves forward, and the
   * order of the rows tells a repeated hour apart.
   */
  disambiguation?: 'compatible' | 'earlier' | 'later' | 'reject'
  /**
   * The cells that stand for no value, in place of the usual `N/A`, `null`, `nan`, `-` and the like. They are read as
   * empty cells, or with `rich` as NA in a table that has timestamps.
   */
  nulls?: readonly string[]
  /** The year of the first row, for timestamps that have none, such as `03/14 23:00`. */
  year?: number
  /**
   * Says that a timestamp marks the end of its interval, and moves it to the start. Give the length, such as `'15min'`,
   * or true for the usual step between rows. For the whole file it concerns the first column of timestamps.
   */
  intervalEnd?: boolean | string | Num | Duration
}

/** Overrides what is guessed about one column. */
export interface CsvColumnOptions extends CsvCellOptions {
  /** The tag name to give the column. */
  name?: string
  /** The kind of every cell. A cell that is not of this kind is an error. */
  kind?: CsvColumnKind
  /** The unit of numbers that have none, in place of the header's; null for no unit. */
  unit?: Unit | string | null
  /**
   * Reads numbers as timestamps: seconds or milliseconds since 1970, a spreadsheet's days since 1900, or `compact`
   * digits such as 2025031308.
   */
  epoch?: 'sec' | 'ms' | 'spreadsheet' | 'compact'
  /**
   * Another column, which holds the time of day for this one's dates. The two become one column of timestamps, as
   * neighbours such as `Date` and `Time` do by default; null keeps those apart.
   */
  timeFrom?: string | null
}

/** Overrides what is guessed about a CSV file. */
export interface CsvOptions extends CsvCellOptions {
  /**
   * Types more of the file: more spellings of units, timestamps and signs, and more pairs of a date and a time. Columns
   * may then be joined or have shorter names. In a table with timestamps, `nan` and the like are NA. False by default.
   */
  rich?: boolean
  /** The encoding of bytes. By default UTF-8, UTF-16 and Windows-1252 are told apart. */
  charset?: string
  /** What stands between cells. */
  delimiter?: string
  /** How many lines come before the header, or before the data when there is no header. */
  skip?: number
  /** Whether the first row names the columns. */
  header?: boolean
  /** Whether a row of units follows the header. */
  unitRow?: boolean
  /** How many rows to drop from the end, such as totals. Empty rows that are dropped do not count. */
  footer?: number
  /** What to do with rows such as `Subtotal`, wherever they stand. By default they raise a question. */
  totals?: 'drop' | 'keep'
  /** Whether an empty row below the header becomes a row of nulls, rather than being dropped. */
  keepEmptyRows?: boolean
  /** Whether to remove what marks a cell as text for a spreadsheet, as in `'=A1` and `="007"`; true by default. */
  guardFormulas?: boolean
  /** Options for single columns, each under its header text or its tag name. */
  columns?: Readonly<Record<string, CsvColumnOptions>>
}

/** How a grid is written as CSV. */
export interface CsvStringifyOptions {
  /**
   * `haystack`, the default, writes cells that say all about themselves. `spreadsheet` writes local times, bare numbers
   * and refs by name, under headers that have the names of points, the units and the zone.
   */
  style?: 'haystack' | 'spreadsheet'
  /** What stands between cells; a comma by default. */
  delimiter?: string
  /** The decimal mark of numbers; a point by default. */
  decimal?: '.' | ','
  /** Whether to write the columns' display names as the first row; true by default. */
  header?: boolean
  /** Whether to begin with a byte-order mark, without which Excel misreads UTF-8; false by default. */
  bom?: boolean
  /** Whether to put an apostrophe before text that a spreadsheet would run as a formula; true by default. */
  guardFormulas?: boolean
}
