import { allocate } from '../../sys/io/memory.js'
import { isPadding } from './delimiter.js'

/** A row in UTF-8, in a buffer that serves row after row. Joining its text first would take twice as long. */
export class RowBytes {
  bytes = allocate(256)
  size = 0
  private readonly encoder = new TextEncoder()

  /** Adds any text as it is. */
  add(text: string): void {
    const bytes = this.roomFor(text)
    let done = 0
    for (let char; done < text.length && (char = text.charCodeAt(done)) < 0x80; done++) bytes[this.size++] = char
    if (done < text.length) this.size += this.encoder.encodeInto(text.slice(done), bytes.subarray(this.size)).written
  }

  /** Adds a cell that surely needs no quotes, checking and encoding it in one pass. Gives false for any other. */
  addPlain(cell: string, delimiterStart: number): boolean {
    const { length } = cell
    if (length === 0 || isPadding(cell.charCodeAt(0)) || isPadding(cell.charCodeAt(length - 1))) return false
    const bytes = this.roomFor(cell)
    let at = this.size
    for (let i = 0; i < length; i++) {
      const char = cell.charCodeAt(i)
      if (char === delimiterStart || char === 34 || char < 32 || char >= 0x800) return false
      if (char >= 0x80) bytes[at++] = 0xc0 | (char >> 6)
      bytes[at++] = char < 0x80 ? char : 0x80 | (char & 0x3f)
    }
    this.size = at
    return true
  }

  private roomFor(text: string): Uint8Array {
    const needed = this.size + 3 * text.length
    if (needed > this.bytes.length) {
      const bytes = allocate(Math.max(needed, 2 * this.bytes.length))
      bytes.set(this.bytes)
      this.bytes = bytes
    }
    return this.bytes
  }
}
