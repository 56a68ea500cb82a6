import { createInterface } from 'node:readline'
import { Writable } from 'node:stream'
import type { Terminal } from '../terminal.js'

/** Piped input that came after the last line taken. */
let unread: Buffer | null = null

function askAtKeyboard(message: string, isSecret: boolean): Promise<string | null> {
  const output = isSecret ? new Writable({ write: (_chunk, _encoding, done) => done() }) : process.stdout
  const reader = createInterface({ input: process.stdin, output, terminal: true, historySize: 0 })
  if (isSecret) process.stdout.write(message)
  return new Promise((resolve) => {
    reader.once('SIGINT', () => {
      reader.close()
      process.kill(process.pid, 'SIGINT')
    })
    reader.once('close', () => {
      if (isSecret) process.stdout.write('\n')
      resolve(null)
    })
    reader.question(message, (answer) => {
      resolve(answer)
      reader.close()
    })
  })
}

/** The next chunk of piped input; null at its end. An idle pipe does not keep the process alive afterwards. */
function nextChunk(): Promise<Buffer | null> {
  const { stdin } = process
  if (stdin.readableEnded) return Promise.resolve(null)
  return new Promise((resolve) => {
    function finish(chunk?: Buffer | string): void {
      stdin.off('data', finish).off('end', finish).pause().unref?.()
      resolve(chunk === undefined ? null : Buffer.from(chunk))
    }
    stdin.on('data', finish).on('end', finish).resume().ref?.()
  })
}

/** Takes one line and keeps the rest for the next prompt, where readline would drop it. */
async function readPipedLine(): Promise<string | null> {
  const parts: Buffer[] = []
  for (let chunk; (chunk = unread ?? (await nextChunk())) !== null;) {
    unread = null
    const end = chunk.indexOf('\n')
    parts.push(end < 0 ? chunk : chunk.subarray(0, end))
    if (end < 0) continue
    if (end + 1 < chunk.length) unread = chunk.subarray(end + 1)
    break
  }
  return parts.length === 0 ? null : Buffer.concat(parts).toString().replace(/\r$/, '')
}

export const terminal: Terminal = {
  size: () => (process.stdout.isTTY ? { width: process.stdout.columns, height: process.stdout.rows } : null),
  prompt(message, isSecret) {
    if (process.stdin.isTTY) return askAtKeyboard(message, isSecret)
    process.stdout.write(message)
    return readPipedLine()
  },
}
