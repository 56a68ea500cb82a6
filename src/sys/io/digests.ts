import { hmac } from '@noble/hashes/hmac.js'
import { md5, sha1 } from '@noble/hashes/legacy.js'
import { pbkdf2 } from '@noble/hashes/pbkdf2.js'
import { sha224, sha256, sha384, sha512 } from '@noble/hashes/sha2.js'
import type { CHash } from '@noble/hashes/utils.js'
import { ArgErr } from '../errors.js'
import { quoteInput } from '../parse-failure.js'
import { encodeUtf8 } from './codecs.js'

const hashes = new Map<string, CHash>(Object.entries({ md5, sha: sha1, sha1, sha224, sha256, sha384, sha512 }))

function hashNamed(algorithm: string, prefix = ''): CHash {
  const name = algorithm.toLowerCase()
  const hash = name.startsWith(prefix.toLowerCase()) && hashes.get(name.slice(prefix.length).replace('-', ''))
  if (hash) return hash
  const known = prefix ? `${prefix}SHA1, ${prefix}SHA256 or ${prefix}SHA512` : 'MD5, SHA-1, SHA-256, SHA-384 or SHA-512'
  throw new ArgErr(`Unknown algorithm ${quoteInput(algorithm)}; use ${known}`)
}

/** The hash of bytes. */
export function digestOf(algorithm: string, bytes: Uint8Array): Uint8Array {
  return hashNamed(algorithm)(bytes)
}

/** The HMAC of bytes. */
export function hmacOf(algorithm: string, key: Uint8Array, bytes: Uint8Array): Uint8Array {
  return hmac(hashNamed(algorithm), key, bytes)
}

/** A key of `size` bytes from a password, by PBKDF2. */
export function deriveKey(
  algorithm: string,
  password: string,
  salt: Uint8Array,
  iterations: number,
  size: number,
): Uint8Array {
  const hash = hashNamed(algorithm, 'PBKDF2WithHmac')
  if (![iterations, size].every((count) => Number.isSafeInteger(count) && count > 0)) {
    throw new ArgErr(`The iterations and the key size must be whole numbers from 1, not ${iterations} and ${size}`)
  }
  return pbkdf2(hash, encodeUtf8(password), salt, { c: iterations, dkLen: size })
}
