/** Makes the text of a query follow a table to its new name. */

import { javascriptLanguage } from '@codemirror/lang-javascript'
import { SQLite } from '@codemirror/lang-sql'
import type { Query } from '../protocol.js'

export interface Renaming {
  from: string
  to: string
  /** The ids such as `table.column`, which change with the table's name. */
  pointIds: ReadonlySet<string>
}

export interface Renamed {
  text: string
  /** Whether it may still mean the table by its old name. */
  isInDoubt: boolean
}

/** A place where a text has the old name. */
interface Mention {
  start: number
  end: number
  /** What stands there from now on; null when it is not certain that the table is meant. */
  becomes: string | null
}

const haystackTokens =
  /\/\/.*|\/\*[^]*?\*\/|`[^`]*`|(?<![\w.])table\(\s*"(?<table>\w+)"\s*\)|"(?<text>(?:\\.|[^"\\])*)"|@(?<id>[\w:.~-]+)/g
const sqlTokens = /--.*|\/\*[^]*?\*\/|'(?:[^']|'')*'|"(?:[^"]|"")*"|`[^`]*`|\[[^\]]*\]|\w+|\S/g
const beforeTable = ['from', 'join', 'into', 'update', 'table']
const sqlClauses = ['select', 'from', 'where', 'group', 'order', 'having', 'set', 'values', 'window', 'returning']

const hasWord = (text: string, word: string): boolean => text.split(/\W+/).includes(word)

/** For the name or the id that starts at `start`. */
function mentionAt(start: number, { from, to }: Renaming, { isCertain }: { isCertain: boolean }): Mention {
  return { start, end: start + from.length, becomes: isCertain ? to : null }
}

/** A string that is a point's id is changed. Any other that has the name may be a query, or only words. */
function mentionsInString(text: string, start: number, renaming: Renaming): Mention[] {
  if (!hasWord(text, renaming.from)) return []
  return [mentionAt(start, renaming, { isCertain: renaming.pointIds.has(text) })]
}

function mentionsInHaystack(source: string, renaming: Renaming): Mention[] {
  return [...source.matchAll(haystackTokens)].flatMap(({ 0: whole, index, groups }) => {
    const { table, text, id } = groups!
    if (table === renaming.from) return mentionAt(index + whole.indexOf('"') + 1, renaming, { isCertain: true })
    if (id !== undefined && renaming.pointIds.has(id)) return mentionAt(index + 1, renaming, { isCertain: true })
    return text === undefined ? [] : mentionsInString(text, index + 1, renaming)
  })
}

function mentionsInScript(source: string, renaming: Renaming): Mention[] {
  const mentions: Mention[] = []
  const textOf = ({ from, to }: { from: number; to: number }): string => source.slice(from, to)
  let hasOwnTables = false
  javascriptLanguage.parser.parse(source).iterate({
    enter({ name, from, node }) {
      const owner = node.parent?.name === 'MemberExpression' ? node.parent.firstChild : null
      const isOfTables = owner !== null && textOf(owner) === 'tables'
      if (name === 'VariableDefinition' && textOf(node) === 'tables') hasOwnTables = true
      if (name === 'VariableName' && textOf(node) === 'tables' && !isOfTables && hasWord(source, renaming.from)) {
        mentions.push(mentionAt(from, renaming, { isCertain: false })) // as in `const { log } = tables`
      } else if (name === 'PropertyName' && isOfTables && textOf(node) === renaming.from) {
        mentions.push(mentionAt(from, renaming, { isCertain: true }))
      } else if (name === 'String' || name === 'TemplateString') {
        const text = textOf(node).slice(1, -1)
        if (isOfTables && text === renaming.from) mentions.push(mentionAt(from + 1, renaming, { isCertain: true }))
        else mentions.push(...mentionsInString(text.replace(/\$\{.*?\}/g, ' '), from + 1, renaming))
      }
    },
  })
  return hasOwnTables ? mentions.map((mention) => ({ ...mention, becomes: null })) : mentions
}

/** The name is changed only where every use of it is the table's: an alias or a column may be called so too. */
function mentionsInSql(source: string, renaming: Renaming): Mention[] {
  const tokens = [...source.matchAll(sqlTokens)].filter(([text]) => !/^(?:--|\/\*)/.test(text))
  const words = tokens.map(([text]) => text.toLowerCase())
  const names = words.map((word) => word.replace(/^["`[](.*).$/, '$1'))
  const isKeyword = SQLite.spec.keywords!.split(' ').includes(renaming.to.toLowerCase())
  const clauses = ['']
  const uses = tokens.flatMap(({ 0: text, index }, at) => {
    const [before = '', word, after] = [words[at - 1], words[at]!, words[at + 1]]
    if (word === '(') clauses.push(clauses.at(-1)!)
    else if (word === ')') clauses.pop()
    else if (sqlClauses.includes(word)) clauses.splice(-1, 1, word)
    if (names[at] !== renaming.from.toLowerCase()) return []
    const isListed = clauses.at(-1) === 'from' && before === ',' && after !== '.'
    const isInSchema = before === '.' && words[at - 2] === 'main'
    const isRead = (beforeTable.includes(before) && words[at - 2] !== 'distinct') || isListed || isInSchema
    return { start: index, end: index + text.length, isRead, isCertain: isRead || after === '.' }
  })
  const isCertain = uses.every((use) => use.isCertain) && !names.includes(renaming.to.toLowerCase())
  const becomes = !isCertain ? null : isKeyword ? `"${renaming.to}"` : renaming.to
  const ofTable = uses.some(({ isRead }) => isRead) ? uses.map(({ start, end }) => ({ start, end, becomes })) : []
  const ids = tokens.filter(([text]) => text.startsWith("'") && text.includes(`${renaming.from}.`))
  return [...ofTable, ...ids.flatMap(({ 0: text, index }) => mentionsInString(text.slice(1, -1), index + 1, renaming))]
}

function mentionsIn({ language, text, server }: Query, renaming: Renaming): Mention[] {
  if (language === 'js') return mentionsInScript(text, renaming)
  if (language === 'sql') return server === null ? mentionsInSql(text, renaming) : []
  const mentions = mentionsInHaystack(text, renaming)
  // Only Axon can take a table's name from a string.
  return language === 'axon' ? mentions : mentions.filter(({ start }) => text[start - 1] === '@')
}

export function withNewName(query: Query, renaming: Renaming): Renamed {
  const mentions = mentionsIn(query, renaming).sort((a, b) => b.start - a.start)
  let { text } = query
  for (const { start, end, becomes } of mentions) {
    if (becomes !== null) text = text.slice(0, start) + becomes + text.slice(end)
  }
  return { text, isInDoubt: mentions.some(({ becomes }) => becomes === null) }
}
