/** The base of every error that the library throws. */
export class Err extends Error {
  /** Spelled out in each subclass, so that the name survives minification. */
  static override readonly name: string = 'Err'

  /** The name of the class. */
  override get name(): string {
    return this.constructor.name
  }

  override set name(value: string) {
    Object.defineProperty(this, 'name', { value, writable: true, configurable: true })
  }
}

/** Where in a text a parser stopped. */
export interface ParseErrOptions extends ErrorOptions {
  /** The line, counted from 1. */
  line?: number
  /** The column, counted from 1. */
  col?: number
}

/** Text does not follow the format that it was read as. */
export class ParseErr extends Err {
  static override readonly name: string = 'ParseErr'
  /** The line of the fault, counted from 1; null for a lone value. */
  readonly line: number | null
  /** The column of the fault, counted from 1; null for a lone value. */
  readonly col: number | null

  constructor(message?: string, options?: ParseErrOptions) {
    super(message, options)
    this.line = options?.line ?? null
    this.col = options?.col ?? null
  }
}

/** An argument is outside what the call accepts. */
export class ArgErr extends Err {
  static override readonly name: string = 'ArgErr'
}

/** A value is not of the type that was asked for. */
export class CastErr extends Err {
  static override readonly name: string = 'CastErr'
}

/** An index or range lies outside its collection. */
export class IndexErr extends Err {
  static override readonly name: string = 'IndexErr'
}

/** Reading or writing a stream, a file or the network failed. */
export class IOErr extends Err {
  static override readonly name: string = 'IOErr'
}

/** A name breaks the rules for its kind of name. */
export class NameErr extends Err {
  static override readonly name: string = 'NameErr'
}

/** Something read-only was asked to change. */
export class ReadonlyErr extends Err {
  static override readonly name: string = 'ReadonlyErr'
}

/** The operation is not possible on this object or this platform. */
export class UnsupportedErr extends Err {
  static override readonly name: string = 'UnsupportedErr'
}

/** An operation did not finish in its time. */
export class TimeoutErr extends Err {
  static override readonly name: string = 'TimeoutErr'
}

/** An operation was cancelled before it finished. */
export class CancelledErr extends Err {
  static override readonly name: string = 'CancelledErr'
}

/** Units do not fit the operation, such as kilowatts plus hours. */
export class UnitErr extends Err {
  static override readonly name: string = 'UnitErr'
}
