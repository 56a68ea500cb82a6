import { errClasses } from '../sys/err-classes.js'
import { Err } from '../sys/errors.js'
import { naturalOrder } from '../sys/order.js'
import { Printable } from '../sys/printable.js'
import { checkInstance, checkStr, wrongType } from '../sys/wrong-type.js'

/**
 * A place in a file or in some other text.
 *
 * @example String(new FileLoc('site.trio', 12, 4)) // 'site.trio(12,4)'
 */
export class FileLoc extends Printable {
  /** Stands for a place that is not known. */
  static readonly unknown: FileLoc = /* @__PURE__ */ new FileLoc('unknown')
  /** Stands for what a tool was given directly. */
  static readonly inputs: FileLoc = /* @__PURE__ */ new FileLoc('inputs')
  /** Stands for something that was generated. */
  static readonly synthetic: FileLoc = /* @__PURE__ */ new FileLoc('synthetic')

  /** The name or path of the file. */
  readonly file: string
  /** The line, counted from 1; 0 when unknown. */
  readonly line: number
  /** The column, counted from 1; 0 when unknown. */
  readonly col: number

  /** Takes the name of a file, or a File or Uri, of which it keeps the path. */
  constructor(file: string | { readonly pathStr: string }, line = 0, col = 0) {
    super()
    this.file = typeof file === 'string' ? file : (file?.pathStr ?? wrongType('a string or a File', file))
    for (const place of [line, col]) if (typeof place !== 'number') wrongType('a number as line and column', place)
    this.line = line
    this.col = col
  }

  /** Reads the form of `toString`. Any other text is the name of a file, so this never fails. */
  static fromStr(text: string): FileLoc {
    checkStr(text)
    const match = /\((\d{1,15})(?:, ?(\d{1,15}))?\)$/.exec(text)
    return match ? new FileLoc(text.slice(0, match.index), Number(match[1]), Number(match[2] ?? 0)) : new FileLoc(text)
  }

  /** Whether this equals `FileLoc.unknown`. */
  get isUnknown(): boolean {
    return this.equals(FileLoc.unknown)
  }

  /** Whether `that` is the same place. */
  equals(that: unknown): boolean {
    return that instanceof FileLoc && this.compare(that) === 0
  }

  /** Orders by file, line and column: -1, 0 or 1. */
  compare(that: FileLoc): -1 | 0 | 1 {
    checkInstance(that, FileLoc, 'a FileLoc')
    return naturalOrder(this.file, that.file) || naturalOrder(this.line, that.line) || naturalOrder(this.col, that.col)
  }

  /** `file`, `file(line)` or `file(line,col)`. */
  toString(): string {
    if (this.line <= 0) return this.file
    return `${this.file}(${this.line}${this.col > 0 ? `,${this.col}` : ''})`
  }
}

/** An error that belongs to a place in a file. */
export class FileLocErr extends Err {
  static override readonly name: string = 'FileLocErr'
  /** Where the fault is. */
  readonly loc: FileLoc

  constructor(message: string, loc: FileLoc, options?: ErrorOptions) {
    super(message, options)
    this.loc = loc
  }

  /** `file(line,col): message`. */
  override toString(): string {
    return `${this.loc}: ${this.message}`
  }

  static {
    errClasses.push(this)
  }
}
