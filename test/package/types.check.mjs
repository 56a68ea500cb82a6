import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { expect, inject, test } from 'vitest'
import { checkout, runTool } from './shell.mjs'

const project = inject('project')

const usage = `
import * as fanlight from 'fanlight'
import { Dict, NA, Num, Span, Zinc, type Grid, type Marker } from 'fanlight/haystack'
import { SqlConn } from 'fanlight/sql'

const grid: Grid = Zinc.parse('')
const size: number = fanlight.haystack.Zinc.parse('').size
const db: Promise<SqlConn> = SqlConn.open('sqlite::memory:')
// @ts-expect-error: this would pass if the types had fallen back to any
Num.fromStr('1kW').plus('2kW')
// @ts-expect-error: the singletons have the same public members, and must still be told apart
const marker: Marker = NA.val
new Dict({ span: Span.today() })
`

test.each([
  ['a page', '', { module: 'esnext', moduleResolution: 'bundler', lib: ['es2022', 'dom'], types: [] }],
  [
    'Node',
    "export * from 'fanlight/node'",
    { module: 'nodenext', lib: ['es2022'], types: ['node'], typeRoots: [join(checkout, 'node_modules/@types')] },
  ],
])('a strict project for %s compiles, declarations included', async (_, extra, options) => {
  const compilerOptions = { strict: true, noEmit: true, skipLibCheck: false, target: 'es2022', ...options }
  await writeFile(join(project, 'usage.ts'), usage + extra)
  await writeFile(join(project, 'tsconfig.types.json'), JSON.stringify({ compilerOptions, files: ['usage.ts'] }))
  expect(await runTool(project, 'tsc', '--project', 'tsconfig.types.json')).toBe('')
})

test('publint passes', async () => {
  expect(await runTool(project, 'publint', 'run', inject('tarball'), '--strict')).toContain('All good')
})

test('are-the-types-wrong passes', async () => {
  expect(await runTool(project, 'attw', inject('tarball'), '--profile', 'esm-only')).toContain('fanlight/haystack')
})
