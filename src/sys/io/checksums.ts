import { ArgErr } from '../errors.js'
import { quoteInput } from '../parse-failure.js'

const tables = new Map<number, Int32Array>()

/** The checksum of bytes, unsigned. */
export function checksumOf(algorithm: string, bytes: Uint8Array): number {
  if (algorithm === 'CRC-16') return reflectedCrc(bytes, 0xa001, 0xffff)
  if (algorithm === 'CRC-32') return ~reflectedCrc(bytes, 0xedb88320, -1) >>> 0
  if (algorithm === 'CRC-32-Adler') return adler32(bytes)
  throw new ArgErr(`Unknown checksum ${quoteInput(algorithm)}; use CRC-16, CRC-32 or CRC-32-Adler`)
}

function reflectedCrc(bytes: Uint8Array, polynomial: number, initial: number): number {
  if (!tables.has(polynomial)) tables.set(polynomial, crcTable(polynomial))
  const table = tables.get(polynomial)!
  let crc = initial
  for (let i = 0; i < bytes.length; i++) crc = table[(crc ^ bytes[i]!) & 0xff]! ^ (crc >>> 8)
  return crc
}

function crcTable(polynomial: number): Int32Array {
  return Int32Array.from({ length: 256 }, (_, crc) => {
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ polynomial : crc >>> 1
    return crc
  })
}

function adler32(bytes: Uint8Array): number {
  const modulus = 65521
  let low = 1
  let high = 0
  for (let i = 0; i < bytes.length; i++) {
    low = (low + bytes[i]!) % modulus
    high = (high + low) % modulus
  }
  return high * 0x10000 + low
}
