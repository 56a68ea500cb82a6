import type { ChunkSource } from './decode.js'

/** Whether an input arrives over time. */
export function isChunkSource(input: unknown): input is ChunkSource {
  return typeof input === 'object' && input !== null && ('getReader' in input || Symbol.asyncIterator in input)
}
