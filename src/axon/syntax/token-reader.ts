import { quoteInput } from '../../sys/parse-failure.js'
import { SyntaxErr } from '../errors.js'
import { isKeyword } from './keywords.js'
import { type Token, tokenize } from './lexer.js'
import { Scanner } from './scanner.js'

/** A cursor over the tokens of a source. */
export class TokenReader {
  protected position = 0
  private readonly tokens: Token[]
  private readonly text: string

  constructor(text: string, source: string | null) {
    const scanner = new Scanner(text, source)
    this.text = scanner.text
    this.tokens = tokenize(scanner)
  }

  protected get token(): Token {
    return this.tokens[this.position]!
  }

  protected is(kind: string, ahead = 0): boolean {
    return this.tokens[this.position + ahead]?.kind === kind
  }

  /** Whether `kind` comes next with no line break before it. */
  protected isOnSameLine(kind: string): boolean {
    return this.is(kind) && !this.token.startsLine
  }

  protected take(): Token {
    return this.tokens[this.position++]!
  }

  protected accept(kind: string): boolean {
    const isNext = this.is(kind)
    if (isNext) this.position++
    return isNext
  }

  protected expect(kind: string, wanted = `"${kind}"`): Token {
    return this.is(kind) ? this.take() : this.unexpected(wanted)
  }

  /** Takes a name in a position where a keyword is as good. */
  protected expectWord(wanted: string): Token {
    return isKeyword(this.token.kind) ? this.take() : this.expect('name', wanted)
  }

  /** Reads items up to `close`, with commas between them and perhaps after the last. */
  protected commaSeparated<T>(close: string, item: () => T): T[] {
    const items: T[] = []
    while (!this.accept(close)) {
      items.push(item())
      if (!this.is(close)) this.expect(',', `"," or "${close}"`)
    }
    return items
  }

  /** The source from `first` to the last token taken. */
  protected textSince(first: Token): string {
    const last = this.tokens[this.position - 1]!
    return this.text.slice(first.offset, last.offset + last.text.length)
  }

  protected unexpected(wanted: string): never {
    const found = this.is('eof') ? 'the end of the source' : quoteInput(this.token.text)
    return this.fail(`expected ${wanted}, not ${found}`)
  }

  protected fail(reason: string, { at }: Token = this.token): never {
    throw new SyntaxErr(reason, at)
  }
}
