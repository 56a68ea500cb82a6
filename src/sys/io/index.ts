export type { ChunkSource, TextInput } from './decode.js'
