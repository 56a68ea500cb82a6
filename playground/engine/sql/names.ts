import type { Table } from '../workspace/tables.js'

/** Strings and comments, which stay as they are, and the three ways to quote a name. */
const quoted = /'(?:[^']|'')*'|--.*|\/\*[^]*?\*\/|"((?:[^"]|"")*)"|`([^`]*)`|\[([^\]]*)\]/g

/** A statement without what its strings and comments say. */
export function codeOf(text: string): string {
  return text.replace(quoted, (whole) => (/^["`[]/.test(whole) ? whole : ' '))
}

/** Whether a statement has a word, in any case. */
export function wordsOf(text: string): (word: string) => boolean {
  const words = new Set(text.toLowerCase().match(/\w+/g))
  return (word) => words.has(word.toLowerCase())
}

/**
 * Puts names in backticks, which SQLite never takes for text as it does an unknown name in double quotes. A name that
 * `own` has, in lower case, becomes what it stands for.
 */
function requoted(text: string, own: ReadonlyMap<string, string>): string {
  return text.replace(quoted, (whole, doubled?: string, ticked?: string, bracketed?: string) => {
    const name = doubled?.replaceAll('""', '"') ?? ticked ?? bracketed
    if (name === undefined) return whole
    return `\`${(own.get(name.toLowerCase()) ?? name).replaceAll('`', '``')}\``
  })
}

/** What files call their tables and columns, where that has one meaning and is not itself a name. */
function aliases(pairs: [inFile: string, name: string][]): Map<string, string> {
  const meanings = new Map<string, Set<string>>()
  for (const [inFile, name] of pairs) {
    for (const key of [inFile.toLowerCase(), name.toLowerCase()])
      meanings.set(key, (meanings.get(key) ?? new Set()).add(name))
  }
  return new Map([...meanings].flatMap(([key, names]) => (names.size === 1 ? [[key, [...names][0]!]] : [])))
}

/** A statement in which a quoted name may be the one in the file, such as "Floor Area" for `floorArea`. */
export function withFileNames(text: string, tables: readonly Table[]): string {
  const named = requoted(text, aliases(tables.map(({ name, entry }) => [entry?.part || name, name])))
  const has = wordsOf(named)
  const cols = tables.filter(({ name, entry }) => entry && has(name)).flatMap((table) => table.grid().cols)
  return requoted(named, aliases(cols.map(({ name, dis }) => [dis, name])))
}
