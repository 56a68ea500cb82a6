import { ArgErr } from '../errors.js'
import type { Buf } from './buf.js'
import { isIterable, wrongType } from '../wrong-type.js'
import { ByteDecoder } from './byte-decoder.js'
import type { InStream } from './in-stream.js'
import type { WesternCheck } from './western-check.js'
import { isChunkSource } from './is-chunk-source.js'

/** Text, or bytes that hold text. A `Buf` is read whole; an `InStream` is read from its position to its end. */
export type TextInput = string | Uint8Array | ArrayBuffer | Buf | InStream

/** Text or bytes that arrive piece by piece, such as the body of a response or a Node stream. */
export type ChunkSource = ReadableStream<Uint8Array | string> | AsyncIterable<Uint8Array | string>

/**
 * The text of an input, without a byte order mark. See `ByteDecoder` for how the charset is found.
 *
 * @throws {IOErr} when the bytes are not valid in their charset
 * @throws {ArgErr} when the charset is unknown
 */
export function decodeText(input: TextInput, charset?: string, check?: WesternCheck): string {
  if (typeof input === 'string') return withoutBom(input)
  const bytes = bytesOf(input)
  return new ByteDecoder(charset ?? chosenCharset(input), check).decode(bytes, true)
}

/** The charset that a Buf or an InStream was given; UTF-8 is only their default. */
export function chosenCharset(input: Exclude<TextInput, string>): string | undefined {
  return 'charset' in input && input.charset.name !== 'UTF-8' ? input.charset.name : undefined
}

/**
 * Decodes as `decodeText` does, piece by piece. No piece is empty or ends within a surrogate pair.
 * The source is cancelled when the loop is left early.
 */
export async function* decodeChunks(
  source: ChunkSource,
  charset?: string,
  check?: WesternCheck,
): AsyncGenerator<string> {
  const decoder = new ByteDecoder(charset, check)
  let isAtStart = true
  let halfPair = ''
  for await (const chunk of chunksOf(source)) {
    let text = halfPair
    if (typeof chunk === 'string') text += isAtStart ? withoutBom(chunk) : chunk
    else text += decoder.decode(bytesOf(chunk), false)
    isAtStart &&= chunk.length === 0
    halfPair = (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800 ? text.slice(-1) : ''
    if (text.length > halfPair.length) yield halfPair ? text.slice(0, -1) : text
  }
  const rest = halfPair + decoder.decode(new Uint8Array(), true)
  if (rest) yield rest
}

/** The chunks of a source. Safari cannot iterate a ReadableStream, so that goes through its reader. */
export async function* chunksOf<T>(source: ReadableStream<T> | AsyncIterable<T>): AsyncGenerator<T> {
  if (!isChunkSource(source as unknown) && !isIterable(source as unknown)) wrongType('a stream', source)
  if (!('getReader' in source)) return yield* source
  const reader = source.getReader()
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value
  } finally {
    // A stream that failed rejects the cancellation with the error that is already on its way.
    await reader.cancel().catch(() => {})
    reader.releaseLock()
  }
}

/** A view of binary input, which may come from another realm. An InStream is consumed. */
export function bytesOf(input: ArrayBufferView | ArrayBuffer | Buf | InStream): Uint8Array {
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength)
  if (typeof input === 'object' && input !== null && 'inputBytes' in input) return input.inputBytes()
  if (typeof input === 'string') throw new ArgErr('Expected bytes, not a string; encode it first with Str.toBuf')
  const type = Object.prototype.toString.call(input).slice('[object '.length, -1)
  if (type === 'ArrayBuffer') return new Uint8Array(input)
  throw new ArgErr(`Expected a string or bytes, not ${type}; read a Promise, Blob or Response first`)
}

function withoutBom(text: string): string {
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text
}
