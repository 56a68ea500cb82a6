/** The keys and indexes that lead to a value within a JSON document. */
export type JsonPath = readonly (string | number)[]

/** Walks JSON without building it, to find places that `JSON.parse` does not tell. It stops where it finds one. */
class JsonWalker {
  pos = 0
  private readonly path: (string | number)[] = []

  constructor(
    private readonly text: string,
    private readonly target: JsonPath | null,
  ) {}

  /** Moves to the target, or else to the first fault of syntax, and then says what was expected there. */
  walk(): string {
    const { path } = this
    for (;;) {
      this.take(/[ \t\r\n]*/y)
      if (path.length === this.target?.length && path.every((step, i) => step === this.target![i])) return ''
      if (this.take(/\[(?![ \t\r\n]*\])/y)) {
        path.push(0)
        continue
      }
      if (this.take(/\{(?![ \t\r\n]*\})/y)) path.push('')
      else {
        if (this.text[this.pos] === '"') {
          if (!this.takeString()) return 'a closing quote or a valid escape'
        } else if (!this.take(/-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?|true|false|null|[[{]\s*[\]}]/y)) {
          return 'a value'
        }
        const expected = this.passToNextItem()
        if (expected !== null) return expected
      }
      const last = path.at(-1)
      const next = typeof last === 'number' ? last + 1 : this.takeKey()
      if (next === null) return 'a name in double quotes, and then ":"'
      path[path.length - 1] = next
    }
  }

  private passToNextItem(): string | null {
    for (; ; this.path.pop()) {
      this.take(/[ \t\r\n]*/y)
      if (this.path.length === 0) return 'the end'
      const close = typeof this.path.at(-1) === 'number' ? ']' : '}'
      if (this.take(/,/y)) return null
      if (this.text[this.pos] !== close) return `"," or "${close}"`
      this.pos++
    }
  }

  private takeKey(): string | null {
    this.take(/[ \t\r\n]*/y)
    const start = this.pos
    if (!this.takeString()) return null
    const key: string = JSON.parse(this.text.slice(start, this.pos))
    return this.take(/[ \t\r\n]*:/y) ? key : null
  }

  private takeString(): boolean {
    if (!this.take(/"/y)) return false
    while (this.take(/[ !#-[\]-\uffff]+|\\["\\/bfnrt]|\\u[\da-fA-F]{4}/y));
    return this.take(/"/y)
  }

  private take(token: RegExp): boolean {
    token.lastIndex = this.pos
    const isNext = token.test(this.text)
    if (isNext) this.pos = token.lastIndex
    return isNext
  }
}

/** Where the value at `path` starts in valid JSON. */
export function offsetOfPath(text: string, path: JsonPath): number {
  const walker = new JsonWalker(text, path)
  walker.walk()
  return walker.pos
}

/** Where invalid JSON goes wrong, and what should stand there. */
export function syntaxFault(text: string): { offset: number; expected: string } {
  const walker = new JsonWalker(text, null)
  const expected = walker.walk()
  return { offset: walker.pos, expected }
}
