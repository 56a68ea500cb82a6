import { ParseErr } from '../errors.js'
import { decodeUtf8 } from './codecs.js'

const hexDigits = '0123456789abcdef'
const base64Letters = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789'

/** Two lower-case digits for each byte. */
export function encodeHex(bytes: Uint8Array): string {
  const ascii = new Uint8Array(bytes.length * 2)
  for (let i = 0; i < bytes.length; i++) {
    ascii[i * 2] = hexDigits.charCodeAt(bytes[i]! >> 4)
    ascii[i * 2 + 1] = hexDigits.charCodeAt(bytes[i]! & 15)
  }
  return decodeUtf8(ascii)
}

/** Reads pairs of digits, and passes over anything between pairs. */
export function decodeHex(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length >> 1)
  let size = 0
  for (let i = 0; i < text.length; i++) {
    const high = hexValue(text.charCodeAt(i))
    if (high < 0) continue
    const low = hexValue(text.charCodeAt(++i))
    if (low < 0) throw new ParseErr(`Invalid hex: the digit at index ${i - 1} is not one of a pair`)
    bytes[size++] = (high << 4) | low
  }
  return bytes.subarray(0, size)
}

function hexValue(char: number): number {
  if (char >= 48 && char <= 57) return char - 48
  const letter = (char | 32) - 97
  return letter >= 0 && letter < 6 ? letter + 10 : -1
}

/** Base64 with padding, or base64url without. */
export function encodeBase64(bytes: Uint8Array, isForUri = false): string {
  const alphabet = base64Letters + (isForUri ? '-_' : '+/')
  const ascii = new Uint8Array(Math.ceil(bytes.length / 3) * 4)
  for (let from = 0, to = 0; from < bytes.length; from += 3) {
    const bits = (bytes[from]! << 16) | ((bytes[from + 1] ?? 0) << 8) | (bytes[from + 2] ?? 0)
    for (let shift = 18; shift >= 0; shift -= 6) ascii[to++] = alphabet.charCodeAt((bits >> shift) & 63)
  }
  const unpadded = Math.ceil((bytes.length * 4) / 3)
  return decodeUtf8(isForUri ? ascii.subarray(0, unpadded) : ascii.fill(0x3d, unpadded))
}

/** Reads either alphabet, and passes over all else, as MIME asks. Padding ends a group, so encodings may be joined. */
export function decodeBase64(text: string): Uint8Array {
  const bytes = new Uint8Array(Math.ceil((text.length * 3) / 4))
  let size = 0
  let bits = 0
  let bitCount = 0
  for (let i = 0; i <= text.length; i++) {
    const char = text.charCodeAt(i)
    const value = base64Value(char)
    if (value >= 0) {
      bits = (bits << 6) | value
      bitCount += 6
      if (bitCount >= 8) bytes[size++] = bits >> (bitCount -= 8)
    } else if (char === 0x3d || i === text.length) {
      if (bitCount === 6) throw new ParseErr(`Invalid base64: it is cut off within a byte at index ${i}`)
      bitCount = 0
    }
  }
  return bytes.subarray(0, size)
}

function base64Value(char: number): number {
  if (char >= 97 && char <= 122) return char - 71
  if (char >= 65 && char <= 90) return char - 65
  if (char >= 48 && char <= 57) return char + 4
  if (char === 0x2b || char === 0x2d) return 62
  return char === 0x2f || char === 0x5f ? 63 : -1
}
