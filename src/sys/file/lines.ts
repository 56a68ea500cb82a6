const lineBreak = /\r\n?|\n/

/** The lines of a text in pieces, a batch for each piece. They end in LF, CRLF or CR; the last one need not. */
export async function* splitLines(chunks: AsyncIterable<string> | Iterable<string>): AsyncGenerator<string[]> {
  let unfinished = ''
  let followsCr = false
  for await (const chunk of chunks) {
    const lines = (followsCr && chunk.startsWith('\n') ? chunk.slice(1) : chunk).split(lineBreak)
    followsCr = chunk.endsWith('\r')
    lines[0] = unfinished + lines[0]
    unfinished = lines.pop()!
    yield lines
  }
  if (unfinished !== '') yield [unfinished]
}
