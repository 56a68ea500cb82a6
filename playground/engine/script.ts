import * as pods from 'fanlight'
import { PlacedErr } from './fault.js'

/** Where two pods export one name, such as `Row`, haystack's counts. The math functions stay under `math`. */
const { sys, util, xml, web, sql, xeto, client, axon, concurrent, haystack } = pods
export const libraryScope: object = Object.assign(
  {},
  sys,
  util,
  xml,
  web,
  sql,
  xeto,
  client,
  axon,
  concurrent,
  haystack,
  pods,
)

const importPattern = /^([ \t]*)import\s*(?:\*\s*as\s+(\w+)|(\{[^}]*\}))\s*from\s*['"]fanlight\/(\w+)['"]/gm

/** Lets code that is pasted from the manual run. */
function withoutImports(text: string): string {
  return text.replace(importPattern, (_, indent, whole, names, pod) => {
    return `${indent}const ${whole ?? names.replace(/\s+as\s+/g, ': ')} = fanlight.${pod}`
  })
}

/** Runs a script as the body of an async function that has the library and `scope` at hand. */
export async function runScript(text: string, scope: object): Promise<unknown> {
  const variables = { ...libraryScope, fanlight: pods, ...scope }
  const source = `export default async ({ ${Object.keys(variables)} }) => {{\n${withoutImports(text)}\n}}`
  const url = URL.createObjectURL(new Blob([source], { type: 'text/javascript' }))
  try {
    return await (await import(url)).default(variables)
  } catch (err) {
    const [, line, col] = /^:(\d+):(\d+)/.exec((err as Error | null)?.stack?.split(url)[1] ?? '') ?? []
    throw line ? new PlacedErr(err, { line: Number(line) - 1, col: Number(col) }) : err
  } finally {
    URL.revokeObjectURL(url)
  }
}
