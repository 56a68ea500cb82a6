/** How deep any parser or writer nests before it refuses, well within every engine's call stack. */
export const maxNesting = 256
