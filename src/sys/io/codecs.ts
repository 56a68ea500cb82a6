import { IOErr } from '../errors.js'

/** What Windows-1252 has at 0x80 to 0x9F, where ISO-8859-1 has control characters. */
export const windows1252Extras = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'

let strictUtf8: TextDecoder | undefined
let utf8Encoder: TextEncoder | undefined

/** A decoder that refuses malformed bytes and keeps a byte order mark. */
export function strictDecoder(label: string): TextDecoder {
  return new TextDecoder(label, { fatal: true, ignoreBOM: true })
}

/** Encodes as UTF-8; half of a surrogate pair becomes U+FFFD. */
export function encodeUtf8(text: string): Uint8Array<ArrayBuffer> {
  return (utf8Encoder ??= new TextEncoder()).encode(text)
}

/** Decodes UTF-8, or gives null when the bytes are not UTF-8. */
export function tryUtf8(bytes: Uint8Array): string | null {
  try {
    return (strictUtf8 ??= strictDecoder('utf-8')).decode(bytes)
  } catch (err) {
    if (err instanceof TypeError) return null
    throw err
  }
}

/** Decodes UTF-8. `offset` is where the bytes stand in a longer input, for the error message. */
export function decodeUtf8(bytes: Uint8Array, offset = 0): string {
  const text = tryUtf8(bytes)
  if (text === null) throw malformedText('UTF-8', offset + firstInvalidUtf8(bytes))
  return text
}

function firstInvalidUtf8(bytes: Uint8Array): number {
  const repaired = encodeUtf8(new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes))
  let at = repaired.findIndex((byte, i) => byte !== bytes[i])
  while (isUtf8Continuation(repaired[at]!)) at--
  return at
}

/** Whether a byte is a later one of a UTF-8 sequence. */
export function isUtf8Continuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80
}

/** How many bytes the UTF-8 sequence that starts with `lead` has. */
export function utf8SequenceSize(lead: number): number {
  return lead < 0xc0 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4
}

/** Decodes ISO-8859-1, or Windows-1252 when given its extras. Node 20's TextDecoder confuses the two. */
export function decodeSingleBytes(bytes: Uint8Array, extras = ''): string {
  const units = new Uint16Array(bytes)
  for (let i = 0; extras && i < units.length; i++) {
    const extra = units[i]! - 0x80
    if (extra >= 0 && extra < extras.length) units[i] = extras.charCodeAt(extra)
  }
  return new TextDecoder('utf-16le').decode(units)
}

/** The error for bytes that are not text in their charset. */
export function malformedText(charset: string, offset?: number): IOErr {
  const place = offset === undefined ? '' : ` at byte ${offset}`
  return new IOErr(
    `Invalid ${charset}${place}: the input is damaged or in another charset; decode it first with Charset.fromStr(name).decode(bytes)`,
  )
}
