/** Control characters, lone surrogates, blanks that end a line, and a blank at either end of the text. */
// eslint-disable-next-line no-control-regex -- control characters are what a block cannot hold
const lostInBlock = /[\0-\x09\x0b-\x1f\ud800-\udfff]|[^\S\n]\n|^\s|\s$/u

/** Whether `text` has several lines, and reads back unchanged from a block. */
export function fitsBlock(text: string): boolean {
  return text.includes('\n') && !lostInBlock.test(text)
}

/** The block that follows a tag's line. */
export function indent(text: string): string {
  return text
    .split('\n')
    .map((line) => (line === '' ? '\n' : `\n  ${line}`))
    .join('')
}

/** The text of a block, without the indentation that its lines share. */
export function dedent(block: string): string {
  const lines = block.split(/\r\n?|\n/).map((line) => line.trimEnd())
  const first = lines.findIndex((line) => line !== '')
  if (first < 0) return ''
  let shared = Infinity
  for (const line of lines) if (line !== '') shared = Math.min(shared, line.length - line.trimStart().length)
  return lines
    .slice(first)
    .map((line) => line.slice(shared))
    .join('\n')
}
