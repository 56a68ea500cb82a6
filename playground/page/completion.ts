import { completeFromList, ifNotIn, type Completion, type CompletionSource } from '@codemirror/autocomplete'
import type { Catalog, Language } from '../protocol.js'

const scriptGlobals: Completion[] = [
  { label: 'tables', info: 'Each table as a Grid, by name.' },
  { label: 'show', info: 'Shows a result while the script runs on.' },
  { label: 'signal', info: 'An AbortSignal that Stop aborts.' },
  { label: 'demo', info: 'A Client for the demo server in this page.' },
  { label: 'server', info: 'A Client for the server that you connected to.' },
]

export function completionsFor(language: Language, { tags, tables, funcs, exports }: Catalog): CompletionSource {
  const named = (labels: string[], detail: string): Completion[] => labels.map((label) => ({ label, detail }))
  const tableNames = tables.map(({ name }) => name)
  const options: Record<Language, Completion[]> = {
    filter: named(tags, 'tag'),
    axon: [
      ...named(tags, 'tag'),
      ...funcs.map(({ name, signature, doc }) => ({ label: name, detail: signature, info: doc })),
    ],
    sql: [...named(tags, 'column'), ...named(tableNames, 'table')],
    js: [...named(exports, 'Fanlight'), ...named(tableNames, 'table'), ...scriptGlobals],
  }
  return ifNotIn(['String', 'string', 'comment', 'LineComment'], completeFromList(options[language]))
}
