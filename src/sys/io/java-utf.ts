import { IOErr } from '../errors.js'
import { isUtf8Continuation, utf8SequenceSize } from './codecs.js'

// Java's "modified UTF-8": each UTF-16 unit is encoded by itself, and NUL takes two bytes.

const mostBytes = 0xffff

/** Encodes a text that must fit a size of 16 bits. */
export function encodeJavaUtf(text: string): Uint8Array {
  const bytes: number[] = []
  for (let i = 0; i < text.length && bytes.length <= mostBytes; i++) {
    const unit = text.charCodeAt(i)
    if (unit > 0 && unit < 0x80) bytes.push(unit)
    else if (unit < 0x800) bytes.push(0xc0 | (unit >> 6), 0x80 | (unit & 0x3f))
    else bytes.push(0xe0 | (unit >> 12), 0x80 | ((unit >> 6) & 0x3f), 0x80 | (unit & 0x3f))
  }
  if (bytes.length > mostBytes) throw new IOErr(`writeUtf holds at most ${mostBytes} bytes; use print for longer text`)
  return Uint8Array.from(bytes)
}

/** Decodes bytes that stand at `offset` in their input. */
export function decodeJavaUtf(bytes: Uint8Array, offset: number): string {
  let text = ''
  for (let at = 0; at < bytes.length;) {
    const lead = bytes[at]!
    const size = utf8SequenceSize(lead)
    let unit = size === 1 ? lead : lead & (0xff >> (size + 1))
    let isValid = size < 4 && !isUtf8Continuation(lead)
    for (let i = 1; i < size; i++) {
      const byte = bytes[at + i] ?? 0
      isValid &&= isUtf8Continuation(byte)
      unit = (unit << 6) | (byte & 0x3f)
    }
    if (!isValid) throw new IOErr(`Invalid modified UTF-8 at byte ${offset + at}`)
    text += String.fromCharCode(unit)
    at += size
  }
  return text
}
