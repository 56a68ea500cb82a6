/** What passes between the page and the worker that holds the data. */

export const languages = ['filter', 'axon', 'sql', 'js'] as const
export type Language = (typeof languages)[number]
export type TextFormat = 'zinc' | 'trio' | 'json' | 'csv'

export interface Query {
  language: Language
  text: string
  /** The table that a filter selects from. */
  table: string
}

export interface TableInfo {
  name: string
  size: number
  /** The stored file that it came from; null for the sample. */
  file: string | null
}

export interface Catalog {
  tables: TableInfo[]
  tags: string[]
  funcs: { name: string; signature: string; doc: string }[]
  exports: string[]
  /** Stored files that did not open. */
  broken: { file: string; message: string }[]
}

export interface ColInfo {
  name: string
  dis: string
  isNumeric: boolean
  /** Of the longest cell among the first rows, in characters. */
  width: number
}

export interface Summary {
  size: number
  cols: ColInfo[]
  emptyCols: number
  hasChart: boolean
  isIncomplete: boolean
}

export interface Cell {
  text: string
  kind: string
  unit?: string
  refId?: string
}

export interface Sort {
  col: string
  isDescending: boolean
}

export interface ChartData {
  zone: string
  zoneName: string
  seconds: number[]
  series: { label: string; unit: string; vals: (number | null | undefined)[] }[]
  seriesLeftOut: number
}

export interface RecordView {
  dis: string
  tags: [name: string, cell: Cell][]
  hasHistory: boolean
}

/** An option of the CSV reader that a file leaves open. */
export interface Question {
  option: string
  choices: readonly (string | number)[]
}

export type Answers = Record<string, string | number>

export interface Fault {
  name: string
  message: string
  line?: number
  col?: number
  question?: Question
}

export interface ServerLogin {
  url: string
  username: string
  password: string
  auth: 'scram' | 'basic'
}

export type Notice =
  | { type: 'result'; summary: Summary }
  | { type: 'progress'; label: string; fraction: number | null }
  | { type: 'log'; text: string }

export type Request = { id: number; method: string; args: unknown[] }
export type Reply = { id: number; value: unknown } | { id: number; fault: Fault } | { notice: Notice }
