import type { ChunkSource, TextInput } from '../../sys/io/decode.js'
import { splitLines } from '../../sys/file/lines.js'
import { optionsOf } from '../../sys/wrong-type.js'
import { longestStreamedRow } from '../stream-limit.js'
import { textChunks, wholeText } from '../text-source.js'
import { failTooLong, JsonItemSplitter } from './item-splitter.js'
import { parseJson, type JsonVal } from './parse.js'

/** How a {@link JsonInStream} reads. */
export interface JsonInStreamOptions {
  /** The charset of bytes; detected by default. */
  charset?: string
}

/** Passes text on, and refuses to wait for the end of a line that is already too long. */
async function* withShortLines(chunks: AsyncIterable<string> | string[], line: () => number): AsyncGenerator<string> {
  let unfinished = 0
  for await (const chunk of chunks) {
    if (unfinished > longestStreamedRow) failTooLong('a line', { line: line(), col: 1 })
    const lineStart = Math.max(chunk.lastIndexOf('\n'), chunk.lastIndexOf('\r')) + 1
    unfinished = (lineStart > 0 ? 0 : unfinished) + chunk.length - lineStart
    yield chunk
  }
}

/**
 * Reads RFC 8259 JSON as plain objects, arrays and scalars, with integers exact to 64 bits.
 *
 * @example new JsonInStream('{"id": 9007199254740993}').readJson() // { id: 9007199254740993n }
 * @example for await (const item of new JsonInStream(response.body).items()) console.log(item)
 */
export class JsonInStream {
  readonly #input: TextInput | ChunkSource
  readonly #charset: string | undefined

  constructor(input: TextInput | ChunkSource, options?: JsonInStreamOptions) {
    this.#input = input
    this.#charset = optionsOf(options, { charset: 'string' }).charset
  }

  /**
   * Reads the input as one document.
   *
   * @throws {ParseErr} with the line and column, also for text after the value
   */
  readJson(): JsonVal {
    return parseJson(wholeText(this.#input, this.#charset, 'items() or lines()'))
  }

  /** The items of a document that is one array, each as soon as it has arrived. */
  async *items(): AsyncGenerator<JsonVal> {
    const splitter = new JsonItemSplitter()
    for await (const chunk of textChunks(this.#input, this.#charset)) {
      for (const item of splitter.push(chunk)) yield item
    }
    splitter.end()
  }

  /** The documents of JSON Lines text, one on each line that is not blank, each as soon as it has arrived. */
  async *lines(): AsyncGenerator<JsonVal> {
    let line = 0
    const start = () => ({ line, col: 1 })
    const chunks = withShortLines(textChunks(this.#input, this.#charset), () => line + 1)
    for await (const batch of splitLines(chunks)) {
      for (const text of batch) {
        line++
        if (/[^ \t]/.test(text)) yield parseJson(text, start)
      }
    }
  }
}
