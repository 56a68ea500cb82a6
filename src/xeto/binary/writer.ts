import type { Dict } from '../../haystack/dict/dict.js'
import { makeDict } from '../../haystack/dict/make-dict.js'
import { ArgErr } from '../../sys/errors.js'
import { OutStream } from '../../sys/io/out-stream.js'
import { toBigInt64, type Int64 } from '../../sys/number/int64.js'
import { listOf, optionsOf, wrongType } from '../../sys/wrong-type.js'
import { checkHaxall, type HaxallVersion } from '../haxall.js'
import { checkLib, type Lib } from '../specs/lib.js'
import { Namespace } from '../specs/namespace.js'
import type { XetoValLike } from '../val.js'
import { ByteWriter } from './byte-writer.js'
import { checkConstants, codesOf } from './constants.js'
import { LibWriter } from './lib-writer.js'
import { ValWriter } from './val-writer.js'

/** What the two ends of the binary encoding must agree on. */
export interface XetoBinaryOptions {
  /** Haxall's table of common strings, as `parseBrioConsts` gives it. Without it, only `""` has a code. */
  constants?: readonly string[]
  /** Whose encoding it is; by default that of 4.0.5. A value does not tell, and may be misread under the wrong one. */
  haxall?: HaxallVersion
}

const lowBits = (int: number): number => Number(BigInt.asIntN(32, toBigInt64(int)))

/**
 * Writes the Xeto binary encoding of Haxall 4.0.5 or 4.0.6. It has no version number, so it is for exchange and not for storage.
 * A call that throws has written nothing.
 *
 * @example
 * const buf = new Buf()
 * new XetoBinaryWriter(buf.out).writeVal(grid)
 */
export class XetoBinaryWriter {
  private readonly output: ByteWriter
  private readonly vals: ValWriter

  constructor(out: OutStream, options?: XetoBinaryOptions) {
    options = optionsOf(options)
    if (!(out instanceof OutStream)) throw new ArgErr('A XetoBinaryWriter writes to an OutStream, such as buf.out')
    this.output = new ByteWriter(out, codesOf(checkConstants(options.constants)), checkHaxall(options.haxall))
    this.vals = new ValWriter(this.output)
  }

  /**
   * Writes a value of any kind. A plain number is an Int if it is a safe integer, and else a Float.
   *
   * @throws {ArgErr} when the encoding has no form for a part of it
   */
  writeVal(val: XetoValLike): this {
    return this.atomically(() => this.vals.val(val))
  }

  /** Writes a Dict, as `writeVal` does. */
  writeDict(dict: Dict): this {
    return this.writeVal(makeDict(dict))
  }

  /** Writes the libs of a namespace, or some libs, as a libpack. Each comes after those that it depends on. */
  writeLibpack(libs: Namespace | Iterable<Lib>): this {
    const list = libs instanceof Namespace ? libs.libs : listOf(libs, 'Libs').map(checkLib)
    return this.atomically(() => new LibWriter(this.output, this.vals).libpack(list))
  }

  /** Writes one lib, without the head of a libpack. */
  writeLib(lib: Lib): this {
    return this.atomically(() => new LibWriter(this.output, this.vals).lib(checkLib(lib)))
  }

  /** Writes a string, as `writeVal` does. */
  writeStr(text: string): this {
    return this.atomically(() => this.output.str(text))
  }

  /** Writes an integer in one, two, four or nine bytes. Every negative one is written as -1. */
  writeVarInt(int: number): this {
    return this.atomically(() => this.output.varInt(int))
  }

  /** Writes a byte. */
  write(byte: number): this {
    return this.atomically(() => this.output.u8(lowBits(byte)))
  }

  /** Writes the low two bytes of an integer. */
  writeI2(int: number): this {
    return this.atomically(() => this.output.i16(lowBits(int)))
  }

  /** Writes the low four bytes of an integer. */
  writeI4(int: number): this {
    return this.atomically(() => this.output.i32(lowBits(int)))
  }

  /** Writes an integer in eight bytes. */
  writeI8(int: Int64): this {
    return this.atomically(() => this.output.i64(toBigInt64(int)))
  }

  /** Writes a float in eight bytes. */
  writeF8(float: number): this {
    if (typeof float !== 'number') wrongType('a number', float)
    return this.atomically(() => this.output.f64(float))
  }

  private atomically(write: () => void): this {
    this.output.atomically(write)
    return this
  }
}
