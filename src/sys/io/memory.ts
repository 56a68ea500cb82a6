import { ArgErr, IOErr, type Err } from '../errors.js'
import { Charset } from './charset.js'

/** The order of the bytes of a number: `'big'` puts the highest first. */
export type Endian = 'big' | 'little'

/** The bytes and the position that a Buf and its two streams share. */
export class Memory {
  pos = 0
  charset = Charset.utf8
  isLittle = false
  /** Grows with every change to the content, so that an owner can tell whether there is something to save. */
  changes = 0
  /** When set, makes the error that a change is refused with. */
  refusal: (() => Err) | null = null
  #view: DataView | null = null

  constructor(
    public bytes: Uint8Array,
    public size = bytes.length,
  ) {}

  get endian(): Endian {
    return this.isLittle ? 'little' : 'big'
  }

  set endian(endian: Endian) {
    if (endian !== 'big' && endian !== 'little') throw new ArgErr(`The endian must be "big" or "little", not ${endian}`)
    this.isLittle = endian === 'little'
  }

  /** Changes when the memory grows, so call `claim` first. */
  get view(): DataView {
    return (this.#view ??= new DataView(this.bytes.buffer, this.bytes.byteOffset, this.bytes.length))
  }

  /** A view of the bytes up to the size. */
  get content(): Uint8Array {
    return this.bytes.subarray(0, this.size)
  }

  /** Moves past `count` bytes that are to be read, and gives where they start. */
  take(count: number): number {
    const { pos, size } = this
    if (count > size - pos) {
      throw new IOErr(`Unexpected end of input at byte ${pos}: ${count} bytes are needed and ${size - pos} remain`)
    }
    this.pos += count
    return pos
  }

  /** Moves past `count` bytes that are to be read, and gives a view of them. */
  takeBytes(count: number): Uint8Array {
    return this.bytes.subarray(this.take(count), this.pos)
  }

  /** Moves past `count` bytes that are to be written, and gives where they start. */
  claim(count: number): number {
    this.willChange()
    const end = this.pos + count
    this.reserve(end)
    if (end > this.size) this.size = end
    this.pos = end
    return end - count
  }

  put(bytes: Uint8Array): void {
    const at = this.claim(bytes.length)
    this.bytes.set(bytes, at)
  }

  /** New bytes are zero. */
  resize(size: number): void {
    if (size === this.size) return
    this.willChange()
    this.reserve(size)
    this.bytes.fill(0, this.size, size)
    this.size = size
    this.pos = Math.min(this.pos, size)
  }

  reserve(capacity: number): void {
    if (capacity > this.bytes.length) this.reallocate(Math.max(capacity, this.bytes.length * 2))
  }

  reallocate(capacity: number): void {
    const bytes = allocate(capacity)
    bytes.set(this.content)
    this.bytes = bytes
    this.#view = null
  }

  willChange(): void {
    if (this.refusal) throw this.refusal()
    this.changes++
  }
}

/** New bytes, or an IOErr when the platform has no room for them. */
export function allocate(size: number): Uint8Array<ArrayBuffer> {
  try {
    return new Uint8Array(size)
  } catch (cause) {
    throw new IOErr(`Cannot hold ${size} bytes in memory`, { cause })
  }
}
