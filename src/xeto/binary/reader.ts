import type { Dict } from '../../haystack/dict/dict.js'
import { Err } from '../../sys/errors.js'
import type { Buf } from '../../sys/io/buf.js'
import { bytesOf } from '../../sys/io/decode.js'
import type { InStream } from '../../sys/io/in-stream.js'
import { wrapInt64, type Int64 } from '../../sys/number/int64.js'
import type { WallTimeOptions } from '../../sys/time/time-zone.js'
import { optionsOf } from '../../sys/wrong-type.js'
import { checkHaxall } from '../haxall.js'
import type { LibDef } from '../specs/definitions.js'
import type { Lib } from '../specs/lib.js'
import { Namespace } from '../specs/namespace.js'
import type { XetoVal } from '../val.js'
import { ByteReader } from './byte-reader.js'
import { checkConstants } from './constants.js'
import { LibReader } from './lib-reader.js'
import { ValReader } from './val-reader.js'
import type { XetoBinaryOptions } from './writer.js'

/** How the binary encoding is read. It holds no offsets, so `disambiguation` decides a time in a repeated hour. */
export interface XetoBinaryReaderOptions extends XetoBinaryOptions, WallTimeOptions {
  /** Gives only Haystack values: a Num for an Int, Float or Duration, an XStr for a Span, and text for the rest. */
  toHaystack?: boolean
  /** Gives a Scalar for an instance of a scalar spec, which by default is read as its text. */
  keepScalars?: boolean
}

/**
 * Reads the Xeto binary encoding of Haxall 4.0.5 or 4.0.6. Later values refer to earlier strings, so one reader takes all that
 * one writer wrote, in order. Bad input is a ParseErr that names the byte, and every later call throws it again.
 *
 * @example new XetoBinaryReader(bytes, { constants }).readVal()
 */
export class XetoBinaryReader {
  private readonly input: ByteReader
  private readonly vals: ValReader

  /** A Buf is read from its start. An InStream is taken from its position to its end. */
  constructor(input: Uint8Array | ArrayBuffer | Buf | InStream, options?: XetoBinaryReaderOptions) {
    options = optionsOf(options, { toHaystack: 'boolean', keepScalars: 'boolean' })
    this.input = new ByteReader(bytesOf(input), checkConstants(options.constants), checkHaxall(options.haxall))
    this.vals = new ValReader(this.input, options)
  }

  /** How many bytes are left. */
  get avail(): number {
    return this.input.avail
  }

  /** The next value, of any kind. */
  readVal(): XetoVal {
    this.checkedInput()
    return this.vals.read()
  }

  /** The next value, which must be a Dict. */
  readDict(): Dict {
    this.checkedInput()
    return this.vals.readDict()
  }

  /** The libs of a libpack, as a namespace. It tells its own release of Haxall, whatever the options say. */
  readLibpack(): Namespace {
    return this.link(new LibReader(this.checkedInput(), this.vals).libpack())
  }

  /** One lib, alone in its namespace. `new Namespace(libs)` joins it with others. */
  readLib(): Lib {
    return this.link([new LibReader(this.checkedInput(), this.vals).lib()]).libs[0]!
  }

  /** The next value, which must be a string. */
  readStr(): string {
    return this.checkedInput().str()
  }

  /** An integer of variable length; -1 for any that was negative. */
  readVarInt(): number {
    return this.checkedInput().varInt()
  }

  /** A byte. */
  read(): number {
    return this.checkedInput().u8()
  }

  /** A signed integer of two bytes. */
  readS2(): number {
    return this.checkedInput().s16()
  }

  /** A signed integer of four bytes. */
  readS4(): number {
    return this.checkedInput().s32()
  }

  /** A signed integer of eight bytes. */
  readS8(): Int64 {
    return wrapInt64(this.checkedInput().s64())
  }

  /** A float of eight bytes. */
  readF8(): number {
    return this.checkedInput().f64()
  }

  private link(defs: LibDef[]): Namespace {
    try {
      return new Namespace(defs.map((def) => ({ def })))
    } catch (err) {
      if (err instanceof Err) this.input.fail(err.message, this.input.pos, err)
      throw err
    }
  }

  private checkedInput(): ByteReader {
    if (this.input.fault) throw this.input.fault
    return this.input
  }
}
