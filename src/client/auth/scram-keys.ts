import { hmac } from '@noble/hashes/hmac.js'
import { pbkdf2Async } from '@noble/hashes/pbkdf2.js'
import { sha256, sha512 } from '@noble/hashes/sha2.js'
import { encodeUtf8 } from '../../sys/io/codecs.js'

export type HashName = 'SHA-256' | 'SHA-512'

export interface Salting {
  readonly hash: HashName
  readonly salt: Uint8Array
  readonly iterations: number
}

const hashNamed = (name: HashName): typeof sha256 | typeof sha512 => (name === 'SHA-256' ? sha256 : sha512)

/** The platform's own is many times faster, but a plain-http page lacks it. */
async function saltPassword(password: string, { hash, salt, iterations }: Salting): Promise<Uint8Array> {
  const { subtle } = crypto as Partial<Crypto>
  const dkLen = hashNamed(hash).outputLen
  if (!subtle) return pbkdf2Async(hashNamed(hash), encodeUtf8(password), salt, { c: iterations, dkLen })
  const key = await subtle.importKey('raw', encodeUtf8(password), 'PBKDF2', false, ['deriveBits'])
  return new Uint8Array(
    await subtle.deriveBits({ name: 'PBKDF2', hash, salt: salt.slice(), iterations }, key, dkLen * 8),
  )
}

/** The client's proof, and the signature that the server must give, for a conversation (RFC 5802 §3). */
export async function signConversation(
  conversation: string,
  password: string,
  salting: Salting,
): Promise<{ proof: Uint8Array; serverSignature: Uint8Array }> {
  const hash = hashNamed(salting.hash)
  const sign = (key: Uint8Array, text: string): Uint8Array => hmac(hash, key, encodeUtf8(text))
  const salted = await saltPassword(password, salting)
  const clientKey = sign(salted, 'Client Key')
  return {
    proof: sign(hash(clientKey), conversation).map((byte, i) => byte ^ clientKey[i]!),
    serverSignature: sign(sign(salted, 'Server Key'), conversation),
  }
}
