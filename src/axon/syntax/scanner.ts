import { type AxonPlace, SyntaxErr } from '../errors.js'
import type { Place } from './ast.js'

/** A position in source text that keeps count of lines. */
export class Scanner {
  readonly text: string
  offset = 0
  private line = 1
  private lineStart = 0

  constructor(
    text: string,
    private readonly source: string | null,
  ) {
    this.text = text.replace(/\r\n?/g, '\n')
  }

  get place(): Place {
    return { source: this.source, line: this.line, col: this.offset - this.lineStart + 1 }
  }

  /** The next character; empty at the end. */
  get char(): string {
    return this.text.charAt(this.offset)
  }

  /** Moves past the next character, which may be a line break, and gives it. */
  next(): string {
    const char = this.text.charAt(this.offset++)
    if (char === '\n') {
      this.line++
      this.lineStart = this.offset
    }
    return char
  }

  /** Moves past `text` if it comes next. */
  skip(text: string): boolean {
    const isNext = this.text.startsWith(text, this.offset)
    if (isNext) this.offset += text.length
    return isNext
  }

  /** Moves past the match of a sticky pattern, which must hold no line break. */
  match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.offset
    const found = pattern.exec(this.text)
    if (found) this.offset = pattern.lastIndex
    return found
  }

  fail(reason: string, at: AxonPlace = this.place): never {
    throw new SyntaxErr(reason, at)
  }
}
