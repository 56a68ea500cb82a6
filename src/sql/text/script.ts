import { isWord, tokenize } from './tokens.js'

/** The statements of a SQLite script. The semicolons in a trigger's body end nothing. */
export function splitScript(script: string): string[] {
  const tokens = tokenize(script, 'sqlite')
  const statements: string[] = []
  let first = 0
  for (let i = 0; i <= tokens.length; i++) {
    if (i < tokens.length) {
      if (tokens[i]!.text !== ';') continue
      const kind = tokens[first + (isWord(tokens[first + 1], 'temp', 'temporary') ? 2 : 1)]
      const isTrigger = isWord(tokens[first], 'create') && isWord(kind, 'trigger')
      if (isTrigger && !(isWord(tokens[i - 1], 'end') && tokens[i - 2]?.text === ';')) continue
    }
    if (i > first) statements.push(script.slice(tokens[first]!.start, tokens[i - 1]!.end))
    first = i + 1
  }
  return statements
}
