import { UnsupportedErr } from '../sys/errors.js'
import { decodeChunks, decodeText, type ChunkSource, type TextInput } from '../sys/io/decode.js'
import { isChunkSource } from '../sys/io/is-chunk-source.js'

/** The whole text of an input that is in memory. `instead` names the way to read a stream. */
export function wholeText(input: TextInput | ChunkSource, charset: string | undefined, instead: string): string {
  if (isChunkSource(input)) throw new UnsupportedErr(`A stream cannot be read at once; use ${instead}`)
  return decodeText(input, charset)
}

/** The text of either kind of input, in pieces. */
export function textChunks(input: TextInput | ChunkSource, charset?: string): AsyncIterable<string> | string[] {
  return isChunkSource(input) ? decodeChunks(input, charset) : [decodeText(input, charset)]
}
